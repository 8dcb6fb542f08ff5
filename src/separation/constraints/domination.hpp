#pragma once

#include "hitting_set/instance.hpp"
#include "separation/readings.hpp"

namespace metricdim {

/// Domination constraints: that a row be seen by enough landmarks.
///
/// With `detect` the goal asks for them. Without it, any two unseen rows fall short, so all rows
/// but one group of near ones must be seen. Asking that of all rows is far easier to solve than
/// those pairs, and costs at most `excess()` more. The exact form then adds slack: dummy items,
/// each of which lets one such group stay unseen. A fixed number are chosen, and their cost is
/// taken off the bound. In a family, each network may leave a group of its own unseen.
class Domination {
 public:
  Domination(Readings& readings, const std::vector<char>& allowed, bool is_wanted);

  /// How many landmarks must see a row.
  [[nodiscard]] Index demand() const { return demand_; }
  /// So many slack items are chosen: `demand()` for each network.
  [[nodiscard]] Index slack_count() const { return demand_ * networks_.size(); }
  /// Whether some constraint so far asks for more than the goal does.
  [[nodiscard]] bool has_overreached() const { return !readings_.goal().detect && !asked_.empty(); }
  /// What the landmarks cost at most that see a group of near rows, for each slack item.
  [[nodiscard]] double excess(double highest_cost, double at_most);

  /// Adds the constraints of all rows, if landmarks see few.
  void seed(hitting_set::Constraints& constraints);
  /// Adds some constraints that `chosen`, which may hold slack items, misses.
  void add_missed(Span chosen, hitting_set::Constraints& constraints);

  /// From now on constraints hold slack items. Adds again those of the rows so far, and those
  /// that ask for slack. Returns the number of items, slack items included.
  Index add_slack(hitting_set::Constraints& constraints);

 private:
  /// Adds the constraints of rows. With `chosen`, only some, and only those that it misses.
  void add_constraints(Span rows, const std::vector<char>* chosen,
                       hitting_set::Constraints& constraints);

  void add_slack_of(Index row, Indices& items) const;

  Readings& readings_;
  const std::vector<char>& allowed_;
  const Index demand_;
  /// The rows of each.
  Groups networks_;
  bool has_slack_ = false;
  Indices asked_;
};

}  // namespace metricdim
