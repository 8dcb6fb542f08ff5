#include "hitting_set/branch.hpp"

#include "hitting_set/greedy.hpp"
#include "hitting_set/reduce.hpp"

namespace metricdim::hitting_set {
namespace {

/// Steps of the relaxation at a node. It starts from its parent's point, so few are needed.
constexpr int steps_per_node = 48;
/// Deeper nodes stay undecided, so that the stack is small on any thread.
constexpr int max_branch_depth = 300;
/// Operations for a node or a part, beside those that grow with it: mostly allocation.
constexpr double work_per_node = 3000;

class Brancher {
 public:
  Brancher(double work, Context& context) : max_work_(work), context_(context) {}

  [[nodiscard]] double work() const { return work_; }

  /// After `decisions`. The result counts the items that they take.
  Branched decide(const Instance& instance, const Fractional& start, const Decisions& decisions,
                  Total limit, int depth) {
    const Reduction reduction = reduce(instance, context_, Indices{}, decisions);
    work_ += reduction.work + work_per_node;
    if (!reduction.is_feasible) return {{}, limit};
    const std::vector<Piece>& parts = reduction.parts;
    Total bound = instance.cost_of(reduction.taken);
    std::vector<Relaxation> relaxations;
    relaxations.reserve(parts.size());
    const Indices order = sorted_by(all_indices(length(parts)),
                                    [&](Index part) { return parts[part].instance.items(); });
    for (const Index part : order) {
      if (bound >= limit) break;
      Relaxation& relaxation =
          relaxations.emplace_back(parts[part].instance, start.within(parts[part]));
      relaxation.improve(steps_per_node, limit - bound, context_);
      work_ += relaxation.work() + work_per_node;
      bound += relaxation.proved();
    }
    Indices chosen = reduction.taken;
    for (Index i = 0; i < length(order) && bound < limit; ++i) {
      const Piece& part = parts[order[i]];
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
  /// For an instance that is reduced and connected.
  Branched solve_part(const Instance& instance, const Relaxation& relaxation, Total limit,
                      int depth) {
    const Total bound = relaxation.proved();
    if (work_ > max_work_ || depth > max_branch_depth || context_.out_of_time()) return {{}, bound};
    Branched best{{}, limit};
    const auto offer = [&](std::optional<Indices> chosen) {
      if (!chosen || instance.cost_of(*chosen) >= limit) return;
      limit = instance.cost_of(*chosen);
      best.chosen = std::move(chosen);
    };
    const Fractional& point = relaxation.point();
    offer(complete(instance, filtered(all_indices(instance.items()),
                                      [&](Index item) { return point.shares[item] > 0.5; })));
    work_ += greedy_work_per_entry * instance.constraints.entries();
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

  /// The items that every choice below `limit` has, and those that none has.
  static Decisions by_reduced_costs(const Instance& instance, const Relaxation& relaxation,
                                    Total limit) {
    Decisions decisions;
    for (Index item = 0; item < instance.items(); ++item) {
      if (relaxation.proved_against(item) < limit) continue;
      (relaxation.reduced_cost(item) > 0 ? decisions.dropped : decisions.taken).push_back(item);
    }
    return decisions;
  }

  /// One that is far from decided, in constraints that are dear and short.
  static Index branching_item(const Instance& instance, const Fractional& point) {
    // Keeps whole shares and free constraints in the running.
    constexpr double floor = 0.05;
    std::vector<double> scores(instance.items(), 0);
    for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
      const Span members = instance.constraints[constraint];
      for (const Index item : members) {
        scores[item] += (point.prices[constraint] + floor * instance.costs[item]) / members.size();
      }
    }
    for (Index item = 0; item < instance.items(); ++item) {
      scores[item] *= floor * floor + point.shares[item] * (1 - point.shares[item]);
    }
    return static_cast<Index>(std::max_element(scores.begin(), scores.end()) - scores.begin());
  }

  const double max_work_;
  double work_ = 0;
  Context& context_;
};

}  // namespace

Branched branch_and_reduce(const Instance& instance, const Fractional& start, Total limit,
                           double work, Context& context) {
  Brancher brancher(work, context);
  Branched result = brancher.decide(instance, start, {}, limit, 0);
  result.work = brancher.work();
  return result;
}

}  // namespace metricdim::hitting_set
