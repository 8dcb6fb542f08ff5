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

Rivals::Rivals(Network& network, double unit, Index most_sources, Word seed)
    : sources_(all_indices(network.vertex_count())), slots_(sources_.size(), none) {
  Random(seed).shuffle(sources_);
  sources_.resize(std::min(length(sources_), most_sources));
  std::sort(sources_.begin(), sources_.end());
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
    if (context.out_of_time()) return;
    if (!searches[worker]) searches[worker].emplace(graph, context);
    Search& search = *searches[worker];
    Random random(seed, task);
    search.start(source);
    search.next();
    for (const Index wanted : counts) {
      Rival rival{none, 0, 0};
      Index seen = 0;
      for (Index vertex = 0; seen < wanted && (vertex = search.next()) != none;) {
        if (random.below(++seen) == 0) rival.vertex = vertex;
      }
      if (seen == 0) break;
      rival.count = static_cast<float>(seen);
      rival.distance =
          static_cast<float>(std::min(search.distances()[rival.vertex] / unit, longest_span));
      rivals_[first(source) + counts_[task]++] = rival;
    }
  });
}

}  // namespace metricdim::locating
