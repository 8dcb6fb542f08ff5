#pragma once

#include "plan/relaxation.hpp"

namespace metricdim {

/// For each block, roughly how much the relaxation falls short of log f because of it.
struct Shortfalls {
  /// What its chords lose against the concave functions that they replace.
  Vector chords;
  /// Terms that are left out because one landmark in the block would end them.
  Vector ended;
  /// What rounding its count costs.
  Vector fractions;
};

/// `box` must be the last that `relaxation` solved, and propagated.
Shortfalls shortfalls_at(CollisionBound& bound, const Relaxation& relaxation, const Box& box);

/// A box splits into the counts of `block` up to `last`, and those above.
struct Split {
  Index block = none;
  Count last = 0;
};

/// The branching rule: it splits at the largest shortfall. The box must hold more than one
/// allocation.
Split choose_split(const Box& box, const Shortfalls& shortfalls);

}  // namespace metricdim
