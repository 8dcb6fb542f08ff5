#include "select/lagrangian.hpp"

#include <cmath>

namespace metricdim {

void Lagrangian::list_members(const PairSets& sets, Span ids, const Word* allowed) {
  members_.clear();
  for (const Index id : ids) {
    // Later sets are larger. They add little to the bound, and most to its cost.
    if (length(members_.members()) > 100000) break;
    columns_.clear();
    for (std::size_t word = 0; word < sets.words(); ++word) {
      for_each_bit(sets[id][word] & allowed[word], word * word_bits,
                   [&](Index column) { columns_.push_back(column); });
    }
    members_.add(columns_);
  }
  columns_.clear();
  for_each_bit(allowed, sets.words(), [&](Index column) { columns_.push_back(column); });
  work_ = 3.0 * length(members_.members());
}

void Lagrangian::set_price(Index set, Index price) {
  const Index change = price - prices_[set];
  if (change == 0) return;
  prices_[set] = price;
  for (const Index column : members_[set]) collected_[column] += change;
  work_ += members_[set].size();
}

std::int64_t Lagrangian::bound(const PairSets& sets, Span ids, const Word* allowed, Index budget,
                               int steps, Indices& prices) {
  list_members(sets, ids, allowed);
  ids = ids.slice(0, members_.size());
  for (const Index column : columns_) collected_[column] = 0;
  prices_.assign(ids.size(), 0);
  for (Index i = 0; i < ids.size(); ++i) set_price(i, prices[ids[i]]);

  std::int64_t best = std::numeric_limits<std::int64_t>::min();
  std::vector<float> direction(ids.size(), 0);
  double pace = 1;
  std::vector<Word> taken_set(sets.words());
  for (int step = 0, failures = 0; step < steps; ++step) {
    std::int64_t value = std::accumulate(prices_.begin(), prices_.end(), std::int64_t{0});
    std::fill(taken_set.begin(), taken_set.end(), 0);
    for (const Index column : columns_) {
      if (collected_[column] <= unit) continue;
      value -= collected_[column] - unit;
      set_bit(taken_set.data(), column);
    }
    if (value > best) {
      best = value;
      failures = 0;
      for (const Index column : columns_) best_collected_[column] = collected_[column];
      for (Index i = 0; i < ids.size(); ++i) prices[ids[i]] = prices_[i];
      if (best > budget * unit) break;
    } else if (++failures > 2 + steps / 30) {
      pace /= 2;
      failures = 0;
    }
    double norm = 0;
    for (Index i = 0; i < ids.size(); ++i) {
      const auto met =
          static_cast<float>(kernels_.count_common(sets[ids[i]], taken_set.data(), words_));
      // Momentum damps the zigzag of plain subgradients.
      direction[i] = 0.7F * direction[i] + 0.3F * (1 - met);
      if (prices_[i] > 0 || direction[i] > 0) norm += direction[i] * direction[i];
    }
    if (norm == 0) break;
    const std::int64_t target = budget * unit + unit / 4;
    const double stride = pace * static_cast<double>(target - value) / norm;
    for (Index i = 0; i < ids.size(); ++i) {
      set_price(
          i, static_cast<Index>(std::clamp<double>(prices_[i] + stride * direction[i], 0, unit)));
    }
    work_ += (12.0 + static_cast<double>(words_)) * ids.size() + 3.0 * length(columns_);
  }
  return best;
}

}  // namespace metricdim
