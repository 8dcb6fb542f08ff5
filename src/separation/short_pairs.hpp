#pragma once

#include "separation/readings.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Some of the pairs that a set leaves short of the goal, by the quickest means: classes of equal
/// rows where those say it all, and otherwise an audit.
class ShortPairs {
 public:
  /// Every set will hold the `fixed` landmarks, and otherwise only `allowed` ones.
  static std::unique_ptr<ShortPairs> make(Readings& readings, Indices fixed,
                                          const std::vector<char>& allowed);

  ShortPairs() = default;
  virtual ~ShortPairs() = default;
  ShortPairs(const ShortPairs&) = delete;
  ShortPairs& operator=(const ShortPairs&) = delete;

  /// Whether the pairs are equal rows of a table that follows paths.
  [[nodiscard]] virtual bool are_equal_rows() const = 0;

  /// Starts on a set, and gives a few pairs for each row that is in any. They come in random
  /// order, but for those of one class.
  virtual std::vector<ShortPair> first(Span landmarks, bool are_probes, Random& random) = 0;
  /// Gives more, with repeats. Empty once all have been given, or time has run out.
  virtual std::vector<ShortPair> more(Random& random) = 0;
};

}  // namespace metricdim
