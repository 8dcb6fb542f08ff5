#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

// All that the core asks of Eigen. Matrices are vectors in column order.
namespace metricdim {

using Vector = std::vector<double>;

/// Relative, or in logs: far above any rounding error, and too small to change a plan.
inline constexpr double above_rounding = 1e-9;

inline double sum_of(const Vector& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

double dot(const double* first, const double* second, std::size_t count);
inline double dot(const Vector& first, const Vector& second) {
  return dot(first.data(), second.data(), first.size());
}

/// Adds `factor` times the values at `source` to `target`.
void add_multiple(Vector& target, double factor, const double* source);

/// The product of a matrix with `rows` rows and a vector.
Vector times(const Vector& matrix, std::size_t rows, const Vector& vector);

/// A'A, for a matrix A with `columns` columns.
Vector gram(const Vector& matrix, std::size_t columns);

/// Replaces each column b of `sides` by the solution of Ax = b. False unless A, which has `size`
/// rows and is overwritten, is positive definite.
bool solve_definite(Vector& matrix, std::size_t size, Vector& sides);

}  // namespace metricdim
