#pragma once

#include "separation/run.hpp"
#include "solve/on_table.hpp"

// Doubly resolving sets. One landmark, the anchor, turns the metric into an ordinary table. Adding
// any anchor to a smallest set keeps it resolving, so a bound for one anchor is at most 1 too high.
namespace metricdim {

/// A leaf if there is one, and otherwise a candidate on the rim of the graph.
Index choose_anchor(Tables& tables, Span candidates);

/// `include`, and the leaves among the candidates, which every doubly resolving set holds.
Indices with_leaves(Run& run);

/// Turns a bound on the sets that hold `anchor` and `include` into one on all that hold `include`.
double bound_without_anchor(Tables& tables, Span include, Index anchor, double bound);

/// `select_after` for this metric. The result counts `include` in its landmarks and its bound.
Selection best_doubly_resolving(Run& run, Ambition ambition, Random& random, const Known& known);

}  // namespace metricdim
