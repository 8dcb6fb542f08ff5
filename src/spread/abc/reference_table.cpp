#include "spread/abc/reference_table.hpp"

namespace metricdim::spread {
namespace {

/// Realisations are as many as the work and a cache allow, but at least these. For snapshots on
/// netscience, half or twice the usual number moves the shares by 1 to 3 points, and the time with
/// it.
constexpr double fewest_realisations = 16;

std::size_t padded(Index sensors) {
  return ceil_div(std::max(sensors, 1), code_lanes) * code_lanes;
}

/// For an example with its times and codes.
double example_bytes(Index sensors) {
  return static_cast<double>(sizeof(ReferenceTable::Example) +
                             padded(sensors) * (sizeof(float) + 1));
}

Index realisation_count(const Model& model, Index sensors, const Context& context) {
  const double affordable =
      simulation_work / (static_cast<double>(padded(sensors)) * spread_work(model));
  const double storable = context.cache_room() / (model.rows * example_bytes(sensors));
  return static_cast<Index>(
      std::clamp<double>(std::min(affordable, storable), fewest_realisations, most_realisations));
}

}  // namespace

bool reference_table_fits(const Model& model, Index sensors, const Context& context) {
  return fewest_realisations * model.rows * example_bytes(sensors) <= context.memory_budget();
}

ReferenceTable::ReferenceTable(const Model& model, const Simulator& simulator,
                               const Indices& landmarks, Context& context)
    : sensors(length(landmarks)),
      width(padded(sensors)),
      by_rank(model.is_snapshot || !model.has_speed),
      has_start(model.has_start && !by_rank),
      starts(model.rows + 1, 0) {
  const EventTable* const scenarios = model.scenarios;
  const double count = scenarios != nullptr
                           ? scenarios->times.rows
                           : 1.0 * model.rows * realisation_count(model, sensors, context);
  context.check_room_for(count * example_bytes(sensors),
                         "A table of example spreads at " + std::to_string(sensors) + " landmarks",
                         scenarios != nullptr ? "Take fewer events" : "Use fewer landmarks");
  examples.reserve(static_cast<std::size_t>(count));
  if (scenarios != nullptr) {
    list_scenarios(*scenarios);
    context.parallel_ranges(length(examples), work::step * sensors, [&](Index at, int) {
      store(at, simulator.replay(examples[at], landmarks).data());
    });
  } else {
    simulate(model, simulator, landmarks, context);
  }
  for (const Example& example : examples) ++starts[example.source + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  encode(context);
}

void ReferenceTable::list_scenarios(const EventTable& scenarios) {
  const Indices runs = scenarios.runs();
  const Indices ids = filtered(all_indices(scenarios.times.rows),
                               [&](Index id) { return scenarios.weight_of(id) > 0; });
  std::vector<double> heaviest(starts.size(), 0);
  for (const Index id : sorted_by(ids, [&](Index event) { return scenarios.source[event]; })) {
    const Event event{scenarios.source[id], id, runs[id], scenarios.weight_of(id)};
    examples.push_back({event});
    heaviest[event.source] = std::max(heaviest[event.source], event.weight);
  }
  Random random(0);
  for (Example& example : examples)
    example.is_counted = example.weight / heaviest[example.source] > draw_uniform(random);
  times = Buffer<float>(width * examples.size());
}

void ReferenceTable::simulate(const Model& model, const Simulator& simulator,
                              const Indices& landmarks, Context& context) {
  const Index count = realisation_count(model, sensors, context);
  for (Index source = 0; source < model.rows; ++source) {
    for (Index id = 0; id < count; ++id) examples.push_back({{source, id, id}});
  }
  times = Buffer<float>(width * examples.size());
  const Indices order = simulator.sweep_order();
  context.parallel_ranges(count, spread_work(model) * sensors, [&](Index realisation, int) {
    context.report("simulating spreads", 1.0 * realisation / count);
    std::vector<double> arrivals = simulator.times_to(landmarks, realisation, order);
    Random random(0, realisation);
    if (model.noise > 0) {
      for (double& arrival : arrivals) arrival += model.noise * draw_normal(random);
    }
    for (Index source = 0; source < model.rows; ++source)
      store(source * count + realisation,
            arrivals.data() + static_cast<std::size_t>(sensors) * source);
  });
}

void ReferenceTable::store(Index example, const double* arrivals) {
  double first = infinity;
  for (Index i = 0; i < sensors; ++i) first = std::min(first, arrivals[i]);
  if (first < infinity)
    examples[example].first =
        static_cast<Index>(std::find(arrivals, arrivals + sensors, first) - arrivals);
  for (Index i = 0; i < sensors; ++i)
    times[width * example + i] = time_since(arrivals[i], has_start ? 0 : first);
}

void ReferenceTable::encode(Context& context) {
  const TimeRange range = range_of(times.data(), times.size());
  time_scale = range.scale;
  longest = by_rank ? sensors : range.longest;
  codes = Buffer<std::uint8_t>(times.size());
  const auto unit = static_cast<float>(scale());
  context.parallel_ranges(length(examples), work::step * sensors, [&](Index example, int) {
    float* const own = &times[width * example];
    if (by_rank) std::copy_n(ranks_of({{own, own + sensors}}).begin(), sensors, own);
    for (std::size_t i = 0; i < width; i += code_lanes) {
      // Compilers vectorise a loop of fixed length into an array that nothing aliases.
      std::uint8_t lanes[code_lanes];
      for (std::size_t j = 0; j < code_lanes; ++j) lanes[j] = time_code(own[i + j] / unit);
      store_lanes(&codes[width * example + i], codes_at(lanes));
    }
  });
}

std::vector<double> ranks_of(Log log) {
  const Indices reached = log.alarms();
  double last_time = -infinity;
  for (Index i = 0, rank = 0; i < length(reached); ++i) {
    double& reading = log.readings[reached[i]];
    if (std::exchange(last_time, reading) < reading) rank = i;
    reading = rank;
  }
  return std::move(log.readings);
}

}  // namespace metricdim::spread
