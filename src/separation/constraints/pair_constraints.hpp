#pragma once

#include <unordered_set>

#include "hitting_set/instance.hpp"
#include "separation/constraints/separators.hpp"

namespace metricdim {

/// Turns short pairs into constraints, the narrowest first: those bind, cost least to find, and the
/// landmarks that meet them meet most wide ones too.
class PairConstraints {
 public:
  PairConstraints(Readings& readings, Separators& separators)
      : readings_(readings), separators_(separators) {}

  /// Adds constraints that `chosen` misses, of pairs that it leaves short if they `are_sure`.
  /// Unless it `is_exhausted()`, it adds none only if there is none, or if time is up and a pair is
  /// hopeless.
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
  /// Adds the lists, but for most wide ones that the likely landmarks meet, and makes enough of
  /// each likely.
  void admit(std::vector<Indices>& lists, hitting_set::Constraints& constraints);

  Readings& readings_;
  Separators& separators_;
  std::vector<char> is_chosen_;
  /// The chosen landmarks, and those that the new constraints will probably bring in.
  std::vector<char> is_likely_;
  /// A pair that surely falls short can only be served by a new constraint, whatever rounding
  /// suggests.
  bool trusts_served_ = false;
  /// Hashes of the constraints of this call.
  std::unordered_set<Word> given_;
  double wide_entries_ = 0;
  bool is_exhausted_ = false;
  /// Whether whole rows last gave mostly narrow constraints, as they do behind hubs.
  bool are_narrow_rows_ = true;
};

}  // namespace metricdim
