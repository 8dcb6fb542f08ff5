#pragma once

#include "hitting_set/solve.hpp"
#include "problem/problem.hpp"

// Which stages a request goes through, and how much work each gets. All work is in operations, of
// about a nanosecond each.
namespace metricdim {

/// How long to go on after the first set.
enum class Ambition { none, brief, search, proof };

constexpr bool is_modest(Ambition ambition) {
  return ambition == Ambition::none || ambition == Ambition::brief;
}

/// How far the covering engine goes before ICH takes over.
enum class Listing { none, narrow, all };

Listing listing_for(const Request& request, Ambition ambition);

/// How many of `columns` ICH may compare at once on `rows` of a table. With all of them the table
/// is held whole. With few, a pool has the least width that repays its searches.
Index pool_width(const Table& table, Index rows, Index columns, Ambition ambition);
/// Whether that is all candidates, on all rows.
bool holds_table(const Request& request, Ambition ambition);

/// For a table of so many entries that is held whole. `effort` scales the work.
hitting_set::Effort table_effort(Ambition ambition, double effort, double entries);
/// For the constraints of a graph or matrix of so many rows.
hitting_set::Effort covering_effort(Ambition ambition, double effort, Index rows);

/// For spending a budget on a goal, and for ordering its set: enough for every prefix that matters
/// on a town's network.
double spending_work(const Request& request, Ambition ambition);
inline constexpr double ordering_work = 1e8;

struct MendingEffort {
  /// For one reading of short pairs, and for improving a set in all.
  double round = 0;
  double total = 0;
};

/// `size` is that of a set that tells equal rows apart.
MendingEffort mending_effort(const Request& request, Ambition ambition, Index size);

}  // namespace metricdim
