#pragma once

#include "support/random.hpp"
#include "table/bit_table.hpp"

namespace metricdim {

/// How hard to look for a smaller set, and for a proof.
struct Effort {
  /// Rough operations in all. Counting work, not seconds, keeps the result reproducible.
  double work = 0;
  /// Whether the proof matters as much as the set.
  bool wants_proof = false;
  /// A lower bound of this size is enough, because a set that small is known elsewhere.
  Index enough = std::numeric_limits<Index>::max();
};

/// A resolving set, and a size below which there is none.
struct Bracket {
  Indices columns;
  Index lower_bound = 0;
};

/// Narrows the bracket from both ends until they meet, or the effort or the time is spent.
Bracket improve(const BitTable& bits, const Classes& classes, Bracket start, const Effort& effort,
                Random& random, Context& context);

}  // namespace metricdim
