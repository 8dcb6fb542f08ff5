#pragma once

#include "hitting_set/solve.hpp"
#include "separation/constraints/pair_constraints.hpp"
#include "separation/run.hpp"

// How much work each stage gets, in the operations of `support/work.hpp`.
namespace metricdim {

/// How long to go on after the first set.
enum class Ambition { none, brief, search, proof };

constexpr bool is_modest(Ambition ambition) {
  return ambition == Ambition::none || ambition == Ambition::brief;
}

/// Whether a goal is best left to constraint generation alone, however wide its constraints are.
bool suits_all_constraints(Run& run);
/// Otherwise, how far that goes before ICH takes over, which does so sooner if it `has_table`.
PairConstraints::Limits narrow_limits(Run& run, Ambition ambition, bool has_table);

/// How many of `columns` ICH may compare at once on `rows` of a table. With all of them the table
/// is held whole. With few, a pool has the least width that repays its searches.
Index pool_width(const Table& table, Index rows, Index columns, Ambition ambition);
/// Whether that is all candidates, on all rows.
bool holds_table(Run& run, Ambition ambition);

/// For a table of so many entries that is held whole. `effort` scales the work.
hitting_set::Effort table_effort(Ambition ambition, double effort, double entries);
/// For the constraints of a graph or matrix of so many rows.
hitting_set::Effort generation_effort(Ambition ambition, double effort, Index rows);

/// Swaps within a budget prove nothing, so they end even where the effort has no limit.
inline constexpr double max_spending_work = 4e9;

/// For spending a budget on a goal, and for ordering its set: enough for every prefix that matters
/// on a town's network.
double spending_work(Run& run, Ambition ambition);

struct NeighbourhoodEffort {
  /// For one reading of short pairs, and for improving a set in all.
  double round = 0;
  double total = 0;
};

/// `size` is that of a set that tells equal rows apart, and `bound` one on the size of the best.
NeighbourhoodEffort neighbourhood_effort(Run& run, Ambition ambition, Index size, double bound,
                                         bool tops_up);

}  // namespace metricdim
