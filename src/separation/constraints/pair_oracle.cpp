#include "separation/constraints/pair_oracle.hpp"

#include <utility>

#include "hitting_set/solve.hpp"
#include "separation/constraints/domination.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// The first constraints come from the pairs that a random sample of landmarks leaves short, since
/// those have few separators. It has so many for each unit of the demand, or two batches.
constexpr Index sampled_per_demand = 16;
/// Of the allowed landmarks. A larger sample would separate the hard pairs too.
constexpr double max_sampled_share = 0.05;

/// A table's own allowance for rounding is at least this share of the goal's.
constexpr double table_rounding_share = 0.5;

bool can_refine(Readings& readings) {
  Goal goal = readings.goal();
  // `Domination` sees to `detect`.
  goal.detect = false;
  Tables& tables = readings.tables();
  return goal.is_plain() && tables.table().sample().is_geodesic() &&
         (!goal.shifts || tables.network().symmetric() || tables.network().tolerance() == 0);
}

/// Where a table judges the set, a constraint must hold every landmark that the table would accept,
/// or the bound could be too high. So it allows for less rounding than the goal.
Goal listing_goal(Goal goal, bool refines) {
  if (refines || (goal.is_plain() && !goal.shifts)) goal.rounding *= table_rounding_share;
  return goal;
}

}  // namespace

PairOracle::PairOracle(Readings& readings, std::vector<char> allowed, Indices fixed)
    : readings_(readings),
      allowed_(std::move(allowed)),
      allowed_count_(length(flagged_ids(allowed_))),
      fixed_(std::move(fixed)),
      refines_(can_refine(readings)),
      pairs_(refines_ ? pairs_by_refinement(readings, fixed_)
                      : pairs_by_audit(readings, flagged_ids(allowed_))),
      separators_(readings, listing_goal(readings.goal(), refines_), allowed_, refines_),
      finder_(readings, separators_) {}

void PairOracle::seed(hitting_set::Constraints& constraints, Random& random) {
  if (readings_.sees_few_rows() && !refines_) {
    if (!readings_.goal().shifts && readings_.has_short_columns()) seed_near_pairs(constraints);
    return;
  }
  const std::vector<char> is_fixed = flags(fixed_, length(allowed_));
  Indices open = filtered(flagged_ids(allowed_), [&](Index id) { return is_fixed[id] == 0; });
  const bool is_batched = refines_ && readings_.tables().table().shape().batched;
  const double count =
      std::min(max_sampled_share * length(open),
               is_batched ? 2 * word_bits : 1.0 * sampled_per_demand * readings_.goal().demand());
  Indices sample = fixed_;
  while (length(sample) - length(fixed_) + 1 <= count) sample.push_back(random.take(open));
  check(sample, true, constraints, random);
}

/// Where landmarks see few rows, most pairs are apart as soon as either row is seen, which
/// `Domination` asks for. Only those that some landmark reads alike need a constraint of their own.
void PairOracle::seed_near_pairs(hitting_set::Constraints& constraints) {
  const Index rows = readings_.rows();
  const Goal& goal = readings_.goal();
  if (readings_.lines_at_once() < std::max(rows, length(allowed_))) return;
  const Readings::Lines by_row = readings_.rows(all_indices(rows));
  const Readings::Lines by_column = readings_.columns(all_indices(length(allowed_)));
  const std::vector<char> is_fixed = flags(fixed_, length(allowed_));
  Indices last_partner(rows, none);
  double pairs = 0;
  for (Index row = 0; row < rows && readings_.context().has_room_for(
                                        2 * hitting_set::bytes_per_member * constraints.entries());
       ++row) {
    readings_.context().checkpoint();
    const Line& own = *by_row[row];
    for (Index i = 0; i < length(own.ids) && length(own.ids) <= max_short_column; ++i) {
      const Line& column = *by_column[own.ids[i]];
      if (allowed_[own.ids[i]] == 0 || length(column.ids) > max_short_column) continue;
      for (Index j = 0; column.ids[j] < row; ++j) {
        const Index other = column.ids[j];
        if (goal.separates(column.values[j], own.values[i]) ||
            std::exchange(last_partner[other], row) == row ||
            length(by_row[other]->ids) > max_short_column) {
          continue;
        }
        if (readings_.excuses(goal, row, other, 0)) continue;
        ++pairs;
        const Indices members = separators_.between(own, *by_row[other]);
        if (separators_.is_missed(members, is_fixed)) constraints.add(members, goal.demand());
      }
    }
  }
  readings_.work += pairs * readings_.line_work();
}

bool PairOracle::check(Span landmarks, bool is_sample, hitting_set::Constraints& missed,
                       Random& random) {
  // With every allowed landmark chosen, no constraint can be missed.
  if (!is_sample && landmarks.size() == allowed_count_) return true;
  hitting_set::Constraints found;
  for (std::vector<ShortPair> pairs = pairs_->first(landmarks, is_sample, random); !pairs.empty();
       pairs = pairs_->more(random)) {
    // A sample only brings up pairs, so their constraints count even if it meets them. But for
    // differences a pair has many constraints, and the landmarks say which one is meant.
    const bool keeps_all = is_sample && !readings_.goal().shifts;
    finder_.find(pairs, keeps_all ? Span(fixed_) : landmarks, !is_sample, found);
    // Rounding can make a short pair look separated. It still needs one landmark more.
    if (found.empty() && !is_exhausted() && !is_sample && readings_.goal().rounding > 0) {
      const std::vector<char> is_chosen = flags(landmarks, length(allowed_));
      for (const ShortPair& pair : pairs) {
        found.add(separators_.newcomers(pair, is_chosen));
        if (readings_.context().out_of_time()) break;
      }
    }
    if (!found.empty() || is_exhausted() || is_sample) break;
  }
  missed.add(found);
  return found.empty() && !is_exhausted();
}

}  // namespace metricdim
