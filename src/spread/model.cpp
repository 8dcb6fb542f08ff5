#include "spread/model.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim::spread {
namespace {

/// Past this nearly every edge takes no time at all, and the readings say nothing.
constexpr double max_variation = 10;
/// More cannot be told from a misfit.
constexpr Index max_sources = 8;

void check_prior(const std::vector<double>& prior, Index rows) {
  if (prior.empty()) return;
  if (length(prior) != rows) {
    fail("`prior` must have a weight for each of the ", rows, " possible sources, not ",
         prior.size(), ".");
  }
  for (const double weight : prior) {
    if (weight >= 0 && weight < infinity) continue;
    fail("`prior` must hold finite weights, 0 or more, but one is ", weight, ".");
  }
  if (*std::max_element(prior.begin(), prior.end()) == 0) {
    fail("`prior` must give some vertex a weight above 0.");
  }
}

void check_estimator(const Input& input) {
  const Estimator estimator = input.options().estimator;
  if (estimator == Estimator::gaussian && needs_examples(input)) {
    fail("No Gaussian describes scenarios, a snapshot, `transmission` or an unknown `variation`.\n",
         "Leave out `estimator`.");
  }
  if (estimator == Estimator::examples && !needs_examples(input) && !allows_examples(input)) {
    fail("Examples are spreads from one source along edges, so they do not go with a matrix, ",
         "`cutoff` or `sources`.\nLeave out `estimator`.");
  }
  if (estimator == Estimator::residuals && has_probabilities(input))
    fail("Residuals give no odds, so they serve only exact readings.\nLeave out `estimator`.");
}

std::vector<double> scaled_prior(const Input& input) {
  std::vector<double> weights = input.options().prior;
  if (weights.empty()) return std::vector<double>(input.rows(), 1);
  const double largest = *std::max_element(weights.begin(), weights.end());
  for (double& weight : weights) weight /= largest;
  return weights;
}

}  // namespace

bool has_probabilities(const Input& input) {
  return is_random_spread(input.options()) || needs_examples(input) || input.options().sources > 1;
}

bool needs_examples(const Input& input) {
  const Options& options = input.options();
  return options.transmission != 1 || std::isnan(options.variation) || options.snapshot ||
         input.events() != nullptr;
}

bool allows_examples(const Input& input) {
  return !input.is_matrix() && input.options().cutoff == infinity && input.options().sources == 1;
}

void check_spread(const Input& input) {
  const Options& options = input.options();
  if (options.variation < 0 || options.variation > max_variation) {
    fail("`variation` must be from 0 to ", max_variation, ", not ", options.variation, ".");
  }
  if (!(options.noise >= 0 && options.noise < infinity)) {
    fail("`noise` must be finite, and 0 or more, not ", options.noise, ".");
  }
  if (options.speed <= 0 || options.speed == infinity) {
    fail("`speed` must be finite and above 0, not ", options.speed, ".");
  }
  if (!(options.until > -infinity)) fail("`until` must be a time, not ", options.until, ".");
  check_prior(options.prior, input.rows());
  if (options.transmission <= 0 || options.transmission > 1) {
    fail("`transmission` must be above 0 and at most 1, not ", options.transmission, ".");
  }
  if (!(options.horizon > 0)) fail("`horizon` must be above 0, not ", options.horizon, ".");
  if (options.sources < 1 || options.sources > max_sources) {
    fail("`sources` must be from 1 to ", max_sources, ", not ", options.sources, ".");
  }
  if (input.events() != nullptr && is_random_spread(options)) {
    fail(
        "Scenarios bring their own randomness, so `variation`, `noise` and `transmission` do not "
        "apply.\nLeave them out.");
  }
  if (input.events() != nullptr && options.speed != 1 && !std::isnan(options.speed)) {
    fail("Scenarios bring their own times, so `speed` can only be unknown.\nLeave it out.");
  }
  const bool is_timed = has_probabilities(input) || options.speed != 1 || options.until < infinity;
  if (is_timed && input.is_matrix() && input.matrix().holds_labels) {
    fail(
        "A table of text holds no times, so it takes no `noise`, `speed` or `until`.\nLeave them "
        "out.");
  }
  if (options.variation != 0 && input.is_matrix()) {
    fail("`variation` applies to the edges of a graph, and a matrix has none.\nUse `noise`.");
  }
  if (needs_examples(input) && input.is_matrix() && input.events() == nullptr) {
    fail("`transmission` and snapshots need the edges of a graph, and a matrix has none.\n",
         "If its rows are simulated spreads, use `spread_scenarios()`.");
  }
  if (needs_examples(input) && options.cutoff < infinity) {
    fail(
        "`cutoff` does not go with `transmission`, an unknown `variation` or a snapshot.\nLeave it "
        "out.");
  }
  if (options.sources > 1 && (needs_examples(input) || std::isnan(options.speed))) {
    fail("Several `sources` can be located only from times, with a known `variation` and `speed`, ",
         "on a network whose edges all pass the spread on.\nLeave out `sources`, and look at "
         "`fit`.");
  }
  if (is_timed && options.metric == Metric::adjacency) {
    fail("`variation`, `noise`, `speed` and `until` describe times, which the adjacency metric ",
         "lacks.\nUse `metric` \"distance\" or \"difference\".");
  }
  check_estimator(input);
}

