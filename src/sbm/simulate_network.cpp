#include <optional>

#include "problem/tables/distance_table.hpp"
#include "sbm/network_draw.hpp"
#include "sbm/simulate.hpp"
#include "separation/refinement/refiner.hpp"

namespace metricdim {
namespace {

/// Tells whether a draw leaves out two twins, in a step for each landmark.
class TwinCheck {
 public:
  TwinCheck(const Groups& twins, const Indices& group_of)
      : twins_(twins), group_of_(group_of), drawn_(twins.size(), 0) {}

  bool leaves_twins(Span landmarks) {
    Index resolved = 0;
    for (const Index vertex : landmarks) {
      const Index group = group_of_[vertex];
      if (group != none && ++drawn_[group] == twins_[group].size() - 1) ++resolved;
    }
    for (const Index vertex : landmarks) {
      if (group_of_[vertex] != none) drawn_[group_of_[vertex]] = 0;
    }
    return resolved < twins_.size();
  }

 private:
  const Groups& twins_;
  const Indices& group_of_;
  Indices drawn_;
};

struct DrawWorker {
  NetworkDraw draw;
  TwinCheck twin_check;
};

}  // namespace

ReplicateSums simulate_network(const EdgeList& edges, const Indices& membership,
                               const SbmModel& model, const Counts& counts,
                               const SimulateOptions& options) {
  check_study(model, counts, options);
  Counts sizes = block_sizes(membership, edges.vertex_count);
  sizes.resize(std::max(sizes.size(), counts.size()), 0);
  check_counts(counts, sizes);
  Context context(options);
  const std::vector<double> no_weights;
  Network network(edges, options.mode, no_weights, context);
  const Adjacency& forward = network.forward();
  const std::vector<Indices> blocks = block_members(membership, length(counts));

  const Groups& twins = network.twins();
  Indices twin_group(edges.vertex_count, none);
  for (Index group = 0; group < twins.size(); ++group) {
    for (const Index vertex : twins[group]) twin_group[vertex] = group;
  }

  std::optional<DistanceTable> distances;
  if (options.metric == Metric::distance) distances.emplace(network, infinity);
  std::vector<std::optional<DrawWorker>> workers(context.threads());
  const auto replicate = [&](Random random, int index) {
    std::optional<DrawWorker>& worker = workers[index];
    if (!worker) worker.emplace(DrawWorker{{forward, blocks}, {twins, twin_group}});
    worker->draw.draw(counts, random);
    ReplicateSums sums(worker->draw.colliding_pairs());
    if (sums.failures > 0 && distances) {
      Classes classes = worker->draw.alike();
      Refiner(*distances).refine(classes, worker->draw.landmarks());
      sums = ReplicateSums(classes.pair_count());
    }
    if (sums.failures == 0) return sums;
    if (worker->twin_check.leaves_twins(worker->draw.landmarks())) sums.twin_failures = 1;
    if (!distances && worker->draw.unseen_count() > 1) sums.unseen_failures = 1;
    return sums;
  };
  // The replicates share one table, so by distance they take turns.
  const double work = distances ? 0 : draw_work(forward, blocks, counts);
  ReplicateSums sums = run_study(options, work, context, replicate);
  sums.twins = length(twins.members());
  return sums;
}

}  // namespace metricdim
