#include "spread/place_by_examples.hpp"

#include <cmath>

#include "spread/rehearsal.hpp"
#include "spread/spending.hpp"

namespace metricdim::locating {
namespace {

/// Sites that are tried at a time: those that gained most when they last were, and random ones.
/// For a swap, the second are instead reached at about the same time as the one that left.
constexpr Index retried_sites = 24;
constexpr Index fresh_sites = 24;
/// All are tried again when the set has grown by this factor.
constexpr double retrial_growth = 1.6;
/// Rounds of swaps at an effort of 1, and the operations that they may take.
constexpr double drill_swap_rounds = 3;
constexpr double drill_swap_work = 2e10;

/// The drills whose sources a `Rehearsal` misses.
class MissedDrills final : public Objective {
 public:
  MissedDrills(Tables& source, const Drills& drills, Index expected, bool by_price, Random random)
      : context_(source.context()),
        drills_(drills),
        rehearsal_(drills, source.options().horizon, context_.threads()),
        schedule_(context_, expected),
        by_price_(by_price),
        random_(random),
        last_gains_(drills.sites.size(), 0) {}

  void spend(BudgetedGreedy& basket, double effort) {
    basket.fill();
    work_left_ = drill_swap_work * effort;
    for (int round = 0; round < drill_swap_rounds * effort && has_work(); ++round) {
      context_.report("moving sensors", round / (drill_swap_rounds * effort));
      basket.shuffle(random_);
      if (!basket.swap_each()) break;
      basket.fill();
    }
  }

  Index best(const BudgetedGreedy& basket, Index left) override {
    Indices open = filtered(all_indices(length(drills_.sites)),
                            [&](Index site) { return basket.offers(site) && site != left; });
    if (open.empty()) return left;
    context_.report(left == none ? "placing sensors" : "moving sensors", 0);
    const auto worth = [&](Index site) {
      return last_gains_[site] / (by_price_ && left == none ? basket.price(site) : 1);
    };
    if (left == none && length(basket.items()) >= next_retrial_) {
      next_retrial_ = retrial_growth * length(basket.items()) + 1;
    } else if (length(open) > retried_sites + fresh_sites) {
      open = sorted_by(std::move(open), [&](Index site) { return -worth(site); });
      Indices rest = Span(open).from(retried_sites).copy();
      open.resize(retried_sites);
      for (Index i = 0; i < fresh_sites; ++i)
        open.push_back(left == none ? random_.take(rest) : take_near(left, rest));
    }
    if (left != none) open.insert(open.begin(), left);
    rehearsal_.start(basket.items());
    const double end = left == none ? schedule_.moment_for(basket) : infinity;
    std::vector<char> is_tried(drills_.sites.size(), 0);
    context_.parallel_ranges(length(open), rehearsal_.work(), [&](Index i, int worker) {
      if (i > 0 && context_.is_past(end)) return;
      last_gains_[open[i]] = rehearsal_.gain(open[i], worker);
      is_tried[open[i]] = 1;
    });
    work_left_ -= rehearsal_.work() * length(open);
    open = filtered(open, [&](Index site) { return is_tried[site] != 0; });
    const Index best = *std::max_element(open.begin(), open.end(),
                                         [&](Index a, Index b) { return worth(a) < worth(b); });
    // The few drills that a time limit allowed may have no more to say.
    const bool is_blind = context_.timed_out() && length(open) >= retried_sites && worth(best) <= 0;
    return left == none && is_blind ? none : best;
  }

  /// Less than 0: only its changes matter.
  double loss(const BudgetedGreedy& basket) override { return -rehearsal_.start(basket.items()); }
  bool has_work() override { return work_left_ > 0 && !context_.out_of_time(); }

 private:
  /// Of the `sites`, the one that some event reaches most nearly with `site`.
  Index take_near(Index site, Indices& sites) {
    constexpr Index most_draws = 200;
    std::size_t event = random_.below(drills_.events.size());
    for (Index draw = 0;
         draw < most_draws && !(drills_.at(site)[event] <= drills_.horizons[event] &&
                                drills_.at(site)[event] < HUGE_VALF);
         ++draw)
      event = random_.below(drills_.events.size());
    const float time = drills_.at(site)[event];
    if (time == HUGE_VALF) return random_.take(sites);
    const auto gap = [&](Index other) { return std::abs(drills_.at(other)[event] - time); };
    std::swap(*std::min_element(sites.begin(), sites.end(),
                                [&](Index a, Index b) { return gap(a) < gap(b); }),
              sites.back());
    const Index nearest = sites.back();
    sites.pop_back();
    return nearest;
  }

  Context& context_;
  const Drills& drills_;
  Rehearsal rehearsal_;
  const Schedule schedule_;
  const bool by_price_;
  Random random_;
  std::vector<double> last_gains_;
  double next_retrial_ = 0;
  double work_left_ = 0;
};

}  // namespace

Indices place_by_examples(Tables& source, const Indices& candidates, Index expected,
                          Random& random) {
  const Drills drills = drills_for(source, candidates, random);
  return spend_budget(source, drills.sites, [&](bool by_price) {
    return MissedDrills(source, drills, expected, by_price, random);
  });
}

}  // namespace metricdim::locating
