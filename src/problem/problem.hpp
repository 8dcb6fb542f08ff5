#pragma once

#include "problem/cost_scale.hpp"
#include "problem/goal.hpp"

namespace metricdim {

/// What a call asks for, checked and in ticks: the cheapest set that holds `include`, otherwise
/// only `candidates`, and meets the goal. It is a value, and a related problem is a changed copy.
struct Problem {
  /// The tables must be in ticks. It keeps nothing of them.
  explicit Problem(Tables& tables);

  /// A problem that is nearer to plain, and all of whose sets serve this one: one that excuses no
  /// pair, or on the cheapest candidates alone. It has no budget.
  [[nodiscard]] std::optional<Problem> stricter() const;
  [[nodiscard]] Problem without_budget() const;
  /// The same for the fewest landmarks, whatever they cost. It has no budget.
  [[nodiscard]] Problem by_count() const;

  /// A flag for each column that is included or a candidate.
  [[nodiscard]] std::vector<char> allowed() const;
  [[nodiscard]] Indices without_include(Span landmarks) const;
  [[nodiscard]] Indices include_first(Span landmarks) const;
  [[nodiscard]] bool affords(Span landmarks) const;

  const Input& input;
  Goal goal;
  /// Distinct.
  Indices include;
  /// Ascending, and without `include`.
  Indices candidates;
  CostScale cost_scale;
  /// See `Input::spendable`.
  double max_cost;
  /// Where costs are flat, `max_cost` lowers it too.
  Index max_size;
};

}  // namespace metricdim
