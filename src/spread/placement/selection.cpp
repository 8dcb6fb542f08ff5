#include "spread/placement/selection.hpp"

#include "heuristics/budgeted_greedy.hpp"
#include "support/lazy_greedy.hpp"

namespace metricdim::spread {
namespace {

/// A swap tries so many sites like the one that left, and as many of those that last gained most.
/// On ky4, 16 to 64 near ones find the same.
constexpr Index tried_sites = 24;
/// Rounds of swaps at an effort of 1, and the operations that they may take. On ky4, 2 to 8 rounds
/// find the same.
constexpr double swap_rounds = 3;
constexpr double swap_work = 2e10;
/// The effort of the method "search".
constexpr double search_effort = 10;

/// What a site would add, for each unit of cost if money is short. The cheaper wins a tie. The
/// default is below all others, so that a site that adds nothing yet stays on offer.
struct Bid {
  double gain = -infinity;
  double price = infinity;

  bool operator<(const Bid& other) const {
    return std::pair(gain, -price) < std::pair(other.gain, -other.price);
  }
};

class Selection final : public Objective {
 public:
  Selection(Criterion& criterion, Index expected, bool by_price, Random random, Context& context)
      : criterion_(criterion),
        context_(context),
        expected_(expected),
        by_price_(by_price),
        random_(random),
        gains_(criterion.vertices().size(), 0) {}

  void spend(BudgetedGreedy& greedy, double effort) {
    greedy.fill();
    work_left_ = swap_work * effort;
    for (int round = 0; round < swap_rounds * effort && has_work(); ++round) {
      context_.report("moving sensors", round / (swap_rounds * effort));
      greedy.shuffle(random_);
      if (!greedy.swap_each()) break;
      // Swaps may have freed money.
      next_refresh_ = 0;
      greedy.fill();
    }
  }

  Index best(const BudgetedGreedy& greedy, Index left) override {
    criterion_.assign(greedy.items());
    return left == none ? best_addition(greedy) : best_swap(greedy, left);
  }
  /// Less than 0: only its changes matter.
  double loss(const BudgetedGreedy& greedy) override { return -criterion_.assign(greedy.items()); }
  bool has_work() override { return work_left_ > 0 && !context_.out_of_time(); }

 private:
  [[nodiscard]] Indices open_sites(const BudgetedGreedy& greedy) const {
    return filtered(all_indices(length(gains_)), [&](Index site) { return greedy.offers(site); });
  }

  /// Computes the gains of as many of the sites as it can by the moment `end`.
  void evaluate(const Indices& sites, double end) {
    work_left_ -= criterion_.gain_work() * length(sites);
    context_.parallel_ranges(length(sites), criterion_.gain_work(), [&](Index i, int worker) {
      if (!context_.is_past(end)) gains_[sites[i]] = criterion_.gain(sites[i], worker);
    });
  }

  Index best_addition(const BudgetedGreedy& greedy) {
    const Index size = length(greedy.items());
    const double share = std::min(1.0, (size + 1.0) / (expected_ + 1.0));
    context_.report("placing sensors", share);
    // Under a time limit, each sensor is due at its own moment.
    const double due =
        last_due_ == infinity ? infinity : first_due_ + share * (last_due_ - first_due_);
    const auto bid_of = [&](Index site) {
      return Bid{gains_[site] / (by_price_ ? greedy.price(site) : 1), greedy.price(site)};
    };
    // The criteria are not submodular, so an old gain is no true bound. All are computed again
    // whenever the set has doubled.
    if (size >= next_refresh_) {
      next_refresh_ = 2 * size + 1;
      const Indices open = open_sites(greedy);
      evaluate(open, due);
      bids_ = {};
      for (const Index site : open) bids_.offer(site, bid_of(site));
    }
    Index tried = 0;
    const auto fresh_bid = [&](Index site) {
      if (!greedy.offers(site)) return Bid{};
      context_.checkpoint();
      ++tried;
      gains_[site] = criterion_.gain(site, 0);
      return bid_of(site);
    };
    const Index best = bids_.take_best(fresh_bid, [&](const Bid& leader, const Bid&) {
      return (leader.gain > 0 || tried >= tried_sites) && context_.is_past(due);
    });
    // What a time limit allowed to be prepared may have no more to say.
    return best != none && context_.timed_out() && gains_[best] <= 0 ? none : best;
  }

  Index best_swap(const BudgetedGreedy& greedy, Index left) {
    Indices open = filtered(open_sites(greedy), [&](Index site) { return site != left; });
    const Index leading = std::min(tried_sites, length(open));
    std::partial_sort(open.begin(), open.begin() + leading, open.end(), [&](Index a, Index b) {
      return std::pair(-gains_[a], a) < std::pair(-gains_[b], b);
    });
    Indices tried{left};
    append(tried, Span(open).slice(0, leading));
    append(tried,
           criterion_.similar_to(left, Span(open).from(leading).copy(), tried_sites, random_));
    evaluate(tried, infinity);
    const Index best = *std::max_element(tried.begin(), tried.end(), [&](Index a, Index b) {
      return std::pair(gains_[a], -a) < std::pair(gains_[b], -b);
    });
    return gains_[best] > gains_[left] ? best : left;
  }

  Criterion& criterion_;
  Context& context_;
  const Index expected_;
  const bool by_price_;
  const double first_due_ = context_.moment_after(stage_time_share);
  const double last_due_ = context_.moment_after(1);
  Random random_;
  /// For each site, as last computed.
  std::vector<double> gains_;
  LazyGreedy<Bid> bids_;
  Index next_refresh_ = 0;
  double work_left_ = 0;
};

}  // namespace

Indices select_sensors(Criterion& criterion, const Input& input, Index expected, Random& random,
                       Context& context) {
  const Options& options = input.options();
  const Indices& sites = criterion.vertices();
  const double effort = options.effort * (options.method == Method::search ? search_effort : 1);
  Indices best;
  double least = infinity;
  // Either the count or the money may run out first, so both ways of choosing get their turn.
  for (const bool by_price : {false, true}) {
    if (by_price && (options.costs.empty() || options.max_cost == infinity)) break;
    Selection selection(criterion, expected, by_price, random, context);
    BudgetedGreedy greedy(selection, pick(input.prices(), sites), options.max_size,
                          input.spendable(), all_indices(length(input.included())));
    const bool is_done = context.within_time([&] { selection.spend(greedy, effort); });
    const double loss = is_done ? selection.loss(greedy) : infinity;
    if (!by_price || loss < least) best = pick(sites, greedy.items());
    least = loss;
    if (!is_done) break;
  }
  return best;
}

}  // namespace metricdim::spread
