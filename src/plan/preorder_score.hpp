#pragma once

#include <vector>

#include "graph/network.hpp"
#include "sbm/model.hpp"

namespace metricdim {

/// The scores of the paper's preorder method. For each vertex, f at the forward greedy plan for
/// alpha = 1 / (2n), with one landmark of its block seeing what this vertex sees. Scores compare
/// within a block only; lower is better.
std::vector<double> preorder_scores(Network& network, const Indices& membership,
                                    const SbmModel& model, Mode mode);

}  // namespace metricdim
