#pragma once

#include "hitting_set/group.hpp"
#include "separation/run.hpp"

namespace metricdim {

/// The automorphisms of a graph that keep all that a problem depends on: weights, directions, rows,
/// groups, costs, and which landmarks are fixed or may be added. A matrix has none.
class Symmetry {
 public:
  Symmetry(Run& run, Span fixed, Span candidates)
      : run_(run), fixed_(fixed.copy()), candidates_(candidates.copy()) {}

  /// The same where some more landmarks are fixed.
  void fix(Span landmarks) { append(fixed_, landmarks); }

  /// Looks for the group, unless that would take more than about `work` operations or the time that
  /// is left. It may be asked again with more, and answers at once until that is much more.
  const hitting_set::Group::Pointer& find(double work);

 private:
  [[nodiscard]] ColouredGraph coloured() const;

  Run& run_;
  Indices fixed_;
  const Indices candidates_;
  /// The least work that is worth another try.
  double next_try_ = 0;
  hitting_set::Group::Pointer group_;
};

/// A group that fixes nearly all landmarks, as in most real networks, costs more than it saves.
inline bool has_large_orbits(const hitting_set::Group& group, Span landmarks) {
  constexpr double least_mean_orbit = 3;
  return least_mean_orbit * length(group.representatives(landmarks)) <= landmarks.size();
}

}  // namespace metricdim
