#pragma once

#include <vector>

#include "problem/input.hpp"

namespace metricdim::spread {

std::vector<Match> locate_vertex(Call& call, const Indices& landmarks, const Matrix& observed);

struct Advice {
  std::vector<NextLandmark> next;
  /// The vertex that explains the readings best, if there is anything to advise.
  std::vector<Match> best;
};

Advice next_landmark(Call& call, const Indices& landmarks, const std::vector<double>& observed);

}  // namespace metricdim::spread
