#include "plan/joint_bound.hpp"

#include <cmath>

#include "support/work.hpp"

namespace metricdim {
namespace {

/// Stands for the log of 0, so that a step back can revive a term. It is far below any `alpha` in
/// use, and a step that undoes three of them still fits a double.
constexpr double log_of_nothing = -200;
/// The norm that joins the two sums. It passes their maximum by at most 19%, and a higher one has
/// a ridge on which exchanges stall.
constexpr double joint_norm = 4;

double join(double log_model, double log_network) {
  const double first = log_model;
  const double second = log_network - std::log(planned_network_share);
  const double larger = std::max(first, second);
  if (std::isinf(larger)) return larger;
  return larger + std::log1p(std::exp(-joint_norm * std::abs(first - second))) / joint_norm;
}

}  // namespace

void JointBound::Sum::add_factor(Index block, Index missed) {
  factors[block].push_back({length(logs) - 1, missed});
  most[block] = std::max(most[block], missed);
}

JointBound::JointBound(const CollisionBound& model)
    : sizes_(model.sizes()), counts_(sizes_.size(), 0), log_ratios_(model.log_ratios()) {
  model_.factors.resize(sizes_.size());
  model_.most.assign(sizes_.size(), 0);
  network_ = model_;
  for (const auto [first, second] : model.terms()) {
    const auto size = static_cast<double>(sizes_[first]);
    const auto other = static_cast<double>(sizes_[second]);
    model_.logs.push_back(first == second ? CollisionBound::log_within(size)
                                          : CollisionBound::log_between(size * other));
    // A pair remains when the draw misses both of its vertices.
    if (model.pairs() == Pairs::all) continue;
    model_.add_factor(first, first == second ? 2 : 1);
    if (first != second) model_.add_factor(second, 1);
  }
  for (Index block = 0; block < length(sizes_); ++block) {
    for (const Index term : model.ended_by(block)) {
      log_ratios_[term + model_.logs.size() * block] = log_of_nothing;
    }
  }
  for (const double log_ratio : log_ratios_) {
    ratios_.push_back(std::exp(log_ratio));
    inverse_ratios_.push_back(1 / ratios_.back());
  }
}

void JointBound::set_pairs(const std::vector<ClosePairs::Pair>& pairs) {
  network_.factors.assign(sizes_.size(), {});
  network_.logs.clear();
  for (const ClosePairs::Pair& pair : pairs) {
    network_.logs.push_back(std::log(pair.weight));
    for (const auto [block, count] : pair.separators) network_.add_factor(block, count);
  }
  for (Index block = 0; block < length(sizes_); ++block) move(network_, block, 0, counts_[block]);
  is_evaluated_ = false;
}

Vector JointBound::miss_changes(const Sum& sum, Index block, Count from, Count to) {
  Vector before;
  Vector changes;
  log_misses(sizes_[block], from, sum.most[block], before);
  log_misses(sizes_[block], to, sum.most[block], changes);
  for (std::size_t s = 0; s < changes.size(); ++s) {
    changes[s] = std::max(changes[s], log_of_nothing) - std::max(before[s], log_of_nothing);
  }
  work_ += 3 * exponential_work * length(changes) + work::step / 2 * length(sum.factors[block]);
  return changes;
}

void JointBound::move(Sum& sum, Index block, Count from, Count to) {
  const Vector changes = miss_changes(sum, block, from, to);
  for (const auto [term, missed] : sum.factors[block]) sum.logs[term] += changes[missed];
}

void JointBound::set(Index block, Count count) {
  const Count before = std::exchange(counts_[block], count);
  if (count == before) return;
  move(model_, block, before, count);
  move(network_, block, before, count);
  add_multiple(model_.logs, static_cast<double>(count - before),
               log_ratios_.data() + model_.logs.size() * block);
  work_ += length(model_.logs);
  is_evaluated_ = false;
}

void JointBound::set(const Counts& counts) {
  for (Index block = 0; block < length(counts); ++block) set(block, counts[block]);
}

void JointBound::evaluate() {
  if (is_evaluated_) return;
  for (Sum* const sum : {&model_, &network_}) {
    sum->scaled = sum->logs;
    sum->log_scale = exponentiate(sum->scaled);
    sum->log_sum = sum->log_scale + std::log(sum_of(sum->scaled));
    work_ += exponential_work * length(sum->logs);
  }
  is_evaluated_ = true;
}

double JointBound::log_value() {
  evaluate();
  return join(model_.log_sum, network_.log_sum);
}

double JointBound::network_collisions() {
  evaluate();
  // Terms that stand for 0 weigh at most as much as all pairs of the largest graph.
  const double max_log_weight = 2 * std::log(std::numeric_limits<Index>::max());
  return network_.log_sum < log_of_nothing + max_log_weight ? 0 : std::exp(network_.log_sum);
}

double JointBound::after_step(const Sum& sum, Index block, Count step, const double* ratios) {
  if (sum.logs.empty()) return -infinity;
  Vector growth = miss_changes(sum, block, counts_[block], counts_[block] + step);
  for (double& change : growth) change = std::expm1(change);
  double after = 0;
  if (ratios != nullptr) {
    after = dot(sum.scaled.data(), ratios, sum.scaled.size());
    work_ += length(sum.scaled);
    for (const auto [term, missed] : sum.factors[block]) {
      after += sum.scaled[term] * ratios[term] * growth[missed];
    }
  } else {
    after = std::exp(sum.log_sum - sum.log_scale);
    for (const auto [term, missed] : sum.factors[block]) after += sum.scaled[term] * growth[missed];
  }
  // Where a step ends all terms, only rounding is left of their sum.
  return sum.log_scale + std::log(std::max(after, std::numeric_limits<double>::epsilon()));
}

JointBound::Steps JointBound::steps() {
  evaluate();
  Steps steps{Vector(sizes_.size(), infinity), Vector(sizes_.size(), infinity)};
  for (Index block = 0; block < length(sizes_); ++block) {
    const auto after = [&](Count step, const Vector& ratios) {
      return join(after_step(model_, block, step, ratios.data() + model_.logs.size() * block),
                  after_step(network_, block, step, nullptr));
    };
    if (counts_[block] < sizes_[block]) steps.added[block] = after(1, ratios_);
    if (counts_[block] > 0) steps.removed[block] = after(-1, inverse_ratios_);
  }
  return steps;
}

}  // namespace metricdim
