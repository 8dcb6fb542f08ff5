#pragma once

#include <optional>

#include "separation/refinement/bit_table.hpp"
#include "separation/refinement/labels.hpp"
#include "separation/refinement/local_refiner.hpp"

namespace metricdim {

/// How many columns are worth reading at once. It does not depend on the threads, because it
/// decides the order of the classes.
inline Index columns_per_read(const Shape& shape) {
  constexpr Index single_columns = 4;
  return shape.batched ? batch_searches : single_columns;
}

/// Splits classes by any number of landmarks, without holding their columns. It costs at most a
/// search for each landmark. Where landmarks are many, searches around the unresolved rows do most
/// of it for far less.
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
  /// Where landmarks read both ways, each way refines in turn.
  std::unique_ptr<Refiner> ways_[2];
  std::optional<Labels> labels_;
  std::optional<LocalRefiner> local_;
};

/// The groups of rows that `landmarks` leave together.
Classes classes_under(Table& table, Span landmarks);

}  // namespace metricdim
