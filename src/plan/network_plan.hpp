#pragma once

#include "graph/network.hpp"
#include "sbm/model.hpp"

namespace metricdim {

/// A plan for the many small blocks of a fit by degree, by local search unless a solver is named.
Allocation plan_for_classes(const SbmModel& model, const MineOptions& options, Context& context);

/// A plan that meets `options.alpha` both in a model fitted by degree and on `network`, whose
/// vertices are those of the fit. `options.mode` is for the model, as the network has its own.
Allocation plan_for_network(Network& network, const SbmModel& fit, const MineOptions& options);

}  // namespace metricdim
