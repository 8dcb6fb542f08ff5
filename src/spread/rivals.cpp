#include "spread/rivals.hpp"

#include <optional>

#include "graph/search.hpp"
#include "spread/edge_times.hpp"
#include "spread/memory.hpp"
#include "support/random.hpp"

namespace metricdim::locating {
namespace {

/// Most mistakes are among this many nearest vertices, which all count.
constexpr Index near_rivals = 8;

/// Vertices. Beyond, each rival stands for twice as many as the last, up to this rank.
constexpr Index farthest_rival = 256;

/// Arcs that all searches for rivals may follow, about two seconds.
constexpr double rival_work = 6e7;

/// A source that is outweighed by more is never found anyway, and a float holds this.
constexpr double most_rival_count = 1e30;

/// Bytes for each pair, here and where its confusion is kept.
constexpr double pair_bytes = 64;

/// How many vertices each rival of a source stands for.
Indices rival_counts(Network& network, Index sources) {
  const double degree = static_cast<double>(network.forward().arc_count()) / network.vertex_count();
  const double arcs = std::max(1.0, degree * sources);
  const double reach =
      std::min({1.0 * farthest_rival, network.vertex_count() - 1.0, rival_work / arcs});
  Indices counts(near_rivals, 1);
  for (Index covered = near_rivals, count = 2; covered < reach; covered += count, count *= 2) {
    counts.push_back(count);
  }
  return counts;
}

}  // namespace

Rivals::Rivals(Tables& question, double unit, Index most_sources)
    : weights_(prior_of(question)),
      sources_(filtered(all_indices(question.rows()), [&](Index id) { return weights_[id] > 0; })),
      slots_(weights_.size(), none) {
  Network& network = question.network();
  const Word seed = question.options().seed;
  const std::vector<double> prior = weights_;
  Random sampling(seed);
  sample_by_weight(sources_, weights_, most_sources, sampling);
  double total = 0;
  for (const Index source : sources_) total += weights_[source];
  for (double& weight : weights_) weight *= length(sources_) / total;
  for (Index slot = 0; slot < length(sources_); ++slot) slots_[sources_[slot]] = slot;
  Context& context = network.context();
  const Indices counts = rival_counts(network, length(sources_));
  width_ = counts.size();
  check_memory(context, pair_bytes * length(counts) * length(sources_), "Place fewer sensors",
               "The rivals of ", sources_.size(), " sources");
  counts_.assign(sources_.size(), 0);
  rivals_.resize(width_ * sources_.size());
  std::vector<std::optional<Search>> searches(context.threads());
  const Adjacency& graph = network.undirected();
  context.parallel_for(sources_.size(), 1e3 * length(sources_), [&](std::size_t task, int worker) {
    const Index source = sources_[task];
    context.report("finding rivals", static_cast<double>(task) / length(sources_));
    if (!searches[worker]) searches[worker].emplace(graph, context);
    Search& search = *searches[worker];
    Random random(seed, task);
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
      rival.count = static_cast<float>(std::min(mass, most_rival_count));
      rival.tied_count = static_cast<float>(std::min(tied_mass, most_rival_count));
      rival.distance =
          static_cast<float>(std::min(search.distances()[rival.vertex] / unit, longest_span));
      rivals_[first(source) + counts_[task]++] = rival;
    }
  });
}

}  // namespace metricdim::locating
