#pragma once

#include "spread/abc/reference_table.hpp"
#include "spread/locator.hpp"

namespace metricdim::spread {

/// The mutual information between the source and a reading at each candidate. A few suspects stand
/// for all, and each for the examples nearest to the log, whose readings there are put in bins.
/// `log_weights` has one for each example. Each that is used costs one more spread.
std::vector<NextLandmark> information_gains(const Model& model, const Simulator& simulator,
                                            const ReferenceTable& table, const Indices& landmarks,
                                            const Log& log, const std::vector<Suspect>& suspects,
                                            const std::vector<double>& log_weights,
                                            const Indices& candidates, Context& context);

}  // namespace metricdim::spread
