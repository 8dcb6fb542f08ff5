#include "spread/placement/place.hpp"

#include "graph/search.hpp"
#include "problem/rules/pair_rules.hpp"
#include "spread/placement/selection.hpp"
#include "spread/placement/site_views.hpp"
#include "spread/sampling.hpp"
#include "support/fail.hpp"

namespace metricdim::spread {
namespace {

/// Why sensors cannot be placed for the options' spread, or null.
const char* obstacle_to_placing(const Input& input) {
  const Options& options = input.options();
  if (PairRules::apply_to(input)) {
    return "Sensors for a spread tell all sources apart, not `groups` or neighbours.\n"
           "Leave those out, and weigh the sources with `prior`.";
  }
  if (input.is_matrix() && input.events() == nullptr)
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

/// The candidates that the money left beside the `held` ones could buy singly, in random order.
Indices affordable_sites(const Input& input, const Indices& held, Random& random) {
  const std::vector<double> prices = input.prices();
  const std::vector<char> is_held = flags(held, input.columns());
  const Total money = Total(input.spendable()) - input.cost_of(held);
  Indices sites = filtered(input.candidates(),
                           [&](Index id) { return is_held[id] == 0 && prices[id] <= money; });
  random.shuffle(sites);
  return sites;
}

/// About how many sensors the budget buys, with those of `include`.
Index expected_size(const Input& input, const Indices& candidates) {
  const Indices included = input.included();
  const Total money = Total(input.spendable()) - input.cost_of(included);
  const double bought =
      length(candidates) * std::min(1.0, money.value() / input.cost_of(candidates).value());
  return std::min(input.options().max_size, length(included) + static_cast<Index>(bought));
}

/// Spends what the time limit left of the budget.
void fill_at_random(const Input& input, Placement& placed, Random& random) {
  const std::vector<double> prices = input.prices();
  Total money = Total(input.spendable()) - input.cost_of(placed.vertices);
  for (const Index id : affordable_sites(input, placed.vertices, random)) {
    if (length(placed.vertices) == input.options().max_size) break;
    if (!(prices[id] <= money)) continue;
    money -= prices[id];
    placed.vertices.push_back(id);
    ++placed.at_random;
  }
}

/// See `Placement::seen`.
double share_seen(const Model& model, const Indices& sensors, double horizon, Context& context) {
  std::vector<double> weights;
  std::vector<char> is_seen;
  if (const EventTable* const events = model.scenarios) {
    // Without weights, each source is as likely however many events it has.
    Indices counts(model.rows, 0);
    for (const Index source : events->source) ++counts[source];
    for (Index event = 0; event < events->times.rows; ++event) {
      const Index source = events->source[event];
      weights.push_back(model.prior[source] *
                        (events->weight.empty() ? 1.0 / counts[source] : events->weight[event]));
      double first = infinity;
      for (const Index site : sensors) first = std::min(first, events->time(event, site));
      is_seen.push_back(first < infinity && first <= horizon ? 1 : 0);
    }
  } else {
    Search search(model.network->forward(), context);
    search.run(sensors,
               std::min(model.range, horizon * model.speed * (1 + model.network->tolerance())));
    weights = model.prior;
    is_seen = flags(search.reached(), model.rows);
  }
  weights = shares_of(std::move(weights));
  double seen = 0;
  double unseen = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) (is_seen[i] != 0 ? seen : unseen) += weights[i];
  return seen / (seen + unseen);
}

}  // namespace

bool is_placed_for_spread(Call& call) {
  const Input& input = call.input;
  const Options& options = input.options();
  Tables tables(call, Lengths::as_given);
  check_spread(input);
  if (has_probabilities(input) || !options.prior.empty() || options.horizon < infinity ||
      options.estimator == Estimator::gaussian || options.estimator == Estimator::examples)
    return true;
  const What what = input.targets().what;
  return options.metric != Metric::adjacency && obstacle_to_placing(input) == nullptr &&
         (what == What::vertices || what == What::points) &&
         can_pass_unseen(tables.network(), options.cutoff);
}

Placement place_for_spread(Call& call) {
  const Input& input = call.input;
  const Options& options = input.options();
  Context& context = call.context;
  Tables tables(call, Lengths::cut_at_rows);
  const Model model(tables);
  model.check_has_times();
  if (const char* const obstacle = obstacle_to_placing(input)) fail(obstacle);
  if (!(options.effort >= 0)) fail("`effort` must be 0 or more, not ", options.effort, ".");
  if (options.horizon < infinity && options.estimator == Estimator::gaussian)
    fail("Only examples can place sensors for a `horizon`.\nLeave out one or `estimator`.");
  Placement placed{input.included()};
  const bool by_examples = options.horizon < infinity || options.estimator == Estimator::examples ||
                           needs_examples(input);
  placed.estimator = by_examples ? Estimator::examples : Estimator::gaussian;
  Random random(options.seed);
  Sites sites{placed.vertices, affordable_sites(input, placed.vertices, random)};
  if (!sites.candidates.empty() && length(placed.vertices) < options.max_size) {
    sites.expected = std::max(expected_size(input, sites.candidates), 1);
    context.within_time([&] {
      const std::unique_ptr<Criterion> criterion =
          by_examples ? make_cross_validation(model, sites, options.horizon, random, context)
                      : make_pairwise_confusion(model, sites, random, context);
      placed.vertices = select_sensors(*criterion, input, sites.expected, random, context);
    });
  }
  placed.timed_out = context.timed_out();
  if (placed.timed_out) fill_at_random(input, placed, random);
  placed.size = length(placed.vertices);
  placed.cost = input.cost_of(placed.vertices).value();
  placed.seen = share_seen(model, placed.vertices, options.horizon, context);
  return placed;
}

}  // namespace metricdim::spread
