#include "hitting_set/bit_lagrangian_bound.hpp"

#include <cmath>

#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

/// Entries. Later sets are larger: they add little to the bound, and most to its cost.
constexpr Index max_priced_entries = 100000;
/// The share of the last direction that a step keeps, which damps the zigzag of subgradients.
/// Without it, four proofs of bench/smallest.R and bench/symmetry.R took 1.4 times as long.
constexpr float momentum = 0.7F;
/// The step size is halved when this share of all steps has gone by without a better bound.
/// Half or twice moved their bounds by one item at most.
constexpr double patience = 0.04;

}  // namespace

void BitLagrangianBound::list_members(const BitSets& sets, const std::vector<Unmet>& unmet,
                                      Index count, const Word* allowed) {
  members_.clear();
  for (Index i = 0; i < count && length(members_.members()) <= max_priced_entries; ++i) {
    items_.clear();
    for (std::size_t word = 0; word < sets.words(); ++word) {
      for_each_bit(sets[unmet[i].constraint][word] & allowed[word], word * word_bits,
                   [&](Index item) { items_.push_back(item); });
    }
    members_.add(items_);
  }
  items_.clear();
  for_each_bit(allowed, sets.words(), [&](Index item) { items_.push_back(item); });
  work_ = work::step / 2 * length(members_.members());
}

void BitLagrangianBound::set_price(Index set, Index price) {
  const Index change = price - prices_[set];
  if (change == 0) return;
  prices_[set] = price;
  for (const Index item : members_[set]) collected_[item] += change;
  work_ += members_[set].size();
}

std::int64_t BitLagrangianBound::bound(const BitSets& sets, const std::vector<Unmet>& unmet,
                                       Index count, const Word* allowed, Index budget, int steps,
                                       Indices& prices) {
  list_members(sets, unmet, count, allowed);
  count = members_.size();
  for (const Index item : items_) collected_[item] = 0;
  prices_.assign(count, 0);
  for (Index i = 0; i < count; ++i) set_price(i, prices[unmet[i].constraint]);
  const bool has_start =
      std::any_of(prices_.begin(), prices_.end(), [](Index price) { return price > 0; });

  std::int64_t best = std::numeric_limits<std::int64_t>::min();
  std::vector<float> direction(count, 0);
  double step_size = 1;
  std::vector<Word> taken_set(sets.words());
  for (int step = 0, failures = 0; step < steps; ++step) {
    std::int64_t value = 0;
    for (Index i = 0; i < count; ++i) value += std::int64_t{prices_[i]} * unmet[i].lacking;
    std::fill(taken_set.begin(), taken_set.end(), 0);
    for (const Index item : items_) {
      if (collected_[item] <= unit) continue;
      value -= collected_[item] - unit;
      set_bit(taken_set.data(), item);
    }
    if (value > best) {
      best = value;
      failures = 0;
      for (const Index item : items_) best_collected_[item] = collected_[item];
      for (Index i = 0; i < count; ++i) prices[unmet[i].constraint] = prices_[i];
      if (best > budget * unit) break;
    } else if (++failures > 1 + patience * steps) {
      step_size /= 2;
      failures = 0;
    }
    double norm = 0;
    for (Index i = 0; i < count; ++i) {
      const auto lacking =
          static_cast<float>(unmet[i].lacking - kernels_.count_common(sets[unmet[i].constraint],
                                                                      taken_set.data(), words_));
      direction[i] = momentum * direction[i] + (1 - momentum) * lacking;
      if (prices_[i] > 0 || direction[i] > 0) norm += direction[i] * direction[i];
    }
    work_ +=
        (2 * work::step + static_cast<double>(words_)) * count + work::step / 2 * length(items_);
    if (norm == 0) {
      // The first steps from no prices overshoot, and momentum then holds all prices at 0.
      if (has_start) break;
      std::fill(direction.begin(), direction.end(), 0);
      continue;
    }
    // Polyak's step, towards the least bound that refutes the budget.
    const std::int64_t target = budget * unit + 1;
    const double stride = step_size * static_cast<double>(target - value) / norm;
    for (Index i = 0; i < count; ++i) {
      set_price(
          i, static_cast<Index>(std::clamp<double>(prices_[i] + stride * direction[i], 0, unit)));
    }
  }
  return best;
}

}  // namespace metricdim::hitting_set
