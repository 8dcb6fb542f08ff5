#include "spread/place.hpp"

#include <cmath>
#include <queue>
#include <tuple>

#include "spread/confusion.hpp"
#include "spread/edge_times.hpp"
#include "spread/paths.hpp"
#include "support/fail.hpp"

namespace metricdim::locating {
namespace {

/// Sightings of all sites. Up to the first, every site sees everything. The second is a limit.
constexpr double ample_sightings = 5e5;
constexpr double most_sightings = 2.4e7;

/// A site looks as far as this many sensors are expected to be nearer.
constexpr double sensors_in_reach = 20;

/// Where not all candidates can be surveyed, at least this many are for each sensor.
constexpr double sites_per_sensor = 6;

/// The sources that a placement is judged on: enough that it cannot be fitted to them one by one.
constexpr double ample_sources = 5000;
constexpr double sources_per_sensor = 50;

/// A first sensor tells nothing without a start, so this share of the budget is spent as if a
/// sensor at a typical distance gave it.
constexpr double opening_share = 0.25;

/// A gain can grow as other sensors come, so all are worked out again when the set has grown by
/// this factor.
constexpr double refresh_growth = 1.5;

/// The sites tried in place of a sensor: those nearest to it, and those that would add most.
constexpr Index near_swaps = 32;
constexpr Index far_swaps = 16;

/// Rounds of swaps at an effort of 1, and the sightings that they may go through.
constexpr double swap_rounds = 4;
constexpr double swap_work = 1.5e8;
constexpr double search_effort = 10;

/// Sources. A swap that gains less is rounding.
constexpr double least_gain = 1e-6;

/// The size and the cost that are left.
class Purse {
 public:
  explicit Purse(const Source& source)
      : costs_(source.options().costs),
        size_(source.options().max_size),
        money_(source.spendable()) {}

  [[nodiscard]] double price(Index vertex) const { return costs_.empty() ? 1 : costs_[vertex]; }
  [[nodiscard]] bool affords(Index vertex) const { return size_ > 0 && price(vertex) <= money_; }
  void pay(Index vertex, int sign = 1) {
    size_ -= sign;
    money_ -= sign * price(vertex);
  }
  /// About how many of `vertices` it buys.
  [[nodiscard]] Index reach(const Indices& vertices) const {
    double total = 0;
    for (const Index vertex : vertices) total += price(vertex);
    const double bought = length(vertices) * std::min(1.0, money_.value() / total);
    return vertices.empty() ? 0 : std::min(size_, static_cast<Index>(bought));
  }

 private:
  const std::vector<double>& costs_;
  Index size_;
  Total money_;
};

/// Greedy choice and then swaps, on the estimate of `Confusion`. Sites are known by position, and
/// the first `fixed` are in place.
class Placer {
 public:
  Placer(Source& source, const std::vector<Site>& sites, Index fixed, Confusion& confusion,
         Purse purse, bool by_price)
      : options_(source.options()),
        context_(source.context()),
        sites_(sites),
        fixed_(fixed),
        confusion_(confusion),
        purse_(purse),
        by_price_(by_price),
        site_at_(source.rows(), none),
        is_chosen_(sites.size(), 0),
        chosen_(all_indices(fixed)) {
    for (Index site = 0; site < length(sites); ++site) site_at_[sites[site].vertex] = site;
    std::fill_n(is_chosen_.begin(), fixed, 1);
  }

  Indices place(Index expected, Random random) {
    if (options_.metric == Metric::difference) {
      rebuild(typical_variance(expected));
      fill(std::max(2, static_cast<Index>(opening_share * expected)), expected);
    }
    const double start_variance = options_.metric == Metric::difference ? infinity : 0;
    rebuild(start_variance);
    fill(length(sites_), expected);
    const double effort = options_.effort * (options_.method == Method::search ? search_effort : 1);
    work_ = 0;
    for (int round = 0; round < swap_rounds * effort; ++round) {
      context_.report("moving sensors", round / (swap_rounds * effort));
      if (!swap_all(swap_work * effort, random)) break;
      fill(length(sites_), expected);
      rebuild(start_variance);
    }
    Indices vertices;
    for (const Index site : chosen_) vertices.push_back(sites_[site].vertex);
    return vertices;
  }

 private:
  /// What a site would add, for each unit of cost if money is short. The cheaper wins a tie.
  using Offer = std::tuple<double, double, Index>;

