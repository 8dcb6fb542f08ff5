#include "spread/placement/scenario_sample.hpp"

#include <map>

#include "spread/abc/time_codes.hpp"
#include "support/fail.hpp"

namespace metricdim::spread {
namespace {

/// Events in all, as the work allows, and for each source. On net3, 12 or 48 for each move the
/// shares by up to 3 points, as another seed does.
constexpr double most_events = 8000;
constexpr double fewest_events = 600;
constexpr double most_events_per_source = 24;
constexpr double fewest_events_per_source = 4;

/// For each source, its events in random order, but with one of each run first.
std::vector<std::vector<Event>> events_by_source(const EventTable& scenarios, Random& random) {
  const Indices runs = scenarios.runs();
  Indices ids =
      filtered(all_indices(length(runs)), [&](Index id) { return scenarios.weight_of(id) > 0; });
  random.shuffle(ids);
  std::map<std::pair<Index, Index>, Index> counts;
  Indices repeats(runs.size());
  for (const Index id : ids) repeats[id] = counts[{scenarios.source[id], runs[id]}]++;
  std::vector<std::vector<Event>> lists(scenarios.source_count());
  for (const Index id : sorted_by(ids, [&](Index event) { return repeats[event]; }))
    lists[scenarios.source[id]].push_back(
        {scenarios.source[id], id, runs[id], scenarios.weight_of(id)});
  return lists;
}

/// About `count` events, by source. Their weights follow the prior, and the largest is 1.
std::vector<Event> choose_events(const Model& model, double count, Random& random) {
  std::vector<double> shares = model.scenario_weights();
  for (Index id = 0; id < model.rows; ++id) shares[id] *= model.prior[id];
  Indices sources = filtered(all_indices(model.rows), [&](Index id) { return shares[id] > 0; });
  if (sources.empty()) fail("`prior` must give a weight above 0 to some source that has an event.");
  const auto each = static_cast<Index>(
      std::clamp(count / length(sources), fewest_events_per_source, most_events_per_source));
  sample_by_weight(sources, shares, static_cast<Index>(count / each) + 1, random);
  std::vector<std::vector<Event>> lists;
  if (model.scenarios != nullptr) lists = events_by_source(*model.scenarios, random);
  std::vector<Event> events;
  double highest = 0;
  for (const Index source : sources) {
    std::vector<Event> own = lists.empty() ? std::vector<Event>() : std::move(lists[source]);
    for (Index run = 0; run < each && lists.empty(); ++run)
      own.push_back({source, random.below(std::numeric_limits<Index>::max()), run});
    own.resize(std::min(length(own), each));
    double total = 0;
    for (const Event& event : own) total += event.weight;
    for (Event& event : own) {
      event.weight = shares[source] * (event.weight / total);
      highest = std::max(highest, event.weight);
      events.push_back(event);
    }
  }
  for (Event& event : events) event.weight /= highest;
  return events;
}

}  // namespace

ScenarioSample sample_scenarios(const Model& model, const Sites& sites, double horizon,
                                Random& random, Context& context) {
  ScenarioSample sample;
  sample.events = choose_events(
      model, std::clamp(simulation_work / (spread_work(model) + 1), fewest_events, most_events),
      random);
  const Index events = length(sample.events);
  // As many sites as a cache holds, but enough to leave a choice.
  const double site_bytes = 1.0 * sizeof(float) * events;
  const double wanted = std::max(context.cache_room() / site_bytes, 2.0 * sites.expected);
  sample.sites = sites.included;
  append(
      sample.sites,
      Span(sites.candidates).slice(0, static_cast<Index>(std::min<double>(wanted, model.columns))));
  context.check_room_for(site_bytes * length(sample.sites),
                         "A table of " + std::to_string(events) + " events at " +
                             std::to_string(sample.sites.size()) + " sites",
                         "Place fewer sensors");
  sample.times.resize(events * sample.sites.size(), HUGE_VALF);
  sample.horizons.resize(events);
  sample.has_start = model.has_start && model.has_speed;
  const Simulator simulator(model, context);
  const Word seed = random.next();
  // Sources come in random order, so that those which a time limit allows are a fair sample.
  const Indices order = sorted_by(all_indices(events), [&](Index event) {
    return scramble(seed + static_cast<Word>(sample.events[event].source));
  });
  const double end = context.moment_after(stage_time_share);
  context.parallel_ranges(
      events, spread_work(model) + work::step * length(sample.sites), [&](Index turn, int) {
        context.report("simulating spreads", 1.0 * turn / events);
        if (context.is_past(end)) return;
        const Index event = order[turn];
        std::vector<double> times = simulator.replay(sample.events[event], sample.sites);
        Random own(seed, event);
        for (double& time : times) time += model.noise > 0 ? model.noise * draw_normal(own) : 0;
        const double origin = sample.has_start ? 0 : *std::min_element(times.begin(), times.end());
        sample.horizons[event] = time_since(horizon, origin);
        for (std::size_t i = 0; i < times.size(); ++i)
          sample.times[events * i + event] = time_since(times[i], origin);
      });
  return sample;
}

}  // namespace metricdim::spread
