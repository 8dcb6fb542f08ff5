#pragma once

#include "separation/run.hpp"

namespace metricdim {

inline constexpr double default_proof_seconds = 60;

/// The smallest set that the options' method finds. One that uses communities needs a membership or
/// a model.
ResolvingSet find_set(Call& call);
ResolvingSet metric_dimension(Call& call);
ResolvingSet metric_dimension(Run& run);

}  // namespace metricdim
