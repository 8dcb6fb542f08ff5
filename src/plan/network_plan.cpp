#include "plan/network_plan.hpp"

#include <cmath>

#include "plan/mine.hpp"
#include "plan/reallocation.hpp"

namespace metricdim {
namespace {

/// Operations for the proof in the model, unless a solver was named. With a few classes it ends
/// sooner, and with dozens it would not end in minutes.
constexpr double degree_proof_work = 1e8;
/// Operations for the local search of one round. Eight times as many found no smaller plans.
constexpr double round_search_work = 5e8;
/// New pairs in a round. They estimate the collisions to about a tenth.
constexpr Index pairs_per_round = 2000;
/// Rounds of the whole search, then of settling, and last of only adding, which cannot bring up new
/// pairs.
constexpr int searching_rounds = 2;
constexpr int settling_rounds = 5;
constexpr int max_plan_rounds = 8;
/// The share of `alpha` that the network may use in a plan that a fresh sample has checked.
constexpr double accepted_network_share = 0.7;
/// In logs. The search sums in another order than the bound, and must not pass `alpha` by rounding.
constexpr double search_rounding = 1e-6;

/// A plan in the model, which a network's pairs may then correct.
class DegreePlan {
 public:
  DegreePlan(const SbmModel& model, const MineOptions& options, Context& context)
      : plan_(mine(model, options, context,
                   options.solver == Solver::automatic ? degree_proof_work : infinity)),
        model_(model, options.pairs, options.mode),
        bound_(model_),
        reallocation_(bound_, std::log(options.alpha) - search_rounding, context) {
    bound_.set(plan_.counts);
    if (options.solver == Solver::automatic && !plan_.optimal) {
      reallocation_.search(round_search_work);
    }
  }

  void hold_on(Network& network, const SbmModel& fit) {
    ClosePairs close(network, fit);
    for (int round = 0; round < max_plan_rounds; ++round) {
      network.context().report("planning for the network", 1.0 * round / max_plan_rounds);
      close.sample(bound_.counts(), pairs_per_round);
      bound_.set_pairs(close.pairs());
      if (bound_.network_collisions() <= accepted_network_share * plan_.alpha) break;
      if (round < searching_rounds) {
        reallocation_.search(round_search_work);
      } else if (round < settling_rounds) {
        reallocation_.settle(round_search_work);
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
  plan.hold_on(network, fit);
  return plan.result();
}

}  // namespace metricdim
