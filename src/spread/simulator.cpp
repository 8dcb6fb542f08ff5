#include "spread/simulator.hpp"

#include <cmath>

#include "graph/search.hpp"
#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// The prior of an unknown `variation` is log-uniform between these.
constexpr double least_unknown_variation = 0.15;
constexpr double most_unknown_variation = 1.5;
/// That of an unknown `transmission` is log-uniform from where a vertex infects so many others in
/// the mean, but from no more than one half, to 1.
constexpr double least_unknown_offspring = 1.5;
/// The grids of the numbered realisations: delays, and values of an unknown `variation`.
constexpr Index quantile_count = 1024;
constexpr Index variation_levels = 5;

/// The known value, or a quantile of its prior.
double variation_at(const Model& model, double share) {
  if (!std::isnan(model.variation)) return model.variation;
  return least_unknown_variation *
         std::pow(most_unknown_variation / least_unknown_variation, share);
}

double transmission_at(const Model& model, double share) {
  if (!std::isnan(model.transmission)) return model.transmission;
  const double degree = static_cast<double>(model.network->forward().arc_count()) / model.rows;
  return std::pow(std::min(least_unknown_offspring / degree, 0.5), 1 - share);
}

}  // namespace

Simulator::Simulator(const Model& model, Context& context) : model_(model), context_(context) {
  if (model.network == nullptr) return;
  from_source_ = &model.network->backward();
  from_site_ = &model.network->forward();
  const Index levels = std::isnan(model.variation) ? variation_levels : 1;
  for (Index level = 0; level < levels; ++level)
    quantiles_.push_back(
        delay_quantiles(variation_at(model, (level + 0.5) / levels), quantile_count));
}

template <class Delay>
std::vector<double> Simulator::search(Index centre, bool is_source, Word key, double transmission,
                                      Delay&& delay_of) const {
  const auto passing = static_cast<Word>(0x1p32 * transmission);
  const auto time_of = [&](double weight, Index vertex, Index neighbour) {
    const Word tail = is_source ? vertex : neighbour;
    const Word head = is_source ? neighbour : vertex;
    // The pieces of a cut edge share one hash, and so one delay.
    const Index edge = model_.network->cut_edge(vertex, neighbour);
    const Word hash = scramble(key ^ (edge == none ? tail << 32 | head : ~static_cast<Word>(edge)));
    return hash >> 32 < passing ? weight * delay_of(hash) : infinity;
  };
  Search search(is_source ? *from_source_ : *from_site_, context_);
  search.start(centre);
  while (search.next(time_of, [](Index, Index) {}) != none) continue;
  std::vector<double> times(search.distances(), search.distances() + from_site_->vertex_count());
  for (double& time : times) time /= model_.speed;
  return times;
}

std::vector<double> Simulator::search(Index centre, bool is_source, Index realisation) const {
  const std::vector<double>& delays = quantiles_[realisation % quantiles_.size()];
  // Multiples of the golden ratio cover the prior evenly, however many are taken.
  const double share = std::fmod(0.5 + (std::sqrt(5.0) - 1) / 2 * realisation, 1);
  return search(centre, is_source, scramble(realisation + 1), transmission_at(model_, share),
                [&](Word hash) { return delays[hash % quantile_count]; });
}

std::vector<double> Simulator::draw(Index source, Span sites, Random& random, int worker) const {
  if (model_.network == nullptr) {
    std::vector<double> times;
    const Line row = model_.distances->reader(worker).line(source, true);
    for (const Index site : sites) times.push_back(row.at(site) / model_.speed);
    return times;
  }
  const double variation = variation_at(model_, draw_uniform(random));
  const double transmission = transmission_at(model_, draw_uniform(random));
  const auto delay_of = [&](Word hash) {
    Random of_arc(hash);
    return draw_delay(variation, of_arc);
  };
  return seen_at(sites, source, search(source, true, random.next(), transmission, delay_of));
}

/// The times at the sites, which are infinite where the source is out of their range.
std::vector<double> Simulator::seen_at(Span sites, Index source,
                                       const std::vector<double>& all) const {
  std::vector<double> times = pick(all, sites);
  if (model_.range == infinity) return times;
  Search in_range(*from_source_, context_);
  in_range.run(source, model_.range);
  for (Index i = 0; i < sites.size(); ++i) {
    if (in_range.distances()[sites[i]] == infinity) times[i] = infinity;
  }
  return times;
}

std::vector<double> Simulator::replay(const Event& event, Span sites) const {
  if (model_.scenarios == nullptr)
    return seen_at(sites, event.source, search(event.source, true, event.id));
  std::vector<double> times(sites.size());
  for (Index i = 0; i < sites.size(); ++i) times[i] = model_.scenarios->time(event.id, sites[i]);
  return times;
}

std::vector<double> Simulator::times_to(Index site, Index realisation) const {
  return search(site, false, realisation);
}

double spread_work(const Model& model) {
  if (model.network == nullptr) return 0;
  // Each vertex enters the heap and leaves it.
  return work::step * static_cast<double>(model.network->forward().arc_count()) +
         2 * work::jump * model.rows;
}

Scenarios simulate_spread(Call& call, Index reps, const Indices& sources,
                          const TimesAllocator& allocate) {
  Tables tables(call, Lengths::cut_at_rows);
  const Model model(tables);
  model.check_has_times();
  for (const Index id : sources) {
    if (id >= 0 && id < model.rows) continue;
    fail("`sources` holds ", id, ", but the ids run from 0 to ", model.rows - 1, ".");
  }
  if (reps < 1) fail("`reps` must be 1 or more, not ", reps, ".");
  if (model.rows == 0) fail("There is no vertex for a spread to start from.");
  if (!model.has_speed) fail("A simulation needs its `speed`.");
  const Indices sites = all_indices(model.columns);
  const Indices starts = sources.empty() ? all_indices(model.rows) : sources;
  const double events = 1.0 * reps * length(starts);
  const double bytes = events * (sizeof(double) * 1.0 * length(sites) + 2 * sizeof(Index));
  Context& context = call.context;
  context.check_room_for(bytes,
                         "A table of " + std::to_string(Count{reps} * length(starts)) + " events",
                         "Take fewer `sources` or `reps`");
  if (events > std::numeric_limits<Index>::max())
    fail(events, " events are too many to number.\nTake fewer `sources` or `reps`.");
  const auto count = static_cast<Index>(events);
  Scenarios found{Indices(count), {count, length(sites), {}}, Indices(count), {}};
  found.times.values.resize(allocate ? 0 : count * sites.size());
  double* const values = allocate ? allocate(count, length(sites)) : found.times.values.data();
  const Simulator simulator(model, context);
  context.parallel_for(count, bytes, [&](std::size_t event, int worker) {
    context.report("simulating spreads", static_cast<double>(event) / events);
    found.source[event] = starts[event / reps];
    found.run[event] = static_cast<Index>(event % reps);
    Random random(call.input.options().seed, event);
    const std::vector<double> times = simulator.draw(found.source[event], sites, random, worker);
    for (std::size_t site = 0; site < sites.size(); ++site)
      values[event + count * site] = times[site];
  });
  return found;
}

}  // namespace metricdim::spread
