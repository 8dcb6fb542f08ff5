#include "spread/drills.hpp"

#include "spread/memory.hpp"
#include "spread/worlds.hpp"

namespace metricdim::locating {
namespace {

/// Events in all, and for each source. Simulating them may take so many operations.
constexpr double most_drills = 8000;
constexpr double fewest_drills = 600;
constexpr double most_drills_per_source = 24;
constexpr double fewest_drills_per_source = 4;
constexpr double drill_work = 3e9;
/// Sites that are compared, in this share of the memory budget, but no fewer than the last.
constexpr double most_drilled_sites = 5000;
constexpr double drill_memory_share = 0.5;
constexpr double fewest_drilled_sites = 64;
/// Of the time that is left. The rest is for choosing among the sites.
constexpr double drill_time_share = 0.5;

/// For each source, its events, with different runs first.
std::vector<Indices> events_by_source(const EventTable& events, const Indices& runs,
                                      Random& random) {
  Indices order =
      filtered(all_indices(events.times.rows), [&](Index id) { return events.weight_of(id) > 0; });
  random.shuffle(order);
  order =
      sorted_by(std::move(order), [&](Index id) { return std::pair(events.source[id], runs[id]); });
  Indices repeats(events.times.rows, 0);
  for (Index i = 1; i < length(order); ++i) {
    const bool is_repeat = events.source[order[i]] == events.source[order[i - 1]] &&
                           runs[order[i]] == runs[order[i - 1]];
    repeats[order[i]] = is_repeat ? repeats[order[i - 1]] + 1 : 0;
  }
  random.shuffle(order);
  std::vector<Indices> lists(events.source_count());
  for (const Index id : sorted_by(order, [&](Index event) { return repeats[event]; }))
    lists[events.source[id]].push_back(id);
  return lists;
}

/// Chooses the events, and returns their rows in the scenarios, or their runs in a simulation.
Indices choose_events(Tables& source, double count, Random& random, Drills& drills) {
  const EventTable* const table = source.input().events();
  const Indices all_runs = all_indices(static_cast<Index>(most_drills_per_source));
  const Indices runs = table != nullptr ? table->runs() : all_runs;
  const std::vector<Indices> lists =
      table != nullptr ? events_by_source(*table, runs, random) : std::vector<Indices>{};
  const auto events_of = [&](Index start) {
    return Span(table != nullptr ? lists[start] : all_runs);
  };
  const bool has_weights = table != nullptr && !table->weight.empty();
  const auto weight_of = [&](Span ids) {
    double total = 0;
    for (const Index id : ids) total += has_weights ? table->weight[id] : 1;
    return total;
  };
  std::vector<double> shares = prior_of(source);
  for (Index id = 0; id < source.rows(); ++id)
    shares[id] *= has_weights ? weight_of(events_of(id)) : events_of(id).empty() ? 0 : 1;
  Indices starts = filtered(all_indices(source.rows()), [&](Index id) { return shares[id] > 0; });
  if (starts.empty()) fail("`prior` must give a weight above 0 to some source that has an event.");
  const auto each = static_cast<Index>(
      std::clamp(count / length(starts), fewest_drills_per_source, most_drills_per_source));
  sample_by_weight(starts, shares, static_cast<Index>(count / each) + 1, random);
  Indices ids;
  double highest = 0;
  for (const Index start : starts) {
    const Span own = events_of(start).slice(0, each);
    for (const Index id : own) {
      drills.events.push_back(
          {start, runs[id], shares[start] * (weight_of({&id, 1}) / weight_of(own))});
      highest = std::max(highest, drills.events.back().weight);
    }
    append(ids, own);
  }
  for (Drills::Event& event : drills.events) event.weight /= highest;
  return ids;
}

}  // namespace

Drills drills_for(Tables& source, Indices candidates, Random& random) {
  const Options& options = source.options();
  Context& context = source.context();
  const EventTable* const table = source.input().events();
  const double work = table != nullptr ? 1 : Worlds(source).work();
  Drills drills;
  const Indices ids = choose_events(
      source, std::clamp(drill_work / work, fewest_drills, most_drills), random, drills);
  const std::size_t events = ids.size();
  const double fitting =
      drill_memory_share * context.memory_budget() / sizeof(float) / std::max(length(ids), 1);
  const double wanted = std::max(std::clamp(fitting, fewest_drilled_sites, most_drilled_sites),
                                 std::min<double>(fitting, 2.0 * options.max_size));
  candidates.resize(static_cast<std::size_t>(std::min<double>(length(candidates), wanted)));
  drills.sites = source.input().included();
  append(drills.sites, candidates);
  check_memory(context, static_cast<double>(sizeof(float) * events) * length(drills.sites),
               "Place fewer sensors", "The times of ", events, " events at ", drills.sites.size(),
               " sites");
  drills.times.resize(events * drills.sites.size(), HUGE_VALF);
  drills.horizons.resize(events);
  drills.has_start = knows_start(source) && !std::isnan(options.speed);
  std::optional<Simulator> simulator;
  if (table == nullptr) simulator.emplace(source);
  const Word seed = random.next();
  // Sources come in random order, so that those which a time limit allows are a fair sample.
  const Indices order = sorted_by(all_indices(length(ids)), [&](Index event) {
    return scramble(seed + static_cast<Word>(drills.events[event].source));
  });
  const double end = context.moment_after(drill_time_share);
  context.parallel_ranges(
      length(ids), work + 10.0 * length(drills.sites), [&](Index turn, int worker) {
        context.report("simulating spreads", 1.0 * turn / length(ids));
        if (context.is_past(end)) return;
        const Index event = order[turn];
        Random own(seed, event);
        std::vector<double> times =
            simulator ? simulator->draw(drills.events[event].source, drills.sites, own, worker)
                      : std::vector<double>();
        for (Index i = 0; i < length(drills.sites) && table != nullptr; ++i)
          times.push_back(table->time(ids[event], drills.sites[i]));
        double first = infinity;
        for (double& time : times)
          first = std::min(first, time += options.noise > 0 ? options.noise * draw_normal(own) : 0);
        if (drills.has_start) first = 0;
        const auto since_first = [&](double time) {
          constexpr double limit = std::numeric_limits<float>::max();
          return time == infinity || first == infinity
                     ? HUGE_VALF
                     : static_cast<float>(std::clamp(time - first, -limit, limit));
        };
        drills.horizons[event] = since_first(options.horizon);
        for (std::size_t i = 0; i < times.size(); ++i)
          drills.times[events * i + event] = since_first(times[i]);
      });
  return drills;
}

}  // namespace metricdim::locating
