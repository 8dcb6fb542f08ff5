#include "hitting_set/list_proof.hpp"

#include "hitting_set/cuts.hpp"

namespace metricdim::hitting_set {
namespace {

/// Items. Branching closes a smaller instance sooner than cuts would.
constexpr Index min_items_to_cut = 40;
/// Steps of the relaxation between two rounds of cuts. It need not settle to show what to cut.
constexpr int steps_per_cut_round = 160;
constexpr int max_cut_rounds = 40;
/// Cuts end when a round closes less than this share of the gap.
constexpr double least_cut_gain = 0.004;

}  // namespace

ListProof::ListProof(Instance instance, Context& context)
    : instance_(std::move(instance)),
      own_constraints_(instance_.constraints.size()),
      context_(context),
      is_branching_(instance_.items() < min_items_to_cut) {
  if (!is_branching_) relaxation_.emplace(instance_);
}

double ListProof::relax(Total cost, double work) {
  const double before = relaxation_->work();
  const auto steps = static_cast<int>(
      std::clamp<double>(work / relaxation_->step_work(), 1, steps_per_cut_round - steps_));
  relaxation_->improve(steps, cost, context_);
  double spent = relaxation_->work() - before;
  bound_ = std::max(bound_, relaxation_->bound());
  steps_ += steps;
  if (steps_ < steps_per_cut_round && !relaxation_->has_settled()) return spent;
  if (std::ceil(bound_) >= cost) return spent;
  steps_ = 0;
  is_branching_ = ++cut_rounds_ > max_cut_rounds ||
                  bound_ - bound_before_cuts_ < least_cut_gain * (cost.value() - bound_);
  bound_before_cuts_ = bound_;
  Fractional point = relaxation_->point();
  drop_idle_cuts(instance_.constraints, own_constraints_, point);
  if (!is_branching_) spent += add_cuts(instance_, point, context_);
  relaxation_.emplace(instance_, std::move(point));
  return spent;
}

Branched ListProof::advance(Total bound, Total cost, double work) {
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
    Branched step = branch_and_reduce(instance_, relaxation_ ? relaxation_->point() : Fractional{},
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
