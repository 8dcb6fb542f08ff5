#pragma once

#include "spread/gaussian/posterior.hpp"

namespace metricdim::spread {

/// Each vertex's probability of being one of several sources that started together. Least squares,
/// by coordinate descent from random starts, finds likely source sets. These share out the sensors,
/// and each source is then located on its own ones. A step costs vertices times sensors.
std::vector<Suspect> rank_several(const Model& model, const Arrivals& arrivals, const Log& log,
                                  Context& context);

/// `least_misfit` for the best source set.
double least_set_misfit(const Model& model, const Arrivals& arrivals, const Log& log);

}  // namespace metricdim::spread
