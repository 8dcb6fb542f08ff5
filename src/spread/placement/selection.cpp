#include "spread/placement/selection.hpp"

#include "heuristics/budgeted_greedy.hpp"
#include "support/lazy_greedy.hpp"

namespace metricdim::spread {
namespace {

/// A swap tries so many sites like the one that left, and as many of those that last gained most.
/// On ky4, 16 to 64 near ones find the same.
constexpr Index tried_sites = 24;
/// Rounds of swaps at an effort of 1. On ky4, 2 to 8 find the same.
constexpr double swap_rounds = 3;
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
    swaps_left_ = swap_rounds * effort * length(greedy.items());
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
  bool has_work() override { return swaps_left_ > 0 && !context_.out_of_time(); }

 private:
  [[nodiscard]] Indices open_sites(const BudgetedGreedy& greedy) const {
    return filtered(all_indices(length(gains_)), [&](Index site) { return greedy.offers(site); });
  }

  /// Successive halving (Karnin, Koren and Somekh, 2013): all sites get a rough gain, and the
  /// better half one that takes twice the work. It returns those that got a full one: at least two
  /// for each that is `wanted`. No gain is computed after the moment `end`.
  template <class Merit>
  Indices race(Indices sites, Index wanted, double end, Merit merit_of) {
    const double first_share = 2.0 * wanted / std::max(length(sites), 1);
    for (double share = std::max(criterion_.least_share(), first_share);; share *= 2) {
      share = std::min(share, 1.0);
      const double work = share * criterion_.gain_work();
      context_.parallel_ranges(length(sites), work, [&](Index i, int worker) {
        if (!context_.is_past(end)) gains_[sites[i]] = criterion_.gain(sites[i], worker, share);
      });
      if (share == 1) return sites;
      sites = sorted_by(std::move(sites), [&](Index site) { return -merit_of(site); });
      sites.resize(ceil_div(sites.size(), 2));
    }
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
      race(open, next_refresh_ - size, due, [&](Index site) { return bid_of(site).gain; });
      bids_ = {};
      for (const Index site : open) bids_.offer(site, bid_of(site));
    }
    // Between those times, an addition takes no more than a rough look at all sites would.
    const double most_tried =
        std::max<double>(tried_sites, criterion_.least_share() * length(gains_));
    Index tried = 0;
    const auto fresh_bid = [&](Index site) {
      if (!greedy.offers(site)) return Bid{};
      context_.checkpoint();
      ++tried;
      gains_[site] = criterion_.gain(site, 0, 1);
      return bid_of(site);
    };
    const Index best = bids_.take_best(fresh_bid, [&](const Bid& leader, const Bid&) {
      if (leader.gain > 0 && tried >= most_tried) return true;
      return (leader.gain > 0 || tried >= tried_sites) && context_.is_past(due);
    });
    // What a time limit allowed to be prepared may have no more to say.
    return best != none && context_.timed_out() && gains_[best] <= 0 ? none : best;
  }

  Index best_swap(const BudgetedGreedy& greedy, Index left) {
    --swaps_left_;
    Indices open = filtered(open_sites(greedy), [&](Index site) { return site != left; });
    const Index leading = std::min(tried_sites, length(open));
    std::partial_sort(open.begin(), open.begin() + leading, open.end(), [&](Index a, Index b) {
      return std::pair(-gains_[a], a) < std::pair(-gains_[b], b);
    });
    Indices tried = Span(open).slice(0, leading).copy();
    append(tried,
           criterion_.similar_to(left, Span(open).from(leading).copy(), tried_sites, random_));
    const auto gain_of = [&](Index site) { return gains_[site]; };
    tried = race(std::move(tried), 1, infinity, gain_of);
    append(tried, race({left}, 1, infinity, gain_of));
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
  double swaps_left_ = 0;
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
