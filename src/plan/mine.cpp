#include "plan/mine.hpp"

#include <cmath>

#include "plan/chance_constraint.hpp"
#include "plan/network_plan.hpp"
#include "plan/planning.hpp"
#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

/// In logs. A bound that equals alpha on paper must not miss it by the rounding of logarithms.
constexpr double tie_allowance = 5e-14;

[[noreturn]] void refuse_alpha(double alpha, double least) {
  const char* const way_out = "`pairs` \"remaining\", which is always feasible.";
  if (least >= 1) {
    fail("`alpha` = ", alpha, " is infeasible, and so is every other: with all vertices as ",
         "landmarks the bound is still ", least, ".\nUse ", way_out);
  }
  // Rounded up, so that the printed value is feasible too.
  const auto printed_digits = static_cast<double>(std::ostringstream().precision());
  const double digit = std::pow(10, std::floor(std::log10(least)) - (printed_digits - 1));
  fail("`alpha` = ", alpha, " is infeasible, even with all vertices as landmarks.\n",
       "The smallest feasible `alpha` is ", std::ceil(least / digit) * digit, ". Raise it, or use ",
       way_out);
}

void check_alpha(double alpha) {
  if (!(alpha > 0 && alpha < 1))
    fail("`alpha` must be between 0 and 1, both excluded, not ", alpha, ".");
}

/// The plan that takes the probabilities as known.
Allocation plan_at_estimates(const SbmModel& model, const MineOptions& options, Context& context) {
  if (!model.by_degree()) return mine(model, options, context, infinity);
  if (!model.has_graph()) return plan_for_classes(model, options, context);
  const EdgeList edges = fitted_edges(model);
  const std::vector<double> no_weights;
  Network network(edges, options.mode, no_weights, context);
  return plan_for_network(network, model, options);
}

}  // namespace

Allocation mine(const SbmModel& model, const MineOptions& options, Context& context,
                double work_limit) {
  check_model(model);
  check_alpha(options.alpha);
  Planning planning{CollisionBound(model, options.pairs, options.mode),
                    std::log(options.alpha) + tie_allowance, context, work_limit};
  if (!planning.feasible(model.block_sizes)) {
    refuse_alpha(options.alpha, std::exp(planning.bound.exact_log_value(model.block_sizes)));
  }
  context.report("planning", 0);
  const bool branches = options.solver == Solver::automatic || options.solver == Solver::branch;
  // On a large model the relaxation reaches a good plan sooner than single steps do.
  forward_search(planning, branches ? work::spell : infinity);
  if (planning.best_size() > 0) planning.lower_bound = 1;
  branches ? branch_and_bound(planning) : relaxation_bound(planning);
  if (options.solver == Solver::walk) walk(planning);
  const double bound = std::exp(planning.bound.exact_log_value(planning.best));
  return {planning.best, planning.best_size(), std::min(bound, options.alpha),
          options.alpha, planning.lower_bound, planning.lower_bound == planning.best_size()};
}

Allocation sbm_mine(const SbmModel& model, const MineOptions& options) {
  Context context(options, options.time_limit);
  // An edit to a plain fit's sizes makes it a model of another graph, whose membership is not used.
  SbmModel fit = model;
  if (!fit.by_degree()) fit.membership.clear();
  check_fit(fit);
  check_alpha(options.alpha);
  if (!options.confidence) {
    Allocation plan = plan_at_estimates(fit, options, context);
    if (fit.has_counts()) plan.chance = chance_of(fit, plan.counts, options, context);
    return plan;
  }
  check_confidence(fit, options);
  // More landmarks only help, so a plan for the fitted network stays one.
  const Allocation least = fit.has_graph() ? plan_at_estimates(fit, options, context)
                                           : Allocation{Counts(fit.block_sizes.size(), 0)};
  Allocation plan = plan_with_confidence(fit, least.counts, options, context);
  plan.network_collisions = least.network_collisions;
  return plan;
}

}  // namespace metricdim
