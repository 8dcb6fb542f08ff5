#pragma once

#include <optional>
#include <vector>

#include "problem/tables/table.hpp"
#include "separation/refinement/classes.hpp"

namespace metricdim {

/// A bit-sliced index (O'Neil and Quass, 1997) of some rows and columns of a table: bit planes, in
/// strips of 512 columns. An entry takes the bits of its code. Rows and columns are named by their
/// positions here.
class BitTable {
 public:
  struct Strip {
    StripView view;
    Index width = 0;
    Code highest = 0;
  };

  static double bytes(const Shape& shape, Index rows, Index columns);
  /// How many columns of `rows` rows fit the budget, in whole words and at least one word.
  static Index columns_that_fit(const Table& table, Index rows);

  static BitTable read(Table& table, Span rows, Span columns);
  /// Gives up when the table outgrows the budget, or when a slow read runs out of time.
  static std::optional<BitTable> read_within_limits(Table& table, Span rows, Span columns);

  [[nodiscard]] Index row_count() const { return length(row_ids_); }
  [[nodiscard]] Index column_count() const { return length(column_ids_); }
  [[nodiscard]] const Indices& row_ids() const { return row_ids_; }
  [[nodiscard]] const Indices& column_ids() const { return column_ids_; }
  [[nodiscard]] const std::vector<Strip>& strips() const { return strips_; }
  /// Words in a set of columns.
  [[nodiscard]] std::size_t words() const { return strips_.size() * strip_words; }
  /// The column in which a row is unique whatever its code, or `none`.
  [[nodiscard]] Index own_column(Index row) const { return own_column_[row]; }
  /// No column has more distinct codes.
  [[nodiscard]] double max_values() const;

  void refine(Classes& classes, Index column, Splits* splits = nullptr) const;
  void refine(Classes& classes, Span columns) const;

  /// Writes the set of the columns that tell two rows apart.
  void separators(Index first, Index second, Word* columns) const;

 private:
  BitTable(const Table& table, Span rows, Span columns);
  bool fill(Table& table, bool limited);
  /// Where the next strip goes. Strips share blocks that are large enough for huge pages.
  Word* allocate(std::size_t words, std::size_t strips_left);

  Context* context_;
  Indices row_ids_;
  Indices column_ids_;
  Indices own_column_;
  Indices own_row_;
  std::vector<Strip> strips_;
  std::vector<Buffer<Word>> blocks_;
  std::size_t block_used_ = 0;
};

}  // namespace metricdim
