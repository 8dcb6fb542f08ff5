#pragma once

#include "support/random.hpp"

namespace metricdim {

/// Between 0 and 1, both excluded.
double draw_uniform(Random& random);
double draw_normal(Random& random);
/// With a scale of 1, by the method of Marsaglia and Tsang (2000).
double draw_gamma(double shape, Random& random);
/// Its two shapes must be at least a half.
double draw_beta(double first, double second, Random& random);

}  // namespace metricdim
