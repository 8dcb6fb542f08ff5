#include "hitting_set/cut_and_branch.hpp"

#include "hitting_set/cuts.hpp"

namespace metricdim::hitting_set {
namespace {

/// Steps of the relaxation between two rounds of cuts. It need not converge to show what to cut.
/// Twice as many lower the default bounds for minnesota and net6 by adjacency by 1.5%.
constexpr int steps_per_cut_round = 160;
/// Cuts end when a round closes less than this share of the gap. Half or twice changed no bound.
constexpr double least_cut_gain = 0.004;

}  // namespace

CutAndBranch::CutAndBranch(Instance instance, Context& context)
    : instance_(std::move(instance)),
      own_constraints_(instance_.constraints.size()),
      context_(context),
      is_branching_(instance_.items() < small_instance_items) {
  if (!is_branching_) relaxation_.emplace(instance_);
}

double CutAndBranch::relax(Total cost, double work) {
  const double before = relaxation_->work();
  const auto steps = static_cast<int>(
      std::clamp<double>(work / relaxation_->step_work(), 1, steps_per_cut_round - steps_));
  relaxation_->improve(steps, cost, context_);
  double spent = relaxation_->work() - before;
  bound_ = std::max(bound_, relaxation_->bound());
  steps_ += steps;
  if (steps_ < steps_per_cut_round || std::ceil(bound_) >= cost) return spent;
  steps_ = 0;
  is_branching_ = bound_ - bound_before_cuts_ < least_cut_gain * (cost.value() - bound_);
  bound_before_cuts_ = bound_;
  PrimalDual point = relaxation_->point();
  drop_idle_cuts(instance_.constraints, own_constraints_, point);
  if (!is_branching_) spent += add_cuts(instance_, point, context_);
  relaxation_.emplace(instance_, std::move(point));
  return spent;
}

Branched CutAndBranch::advance(Total bound, Total cost, double work) {
  Branched result{{}, bound};
  const auto may_go_on = [&] {
    return result.work < work && result.bound < cost && !context_.out_of_time();
  };
  while (!is_branching_ && may_go_on()) {
    result.work += relax(cost, work - result.work);
    result.bound = std::max<Total>(result.bound, std::ceil(bound_));
  }
  // A low limit is quick to refute, so the bound rises even where the work cannot close the gap.
  double stride =
      relaxation_ ? *std::min_element(instance_.costs.begin(), instance_.costs.end()) : infinity;
  for (; may_go_on(); stride *= 2) {
    const Total limit = std::min(cost, result.bound + stride);
    Branched step = branch_and_reduce(instance_, relaxation_ ? relaxation_->point() : PrimalDual{},
                                      limit, work - result.work, context_);
    result.work += step.work;
    result.bound = std::max(result.bound, step.bound);
    if (step.chosen) {
      cost = instance_.cost_of(*step.chosen);
      result.chosen = std::move(step.chosen);
    }
    if (step.bound < std::min(limit, cost)) break;
  }
  return result;
}

}  // namespace metricdim::hitting_set
