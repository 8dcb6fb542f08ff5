#pragma once

#include "support/random.hpp"
#include "support/total.hpp"

// Budgeted greedy choice (Khuller, Moss and Naor, 1999), improved by interchange (Teitz and Bart,
// 1968), over any objective. Each step asks the objective once for its best item.
namespace metricdim {

class BudgetedGreedy;

/// What a budget is spent on.
class Objective {
 public:
  Objective() = default;
  virtual ~Objective() = default;
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;

  /// What to add of all that the choice offers, or `none`. If an item has just `left`, the answer
  /// is that one unless another does better, whatever the prices.
  virtual Index best(const BudgetedGreedy& greedy, Index left) = 0;
  /// 0 when nothing is left to gain.
  virtual double loss(const BudgetedGreedy& greedy) = 0;
  virtual bool has_work() = 0;
  /// For an objective that follows the choice: `sign` is 1 when an item comes, and -1 when it goes.
  virtual void change(Index /*item*/, int /*sign*/) {}
};

/// The items bought so far, and the size and money that are left.
class BudgetedGreedy {
 public:
  /// `prices` has one for each item. The `kept` ones come first, and stay.
  BudgetedGreedy(Objective& objective, std::vector<double> prices, Index size, Total money,
                 Span kept);

  [[nodiscard]] const Indices& items() const { return items_; }
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  [[nodiscard]] double price(Index item) const { return prices_[item]; }
  [[nodiscard]] bool holds(Index item) const { return is_held_[item] != 0; }
  [[nodiscard]] bool offers(Index item) const {
    return !holds(item) && length(items_) < size_ && prices_[item] <= money_;
  }
  /// Returns whether it was on offer.
  bool take(Index item);

  /// Takes the best item until none is left, or it holds `limit`.
  void fill(Index limit = std::numeric_limits<Index>::max());
  /// Replaces each item in turn by the best, from the last on. Returns whether any changed.
  bool swap_each();
  void shuffle(Random& random);
  /// Starts again with a few items taken out, until the work is spent or nothing more is gained.
  /// Swaps follow random newcomers from the `pool`. Where `best` is dear, refilling does better.
  enum class Repair { swap, refill };
  void search(Span pool, Repair repair, Random& random);

 private:
  void account(Index item, int sign);
  void drop_from(Index position);
  double settle(Repair repair);

  Objective& objective_;
  const std::vector<double> prices_;
  const Index size_;
  Total money_;
  const Index kept_;
  Indices items_;
  std::vector<char> is_held_;
  /// The last items that swaps have left as they were, since any changed.
  Index unchanged_ = 0;
};

}  // namespace metricdim
