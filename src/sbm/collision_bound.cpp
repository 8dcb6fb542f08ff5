#include "sbm/collision_bound.hpp"

#include <cmath>

#include "support/linear_algebra.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

/// In logs below the largest term. Beyond it `exp` nears the denormal numbers, which are slow.
constexpr double underflow_depth = 700;
/// Relative. Blocks that differ only by rounding tie, and the first wins.
constexpr double tied_decrease = 1e-12;

}  // namespace

double exponentiate(std::vector<double>& logs) {
  double largest = -infinity;
  for (const double log : logs) largest = std::max(largest, log);
  for (double& value : logs)
    value = value > largest - underflow_depth ? std::exp(value - largest) : 0;
  return largest;
}

CollisionBound::CollisionBound(const SbmModel& model, Pairs pairs, Mode mode)
    : sizes_(model.block_sizes),
      pairs_(pairs),
      ended_by_(sizes_.size()),
      position_(sizes_.size(), 0),
      by_block_(sizes_.size()) {
  for (Index second = 0; second < block_count(); ++second) {
    for (Index first = 0; first <= second; ++first) {
      if (sizes_[first] > (first == second ? 1 : 0) && sizes_[second] > 0)
        terms_.push_back({first, second});
    }
  }
  log_ratios_.reserve(terms_.size() * sizes_.size());
  separations_.reserve(terms_.size() * sizes_.size());
  for (Index block = 0; block < block_count(); ++block) {
    for (Index i = 0; i < block_count(); ++i)
      by_block_[i] = neighbour_chance(model, mode, block, i);
    for (Index t = 0; t < length(terms_); ++t) {
      const double p = by_block_[terms_[t].first];
      const double q = by_block_[terms_[t].second];
      // Whichever of r and 1 - r is small is computed directly, to keep its digits.
      const double differ = p * (1 - q) + q * (1 - p);
      const double agree = p * q + (1 - p) * (1 - q);
      if (agree == 0) ended_by_[block].push_back(t);
      separations_.push_back(differ);
      log_ratios_.push_back(agree == 0 ? 0 : differ < 0.5 ? std::log1p(-differ) : std::log(agree));
    }
  }
  log_products_.assign(terms_.size(), 0);
  values_.resize(terms_.size());
}

double CollisionBound::log_between(double left) { return left > 0 ? std::log(left) : -infinity; }

double CollisionBound::log_within(double left) {
  return left > 1 ? std::log(left * (left - 1) / 2) : -infinity;
}

/// A fresh sum stops the drift, and costs as much as a step in each block.
int CollisionBound::max_updates() const { return block_count(); }

void CollisionBound::move_to(const Counts& landmarks) {
  // Coming back from a far point would bring that point's rounding errors along.
  for (std::size_t block = 0; block < sizes_.size(); ++block) {
    if (std::abs(landmarks[block] - position_[block]) > 1) updates_ = max_updates();
  }
  if (++updates_ > max_updates()) {
    updates_ = 0;
    std::fill(position_.begin(), position_.end(), 0);
    std::fill(log_products_.begin(), log_products_.end(), 0);
  }
  for (std::size_t block = 0; block < sizes_.size(); ++block) {
    const auto change = static_cast<double>(landmarks[block] - position_[block]);
    if (change == 0) continue;
    add_multiple(log_products_, change, log_ratios_.data() + terms_.size() * block);
    position_[block] = landmarks[block];
    work_ += length(terms_);
  }
}

const std::vector<double>& CollisionBound::log_terms(const Counts& counts,
                                                     const Counts& landmarks) {
  move_to(landmarks);
  const auto left = [&](Index block) {
    return static_cast<double>(sizes_[block] - (pairs_ == Pairs::remaining ? counts[block] : 0));
  };
  for (Index block = 0; block < block_count(); ++block) by_block_[block] = log_between(left(block));
  for (std::size_t t = 0; t < terms_.size(); ++t) {
    const auto [first, second] = terms_[t];
    values_[t] = log_products_[t] +
                 (first == second ? log_within(left(first)) : by_block_[first] + by_block_[second]);
  }
  for (Index block = 0; block < block_count(); ++block) {
    if (landmarks[block] == 0) continue;
    for (const Index t : ended_by_[block]) values_[t] = -infinity;
  }
  return values_;
}

double CollisionBound::scale_terms(const Counts& counts) {
  log_terms(counts, counts);
  work_ += exponential_work * length(terms_) + work::setup;
  return exponentiate(values_);
}

double CollisionBound::log_value(const Counts& counts) {
  const double largest = scale_terms(counts);
  if (largest == -infinity) return largest;
  return largest + std::log(std::accumulate(values_.begin(), values_.end(), 0.0));
}

double CollisionBound::exact_log_value(const Counts& counts) {
  updates_ = max_updates();
  return log_value(counts);
}

bool CollisionBound::meets(const Counts& counts, double log_limit) {
  const double value = log_value(counts);
  // Only a value this near the limit can have drifted across it.
  return (std::abs(value - log_limit) < above_rounding ? exact_log_value(counts) : value) <=
         log_limit;
}

Index CollisionBound::best_addition(const Counts& counts, const Counts& limits) {
  scale_terms(counts);
  const std::size_t term_count = terms_.size();
  std::vector<double>& decrease = by_block_;
  for (std::size_t block = 0; block < sizes_.size(); ++block) {
    decrease[block] = dot(values_.data(), separations_.data() + term_count * block, term_count);
  }
  // A landmark also takes its own pairs out of the count.
  for (std::size_t t = 0; t < term_count && pairs_ == Pairs::remaining; ++t) {
    if (values_[t] == 0) continue;
    for (const Index block : {terms_[t].first, terms_[t].second}) {
      decrease[block] += values_[t] * (1 - separations_[term_count * block + t]) /
                         static_cast<double>(sizes_[block] - counts[block]);
    }
  }
  work_ += 1.0 * length(terms_) * block_count();
  Index best = none;
  for (Index block = 0; block < block_count(); ++block) {
    const Count room = limits[block] - counts[block];
    if (room <= 0) continue;
    if (best == none || decrease[block] > decrease[best] * (1 + tied_decrease) ||
        (decrease[best] == 0 && room > limits[best] - counts[best])) {
      best = block;
    }
  }
  return best;
}

double sbm_collision_bound(const SbmModel& model, const Counts& counts,
                           const BoundOptions& options) {
  check_model(model);
  check_counts(counts, model.block_sizes);
  const double log_value =
      CollisionBound(model, options.pairs, options.mode).exact_log_value(counts);
  return options.log ? log_value : std::exp(log_value);
}

}  // namespace metricdim
