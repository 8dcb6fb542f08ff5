#pragma once

#include "metricdim/matrix.hpp"
#include "problem/tables/table.hpp"

namespace metricdim {

/// The entries of the caller's matrix, compared exactly.
class MatrixTable : public Table {
 public:
  /// Throws for a broken sparse layout. `subtracts` says whether the goal takes
  /// differences of entries, and does not just compare them.
  MatrixTable(const MatrixView& matrix, bool subtracts, Context& context);

  Survey survey() override;
  /// A column or a row, from any thread.
  [[nodiscard]] Line line(Index id, bool is_row) const;
  [[nodiscard]] const MatrixView& matrix() const { return matrix_; }

 private:
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;
  [[nodiscard]] std::size_t stored_count() const;

  MatrixView matrix_;
  const bool subtracts_;
  /// What lines leave out. Where nothing is infinite or subtracted, 0 compares as "unseen" does.
  double unseen_ = infinity;
  /// For a sparse matrix whose zeros are unseen, the columns that store an entry in each row.
  Groups stored_in_row_;
};

}  // namespace metricdim
