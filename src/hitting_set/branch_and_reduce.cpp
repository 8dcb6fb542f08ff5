#include "hitting_set/branch_and_reduce.hpp"

#include "hitting_set/greedy.hpp"
#include "hitting_set/reductions.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

/// Steps of the relaxation at a node. It starts from its parent's point, so few are needed.
/// Half or twice as many changed no result on six networks by adjacency.
constexpr int steps_per_node = 48;
/// A node, or a component of one, sets up about ten containers.
constexpr double node_setup_work = 10 * work::setup;

class Brancher {
 public:
  Brancher(double work, Context& context) : max_work_(work), context_(context) {}

  [[nodiscard]] double work() const { return work_; }

  /// Solves the node that `decisions` define. The result includes the items that they take.
  Branched decide(const Instance& instance, const PrimalDual& start, const Decisions& decisions,
                  Total limit, int depth) {
    const Reduction reduction = reduce(instance, context_, Indices{}, decisions);
    work_ += reduction.work + node_setup_work;
    if (!reduction.is_feasible) return {{}, limit};
    const std::vector<Subinstance>& parts = reduction.parts;
    Total bound = instance.cost_of(reduction.taken);
    std::vector<LagrangianBound> relaxations;
    relaxations.reserve(parts.size());
    const Indices order = sorted_by(all_indices(length(parts)),
                                    [&](Index part) { return parts[part].instance.items(); });
    for (const Index part : order) {
      if (bound >= limit) break;
      LagrangianBound& relaxation =
          relaxations.emplace_back(parts[part].instance, start.within(parts[part]));
      relaxation.improve(steps_per_node, limit - bound, context_);
      work_ += relaxation.work() + node_setup_work;
      bound += relaxation.proved();
    }
    // Each component, smallest first, may cost the limit less the bounds of all the others.
    Indices chosen = reduction.taken;
    for (Index i = 0; i < length(order) && bound < limit; ++i) {
      const Subinstance& part = parts[order[i]];
      const Total others = bound - relaxations[i].proved();
      const Branched solved = solve_part(part.instance, relaxations[i], limit - others, depth);
      bound = others + solved.bound;
      if (!solved.chosen) return {{}, bound};
      append(chosen, pick(part.item_ids, *solved.chosen));
    }
    if (instance.cost_of(chosen) >= limit || bound >= limit) {
      return {{}, std::min(bound, limit)};
    }
    return {std::move(chosen), bound};
  }

 private:
  /// Branches on an instance that is reduced and connected. A node that is left unexplored keeps
  /// its Lagrangian bound, so the result holds however early the search stops.
  Branched solve_part(const Instance& instance, const LagrangianBound& relaxation, Total limit,
                      int depth) {
    const Total bound = relaxation.proved();
    if (work_ > max_work_ || depth > max_branch_depth || context_.out_of_time()) return {{}, bound};
    Branched best{{}, limit};
    const auto offer = [&](std::optional<Indices> chosen) {
      if (!chosen || instance.cost_of(*chosen) >= limit) return;
      limit = instance.cost_of(*chosen);
      best.chosen = std::move(chosen);
    };
    const PrimalDual& point = relaxation.point();
    // Rounding the linear programme often lowers the limit.
    offer(complete(instance, filtered(all_indices(instance.items()),
                                      [&](Index item) { return point.values[item] > 0.5; })));
    work_ += greedy_work(instance);
    const auto explore = [&](const Decisions& decisions) {
      if (bound >= limit) return;
      Branched child = decide(instance, point, decisions, limit, depth + 1);
      best.bound = std::min(best.bound, child.bound);
      offer(std::move(child.chosen));
    };
    if (const Decisions fixed = by_reduced_costs(instance, relaxation, limit);
        !fixed.taken.empty() || !fixed.dropped.empty()) {
      explore(fixed);
    } else {
      const Index item = branching_item(instance, point);
      explore({{item}, {}});
      explore({{}, {item}});
    }
    best.bound = std::max(bound, std::min(best.bound, limit));
    return best;
  }

  /// Reduced-cost fixing: the items that every solution below `limit` has, and those that none has.
  static Decisions by_reduced_costs(const Instance& instance, const LagrangianBound& relaxation,
                                    Total limit) {
    Decisions decisions;
    for (Index item = 0; item < instance.items(); ++item) {
      if (relaxation.proved_against(item) < limit) continue;
      (relaxation.reduced_cost(item) > 0 ? decisions.dropped : decisions.taken).push_back(item);
    }
    return decisions;
  }

  /// Prefers an item whose value is near 1/2, and whose constraints have high prices and few
  /// members.
  static Index branching_item(const Instance& instance, const PrimalDual& point) {
    // Keeps every score positive, also for a value of 0 or 1 and for prices of 0.
    constexpr double smoothing = 0.05;
    std::vector<double> scores(instance.items(), 0);
    for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
      const Span members = instance.constraints[constraint];
      for (const Index item : members) {
        scores[item] +=
            (point.prices[constraint] + smoothing * instance.costs[item]) / members.size();
      }
    }
    for (Index item = 0; item < instance.items(); ++item) {
      scores[item] *= smoothing * smoothing + point.values[item] * (1 - point.values[item]);
    }
    return static_cast<Index>(std::max_element(scores.begin(), scores.end()) - scores.begin());
  }

  const double max_work_;
  double work_ = 0;
  Context& context_;
};

}  // namespace

Branched branch_and_reduce(const Instance& instance, const PrimalDual& start, Total limit,
                           double work, Context& context) {
  Brancher brancher(work, context);
  Branched result = brancher.decide(instance, start, {}, limit, 0);
  result.work = brancher.work();
  return result;
}

}  // namespace metricdim::hitting_set
