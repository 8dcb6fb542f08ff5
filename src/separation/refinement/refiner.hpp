#pragma once

#include <optional>

#include "separation/refinement/bit_table.hpp"
#include "separation/refinement/labels.hpp"
#include "separation/refinement/local_refiner.hpp"

namespace metricdim {

/// Splits classes by any number of landmarks, without holding their columns.
class Refiner {
 public:
  explicit Refiner(Table& table) : table_(table) {}

  /// The landmarks must be distinct.
  void refine(Classes& classes, Span landmarks);

 private:
  void by_entries(Classes& classes, Span landmarks);
  /// Reads the next few columns, and returns how many.
  Index by_columns(Classes& classes, Span landmarks);
  void by_all_columns(Classes& classes, Span landmarks);
  void by_locality(Classes& classes, Span landmarks);
  /// Searches from the rows instead of the landmarks.
  void by_rows(Classes& classes, Span landmarks);
  /// The same for inexact lengths, where a search from a row can only say which columns to read.
  /// Classes that none of them splits move to `settled`.
  void by_witnesses(Classes& classes, Span landmarks, Classes& settled);

  Table& table_;
  std::optional<Labels> labels_;
  std::optional<LocalRefiner> local_;
};

/// The groups of rows that `landmarks` leave together.
Classes classes_under(Table& table, Span landmarks);

}  // namespace metricdim
