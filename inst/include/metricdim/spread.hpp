#pragma once

#include <igraph.h>

#include "metricdim/assessment.hpp"
#include "metricdim/matrix.hpp"
#include "metricdim/options.hpp"

namespace metricdim {

/// Simulates `reps` spreads with the options' `variation`, `noise`, `speed` and `lost`, from
/// sources drawn by `prior` or else uniformly, and locates each as `locate_vertex()` would.
Assessment assess_landmarks(const igraph_t& graph, const Indices& landmarks,
                            const Options& options = {});
/// A matrix has no edges, so it takes `noise` but no `variation`.
Assessment assess_landmarks(const MatrixView& matrix, const Indices& landmarks,
                            const Options& options = {});

}  // namespace metricdim
