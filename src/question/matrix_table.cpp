#include "question/matrix_table.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {
namespace {

class DenseMatrixReader : public DenseReader {
 public:
  explicit DenseMatrixReader(const MatrixView& matrix)
      : DenseReader(matrix.rows, true), matrix_(matrix) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    values_.resize(rows.size());
    for (Index i = 0; i < landmarks.size(); ++i) {
      const double* column = matrix_.values + static_cast<std::size_t>(row_count_) * landmarks[i];
      for (Index j = 0; j < rows.size(); ++j) values_[j] = column[rows[j]];
      visit(i, values_.data());
    }
  }

 private:
  MatrixView matrix_;
};

class SparseMatrixReader : public Reader {
 public:
  explicit SparseMatrixReader(const MatrixView& matrix) : Reader(matrix.rows), matrix_(matrix) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    std::vector<double> column;
    values_.resize(rows.size());
    for (Index i = 0; i < landmarks.size(); ++i) {
      column.assign(row_count_, 0);
      const Index* starts = matrix_.column_starts + landmarks[i];
      for (Index at = starts[0]; at < starts[1]; ++at)
        column[matrix_.row_ids[at]] = matrix_.values[at];
      for (Index j = 0; j < rows.size(); ++j) values_[j] = column[rows[j]];
      visit(i, values_.data());
    }
  }

  const std::vector<Entry>& entries(Index landmark) override {
    const Index first = matrix_.column_starts[landmark];
    const Index count = matrix_.column_starts[landmark + 1] - first;
    encode(matrix_.values + first, count, 0, codes_);
    entries_.clear();
    for (Index i = 0; i < count; ++i) {
      if (matrix_.values[first + i] == 0) continue;
      entries_.push_back({matrix_.row_ids[first + i], codes_[i] + 1});
    }
    return entries_;
  }

 private:
  MatrixView matrix_;
  std::vector<Code> codes_;
};

void check_sparse_layout(const MatrixView& matrix) {
  bool valid = matrix.column_starts[0] == 0;
  for (Index column = 0; column < matrix.columns && valid; ++column) {
    const Index* starts = matrix.column_starts + column;
    valid = starts[0] == starts[1] || (starts[0] < starts[1] && matrix.row_ids != nullptr);
    for (Index at = starts[0], previous = none; at < starts[1] && valid; ++at) {
      valid = matrix.row_ids[at] > previous && matrix.row_ids[at] < matrix.rows;
      previous = matrix.row_ids[at];
    }
  }
  if (!valid) fail("The sparse matrix must be in compressed columns, with ascending rows.");
}

}  // namespace

MatrixTable::MatrixTable(const MatrixView& matrix, Context& context)
    : Table(context), matrix_(matrix) {
  if (matrix.rows < 0 || matrix.columns < 0) fail("The matrix has a negative dimension.");
  shape_.rows = matrix.rows;
  shape_.columns = matrix.columns;
  shape_.sparse = matrix.column_starts != nullptr;
  shape_.column_cost = encoding_work_per_row * matrix.rows;
  if (shape_.sparse) check_sparse_layout(matrix);
  const std::size_t stored = shape_.sparse ? matrix.column_starts[matrix.columns]
                                           : static_cast<std::size_t>(matrix.rows) * matrix.columns;
  if (stored > 0 && matrix.values == nullptr) fail("The matrix has no `values`.");
  double low = shape_.sparse ? 0 : infinity;
  double high = -low;
  bool whole = true;
  for (std::size_t i = 0, turns = 0; i < stored; ++i) {
    context.checkpoint_every(turns);
    const double value = matrix.values[i];
    if (std::isnan(value)) fail("The matrix must not have missing entries.");
    low = std::min(low, value);
    high = std::max(high, value);
    shape_.is_whole = shape_.is_whole && value == std::floor(value);
    whole = whole && std::abs(value) < max_whole_entry && value == static_cast<Index>(value);
  }
  shape_.max_values =
      whole && stored > 0 ? std::min<double>(high - low + 1, matrix.rows) : matrix.rows;
  shape_.planes = bit_width(static_cast<Word>(std::max(1.0, shape_.max_values - 1)));
}

std::unique_ptr<Reader> MatrixTable::make_reader() const {
  if (shape_.sparse) return std::make_unique<SparseMatrixReader>(matrix_);
  return std::make_unique<DenseMatrixReader>(matrix_);
}

}  // namespace metricdim