  [[nodiscard]] Offer offer(Index site, double gain) const {
    const double price = purse_.price(sites_[site].vertex);
    return {by_price_ ? gain / price : gain, -price, -site};
  }
  [[nodiscard]] static Index site_of(const Offer& offer) { return -std::get<2>(offer); }

  [[nodiscard]] bool is_open(Index site) const {
    return is_chosen_[site] == 0 && purse_.affords(sites_[site].vertex);
  }

  /// That of the arrival at a sensor, when about four are nearer.
  [[nodiscard]] double typical_variance(Index expected) const {
    const std::size_t rank = 4 * site_at_.size() / std::max(expected, 1);
    double total = 0;
    for (const Site& site : sites_) {
      if (site.sightings.empty()) continue;
      total += site.sightings[std::min(rank, site.sightings.size() - 1)].variance;
    }
    return total / length(sites_) + std::numeric_limits<double>::min();
  }

  void rebuild(double start_variance) {
    confusion_.reset(start_variance);
    for (const Index site : chosen_) {
      context_.checkpoint();
      confusion_.add(sites_[site]);
    }
  }

  void take(Index site, int sign) {
    is_chosen_[site] = sign > 0 ? 1 : 0;
    purse_.pay(sites_[site].vertex, sign);
    sign > 0 ? confusion_.add(sites_[site]) : confusion_.remove(sites_[site]);
  }

  std::vector<double> gains_of(const Indices& sites) {
    std::vector<double> gains(sites.size(), 0);
    double sightings = 0;
    for (const Index site : sites) sightings += length(sites_[site].sightings);
    work_ += sightings;
    context_.parallel_for(sites.size(), 20 * sightings, [&](std::size_t i, int worker) {
      if (!context_.out_of_time()) gains[i] = confusion_.gain(sites_[sites[i]], worker);
    });
    return gains;
  }

  std::vector<Offer> offers_of(const Indices& sites) {
    const std::vector<double> gains = gains_of(sites);
    std::vector<Offer> offers(sites.size());
    for (Index i = 0; i < length(sites); ++i) offers[i] = offer(sites[i], gains[i]);
    return offers;
  }

  /// Adds the best offers, until there are `limit` sensors or nothing more can be bought.
  void fill(Index limit, Index expected) {
    std::priority_queue<Offer> offers;
    double next_refresh = 0;
    while (length(chosen_) < limit) {
      context_.report("placing sensors", 1.0 * length(chosen_) / std::max(expected, 1));
      if (length(chosen_) >= next_refresh) {
        const Indices open =
            filtered(all_indices(length(sites_)), [&](Index site) { return is_open(site); });
        offers = std::priority_queue<Offer>({}, offers_of(open));
        next_refresh = refresh_growth * length(chosen_) + 1;
      }
      if (offers.empty()) return;
      const Index site = site_of(offers.top());
      offers.pop();
      if (!is_open(site)) continue;
      const Offer fresh = offers_of({site})[0];
      if (!offers.empty() && fresh < offers.top()) {
        offers.push(fresh);
        continue;
      }
      take(site, 1);
      chosen_.push_back(site);
    }
  }

  /// Tries to move each sensor. False if none moved, or the effort is spent.
  bool swap_all(double most_work, Random& random) {
    if (length(chosen_) == fixed_ || work_ > most_work) return false;
    std::vector<Offer> best = offers_of(
        filtered(all_indices(length(sites_)), [&](Index site) { return is_chosen_[site] == 0; }));
    std::sort(best.rbegin(), best.rend());
    Indices turns = all_indices(length(chosen_));
    turns.erase(turns.begin(), turns.begin() + fixed_);
    random.shuffle(turns);
    bool has_moved = false;
    for (const Index turn : turns) {
      if (work_ > most_work || context_.out_of_time()) break;
      Index& site = chosen_[turn];
      take(site, -1);
      const Indices others = replacements(site, best, random);
      const std::vector<double> gains = gains_of(others);
      const auto winner = std::max_element(gains.begin(), gains.end()) - gains.begin();
      if (gains[winner] > gains[0] + least_gain && !context_.timed_out()) {
        site = others[winner];
        has_moved = true;
      }
      take(site, 1);
    }
    return has_moved;
  }

