#include "spread/place.hpp"

#include <cmath>
#include <queue>
#include <tuple>

#include "graph/search.hpp"
#include "problem/rules/pair_rules.hpp"
#include "spread/confusion.hpp"
#include "spread/edge_times.hpp"
#include "spread/paths.hpp"
#include "spread/place_by_examples.hpp"
#include "spread/spending.hpp"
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

/// Sources. A swap that gains less is rounding.
constexpr double least_gain = 1e-6;

/// The sources that `Confusion` expects to be missed. Sites are known by position.
class Misses final : public Objective {
 public:
  Misses(Tables& source, const std::vector<Site>& sites, Confusion& confusion, Index expected,
         bool by_price, Random random)
      : options_(source.options()),
        context_(source.context()),
        sites_(sites),
        confusion_(confusion),
        expected_(std::max(expected, 1)),
        schedule_(context_, expected),
        by_price_(by_price),
        random_(random),
        site_at_(source.rows(), none) {
    for (Index site = 0; site < length(sites); ++site) site_at_[sites[site].vertex] = site;
    confusion_.reset(0);
  }

  void spend(BudgetedGreedy& basket, double effort) {
    if (options_.metric == Metric::difference) {
      rebuild(basket, typical_variance());
      fill(basket, std::max(2, static_cast<Index>(opening_share * expected_)));
    }
    const double start_variance = options_.metric == Metric::difference ? infinity : 0;
    rebuild(basket, start_variance);
    fill(basket, length(sites_));
    work_left_ = swap_work * effort;
    for (int round = 0; round < swap_rounds * effort && has_work(); ++round) {
      context_.report("moving sensors", round / (swap_rounds * effort));
      leaders_ = offers_of(basket, filtered(all_indices(length(sites_)),
                                            [&](Index site) { return !basket.holds(site); }));
      std::sort(leaders_.rbegin(), leaders_.rend());
      basket.shuffle(random_);
      if (!basket.swap_each()) break;
      fill(basket, length(sites_));
      rebuild(basket, start_variance);
    }
  }

  Index best(const BudgetedGreedy& basket, Index left) override {
    if (left == none) return best_offer(basket);
    const Indices others = replacements(basket, left);
    const std::vector<double> gains = gains_of(others);
    const auto winner = std::max_element(gains.begin(), gains.end()) - gains.begin();
    return gains[winner] > gains[0] + least_gain ? others[winner] : left;
  }
  /// Less than 0: only its changes matter.
  double loss(const BudgetedGreedy& /*basket*/) override { return -confusion_.found(); }
  bool has_work() override { return work_left_ >= 0 && !context_.out_of_time(); }
  void change(Index site, int sign) override {
    sign > 0 ? confusion_.add(sites_[site]) : confusion_.remove(sites_[site]);
  }

 private:
  /// What a site would add, for each unit of cost if money is short. The cheaper wins a tie.
  using Offer = std::tuple<double, double, Index>;
  [[nodiscard]] static Index site_of(const Offer& offer) { return -std::get<2>(offer); }

  /// That of the arrival at a sensor, when about four are nearer.
  [[nodiscard]] double typical_variance() const {
    const std::size_t rank = 4 * site_at_.size() / expected_;
    double total = 0;
    for (const Site& site : sites_) {
      total += site.sightings[std::min(rank, site.sightings.size() - 1)].variance;
    }
    return total / length(sites_) + std::numeric_limits<double>::min();
  }

  void rebuild(const BudgetedGreedy& basket, double start_variance) {
    confusion_.reset(start_variance);
    for (const Index site : basket.items()) {
      context_.checkpoint();
      confusion_.add(sites_[site]);
    }
  }

  void fill(BudgetedGreedy& basket, Index limit) {
    next_refresh_ = 0;
    basket.fill(limit);
  }

  std::vector<double> gains_of(const Indices& sites) {
    std::vector<double> gains(sites.size(), 0);
    double sightings = 0;
    for (const Index site : sites) sightings += length(sites_[site].sightings);
    work_left_ -= sightings;
    context_.parallel_for(sites.size(), 20 * sightings, [&](std::size_t i, int worker) {
      gains[i] = confusion_.gain(sites_[sites[i]], worker);
    });
    return gains;
  }

  std::vector<Offer> offers_of(const BudgetedGreedy& basket, const Indices& sites) {
    const std::vector<double> gains = gains_of(sites);
    std::vector<Offer> offers(sites.size());
    for (Index i = 0; i < length(sites); ++i) {
      const double price = basket.price(sites[i]);
      offers[i] = {by_price_ ? gains[i] / price : gains[i], -price, -sites[i]};
    }
    return offers;
  }

