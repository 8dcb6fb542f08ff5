#include "problem/tables/matrix_table.hpp"

#include <cmath>

#include "graph/length_scale.hpp"
#include "support/fail.hpp"
#include "support/ticks.hpp"

namespace metricdim {
namespace {

/// The least relative rounding of fractional entries, however close they all are.
constexpr double least_matrix_rounding = 4 * std::numeric_limits<double>::epsilon();

class DenseMatrixReader : public DenseReader {
 public:
  explicit DenseMatrixReader(const MatrixTable& table)
      : DenseReader(table.shape().rows, true), table_(table) {}

  Line line(Index id, bool is_row) override { return table_.line(id, is_row); }

  void values(Span landmarks, Span rows, const Values& visit) override {
    values_.resize(rows.size());
    for (Index i = 0; i < landmarks.size(); ++i) {
      const double* column = matrix_.values + static_cast<std::size_t>(row_count_) * landmarks[i];
      for (Index j = 0; j < rows.size(); ++j) values_[j] = column[rows[j]];
      visit(i, values_.data());
    }
  }

 private:
  const MatrixTable& table_;
  const MatrixView& matrix_ = table_.matrix();
};

class SparseMatrixReader : public Reader {
 public:
  explicit SparseMatrixReader(const MatrixTable& table)
      : Reader(table.shape().rows), table_(table) {}

  Line line(Index id, bool is_row) override { return table_.line(id, is_row); }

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
  const MatrixTable& table_;
  const MatrixView& matrix_ = table_.matrix();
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

MatrixTable::MatrixTable(const MatrixView& matrix, bool subtracts, Context& context)
    : Table(context), matrix_(matrix), subtracts_(subtracts) {
  shape_.rows = matrix.rows;
  shape_.columns = matrix.columns;
  shape_.sparse = matrix.column_starts != nullptr;
  shape_.column_cost = work::step * matrix.rows;
  if (shape_.sparse) check_sparse_layout(matrix);
  const std::size_t stored = stored_count();
  if (matrix.holds_labels && subtracts) {
    fail("A table of text has no differences, so it takes no `tolerance` and no `metric` ",
         "\"difference\".\nLeave them out, or make the table numeric.");
  }
  if (stored > 0 && matrix.values == nullptr) fail("The matrix has no `values`.");
  double low = shape_.sparse ? 0 : infinity;
  double high = -low;
  bool whole = true;
  for (std::size_t i = 0, turns = 0; i < stored; ++i) {
    context.checkpoint_every(turns);
    const double value = matrix.values[i];
    if (std::isnan(value)) {
      shape_.has_unknown = true;
      continue;
    }
    low = std::min(low, value);
    high = std::max(high, value);
    shape_.is_whole = shape_.is_whole && value == std::floor(value);
    whole = whole && std::abs(value) < max_whole_entry && value == static_cast<Index>(value);
  }
  shape_.max_values =
      whole && low <= high
          ? std::min<double>(high - low + 1 + (shape_.has_unknown ? 1 : 0), matrix.rows)
          : matrix.rows;
  shape_.planes = bit_width(static_cast<Word>(std::max(1.0, shape_.max_values - 1)));
}

std::size_t MatrixTable::stored_count() const {
  return shape_.sparse ? matrix_.column_starts[matrix_.columns]
                       : static_cast<std::size_t>(matrix_.rows) * matrix_.columns;
}

Survey MatrixTable::survey() {
  Survey found;
  double infinite = 0;
  double nonzero = 0;
  double lowest = infinity;
  double highest = -infinity;
  for (std::size_t i = 0, turns = 0, stored = stored_count(); i < stored; ++i) {
    context().checkpoint_every(turns);
    const double value = matrix_.values[i];
    if (value == -infinity && subtracts_) {
      fail("The matrix must not hold -Inf, which has no differences.\nWrite Inf for \"not seen\".");
    }
    infinite += value == infinity ? 1 : 0;
    nonzero += value != 0 ? 1 : 0;
    if (!std::isfinite(value)) continue;
    found.span = std::max(found.span, std::abs(value));
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  found.zero_is_blind = infinite == 0 && !matrix_.holds_labels;
  unseen_ = found.zero_is_blind && !subtracts_ ? 0 : infinity;
  const double entries = 1.0 * shape_.rows * shape_.columns;
  const double seen = unseen_ == 0 ? nonzero : entries - infinite;
  found.may_miss = seen < entries;
  found.mean_seen = seen / std::max(shape_.columns, 1);
  if (subtracts_ && (!shape_.is_whole || found.span >= max_exact_whole / 4)) {
    // Entries on a clock share a large origin, which is added only once.
    found.rounding = std::clamp(length_rounding * (highest / found.span - lowest / found.span),
                                least_matrix_rounding, length_rounding);
  }
  const bool skips_zeros = shape_.sparse && unseen_ == 0;
  found.line_work = work::setup + 2 * work::step * (skips_zeros ? found.mean_seen : shape_.rows);
  if (!skips_zeros) return found;
  Groups stored_in_column;
  for (Index column = 0; column < shape_.columns; ++column) {
    const Index* const starts = matrix_.column_starts + column;
    stored_in_column.add(
        {matrix_.row_ids + starts[0], static_cast<std::size_t>(starts[1] - starts[0])});
  }
  stored_in_row_ = stored_in_column.transposed(shape_.rows);
  return found;
}

Line MatrixTable::line(Index id, bool is_row) const {
  Line found;
  const auto note = [&](Index other) {
    const Index row = is_row ? id : other;
    const Index column = is_row ? other : id;
    double value = 0;
    if (!shape_.sparse) {
      value = matrix_.values[row + static_cast<std::size_t>(shape_.rows) * column];
    } else {
      const Index* const end = matrix_.row_ids + matrix_.column_starts[column + 1];
      const Index* const at =
          std::lower_bound(matrix_.row_ids + matrix_.column_starts[column], end, row);
      if (at != end && *at == row) value = matrix_.values[at - matrix_.row_ids];
    }
    if (value == unseen_) return;
    found.ids.push_back(other);
    found.values.push_back(value == -infinity ? std::numeric_limits<double>::lowest() : value);
  };
  if (stored_in_row_.empty()) {
    for (Index other = 0; other < (is_row ? shape_.columns : shape_.rows); ++other) note(other);
  } else if (is_row) {
    for (const Index column : stored_in_row_[id]) note(column);
  } else {
    std::for_each(matrix_.row_ids + matrix_.column_starts[id],
                  matrix_.row_ids + matrix_.column_starts[id + 1], note);
  }
  return found;
}

std::unique_ptr<Reader> MatrixTable::make_reader() const {
  if (shape_.sparse) return std::make_unique<SparseMatrixReader>(*this);
  return std::make_unique<DenseMatrixReader>(*this);
}

}  // namespace metricdim
