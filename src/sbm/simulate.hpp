#pragma once

#include <functional>

#include "graph/edge_list.hpp"
#include "metricdim/sbm.hpp"
#include "support/random.hpp"

namespace metricdim {

/// The sums over a range of replicates, which add up to those of a whole study.
struct ReplicateSums {
  ReplicateSums() = default;
  /// Of one replicate.
  explicit ReplicateSums(double pairs) : failures(pairs > 0 ? 1 : 0), collisions(pairs) {}

  Count failures = 0;
  double collisions = 0;
  Count twin_failures = 0;
  Count unseen_failures = 0;
  /// Of the network, and so not a sum.
  Count twins = 0;
};

/// On graphs of the model.
ReplicateSums simulate_range(const SbmModel& model, const Counts& counts,
                             const SimulateOptions& options);

/// The same by distance, which takes whole graphs.
ReplicateSums simulate_distances(const SbmModel& model, const Counts& counts,
                                 const SimulateOptions& options, Context& context);

/// On one network, whose vertices are in the blocks that `membership` gives.
ReplicateSums simulate_network(const EdgeList& edges, const Indices& membership,
                               const SbmModel& model, const Counts& counts,
                               const SimulateOptions& options);

Simulation summarise(const ReplicateSums& sums, const SbmModel& model, const Counts& counts,
                     const SimulateOptions& options);

void check_study(const SbmModel& model, const Counts& counts, const SimulateOptions& options);

/// Sums the replicates of `options`, each with its own stream and about `work` operations.
ReplicateSums run_study(const SimulateOptions& options, double work, Context& context,
                        const std::function<ReplicateSums(Random random, int worker)>& replicate);

}  // namespace metricdim
