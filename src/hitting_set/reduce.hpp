#pragma once

#include "hitting_set/instance.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Each rule keeps the least cost as it is.
struct Rules {
  /// Take the members of a constraint that has none to spare.
  bool take_forced = true;
  /// Drop a constraint that is met whenever another is.
  bool drop_implied = true;
  /// Drop an item whose constraints enough others meet too, at no more cost.
  bool drop_dominated = true;
  /// Of two items that are a constraint by themselves, take one that can always stand in for the
  /// other.
  bool take_stand_in = true;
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
  /// What is left, in parts that share no item. Their least costs add up.
  std::vector<Piece> parts;
  /// A flag for each item: the favourites, and those that stand in for them.
  std::vector<char> is_favourite;
  double work = 0;
};

/// Applies the rules until nothing changes, and splits the rest. Among equal items `favourites`
/// stay. The result holds for these constraints only.
Reduction reduce(const Instance& instance, Context& context, Span favourites = Indices{},
                 const Decisions& decisions = {}, const Rules& rules = {});

}  // namespace metricdim::hitting_set
