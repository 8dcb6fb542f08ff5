#pragma once

#include "spread/simulation.hpp"

namespace metricdim::locating {

/// Fixed draws of all edges' times. A world gives each arc its time by a hash, so a search from a
/// sensor and one from a source agree, and nothing is stored. No seed changes them.
class Worlds {
 public:
  /// For a graph.
  explicit Worlds(Tables& source);

  /// When the spread from each vertex reaches a site, and when that from a source reaches each
  /// vertex, at speed 1. They last until the worker's next call.
  const double* to(Index site, Index world, int worker) { return run(site, world, worker, false); }
  const double* from(Index start, Index world, int worker) {
    return run(start, world, worker, true);
  }
  /// Rough operations for either.
  [[nodiscard]] double work() const;

 private:
  const double* run(Index centre, Index world, int worker, bool is_source);

  Tables& source_;
  const Adjacency* const arcs_[2];
  /// Equally likely delays, for each of some variations.
  std::vector<std::vector<double>> delays_;
  std::vector<std::optional<Search>> searches_;
};

/// How many worlds a model of examples takes for so many sensors, by work and memory.
Index affordable_worlds(Tables& source, Index sensors);

}  // namespace metricdim::locating
