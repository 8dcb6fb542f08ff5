#include "spread/simulator.hpp"

#include <cmath>

#include "graph/search.hpp"
#include "spread/lanes.hpp"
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
/// The numbered realisations take an unknown `variation` from so many values.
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

/// Lowers each of `there` to its own of `here` plus `time`. There are two or more. Returns whether
/// any fell.
bool relax(const double* here, double time, double* there, std::size_t count) {
  decltype(Doubles{} < Doubles{}) fell{};
  const auto relax_pair = [&](std::size_t i) {
    const Doubles arrival = doubles_at(here + i) + time;
    const Doubles known = doubles_at(there + i);
    const Doubles least = arrival < known ? arrival : known;
    fell |= least != known;
    store_lanes(there + i, least);
  };
  for (std::size_t i = 0; i + 2 < count; i += 2) relax_pair(i);
  // The last two may overlap those before, for which a second time changes nothing.
  relax_pair(count - 2);
  return (fell[0] | fell[1]) != 0;
}

}  // namespace

Simulator::Simulator(const Model& model, Context& context) : model_(model), context_(context) {
  if (model.network == nullptr) return;
  from_source_ = &model.network->backward();
  from_site_ = &model.network->forward();
  const Index levels = std::isnan(model.variation) ? variation_levels : 1;
  for (Index level = 0; level < levels; ++level)
    quantiles_.push_back(
        delay_quantiles(variation_at(model, (level + 0.5) / levels), most_realisations));
}

/// The time of an arc as a search meets it, which is infinite unless the arc is live.
template <class Delay>
auto Simulator::arc_times(bool from_source, Word key, double transmission, Delay delay_of) const {
  const auto passing = static_cast<Word>(0x1p32 * transmission);
  return [=, &network = *model_.network](double weight, Index vertex, Index neighbour) {
    const Word tail = from_source ? vertex : neighbour;
    const Word head = from_source ? neighbour : vertex;
    // The pieces of a cut edge share one hash, and so one delay.
    const Index edge = network.cut_edge(vertex, neighbour);
    const Word hash = scramble(key ^ (edge == none ? tail << 32 | head : ~static_cast<Word>(edge)));
    return hash >> 32 < passing ? weight * delay_of(hash) : infinity;
  };
}

auto Simulator::arc_times(bool from_source, Index realisation) const {
  const double* const delays = quantiles_[realisation % quantiles_.size()].data();
  // Multiples of the golden ratio cover the prior evenly, however many are taken.
  const double share = std::fmod(0.5 + (std::sqrt(5.0) - 1) / 2 * realisation, 1);
  return arc_times(from_source, scramble(realisation + 1), transmission_at(model_, share),
                   [delays](Word hash) { return delays[hash % most_realisations]; });
}

/// Times are infinite where the source is out of a site's range.
template <class TimeOf>
std::vector<double> Simulator::times_from(Index source, Span sites, TimeOf time_of) const {
  Search search(*from_source_, context_);
  search.start(source);
  while (search.next(time_of, [](Index, Index) {}) != none) continue;
  std::vector<double> times(sites.size());
  for (Index i = 0; i < sites.size(); ++i) times[i] = search.distances()[sites[i]] / model_.speed;
  if (model_.range == infinity) return times;
  search.run(source, model_.range);
  for (Index i = 0; i < sites.size(); ++i) {
    if (search.distances()[sites[i]] == infinity) times[i] = infinity;
  }
  return times;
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
  return times_from(source, sites, arc_times(true, random.next(), transmission, delay_of));
}

std::vector<double> Simulator::replay(const Event& event, Span sites) const {
  if (model_.scenarios == nullptr)
    return times_from(event.source, sites, arc_times(true, event.id));
  std::vector<double> times(sites.size());
  for (Index i = 0; i < sites.size(); ++i) times[i] = model_.scenarios->time(event.id, sites[i]);
  return times;
}

Indices Simulator::sweep_order() const {
  Indices order = sorted_by(all_indices(from_site_->vertex_count()),
                            [&](Index v) { return -from_site_->degree(v); });
  Search search(*from_site_, context_);
  search.run(Span(order).slice(0, 1), infinity);
  return sorted_by(std::move(order), [&](Index v) { return search.distances()[v]; });
}

std::vector<double> Simulator::times_to(Span sites, Index realisation, Span order) const {
  const auto time_of = arc_times(false, realisation);
  const Index count = from_site_->vertex_count();
  const std::size_t lanes = sites.size();
  std::vector<double> times(lanes * count, infinity);
  // Vertices with a time that they have not passed on.
  std::vector<char> is_pending = flags(sites, count);
  for (Index i = 0; i < sites.size(); ++i) times[lanes * sites[i] + i] = 0;
  // A sweep serves all sites, but deep graphs need very many. So there is at most one for each pair
  // of sites, and they visit a vertex about as often as a heap would move it.
  const std::size_t most_visits = static_cast<std::size_t>(count) * bit_width(count);
  std::size_t visits = 0;
  for (Index sweep = 0; sweep < sites.size() / 2 && visits < most_visits; ++sweep) {
    for (Index at = 0; at < count; ++at) {
      const Index vertex = order[sweep % 2 == 0 ? count - 1 - at : at];
      if (std::exchange(is_pending[vertex], 0) == 0) continue;
      context_.checkpoint_every(visits);
      from_site_->for_each_arc(vertex, [&](Index neighbour, double weight) {
        const double time = time_of(weight, vertex, neighbour);
        if (time == infinity) return;
        const bool fell = relax(&times[lanes * vertex], time, &times[lanes * neighbour], lanes);
        is_pending[neighbour] = static_cast<char>(is_pending[neighbour] | static_cast<char>(fell));
      });
    }
  }
  const Indices pending = filtered(order, [&](Index v) { return is_pending[v] != 0; });
  Search search(*from_site_, context_);
  for (std::size_t i = 0; i < lanes; ++i) {
    search.clear(Search::Order::by_heap);
    const auto offer = [&](Index vertex, double time) {
      if (time < infinity) search.offer(vertex, times[lanes * vertex + i] = time);
    };
    for (const Index vertex : pending) offer(vertex, times[lanes * vertex + i]);
    for (Index vertex = search.settle(); vertex != none; vertex = search.settle()) {
      const double own = search.distances()[vertex];
      from_site_->for_each_arc(vertex, [&](Index neighbour, double weight) {
        const double known = times[lanes * neighbour + i];
        const double time = own < known ? own + time_of(weight, vertex, neighbour) : known;
        if (time < known) offer(neighbour, time);
      });
    }
  }
  for (double& time : times) time /= model_.speed;
  return times;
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