Model::Model(Tables& tables)
    : rows(tables.rows()),
      columns(tables.columns()),
      network(tables.is_matrix() ? nullptr : &tables.network()),
      scenarios(tables.input().events()),
      distances(scenarios == nullptr ? &tables.table() : nullptr),
      holds_labels(tables.is_matrix() && tables.input().matrix().holds_labels),
      variation(tables.options().variation),
      transmission(tables.options().transmission),
      has_speed(!std::isnan(tables.options().speed)),
      speed(has_speed ? tables.options().speed : 1),
      has_start(tables.options().metric != Metric::difference && !tables.options().snapshot &&
                scenarios == nullptr),
      sources(tables.options().sources),
      has_prior(!tables.options().prior.empty()),
      prior(scaled_prior(tables.input())),
      noise(tables.options().noise),
      tolerance(tables.options().tolerance),
      cutoff(tables.options().cutoff),
      range(cutoff * (1 + (network == nullptr ? 0 : network->tolerance()))),
      is_snapshot(tables.options().snapshot) {
  check_spread(tables.input());
}

void Model::check_has_times() const {
  if (distances != nullptr && (distances->shape().has_unknown || holds_labels)) {
    fail("A table with unknown entries or text gives no odds.\n",
         "Use `locate_vertex()` without `noise`, and with a `tolerance` if it is numeric.");
  }
}

std::vector<double> Model::scenario_weights() const {
  std::vector<double> weights(rows, scenarios == nullptr ? 1 : 0);
  for (Index event = 0; scenarios != nullptr && event < scenarios->times.rows; ++event) {
    double& weight = weights[scenarios->source[event]];
    // Without weights, each source is as likely however many events it has.
    weight = scenarios->weight.empty() ? 1 : weight + scenarios->weight[event];
  }
  return weights;
}

Indices Log::alarms() const {
  const auto is_alarm = [&](Index sensor) { return std::isfinite(readings[sensor]); };
  return sorted_by(filtered(all_indices(length(readings)), is_alarm),
                   [&](Index sensor) { return readings[sensor]; });
}

Indices Log::silent() const {
  return filtered(all_indices(length(readings)), [&](Index i) { return std::isinf(readings[i]); });
}

Indices Log::present() const {
  return filtered(all_indices(length(readings)), [&](Index i) { return !std::isnan(readings[i]); });
}

double Log::origin(bool has_start) const {
  double first = infinity;
  for (const double reading : readings) first = reading < first ? reading : first;
  return has_start || first == infinity ? 0 : first;
}

Log Log::without(Index sensor) const {
  Log rest = *this;
  if (sensor != none) rest.readings[sensor] = std::nan("");
  return rest;
}

}  // namespace metricdim::spread
