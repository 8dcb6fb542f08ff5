#pragma once

#include "separation/readings.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Some of the pairs that a set leaves short of the goal, by the quickest means: classes of equal
/// rows where those say it all, and otherwise an audit.
class ShortPairs {
 public:
  ShortPairs() = default;
  virtual ~ShortPairs() = default;
  ShortPairs(const ShortPairs&) = delete;
  ShortPairs& operator=(const ShortPairs&) = delete;

  /// Starts on a set, and gives a few pairs for each row that is in any. They come in random
  /// order, but for those of one class.
  virtual std::vector<ShortPair> first(Span landmarks, bool is_sample, Random& random) = 0;
  /// Gives more, with repeats. Empty once all have been given, or time has run out.
  virtual std::vector<ShortPair> more(Random& random) = 0;
};

/// For equal rows of a table that follows paths. Every set will hold the `fixed` landmarks.
std::unique_ptr<ShortPairs> pairs_by_refinement(Readings& readings, Indices fixed);
/// For any goal. Every set will hold only `allowed` landmarks.
std::unique_ptr<ShortPairs> pairs_by_audit(Readings& readings, Indices allowed);

}  // namespace metricdim
