#include "solve/constraint_generation.hpp"

#include <cmath>

#include "hitting_set/greedy.hpp"
#include "separation/constraints/goal_oracle.hpp"
#include "separation/constraints/twin_constraints.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one landmark at most.

/// Landmarks that are tried for leaving a group of rows unseen. Each try is an audit.
constexpr int max_failed_drops = 8;

/// A whole number that one rounding may have lowered, or the next double above it.
double no_less_than(double rounded) {
  return rounded < max_exact_whole ? rounded : std::nextafter(rounded, infinity);
}

class Generator {
 public:
  Generator(Run& run, Indices fixed, PairConstraints::Limits limits, Ambition ambition,
            Random& random)
      : run_(run),
        readings_(run.readings()),
        random_(random),
        allowed_(run.problem.allowed()),
        base_{run.problem.cost_scale.ticks(), {}},
        fixed_(fix_forced(std::move(fixed))),
        oracle_(readings_, allowed_, fixed_, random.next()),
        effort_(generation_effort(ambition, run.tables.options().effort, readings_.rows())) {
    if (ambition == Ambition::proof && run.tables.options().solver)
      effort_.solver = &run.tables.options().solver;
    oracle_.limit(limits);
  }

  hitting_set::Solution solve() {
    hitting_set::Solution strict =
        hitting_set::solve(base_, oracle_, {}, effort_, random_, readings_.context());
    if (!oracle_.domination().has_overreached()) return strict;
    const Total strict_cost = base_.cost_of(strict.chosen);
    const bool was_closed = strict.bound >= strict_cost;
    const Total strict_bound = std::exchange(strict.bound, 0);
    double excess = 0;
    const bool is_in_time = readings_.context().within_time([&] {
      excess = no_less_than(oracle_.domination().excess(highest_cost(), strict_cost.value()));
      strict.bound = std::max<Total>(0, strict_bound - for_each_slack(excess));
      if (strict.is_met) leave_some_unseen(strict);
    });
    if (!is_in_time || !strict.is_met) return strict;
    const Total cost = base_.cost_of(strict.chosen);
    const bool may_gain = was_closed ? strict.bound < cost : cost == strict_cost;
    if (may_gain && !readings_.context().out_of_time() &&
        readings_.context().has_room_for(hitting_set::bytes_per_member *
                                         oracle_.domination().demand() * readings_.rows()) &&
        for_each_slack(excess) < Total::max_exact) {
      effort_.work = std::max(effort_.work - strict.work, work::moment);
      solve_with_slack(strict, excess);
    }
    return strict;
  }

 private:
  /// Adds the constraints that hold before any set is tried, and returns the landmarks that they
  /// force.
  Indices fix_forced(Indices fixed) {
    const TwinConstraints twins = twin_constraints(readings_, fixed, allowed_, base_.costs);
    append(fixed, twins.forced);
    for (const Index landmark : fixed) base_.constraints.add({&landmark, 1});
    base_.constraints.add(twins.constraints);
    return fixed;
  }

  [[nodiscard]] Total for_each_slack(double cost) {
    Total total;
    for (Index unit = 0; unit < oracle_.domination().slack_count(); ++unit) total += cost;
    return total;
  }

  [[nodiscard]] double highest_cost() const {
    double highest = 0;
    for (const Index id : run_.problem.candidates) highest = std::max(highest, base_.costs[id]);
    return highest;
  }

  /// Drops landmarks that only see rows, and tell none apart, while the goal stays met. Slack would
  /// find the same, but gets no time where the strict form has used it all.
  void leave_some_unseen(hitting_set::Solution& solution) {
    Indices& chosen = solution.chosen;
    Indices seen_by(readings_.rows(), 0);
    const auto column_of = [&](Index landmark) { return readings_.columns({&landmark, 1})[0]; };
    hitting_set::Instance pairs = with_pair_constraints();
    std::vector<char> must_stay = hitting_set::indispensable(pairs, chosen);
    Indices spare = filtered(chosen, [&](Index id) { return must_stay[id] == 0; });
    if (spare.empty()) return;
    for (const Index landmark : chosen) {
      const auto column = column_of(landmark);
      for (const Index row : column->ids) ++seen_by[row];
    }
    const Index demand = oracle_.domination().demand();
    Indices unseen;
    int failures = 0;
    spare = sorted_by(std::move(spare), [&](Index id) { return -base_.costs[id]; });
    for (const Index landmark : spare) {
      if (must_stay[landmark] != 0) continue;
      const auto column = column_of(landmark);
      Indices exposed = filtered(column->ids, [&](Index row) { return seen_by[row] == demand; });
      append(exposed, unseen);
      if (!are_near(exposed)) continue;
      const Indices rest = filtered(chosen, [&](Index id) { return id != landmark; });
      if (oracle_.meets_goal(rest, random_)) {
        chosen = rest;
        unseen = std::move(exposed);
        for (const Index row : column->ids) --seen_by[row];
      } else if (++failures == max_failed_drops) {
        solution.may_have_spare = true;
        return;
      }
      must_stay = hitting_set::indispensable(with_pair_constraints(), chosen);
    }
  }

  bool are_near(const Indices& rows) {
    return std::all_of(rows.begin() + (rows.empty() ? 0 : 1), rows.end(), [&](Index row) {
      return readings_.excuses(readings_.goal(), rows[0], row, 0);
    });
  }

  [[nodiscard]] hitting_set::Instance with_pair_constraints() const {
    hitting_set::Instance instance = base_;
    instance.constraints.add(oracle_.pair_constraints());
    return instance;
  }

  /// Slack items cost more than the landmarks that could replace them, so no more are chosen than
  /// must.
  void solve_with_slack(hitting_set::Solution& best, double excess) {
    hitting_set::Instance exact = with_pair_constraints();
    const Index columns = exact.items();
    const double slack_cost = no_less_than(excess + 1);
    const Total refund = for_each_slack(slack_cost);
    const auto add_slack = [&] {
      exact.costs.resize(oracle_.domination().add_slack(exact.constraints), slack_cost);
    };
    if (!readings_.context().within_time(add_slack)) return;
    hitting_set::Solution start;
    start.chosen = hitting_set::complete(exact, best.chosen, false);
    start.bound = best.bound + refund;
    effort_.enough = base_.cost_of(best.chosen) + refund;
    const hitting_set::Solution found = hitting_set::solve(
        std::move(exact), oracle_, std::move(start), effort_, random_, readings_.context());
    const Indices landmarks = filtered(found.chosen, [&](Index item) { return item < columns; });
    if (found.is_met && base_.cost_of(landmarks) < base_.cost_of(best.chosen)) {
      best.chosen = landmarks;
      best.may_have_spare = found.may_have_spare;
    }
    best.bound = std::min(found.bound - refund, base_.cost_of(best.chosen));
  }

  Run& run_;
  Readings& readings_;
  Random& random_;
  const std::vector<char> allowed_;
  /// With the constraints of `include`, leaves and twins.
  hitting_set::Instance base_;
  const Indices fixed_;
  GoalOracle oracle_;
  hitting_set::Effort effort_;
};

}  // namespace

hitting_set::Solution generate_constraints(Run& run, Indices fixed, PairConstraints::Limits limits,
                                           Ambition ambition, Random& random) {
  return Generator(run, std::move(fixed), limits, ambition, random).solve();
}

}  // namespace metricdim
