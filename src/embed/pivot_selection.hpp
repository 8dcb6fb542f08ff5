#pragma once

#include "embed/fit.hpp"

namespace metricdim::embed {

/// Landmarks, or *pivots*, whose bounds by the triangle inequality estimate distances well
/// (Potamias et al., 2009), and the `blend` of those bounds. Central ones give good upper bounds,
/// and outlying ones good lower bounds (Goldberg and Harrelson, 2005). So greedy choice and
/// interchange minimise the relative error on a sample of pairs for each of a few blends, and the
/// best is kept. It costs a search for each candidate and sampled source.
std::pair<Indices, std::vector<double>> select_pivots(Choice& choice);

}  // namespace metricdim::embed
