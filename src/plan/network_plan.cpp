#include "plan/network_plan.hpp"

#include <cmath>

#include "plan/mine.hpp"
#include "plan/reallocation.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

/// New pairs in a round. They estimate the collisions to about a tenth.
constexpr Index pairs_per_round = 2000;
/// The first rounds search. The others only add landmarks, which cannot bring up new pairs.
constexpr int searching_rounds = 2;
constexpr int max_plan_rounds = 8;
/// The share of `alpha` that the network may use in a plan that a fresh sample has checked.
constexpr double accepted_network_share = 0.7;

/// A plan in the model, which a network's pairs may then correct.
class DegreePlan {
 public:
  /// With dozens of classes a proof would not end in minutes, so it is only tried briefly, unless
  /// a solver was named.
  DegreePlan(const SbmModel& model, const MineOptions& options, Context& context)
      : plan_(mine(model, options, context,
                   options.solver == Solver::automatic ? work::spell : infinity)),
        model_(model, options.pairs, options.mode),
        bound_(model_),
        // The search sums in another order than the bound, and must not pass `alpha` by rounding.
        reallocation_(bound_, std::log(options.alpha) - above_rounding, context) {
    bound_.set(plan_.counts);
    if (options.solver == Solver::automatic && !plan_.optimal) {
      reallocation_.search();
    }
  }

  /// Samples the close pairs under the plan and mends it, until a fresh sample accepts it.
  void adapt_to(Network& network, const SbmModel& fit) {
    ClosePairs close(network, fit);
    for (int round = 0; round < max_plan_rounds; ++round) {
      network.context().report("planning for the network", 1.0 * round / max_plan_rounds);
      close.sample(bound_.counts(), pairs_per_round);
      bound_.set_pairs(close.pairs());
      if (bound_.network_collisions() <= accepted_network_share * plan_.alpha) break;
      if (round < searching_rounds) {
        reallocation_.search();
      } else {
        reallocation_.fill();
      }
    }
    plan_.network_collisions = bound_.network_collisions();
  }

  Allocation result() {
    plan_.counts = bound_.counts();
    plan_.size = total(plan_.counts);
    plan_.bound = std::min(std::exp(model_.exact_log_value(plan_.counts)), plan_.alpha);
    plan_.optimal = plan_.size == plan_.lower_bound;
    return plan_;
  }

 private:
  Allocation plan_;
  CollisionBound model_;
  JointBound bound_;
  Reallocation reallocation_;
};

}  // namespace

Allocation plan_for_classes(const SbmModel& model, const MineOptions& options, Context& context) {
  return DegreePlan(model, options, context).result();
}

Allocation plan_for_network(Network& network, const SbmModel& fit, const MineOptions& options) {
  DegreePlan plan(fit, options, network.context());
  plan.adapt_to(network, fit);
  return plan.result();
}

}  // namespace metricdim
