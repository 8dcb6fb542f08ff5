#pragma once

#include <unordered_set>

#include "hitting_set/instance.hpp"
#include "separation/constraints/separators.hpp"

namespace metricdim {

/// Where a pair becomes a constraint: of the landmarks that separate it, one more than the failures
/// must be chosen. Every set that meets the goal meets it, which is why a bound on any such
/// constraints is a bound on the problem.
///
/// The narrowest go first: they bind, cost least to find, and the landmarks that meet them meet
/// most wide ones too.
class PairConstraints {
 public:
  PairConstraints(Readings& readings, Separators& separators)
      : readings_(readings), separators_(separators) {}

  /// Adds constraints of the `pairs` that `chosen` misses. If the pairs `are_sure` to fall short
  /// and it adds none, no landmark can help them, unless it `is_exhausted()` or time is up.
  void find(std::vector<ShortPair> pairs, Span chosen, bool are_sure,
            hitting_set::Constraints& constraints);

  /// Whether it has left pairs out, because their constraints would pass the limits.
  [[nodiscard]] bool is_exhausted() const { return is_exhausted_; }

  struct Limits {
    /// The members of all wide constraints together.
    double wide_entries = infinity;
    /// Operations for the whole rows of the pairs of one call.
    double whole_work = infinity;
  };
  Limits limits;

 private:
  /// Each removes the pairs that it has dealt with.
  void find_near(std::vector<ShortPair>& pairs, double arc_limit,
                 hitting_set::Constraints& constraints);
  /// Returns how many of its constraints are wide.
  Index find_whole(std::vector<ShortPair>& pairs, hitting_set::Constraints& constraints);
  /// Adds the lists as constraints, the shortest first, and guesses a landmark for each that the
  /// solver will choose. Most wide lists that those guesses already meet are left out.
  void admit(std::vector<Indices>& lists, hitting_set::Constraints& constraints);

  Readings& readings_;
  Separators& separators_;
  std::vector<char> is_chosen_;
  /// The chosen landmarks, and the guesses of `admit`.
  std::vector<char> is_likely_;
  /// Whether a pair that the likely landmarks separate may be skipped. Until one constraint is in
  /// hand it may not, because rounding can make a short pair seem separated.
  bool trusts_served_ = false;
  /// Hashes of the constraints of this call.
  std::unordered_set<Word> given_;
  double wide_entries_ = 0;
  bool is_exhausted_ = false;
  /// Whether whole rows last gave mostly narrow constraints. They do for twins behind a hub, whose
  /// search would cross the hub.
  bool are_narrow_rows_ = true;
};

}  // namespace metricdim
