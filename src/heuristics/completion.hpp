#pragma once

#include "separation/run.hpp"
#include "support/random.hpp"

namespace metricdim {

/// What is known of a set that has been completed.
struct Completion {
  /// Every row has passed an audit.
  bool meets_goal = false;
  /// Otherwise, if it is not empty, no set does: see `separation/witness.hpp`.
  Indices witness{};
};

/// For when time or memory has run out: adds landmarks generously until the goal is met. A row that
/// has passed stays apart under more landmarks, so this costs little more than one audit.
Completion complete_quickly(Run& run, Indices& landmarks, Random& random);

}  // namespace metricdim
