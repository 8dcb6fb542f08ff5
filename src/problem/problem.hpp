#pragma once

#include "problem/cost_scale.hpp"
#include "separation/readings.hpp"

namespace metricdim {

/// What a call asks for, checked.
struct Request {
  explicit Request(Source& asked);

  /// Whether just the equal rows of a table fall short.
  [[nodiscard]] bool tells_equal_rows() const {
    return goal.is_plain() && source.has_sharp_table();
  }
  /// The same, where all landmarks cost alike.
  [[nodiscard]] bool is_plain() const { return cost_scale.is_flat() && tells_equal_rows(); }
  /// A request that is nearer to plain, and all of whose sets serve this one: one that excuses no
  /// pair, or on the cheapest candidates alone. It has no budget.
  [[nodiscard]] std::optional<Request> stricter() const;
  /// The same for the fewest landmarks, whatever they cost. It has no budget.
  [[nodiscard]] Request by_count() const;
  /// Made on first use.
  [[nodiscard]] Readings& readings() const;

  /// A flag for each column that is included or a candidate.
  [[nodiscard]] std::vector<char> allowed() const;
  [[nodiscard]] Indices without_include(Span landmarks) const;
  [[nodiscard]] Indices include_first(Span landmarks) const;
  [[nodiscard]] bool affords(Span landmarks) const;

  Source& source;
  const Options& options;
  Goal goal;
  /// Distinct.
  Indices include;
  /// Ascending, and without `include`.
  Indices candidates;
  CostScale cost_scale;
  /// See `Source::spendable`.
  double max_cost;
  /// Where costs are flat, `max_cost` lowers it too.
  Index max_size;

 private:
  mutable std::shared_ptr<Readings> readings_;
};

}  // namespace metricdim
