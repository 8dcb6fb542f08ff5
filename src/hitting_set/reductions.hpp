#pragma once

#include "hitting_set/instance.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Each rule keeps the optimum, by the exchange argument that stands at its function. The tests
/// switch them on one at a time, and compare with brute force.
struct Rules {
  /// Take the members of a constraint that has none to spare.
  bool take_forced = true;
  /// Drop a constraint that is met whenever another is.
  bool drop_implied = true;
  /// Drop an item whose constraints enough others meet too, at no more cost.
  bool drop_dominated = true;
  /// Where two items form a constraint, take one that can replace the other in any solution. For
  /// vertex cover this is the dominance rule.
  bool take_dominant = true;
};

/// What is settled before any rule runs.
struct Decisions {
  Indices taken;
  Indices dropped;
};

struct Reduction {
  /// False when the dropped items leave a constraint too few.
  bool is_feasible = true;
  Indices taken;
  /// What is left, in connected components. Their optima add up.
  std::vector<Subinstance> parts;
  /// A flag for each item: the `incumbent`, with each dominated item replaced.
  std::vector<char> is_incumbent;
  double work = 0;
};

/// Data reduction by dominance (Weihe, 1998), extended to costs and demands. It applies the rules
/// until nothing changes, and splits the rest. Among equal items, those of the `incumbent` stay.
/// The work is capped at a multiple of the entries.
///
/// The result holds for these constraints only: with one more, a dropped item may be needed.
Reduction reduce(const Instance& instance, Context& context, Span incumbent = Indices{},
                 const Decisions& decisions = {}, const Rules& rules = {});

}  // namespace metricdim::hitting_set