  /// Old offers stand in for new ones, until one stays on top when it is worked out again.
  Index best_offer(const BudgetedGreedy& basket) {
    const Index size = length(basket.items());
    context_.report("placing sensors", 1.0 * size / expected_);
    if (size >= next_refresh_) {
      const Indices open =
          filtered(all_indices(length(sites_)), [&](Index site) { return basket.offers(site); });
      offers_ = std::priority_queue<Offer>({}, offers_of(basket, open));
      // When time is short, once must do.
      next_refresh_ = context_.timed_out() ? infinity : refresh_growth * size + 1;
    }
    Offer leader{-infinity, 0, 0};
    while (!offers_.empty()) {
      const Index site = site_of(offers_.top());
      offers_.pop();
      if (!basket.offers(site)) continue;
      const Offer fresh = offers_of(basket, {site})[0];
      if (offers_.empty() || fresh >= offers_.top()) return site;
      offers_.push(fresh);
      leader = std::max(leader, fresh);
      if (context_.is_past(schedule_.moment_for(basket))) return site_of(leader);
    }
    return none;
  }

  /// The site itself comes first.
  Indices replacements(const BudgetedGreedy& basket, Index site) {
    Indices others{site};
    for (const Sighting& sighting : sites_[site].sightings) {
      if (length(others) > near_swaps) break;
      const Index other = site_at_[sighting.vertex];
      if (other != none && other != site && basket.offers(other)) others.push_back(other);
    }
    // The best offers crowd around a few gaps, so a sample of the leading ones covers more.
    const std::size_t leading =
        std::min(leaders_.size(), std::max<std::size_t>(leaders_.size() / 8, 64));
    for (Index i = 0; i < far_swaps && leading > 0; ++i) {
      const Index other = site_of(leaders_[random_.below(random_.below(leading) + 1)]);
      if (basket.offers(other)) others.push_back(other);
    }
    return others;
  }

  const Options& options_;
  Context& context_;
  const std::vector<Site>& sites_;
  Confusion& confusion_;
  const Index expected_;
  const Schedule schedule_;
  const bool by_price_;
  Random random_;
  Indices site_at_;
  double work_left_ = 0;
  std::priority_queue<Offer> offers_;
  double next_refresh_ = 0;
  /// All offers at the start of a round of swaps, the best first.
  std::vector<Offer> leaders_;
};

/// Why sensors cannot be placed for the options' spread, or null.
const char* obstacle_to_placing(const Tables& source) {
  const Options& options = source.options();
  if (PairRules::apply_to(source.input())) {
    return "Sensors for a spread tell all sources apart, not `groups` or neighbours.\n"
           "Leave those out, and weigh the sources with `prior`.";
  }
  if (source.is_matrix() && source.input().events() == nullptr)
    return "Placing sensors for `noise` or a `prior` needs a graph.\nFor a matrix, use "
           "`tolerance`.";
  if (options.max_size == std::numeric_limits<Index>::max() && options.max_cost == infinity) {
    return "With `variation` or `noise` no set finds every source, so a budget is needed.\n"
           "Give `max_size` or `max_cost`.";
  }
  if (options.method != Method::automatic && options.method != Method::search) {
    return "This `method` cannot place sensors for `variation` or `noise`.\n"
           "Use \"auto\" or \"search\".";
  }
  if (options.tolerance != 0 || options.radius.value_or(0) != 0 || options.failures != 0 ||
      options.detect) {
    return "`tolerance`, `radius`, `failures` and `detect` ask for a guarantee, which `variation` "
           "and `noise` rule out.\nLeave out one or the other.";
  }
  return nullptr;
}

/// Whether a sensor at some vertex would never see a spread from another.
bool has_rim(Tables& source) {
  if (source.options().cutoff < infinity) return true;
  Network& network = source.network();
  if (network.vertex_count() == 0) return false;
  const auto misses_some = [&](const Adjacency& arcs) {
    Search search(arcs, source.context());
    search.run(0);
    return length(search.reached()) < network.vertex_count();
  };
  return misses_some(network.forward()) ||
         (!network.symmetric() && misses_some(network.backward()));
}

/// Keeps as many `candidates` as can be surveyed, and returns how many sightings each gets.
Index plan_survey(Tables& source, Indices& candidates, Index fixed, Index expected) {
  const double most =
      std::min(most_sightings, source.context().memory_budget() / 2 / sizeof(Sighting));
  const double all = fixed + length(candidates);
  const double wanted = sensors_in_reach * source.rows() / std::max(expected, 1);
  const double reach = std::min<double>(source.rows(), std::max(wanted, ample_sightings / all));
  const double sites = std::min(all, std::max(most / reach, sites_per_sensor * (expected + 1)));
  candidates.resize(static_cast<std::size_t>(sites) - fixed);
  return static_cast<Index>(std::max(1.0, std::min(reach, most / sites)));
}

/// The candidates that the money left beside the `held` ones could buy singly, in random order.
Indices affordable_sites(Tables& source, const Indices& held, Random& random) {
  const std::vector<double> prices = source.input().prices();
  const std::vector<char> is_held = flags(held, source.columns());
  const Total money = Total(source.input().spendable()) - source.input().cost_of(held);
  Indices sites = filtered(source.input().candidates(),
                           [&](Index id) { return is_held[id] == 0 && prices[id] <= money; });
  random.shuffle(sites);
  return sites;
}

/// About how many sensors the budget buys, with those of `include`.
Index expected_size(Tables& source, const Indices& candidates) {
  const Indices included = source.input().included();
  const Total money = Total(source.input().spendable()) - source.input().cost_of(included);
  const double bought = length(candidates) *
                        std::min(1.0, money.value() / source.input().cost_of(candidates).value());
  return std::min(source.options().max_size, length(included) + static_cast<Index>(bought));
}

