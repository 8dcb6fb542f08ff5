#pragma once

#include <vector>

#include "question/source.hpp"

// From readings to sources.
namespace metricdim {

std::vector<Match> locate_vertex(Source& source, const Indices& landmarks, const Matrix& observed);

}  // namespace metricdim
