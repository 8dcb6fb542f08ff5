#include "heuristics/budgeted_greedy.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, this costs up to 3 points of the share identified.

/// The items that a new start replaces, at most. More would lose what the last one found.
constexpr Index max_replaced = 4;
/// New starts without gain, for each item of the pool and of the choice, after which a search ends.
constexpr double starts_per_move = 4;

}  // namespace

BudgetedGreedy::BudgetedGreedy(Objective& objective, std::vector<double> prices, Index size,
                               Total money, Span kept)
    : objective_(objective),
      prices_(std::move(prices)),
      size_(size),
      money_(money),
      kept_(kept.size()),
      items_(kept.copy()),
      is_held_(prices_.size(), 0) {
  for (const Index item : kept) account(item, 1);
}

void BudgetedGreedy::account(Index item, int sign) {
  is_held_[item] = sign > 0 ? 1 : 0;
  money_ -= sign * prices_[item];
  objective_.change(item, sign);
}

bool BudgetedGreedy::take(Index item) {
  if (item == none || !offers(item)) return false;
  items_.push_back(item);
  account(item, 1);
  unchanged_ = 0;
  return true;
}

void BudgetedGreedy::drop_from(Index position) {
  for (; length(items_) > position; items_.pop_back()) account(items_.back(), -1);
  unchanged_ = 0;
}

void BudgetedGreedy::fill(Index limit) {
  while (length(items_) < std::min(limit, size_) && take(objective_.best(*this, none))) continue;
}

bool BudgetedGreedy::swap_each() {
  bool has_changed = false;
  for (Index at = length(items_) - 1;
       at >= kept_ && unchanged_ < length(items_) - kept_ && objective_.has_work(); --at) {
    const Index left = items_[at];
    items_.erase(items_.begin() + at);
    account(left, -1);
    const auto put = [&](Index item) {
      items_.insert(items_.begin() + at, item);
      account(item, 1);
    };
    Index best = left;
    try {
      best = objective_.best(*this, left);
    } catch (...) {
      // The time limit may unwind a swap, and must leave the choice whole.
      put(left);
      throw;
    }
    put(best);
    unchanged_ = best == left ? unchanged_ + 1 : 1;
    has_changed = has_changed || best != left;
  }
  return has_changed;
}

void BudgetedGreedy::shuffle(Random& random) {
  for (Index left = length(items_) - kept_; left > 1; --left) {
    std::swap(items_[kept_ + left - 1], items_[kept_ + random.below(left)]);
  }
  unchanged_ = 0;
}

double BudgetedGreedy::settle(Repair repair) {
  do {
    fill();
  } while (repair == Repair::swap && swap_each());
  return objective_.loss(*this);
}

void BudgetedGreedy::search(Span pool, Repair repair, Random& random) {
  double least = settle(repair);
  Indices best = items_;
  const double patience = starts_per_move * pool.size() * (length(items_) - kept_);
  for (double failures = 0;
       failures < patience && least > 0 && length(best) > kept_ && objective_.has_work();
       ++failures) {
    shuffle(random);
    const Index leaving = 1 + random.below(std::min(length(items_) - kept_, max_replaced));
    const Index staying = length(items_) - leaving;
    drop_from(staying);
    for (Index coming = repair == Repair::swap ? leaving : random.below(2); coming > 0; --coming)
      take(random.choose(pool));
    // The first items are the last to be looked at again, so the others adapt to the new ones.
    std::rotate(items_.begin() + kept_, items_.begin() + staying, items_.end());
    const double loss = settle(repair);
    if (loss < least) failures = 0;
    // A start that the work cut short may have budget left.
    if (loss < least || (loss == least && objective_.has_work())) {
      least = loss;
      best = items_;
      continue;
    }
    drop_from(kept_);
    for (const Index item : Span(best).from(kept_)) take(item);
  }
}

}  // namespace metricdim
