#include "support/linear_algebra.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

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
  // Rows. A band of this many from each of 256 columns stays in the second-level cache.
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

bool solve_definite(Vector& matrix, std::size_t size, Vector& sides) {
  Eigen::Map<Eigen::MatrixXd> system(matrix.data(), signed_size(size), signed_size(size));
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factors(system);
  if (factors.info() != Eigen::Success) return false;
  for (double* side = sides.data(); side != sides.data() + sides.size(); side += size) {
    Column solution(side, signed_size(size));
    factors.solveInPlace(solution);
  }
  return true;
}

}  // namespace metricdim