Indices place_by_gaussian(Tables& source, Indices candidates, Index expected, Random& random) {
  Indices vertices = source.input().included();
  const Index reach = plan_survey(source, candidates, length(vertices), expected);
  append(vertices, candidates);
  const double unit = typical_weight(source.network());
  const double sources =
      std::min<double>(source.rows(), std::max(ample_sources, sources_per_sensor * expected));
  const bool is_rimmed = has_rim(source);
  const Rivals rivals(source, unit, static_cast<Index>(sources));
  const std::vector<Site> sites = survey_sites(source, vertices, reach, rivals, unit, is_rimmed);
  vertices.clear();
  for (const Site& site : sites) vertices.push_back(site.vertex);
  Confusion confusion(rivals, source.options(), unit, is_rimmed, source.context().threads());
  return spend_budget(source, vertices, [&](bool by_price) {
    return Misses(source, sites, confusion, expected, by_price, random);
  });
}

/// Spends what the time limit left of the budget.
void fill_at_random(Tables& source, Placement& placed, Random& random) {
  const std::vector<double> prices = source.input().prices();
  Total money = Total(source.input().spendable()) - source.input().cost_of(placed.vertices);
  for (const Index id : affordable_sites(source, placed.vertices, random)) {
    if (length(placed.vertices) == source.options().max_size) break;
    if (!(prices[id] <= money)) continue;
    money -= prices[id];
    placed.vertices.push_back(id);
    ++placed.at_random;
  }
}

/// See `Placement::seen`.
double share_seen(Tables& source, const Indices& sensors) {
  const Options& options = source.options();
  const std::vector<double> prior = prior_of(source);
  const EventTable* const events = source.input().events();
  std::vector<double> weights = prior;
  std::vector<char> is_seen;
  if (events == nullptr) {
    Search search(source.network().forward(), source.context());
    const double range = options.horizon * (std::isnan(options.speed) ? 1 : options.speed);
    search.run(sensors, std::min(options.cutoff, range) * (1 + source.network().tolerance()));
    is_seen = flags(search.reached(), source.rows());
  } else {
    // Without weights, each source is as likely however many events it has.
    Indices counts(source.rows(), 0);
    for (const Index start : events->source) ++counts[start];
    weights.clear();
    for (Index event = 0; event < events->times.rows; ++event) {
      const Index start = events->source[event];
      weights.push_back(prior[start] *
                        (events->weight.empty() ? 1.0 / counts[start] : events->weight[event]));
      is_seen.push_back(std::any_of(sensors.begin(), sensors.end(),
                                    [&](Index site) {
                                      return events->time(event, site) < infinity &&
                                             events->time(event, site) <= options.horizon;
                                    })
                            ? 1
                            : 0);
    }
  }
  weights = shares_of(std::move(weights));
  double seen = 0;
  double unseen = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) (is_seen[i] != 0 ? seen : unseen) += weights[i];
  return seen / (seen + unseen);
}

}  // namespace

bool is_placed_for_spread(Call& call) {
  Tables source(call, Lengths::as_given);
  check_spread(source);
  const Options& options = source.options();
  if (has_odds(source.input()) || !options.prior.empty() || options.horizon < infinity ||
      options.estimator == Estimator::gaussian || options.estimator == Estimator::examples)
    return true;
  const What what = source.input().targets().what;
  return options.metric != Metric::adjacency && obstacle_to_placing(source) == nullptr &&
         (what == What::vertices || what == What::points) && has_rim(source);
}

Placement place_for_spread(Call& call) {
  Tables source(call, Lengths::cut_at_rows);
  const Options& options = source.options();
  prepare_spread(source);
  if (const char* const obstacle = obstacle_to_placing(source)) fail(obstacle);
  if (!(options.effort >= 0)) fail("`effort` must be 0 or more, not ", options.effort, ".");
  if (options.horizon < infinity && options.estimator == Estimator::gaussian)
    fail("Only examples can place sensors for a `horizon`.\nLeave out one or `estimator`.");
  Placement placed{source.input().included()};
  placed.estimator =
      options.horizon < infinity ? Estimator::examples : choose_estimator(source, false);
  Random random(options.seed);
  const Indices candidates = affordable_sites(source, placed.vertices, random);
  Context& context = source.context();
  if (!candidates.empty() && length(placed.vertices) < options.max_size) {
    const Index expected = expected_size(source, candidates);
    context.within_time([&] {
      placed.vertices = placed.estimator == Estimator::examples
                            ? place_by_examples(source, candidates, expected, random)
                            : place_by_gaussian(source, candidates, expected, random);
    });
  }
  placed.timed_out = context.timed_out();
  if (placed.timed_out) fill_at_random(source, placed, random);
  placed.size = length(placed.vertices);
  placed.cost = source.input().cost_of(placed.vertices).value();
  placed.seen = share_seen(source, placed.vertices);
  return placed;
}

}  // namespace metricdim::locating
