#include "plan/quadratic_step.hpp"

#include <cmath>

#include "support/indices.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

/// Relative. Slopes that differ by less differ by rounding, and releasing them would cycle.
constexpr double level_gradient = 1e-13;

/// The way to the minimum when only the `free` coordinates move. Empty when H is not definite.
Vector free_direction(const Vector& hessian, const Vector& gradient, const Indices& free) {
  const std::size_t size = free.size();
  Vector system(size * size);
  Vector sides(2 * size, 1);
  for (std::size_t a = 0; a < size; ++a) {
    for (std::size_t b = 0; b < size; ++b)
      system[b + size * a] = hessian[free[b] + gradient.size() * free[a]];
    sides[a] = gradient[free[0]] - gradient[free[a]];
  }
  if (!solve_definite(system, size, sides)) return {};
  // The second solution is the response to the multiplier that keeps the sum at 0.
  const double* const response = sides.data() + size;
  Vector direction(static_cast<const double*>(sides.data()), response);
  const double excess = std::accumulate(direction.begin(), direction.end(), 0.0);
  add_multiple(direction, -excess / std::accumulate(response, response + size, 0.0), response);
  return direction;
}

}  // namespace

QuadraticStep quadratic_step(const Vector& hessian, Vector gradient, const Vector& low,
                             const Vector& high) {
  const Index count = length(gradient);
  QuadraticStep result{Vector(count, 0)};
  Vector& step = result.step;
  std::vector<char> is_free(count);
  for (Index i = 0; i < count; ++i) is_free[i] = static_cast<char>(low[i] < 0 && high[i] > 0);
  // Each coordinate may be fixed once and released once. A step that is cut short still descends.
  for (Index round = 0; round <= 2 * count && result.work < work::spell; ++round) {
    const Indices free = filtered(all_indices(count), [&](Index i) { return is_free[i] != 0; });
    const Index size = length(free);
    if (size > 1) {
      const Vector direction = free_direction(hessian, gradient, free);
      if (direction.empty()) break;
      result.work += size * (size * size / 6.0 + 4.0 * count) + 3 * work::setup;
      const auto limit = [&](Index a) { return (direction[a] > 0 ? high : low)[free[a]]; };
      double reach = 1;
      Index blocked = none;
      for (Index a = 0; a < size; ++a) {
        if (direction[a] == 0 || (limit(a) - step[free[a]]) / direction[a] >= reach) continue;
        reach = std::max(0.0, (limit(a) - step[free[a]]) / direction[a]);
        blocked = a;
      }
      for (Index a = 0; a < size; ++a) {
        step[free[a]] += reach * direction[a];
        add_multiple(gradient, reach * direction[a], &hessian[gradient.size() * free[a]]);
      }
      if (blocked != none) {
        step[free[blocked]] = limit(blocked);
        is_free[free[blocked]] = 0;
        continue;
      }
    }
    // Release the pair between which moving a landmark helps most.
    Index up = none;
    Index down = none;
    for (Index i = 0; i < count; ++i) {
      if (step[i] < high[i] && (up == none || gradient[i] < gradient[up])) up = i;
      if (step[i] > low[i] && (down == none || gradient[i] > gradient[down])) down = i;
    }
    if (up == none || down == none || (is_free[up] != 0 && is_free[down] != 0) ||
        gradient[down] - gradient[up] <= level_gradient * std::abs(gradient[up])) {
      break;
    }
    const auto excess = [&](Index i) { return std::abs(gradient[i] - gradient[free[0]]); };
    if (size == 0) is_free[up] = is_free[down] = 1;
    if (size > 0) is_free[excess(up) > excess(down) ? up : down] = 1;
  }
  return result;
}

}  // namespace metricdim
