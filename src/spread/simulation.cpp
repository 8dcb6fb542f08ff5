#include "spread/simulation.hpp"

#include "spread/memory.hpp"

namespace metricdim::locating {
namespace {

/// An unknown `variation` lies between these, with every order of magnitude as likely.
constexpr double least_unknown_variation = 0.15;
constexpr double most_unknown_variation = 1.5;
/// So does an unknown `transmission`, from that at which a vertex infects so many others in the
/// mean, but from no more than the second, to 1.
constexpr double least_unknown_offspring = 1.5;
constexpr double max_least_transmission = 0.5;

}  // namespace

Conditions conditions_at(Tables& source, double variation_share, double transmission_share) {
  Conditions found{source.options().variation, source.options().transmission};
  if (std::isnan(found.variation)) {
    found.variation = least_unknown_variation *
                      std::pow(most_unknown_variation / least_unknown_variation, variation_share);
  }
  if (std::isnan(found.transmission)) {
    const double degree =
        static_cast<double>(source.network().backward().arc_count()) / source.rows();
    found.transmission = std::pow(
        std::min(least_unknown_offspring / degree, max_least_transmission), 1 - transmission_share);
  }
  return found;
}

Simulator::Simulator(Tables& source)
    : source_(source),
      arcs_(source.is_matrix() ? nullptr : &source.network().backward()),
      searches_(source.context().threads()) {}

std::vector<double> Simulator::draw(Index start, const Indices& sites, Random& random, int worker) {
  const Options& options = source_.options();
  std::vector<double> times(sites.size(), 0);
  if (arcs_ == nullptr) {
    const Line row = source_.table().reader(worker).line(start, true);
    for (Index i = 0; i < length(sites); ++i) times[i] = row.at(sites[i]);
  } else {
    if (!searches_[worker]) searches_[worker].emplace(*arcs_, source_.context());
    Search& search = *searches_[worker];
    if (options.cutoff < infinity) {
      search.run(start, options.cutoff * (1 + source_.network().tolerance()));
      for (Index i = 0; i < length(sites); ++i) times[i] = search.distances()[sites[i]];
    }
    const double variation_share = draw_uniform(random);
    const Conditions own = conditions_at(source_, variation_share, draw_uniform(random));
    const Network& network = source_.network();
    const Word key = network.is_cut(network.vertex_count() - 1) ? random.next() : 0;
    const auto time_of = [&](double weight, Index tail, Index head) {
      // The pieces of an edge share their fate.
      const Index edge = network.cut_edge(tail, head);
      Random of_edge(key, edge);
      Random& drawn = edge == none ? random : of_edge;
      const bool passes = own.transmission == 1 || draw_uniform(drawn) < own.transmission;
      return passes ? weight * draw_delay(own.variation, drawn) : infinity;
    };
    search.start(start);
    while (search.next(time_of, [](Index, Index) {}) != none) continue;
    for (Index i = 0; i < length(sites); ++i) {
      if (times[i] < infinity) times[i] = search.distances()[sites[i]];
    }
  }
  for (double& time : times) time /= std::isnan(options.speed) ? 1 : options.speed;
  return times;
}

}  // namespace metricdim::locating

namespace metricdim {

Scenarios simulate_spread(Call& call, Index reps, const Indices& sources,
                          const TimesAllocator& allocate) {
  Tables source(call, Lengths::cut_at_rows);
  locating::prepare_spread(source);
  for (const Index id : sources) {
    if (id >= 0 && id < source.rows()) continue;
    fail("`sources` holds ", id, ", but the ids run from 0 to ", source.rows() - 1, ".");
  }
  const Options& options = source.options();
  if (reps < 1) fail("`reps` must be 1 or more, not ", reps, ".");
  if (source.rows() == 0) fail("There is no vertex for a spread to start from.");
  if (std::isnan(options.speed)) fail("A simulation needs its `speed`.");
  const Indices sites = all_indices(source.columns());
  const Indices starts = sources.empty() ? all_indices(source.rows()) : sources;
  const double events = 1.0 * reps * length(starts);
  const double bytes = events * (sizeof(double) * 1.0 * length(sites) + 2 * sizeof(Index));
  Context& context = source.context();
  locating::check_memory(context, bytes, "Take fewer `sources` or `reps`", "The times of ", events,
                         " events at ", sites.size(), " sites");
  if (events > std::numeric_limits<Index>::max())
    fail(events, " events are too many to number.\nTake fewer `sources` or `reps`.");
  const auto count = static_cast<Index>(events);
  Scenarios found{Indices(count), {count, length(sites), {}}, Indices(count), {}};
  found.times.values.resize(allocate ? 0 : count * sites.size());
  double* const values = allocate ? allocate(count, length(sites)) : found.times.values.data();
  locating::Simulator simulator(source);
  context.parallel_for(count, bytes, [&](std::size_t event, int worker) {
    context.report("simulating spreads", static_cast<double>(event) / events);
    found.source[event] = starts[event / reps];
    found.run[event] = static_cast<Index>(event % reps);
    Random random(options.seed, event);
    const std::vector<double> times = simulator.draw(found.source[event], sites, random, worker);
    for (std::size_t site = 0; site < sites.size(); ++site)
      values[event + count * site] = times[site];
  });
  return found;
}

}  // namespace metricdim
