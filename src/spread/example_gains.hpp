#pragma once

#include "spread/examples.hpp"

namespace metricdim::locating {

/// What a reading at each candidate would tell about the suspects, by those of their examples that
/// are most like the log. `likeness` is a logarithm for each example.
std::vector<NextLandmark> example_gains(Tables& source, Examples& examples,
                                        const Indices& landmarks, const Log& log,
                                        const std::vector<Suspect>& suspects,
                                        const std::vector<double>& likeness, Indices candidates);

}  // namespace metricdim::locating
