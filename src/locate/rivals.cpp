#include "locate/rivals.hpp"

#include <optional>

#include "locate/nearest.hpp"
#include "support/fail.hpp"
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
Indices rival_counts(Network& network) {
  const double arcs = std::max(1.0, static_cast<double>(network.forward().arc_count()));
  const double reach =
      std::min({1.0 * farthest_rival, network.vertex_count() - 1.0, rival_work / arcs});
  Indices counts(near_rivals, 1);
  for (Index covered = near_rivals, count = 2; covered < reach; covered += count, count *= 2) {
    counts.push_back(count);
  }
  return counts;
}

}  // namespace

Rivals::Rivals(Network& network, double unit, Word seed) {
  Context& context = network.context();
  const Indices counts = rival_counts(network);
  width_ = counts.size();
  const double bytes = pair_bytes * length(counts) * network.vertex_count();
  if (bytes > context.memory_budget()) {
    fail("Placing sensors for a spread on this graph takes ", format_bytes(bytes),
         ".\nRaise the memory budget.");
  }
  counts_.assign(network.vertex_count(), 0);
  rivals_.resize(width_ * sources());
  std::vector<std::optional<Nearest>> searches(context.threads());
  searches[0].emplace(network, Nearest::Direction::either);
  context.parallel_for(sources(), 1e3 * sources(), [&](std::size_t task, int worker) {
    const auto source = static_cast<Index>(task);
    context.report("finding rivals", 1.0 * source / sources());
    if (context.out_of_time()) return;
    if (!searches[worker]) searches[worker].emplace(network, Nearest::Direction::either);
    Nearest& search = *searches[worker];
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
      rival.distance = static_cast<float>(search.distance(rival.vertex) / unit);
      rivals_[first(source) + counts_[source]++] = rival;
    }
  });
}

}  // namespace metricdim::locating
