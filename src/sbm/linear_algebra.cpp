#include "sbm/linear_algebra.hpp"

#include <Eigen/Core>
#include <cmath>

namespace metricdim {
namespace {

using Column = Eigen::Map<Eigen::VectorXd>;
using ConstColumn = Eigen::Map<const Eigen::VectorXd>;

Eigen::Index signed_size(std::size_t size) { return static_cast<Eigen::Index>(size); }

}  // namespace

double dot(const double* first, const double* second, std::size_t count) {
  return ConstColumn(first, signed_size(count)).dot(ConstColumn(second, signed_size(count)));
}

void add_multiple(Vector& target, double factor, const double* source) {
  Column(target.data(), signed_size(target.size())) +=
      factor * ConstColumn(source, signed_size(target.size()));
}

Vector times(const Vector& matrix, std::size_t rows, const Vector& vector) {
  Vector product(rows, 0);
  for (std::size_t column = 0; column < vector.size(); ++column) {
    if (vector[column] != 0) add_multiple(product, vector[column], matrix.data() + rows * column);
  }
  return product;
}

Vector gram(const Vector& matrix, std::size_t columns) {
  const std::size_t rows = matrix.size() / columns;
  Vector product(columns * columns, 0);
  // A band of rows at a time, which stays in cache.
  constexpr std::size_t band = 256;
  for (std::size_t first = 0; first < rows; first += band) {
    const double* const start = matrix.data() + first;
    for (std::size_t j = 0; j < columns; ++j) {
      for (std::size_t i = 0; i <= j; ++i) {
        product[j + columns * i] = product[i + columns * j] +=
            dot(start + rows * i, start + rows * j, std::min(band, rows - first));
      }
    }
  }
  return product;
}

// Cholesky's method on Eigen's vectors. Its LLT is no faster at this size, would take the installed
// package past CRAN's 5 MB, and blocks its sums by the processor's caches.
bool solve_definite(Vector& matrix, std::size_t size, Vector& sides) {
  const auto column = [&](std::size_t j) { return matrix.data() + size * j; };
  // With A = U'U, this solves the first `count` rows of U'y = b in place.
  const auto substitute = [&](double* side, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i)
      side[i] = (side[i] - dot(column(i), side, i)) / column(i)[i];
  };
  for (std::size_t j = 0; j < size; ++j) {
    substitute(column(j), j);
    const double square = column(j)[j] - dot(column(j), column(j), j);
    if (!(square > 0)) return false;
    column(j)[j] = std::sqrt(square);
  }
  for (double* side = sides.data(); side != sides.data() + sides.size(); side += size) {
    substitute(side, size);
    for (std::size_t i = size; i-- > 0;) {
      side[i] /= column(i)[i];
      Column(side, signed_size(i)) -= side[i] * ConstColumn(column(i), signed_size(i));
    }
  }
  return true;
}

}  // namespace metricdim
