#pragma once

#include <vector>

#include "problem/input.hpp"

// From readings to sources.
namespace metricdim {

std::vector<Match> locate_vertex(Source& source, const Indices& landmarks, const Matrix& observed);

struct Advice {
  std::vector<NextLandmark> next;
  /// The vertex that explains the readings best, if there is anything to advise.
  std::vector<Match> best;
};

Advice next_landmark(Source& source, const Indices& landmarks, const std::vector<double>& observed);

}  // namespace metricdim
