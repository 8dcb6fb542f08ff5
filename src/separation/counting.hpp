#pragma once

#include "separation/refinement/bit_table.hpp"

// How many columns it takes at least to resolve some classes, by counting what they can show.
namespace metricdim {

/// k columns with `max_values` entries each tell only so many rows apart.
Index counting_bound(const Classes& classes, const Shape& shape, double max_values);

/// Columns that see few rows must be many. `max_load` is the most that any column has of nonzero
/// entries and distinct nonzero codes together.
Index sparsity_bound(const Classes& classes, double max_load);

/// How often each entry occurs in each column, among the rows of one class. It gives the bounds
/// that hold where every constraint is wide.
class EntryCounts {
 public:
  explicit EntryCounts(Index rows) : rows_(rows) {}

  /// A column: how many rows have each of its entries.
  void add(Indices counts);
  /// All columns of a table, at these of its rows. False if its entries are too many to count.
  bool add(const BitTable& bits, Span rows, Context& context);

  /// The fewest columns that tell the rows apart.
  [[nodiscard]] Index least_count() const;
  /// Their least cost, from a whole one for each column: their entropies add up to that of a row.
  [[nodiscard]] double entropy_cost(const std::vector<double>& costs) const;

 private:
  Index rows_;
  /// For each column: its bits of entropy, and how many rows have an entry that is repeated but not
  /// the commonest, the second commonest entry, and any after that.
  std::vector<double> entropies_;
  Indices rare_;
  Indices second_;
  Indices odd_;
  /// No column has more distinct entries that occur twice, and more that occur once.
  Index max_repeated_ = 0;
  Index max_single_ = 0;
};

}  // namespace metricdim
