#pragma once

#include "check/audit.hpp"
#include "check/refiner.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Some of the pairs that a set leaves short of the goal, by the quickest means: classes of equal
/// rows where those say it all, and otherwise an audit.
class ShortPairs {
 public:
  /// Every set will hold the `fixed` landmarks, and otherwise only `allowed` ones.
  ShortPairs(Readings& readings, Indices fixed, const std::vector<char>& allowed);

  /// Whether the pairs are equal rows of a table that follows paths.
  [[nodiscard]] bool are_equal_rows() const { return are_equal_rows_; }

  /// Starts on a set, and gives a few pairs for each row that is in any. They come in random
  /// order, but for those of one class.
  std::vector<ShortPair> first(Span landmarks, bool are_probes, Random& random);
  /// Gives more, with repeats. Empty once all have been given, or time has run out.
  std::vector<ShortPair> more(Random& random);

 private:
  /// Drops the pairs that all allowed landmarks together confuse, where that is quick to see.
  void drop_hopeless(std::vector<ShortPair>& pairs);
  std::vector<ShortPair> from_classes(Random& random);

  Readings& readings_;
  const Indices fixed_;
  const Indices allowed_;
  bool are_equal_rows_ = false;
  Index partners_ = 0;

  /// What the fixed landmarks leave together, and what the set does.
  std::optional<Classes> under_fixed_;
  Classes classes_;
  Origins origins_;

  std::optional<Audit> audit_;
  Indices crowded_;
  /// The entries of all allowed landmarks, row by row, once they are wanted.
  std::vector<double> allowed_entries_;
};

}  // namespace metricdim