  /// The site itself comes first.
  Indices replacements(Index site, const std::vector<Offer>& best, Random& random) const {
    Indices others{site};
    for (const Sighting& sighting : sites_[site].sightings) {
      if (length(others) > near_swaps) break;
      const Index other = site_at_[sighting.vertex];
      if (other != none && other != site && is_open(other)) others.push_back(other);
    }
    // The best offers crowd around a few gaps, so a sample of the leading ones covers more.
    const std::size_t leading = std::min(best.size(), std::max<std::size_t>(best.size() / 8, 64));
    for (Index i = 0; i < far_swaps && leading > 0; ++i) {
      const Index other = site_of(best[random.below(random.below(leading) + 1)]);
      if (is_open(other)) others.push_back(other);
    }
    return others;
  }

  const Options& options_;
  Context& context_;
  const std::vector<Site>& sites_;
  const Index fixed_;
  Confusion& confusion_;
  Purse purse_;
  const bool by_price_;
  Indices site_at_;
  std::vector<char> is_chosen_;
  Indices chosen_;
  double work_ = 0;
};

void check_placement(const Source& source) {
  const Options& options = source.options();
  check_spread(source);
  if (source.is_matrix()) {
    fail("Placing sensors for `noise` needs a graph.\nFor a matrix, use `tolerance`.");
  }
  if (options.max_size == std::numeric_limits<Index>::max() && options.max_cost == infinity) {
    fail("With `variation` or `noise` no set finds every source, so a budget is needed.\n",
         "Give `max_size` or `max_cost`.");
  }
  if (options.method != Method::automatic && options.method != Method::search) {
    fail(
        "This `method` cannot place sensors for `variation` or `noise`.\nUse \"auto\" or "
        "\"search\".");
  }
  if (options.tolerance != 0 || options.radius.value_or(0) != 0 || options.failures != 0 ||
      options.detect) {
    fail("`tolerance`, `radius`, `failures` and `detect` ask for a guarantee, which `variation` ",
         "and `noise` rule out.\nLeave out one or the other.");
  }
  if (!(options.effort >= 0)) fail("`effort` must be 0 or more, not ", options.effort, ".");
}

/// Keeps as many `candidates` as can be surveyed, and returns how many sightings each gets.
Index plan_survey(Source& source, Indices& candidates, Index fixed, Index expected) {
  const double most =
      std::min(most_sightings, source.context().memory_budget() / 2 / sizeof(Sighting));
  const double all = fixed + length(candidates);
  const double wanted = sensors_in_reach * source.rows() / std::max(expected, 1);
  const double reach = std::min<double>(source.rows(), std::max(wanted, ample_sightings / all));
  const double sites = std::min(all, std::max(most / reach, sites_per_sensor * (expected + 1)));
  candidates.resize(static_cast<std::size_t>(sites) - fixed);
  return static_cast<Index>(std::max(1.0, std::min(reach, most / sites)));
}

}  // namespace

Indices place_sensors(Source& source) {
  check_placement(source);
  const Options& options = source.options();
  Indices vertices = source.included();
  const Index fixed = length(vertices);
  Purse purse(source);
  for (const Index vertex : vertices) purse.pay(vertex);
  Indices candidates = filtered(source.candidates(), [&](Index id) { return purse.affords(id); });
  if (candidates.empty()) return vertices;

  Random random(options.seed);
  random.shuffle(candidates);
  const Index expected = fixed + purse.reach(candidates);
  const Index reach = plan_survey(source, candidates, fixed, expected);
  append(vertices, candidates);
  const double unit = typical_weight(source.network());
  const double sources =
      std::min<double>(source.rows(), std::max(ample_sources, sources_per_sensor * expected));
  const Rivals rivals(source.network(), unit, static_cast<Index>(sources), options.seed);
  const std::vector<Site> sites = survey_sites(source, vertices, reach, rivals, unit);
  Confusion confusion(rivals, options, unit, source.context().threads());
  const auto place = [&](bool by_price) {
    return Placer(source, sites, fixed, confusion, purse, by_price).place(expected, random);
  };
  Indices best = place(false);
  if (options.costs.empty() || options.max_cost == infinity) return best;
  // Either the count or the money may run out first, so both ways of choosing get their turn.
  const double found = confusion.found();
  Indices thrifty = place(true);
  return confusion.found() >= found ? thrifty : best;
}

}  // namespace metricdim::locating
