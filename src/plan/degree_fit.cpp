#include "plan/degree_fit.hpp"

#include <cmath>

#include "plan/reallocation.hpp"
#include "sbm/degree_classes.hpp"
#include "sbm/fit.hpp"
#include "support/lazy_greedy.hpp"

namespace metricdim {
namespace {

/// The failure probability of the pilot plan. Near twins stand out under any small one.
constexpr double pilot_alpha = 0.01;
/// Pairs to sample beside one for each vertex, which lets all twins of a large network show.
constexpr Index least_pilot_pairs = 4000;
/// Each trial raises a pair's chance to collide to this power, which takes some 5% more landmarks.
constexpr double cover_power_step = 1.1;
/// Powers up to here are tried. By then any class that the pilot samples at all is nearly used up.
constexpr double max_cover_power = 100;

/// The close pairs under a pilot plan, and what it costs to separate them: by drawing more from
/// every class, by taking a vertex cover of the likeliest pairs, or by both.
class PairCovers {
 public:
  PairCovers(const SbmModel& fit, const Counts& pilot, const std::vector<ClosePairs::Pair>& pairs)
      : fit_(fit), pairs_(pairs), pairs_of_(fit.membership.size()) {
    for (Index block = 0; block < fit.block_count(); ++block) {
      log_missed_.push_back(std::log(soft_miss(fit.block_sizes[block], pilot[block])));
    }
    for (Index i = 0; i < length(pairs); ++i) {
      double& log_chance = log_chances_.emplace_back(0);
      for (const auto [block, count] : pairs[i].separators)
        log_chance += count * log_missed_[block];
      pairs_of_[pairs[i].first].push_back(i);
      pairs_of_[pairs[i].second].push_back(i);
    }
  }

  /// The landmarks of the plan that misses any vertex with the pilot's chance to this `power`, when
  /// it takes all of `cover`.
  [[nodiscard]] double cost(double power, Span cover) const {
    double landmarks = 0;
    for (Index block = 0; block < fit_.block_count(); ++block) {
      landmarks -=
          static_cast<double>(fit_.block_sizes[block]) * std::expm1(power * log_missed_[block]);
    }
    for (const Index vertex : cover) {
      landmarks += std::exp(power * log_missed_[fit_.membership[vertex]]);
    }
    return landmarks;
  }

  /// Greedy vertex cover: takes the vertex in the most collisions until that plan holds. Nothing
  /// when the pairs that the sample lacks are enough to make it fail.
  [[nodiscard]] std::optional<Indices> cover(double power) const {
    Vector chances;
    double excess = -planned_network_share * pilot_alpha;
    for (Index i = 0; i < length(pairs_); ++i) {
      chances.push_back(std::exp(power * log_chances_[i]));
      excess += pairs_[i].weight * chances.back();
    }
    if (excess >= sum_of(chances) && excess > 0) return std::nullopt;
    const auto collisions = [&](Index vertex) {
      double sum = 0;
      for (const Index i : pairs_of_[vertex]) sum += chances[i];
      return sum;
    };
    LazyGreedy<double> greedy;
    for (Index vertex = 0; vertex < length(pairs_of_); ++vertex)
      greedy.offer(vertex, collisions(vertex));
    Indices taken;
    while (excess > 0) {
      const Index vertex = greedy.take_best(collisions);
      if (vertex == none) break;
      taken.push_back(vertex);
      excess -= collisions(vertex);
      for (const Index i : pairs_of_[vertex]) chances[i] = 0;
    }
    return taken;
  }

 private:
  const SbmModel& fit_;
  const std::vector<ClosePairs::Pair>& pairs_;
  std::vector<Indices> pairs_of_;
  Vector log_missed_;
  Vector log_chances_;
};

}  // namespace

Indices near_twins(Network& network, const Indices& communities) {
  network.context().report("finding near twins", 0);
  const SbmModel fit = fit_degree_classes(network, communities, Indices{});
  JointBound pilot(CollisionBound(fit, Pairs::remaining, Mode::out));
  Reallocation(pilot, std::log(pilot_alpha), network.context()).settle();
  ClosePairs close(network, fit);
  const double fitting =
      network.context().cache_room() /
      (sizeof(ClosePairs::Pair) + sizeof(ClosePairs::Separators) * 1.0 * fit.block_count());
  const Index wanted =
      least_pilot_pairs + static_cast<Index>(std::min<double>(network.vertex_count(), fitting));
  close.sample(pilot.counts(), wanted);
  const PairCovers covers(fit, pilot.counts(), close.pairs());
  Indices best;
  double least_cost = infinity;
  for (double power = 1; power < max_cover_power && covers.cost(power, Indices{}) < least_cost;
       power *= cover_power_step) {
    network.context().checkpoint();
    std::optional<Indices> cover = covers.cover(power);
    if (!cover || covers.cost(power, *cover) >= least_cost) continue;
    least_cost = covers.cost(power, *cover);
    best = std::move(*cover);
  }
  return best;
}

SbmModel fit_graph(const EdgeList& edges, const Indices& communities, const FitOptions& options) {
  Context context(options);
  const std::vector<double> no_weights;
  Network network(edges, Mode::out, no_weights, context);
  if (!options.by_degree) return with_sides(fit_model(network, communities), options.type);

  Indices twins = near_twins(network, communities);
  // A plan may follow the arcs in any direction, and each has near twins of its own.
  for (const Mode mode : {Mode::in, Mode::all}) {
    if (!edges.directed) break;
    Network turned(edges, mode, no_weights, context);
    append(twins, near_twins(turned, communities));
  }
  SbmModel fit = with_sides(fit_degree_classes(network, communities, twins), options.type);
  fit.edges.reserve(2 * edges.edge_count);
  for_each_edge(edges, context, [&](Index from, Index to, std::size_t) {
    fit.edges.push_back(from);
    fit.edges.push_back(to);
  });
  return fit;
}

}  // namespace metricdim
