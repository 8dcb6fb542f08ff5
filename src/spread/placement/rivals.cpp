#include "spread/placement/rivals.hpp"

#include <optional>

#include "graph/search.hpp"
#include "spread/sampling.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// Beyond the nearest, each rival stands for twice as many vertices as the last, up to this rank.
/// On ky4, half or twice it changes less than a point.
constexpr double farthest_rival = 256;

/// The sources that a placement is judged on: enough that it cannot be fitted to them one by one.
constexpr double ample_sources = 5000;
constexpr double sources_per_sensor = 50;

/// How many vertices each rival of a source stands for. All searches take about a second at most.
Indices rival_counts(Network& network, Index sources) {
  const double degree = static_cast<double>(network.forward().arc_count()) / network.vertex_count();
  const double arcs = std::max(1.0, degree * sources);
  const double reach = std::min(
      {farthest_rival, network.vertex_count() - 1.0, work::per_second / (work::step * arcs)});
  Indices counts(near_rivals, 1);
  for (Index covered = near_rivals, count = 2; covered < reach; covered += count, count *= 2) {
    counts.push_back(count);
  }
  return counts;
}

}  // namespace

std::vector<SourceRivals> find_rivals(const Model& model, double unit, Index sensors, Word seed,
                                      Context& context) {
  const std::vector<double>& prior = model.prior;
  std::vector<double> weights = prior;
  Indices sources = filtered(all_indices(model.rows), [&](Index id) { return prior[id] > 0; });
  const double most =
      std::min<double>(model.rows, std::max(ample_sources, sources_per_sensor * sensors));
  Random sampling(seed);
  sample_by_weight(sources, weights, static_cast<Index>(most), sampling);
  weights = shares_of(pick(weights, sources));
  const Indices counts = rival_counts(*model.network, length(sources));
  // The criterion keeps three times as much for each pair.
  context.check_room_for(4.0 * sizeof(Rival) * length(counts) * length(sources),
                         "A list of the rivals of " + std::to_string(sources.size()) + " sources",
                         "Place fewer sensors");
  std::vector<SourceRivals> found(sources.size());
  std::vector<std::optional<Search>> searches(context.threads());
  const Adjacency& graph = model.network->undirected();
  context.parallel_ranges(length(sources), work::jump * farthest_rival, [&](Index i, int worker) {
    const Index source = sources[i];
    found[i] = {source, weights[i] * length(sources), {}};
    context.report("finding rivals", 1.0 * i / length(sources));
    if (!searches[worker]) searches[worker].emplace(graph, context);
    Search& search = *searches[worker];
    Random random(seed, i);
    search.start(source);
    search.next();
    for (const Index wanted : counts) {
      Rival rival{none};
      Index seen = 0;
      double mass = 0;
      double tied_mass = 0;
      for (Index vertex = 0; seen < wanted && (vertex = search.next()) != none;) {
        if (prior[vertex] == 0) continue;
        const double ratio = prior[vertex] / prior[source];
        mass += ratio;
        tied_mass += (ratio * ratio) * (ratio * ratio);
        if (random.below(++seen) == 0) rival.vertex = vertex;
      }
      if (seen == 0) break;
      rival.count = static_cast<float>(std::min(mass, longest_span));
      rival.tied_count = static_cast<float>(std::min(tied_mass, longest_span));
      rival.distance =
          static_cast<float>(std::min(search.distances()[rival.vertex] / unit, longest_span));
      found[i].rivals.push_back(rival);
    }
  });
  return found;
}

}  // namespace metricdim::spread
