#pragma once

#include "separation/run.hpp"

namespace metricdim {

/// The smallest set that the options' method finds. One that uses communities needs a membership or
/// a model.
ResolvingSet find_set(Call& call);
ResolvingSet metric_dimension(Call& call);
ResolvingSet metric_dimension(Run& run);

}  // namespace metricdim
