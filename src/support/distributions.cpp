#include "support/distributions.hpp"

#include <cmath>

namespace metricdim {

double draw_uniform(Random& random) {
  return (static_cast<double>(random.next() >> 12) + 0.5) * 0x1p-52;
}

double draw_normal(Random& random) {
  while (true) {
    const double x = 2 * draw_uniform(random) - 1;
    const double y = 2 * draw_uniform(random) - 1;
    const double square = x * x + y * y;
    if (square < 1) return x * std::sqrt(-2 * std::log(square) / square);
  }
}

double draw_gamma(double shape, Random& random) {
  if (shape < 1) {
    const double larger = draw_gamma(shape + 1, random);
    return larger * std::pow(draw_uniform(random), 1 / shape);
  }
  const double mode = shape - 1.0 / 3;
  const double step = 1 / std::sqrt(9 * mode);
  while (true) {
    const double normal = draw_normal(random);
    const double root = 1 + step * normal;
    if (root <= 0) continue;
    const double cube = root * root * root;
    const double square = normal * normal;
    const double uniform = draw_uniform(random);
    if (uniform < 1 - 0.0331 * square * square ||
        std::log(uniform) < square / 2 + mode * (1 - cube + std::log(cube))) {
      return mode * cube;
    }
  }
}

double draw_beta(double first, double second, Random& random) {
  const double part = draw_gamma(first, random);
  return part / (part + draw_gamma(second, random));
}

}  // namespace metricdim
