#pragma once

#include <unordered_set>

#include "graph/network.hpp"
#include "sbm/network_draw.hpp"

namespace metricdim {

/// For s from 0 to `most`, the log of the chance that `drawn` of `size` vertices miss s given ones.
void log_misses(Count size, Count drawn, Index most, std::vector<double>& logs);

/// The share of a block that a plan leaves out, kept above 0 as if it had half a vertex more.
double soft_miss(Count size, Count drawn);

/// A sample of the pairs of a network that few vertices separate. With its weights it estimates how
/// many pairs collide under any plan like those that it was drawn with (Horvitz and Thompson,
/// 1952).
///
/// Listing such pairs takes time quadratic in a hub's degree. Draws of the plan, *thinned* to
/// ever fewer landmarks, find them instead, each about as often as it matters.
class ClosePairs {
 public:
  /// How many vertices of a block separate a pair, its own two among them.
  struct Separators {
    Index block;
    Index count;
  };
  struct Pair {
    Index first;
    Index second;
    std::vector<Separators> separators;
    /// One over the chance that the sample holds this pair.
    double weight;
  };

  /// `network` and the fit's `membership` must outlive it.
  ClosePairs(Network& network, const SbmModel& fit);

  /// Draws `counts`, and then ever fewer landmarks, until about `wanted` more pairs have collided.
  void sample(const Counts& counts, Index wanted);

  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }

 private:
  /// Draws of one thinned plan.
  struct Stage {
    Counts counts;
    Index draws;
    /// The share of the colliding pairs that were looked at.
    double kept;
  };

  void run_stage(Counts counts, Index wanted);
  void add(Index first, Index second);
  void weigh();

  Network& network_;
  const SbmModel& fit_;
  const std::vector<Indices> blocks_;
  std::vector<std::optional<NetworkDraw>> workers_;
  std::vector<Stage> stages_;
  std::vector<Pair> pairs_;
  std::unordered_set<Word> known_;
  std::vector<char> is_separator_;
};

}  // namespace metricdim
