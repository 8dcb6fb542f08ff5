#pragma once

#include "problem/tables/tables.hpp"

namespace metricdim {

/// Says which pairs of rows need not be told apart. A rule also has a constructor from `Tables&`,
/// and `static bool applies_to(const Input&)`. Mind there that the input may be a matrix, and that
/// the rows of a graph may be edges or points. pair_rules.cpp lists all rules.
class PairRule {
 public:
  PairRule() = default;
  virtual ~PairRule() = default;
  PairRule(const PairRule&) = delete;
  PairRule& operator=(const PairRule&) = delete;

  /// The order of the rows must not matter. Any thread may ask.
  [[nodiscard]] virtual bool excuses(Index row, Index other) const = 0;

  // The rest lets searches take shortcuts, and each default is safe.
  /// Whether it treats a pair and its image alike, under any exchange of twins.
  [[nodiscard]] virtual bool follows_twins() const { return false; }
  /// The same under any automorphism of the graph that keeps `labels()`.
  [[nodiscard]] virtual bool follows_symmetries() const { return false; }
  /// A label for each row, if rows with equal labels are excused. A row labelled `none` is left out
  /// of all pairs, and of `detect`.
  [[nodiscard]] virtual const Indices* labels() const { return nullptr; }
  /// For each row, all that it does not excuse.
  [[nodiscard]] virtual const Adjacency* partners() const { return nullptr; }
};

}  // namespace metricdim
