#include "problem/tables/difference_table.hpp"

namespace metricdim {
namespace {

class DifferenceReader : public DenseReader {
 public:
  DifferenceReader(const Table& distances, const std::vector<double>& from_anchor)
      : DenseReader(distances.shape().rows, distances.network()->tolerance() == 0),
        distances_(distances.make_reader()),
        from_anchor_(from_anchor),
        relative_tolerance_(distances.network()->tolerance()) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    values_.resize(rows.size());
    distances_->values(landmarks, rows, [&](Index position, const double* distances) {
      for (Index j = 0; j < rows.size(); ++j) values_[j] = distances[j] - from_anchor_[rows[j]];
      visit(position, values_.data());
    });
  }

 private:
  /// A difference carries the rounding errors of both path lengths, however small it is.
  [[nodiscard]] double tolerance(const double* differences) const override {
    double longest = 0;
    for (Index row = 0; row < row_count_ && relative_tolerance_ > 0; ++row) {
      longest = std::max(longest, differences[row] + 2 * from_anchor_[row]);
    }
    return longest * relative_tolerance_;
  }

  std::unique_ptr<Reader> distances_;
  const std::vector<double>& from_anchor_;
  double relative_tolerance_;
};

}  // namespace

DifferenceTable::DifferenceTable(Table& distances, Index anchor)
    : Table(distances.context()), distances_(distances) {
  shape_ = distances.shape();
  shape_.own_row_unique = false;
  shape_.planes += 1;
  shape_.max_values = 2 * shape_.max_values + 1;
  shape_.column_cost += work::step * shape_.rows;
  distances.for_each_column(
      {&anchor, 1}, all_indices(shape_.rows),
      [&](Index, const double* column) { from_anchor_.assign(column, column + shape_.rows); });
}

std::unique_ptr<Reader> DifferenceTable::make_reader() const {
  return std::make_unique<DifferenceReader>(distances_, from_anchor_);
}

}  // namespace metricdim
