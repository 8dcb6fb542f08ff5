#pragma once

#include "support/linear_algebra.hpp"

namespace metricdim {

struct QuadraticStep {
  Vector step;
  /// Rough operations spent.
  double work = 0;
};

/// Minimises g'd + d'Hd / 2 over the steps d that sum to 0 and lie between `low` and `high`, by the
/// active-set method, in a Cholesky factorisation for each change of the set. H must be positive
/// definite, and the step 0 allowed.
QuadraticStep quadratic_step(const Vector& hessian, Vector gradient, const Vector& low,
                             const Vector& high);

}  // namespace metricdim
