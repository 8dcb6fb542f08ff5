#pragma once

#include "heuristics/pair_cover.hpp"
#include "separation/audit.hpp"
#include "separation/run.hpp"

namespace metricdim {

/// Large neighbourhood search (Shaw, 1998), for any goal and costs: releases a share of the set,
/// and covers the pairs that fall short afresh. Their rows show what every candidate would do for
/// them, so a round costs two searches for each pair, and needs no table.
class NeighbourhoodSearch {
 public:
  /// One reading of pairs may take `round_work` operations. If the short pairs `are_equal_rows` of
  /// one table, partition refinement finds them, which serves a set of any size.
  NeighbourhoodSearch(Run& run, double round_work, bool are_equal_rows, Random& random);

  /// Adds landmarks until the goal is met. False, with what it got to, where some pair has no
  /// helper left.
  bool top_up(Indices& landmarks);
  /// For about `work` operations, releases some landmarks of a set that meets the goal and tops up
  /// the rest, whenever that is no dearer. Returns whether it was ever. Rounds grow with the
  /// work so far and do not depend on `work`, so more of it never gives a dearer set.
  bool improve(Indices& landmarks, double work, Total bound);
  /// Drops the landmarks that such a set can do without, unless time runs out.
  void prune(Indices& landmarks);

 private:
  using Short = Audit::Sample;

  /// At most `limit` pairs.
  Short short_pairs(Span landmarks, Index limit);
  Short equal_rows(Span landmarks, Index limit);
  [[nodiscard]] double refining_work(Span landmarks) const;
  /// The landmarks to add for some pairs. `released` may be among them. Without any, there are no
  /// swaps.
  Indices cover(Span landmarks, const Short& left, Span released);
  [[nodiscard]] PairCover cover_of(const PairTable& table, Index pairs, Span landmarks) const;
  [[nodiscard]] Indices pool_for(Span landmarks, Span released, const Short& left);
  [[nodiscard]] Index affordable_pairs() const;

  Run& run_;
  Readings& readings_;
  Context& context_;
  const std::vector<char> is_fixed_;
  const std::vector<char> is_allowed_;
  const double round_work_;
  const bool are_equal_rows_;
  Random& random_;
  /// Shuffled, so that the first are a sample.
  Indices rows_;
};

}  // namespace metricdim
