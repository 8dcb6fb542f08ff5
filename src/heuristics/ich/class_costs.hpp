#pragma once

#include <array>
#include <vector>

#include "support/indices.hpp"
#include "support/kernels.hpp"

namespace metricdim {

/// What it costs to leave s rows together, in the tables that the kernels read. One row is free.
class ClassCosts {
 public:
  /// ln(s!), the criterion of ICH. Equal products of factorials get exactly equal costs.
  static ClassCosts information(Index row_count);
  /// s^exponent - s, which for 2 counts the pairs.
  static ClassCosts power(Index row_count, double exponent);
  /// The rows that are not identified, with ties broken by information.
  static ClassCosts unidentified(Index row_count);

  Score operator[](Index size) const { return costs_[size]; }
  [[nodiscard]] Score total(const Groups& classes) const;

  // Entry c of each table is the cost of:
  /// c rows.
  [[nodiscard]] const Score* of_count() const { return costs_.data(); }
  /// `size` - c rows.
  [[nodiscard]] const Score* of_rest(Index size) const { return &reversed_[largest_ - size]; }
  /// One more row after c.
  [[nodiscard]] const Score* of_one_more() const { return increments_.data(); }
  /// c pairs.
  [[nodiscard]] const Score* of_pairs() const { return pairs_.data(); }
  /// Both parts when c of `size` rows split off, for `size` below `short_table`.
  [[nodiscard]] const Score* of_halves(Index size) const { return halves_[size].data(); }

  /// The most pairs that `of_pairs()` covers.
  static constexpr Index max_pairs = 255;

 private:
  explicit ClassCosts(std::vector<Score> costs);

  Index largest_;
  std::vector<Score> costs_;
  std::vector<Score> reversed_;
  std::vector<Score> increments_;
  std::array<Score, max_pairs + 1> pairs_{};
  std::array<std::array<Score, short_table>, short_table> halves_{};
};

}  // namespace metricdim
