#pragma once

#include <vector>

#include "graph/network.hpp"
#include "spread/lanes.hpp"

// Many simulated spreads at once: each arc has a time in each, and one label-correcting search
// serves them all in vector lanes. This is `Simulator` for another data layout, where every edge
// passes the spread on. It stays because on a grid of 30 x 30 it is 13 times as fast or more.
namespace metricdim::spread {

/// Spreads in one search. With more, nearly every vertex is improved again in one of them.
inline constexpr Index max_lanes = 32;

/// The times of all arcs in `count` spreads, a power of two from 4 up. Each arc takes the quantiles
/// of the delay in an order of its own, so the mean along any fixed path is exact. The pieces of a
/// cut edge share theirs. Nothing but the graph and these numbers decides them.
class ArcTimes {
 public:
  /// Times are in `unit`s of weight. Their sums up to `range` units are exact, so that vertices
  /// which no landmark can tell apart tie.
  ArcTimes(Network& network, double variation, Index count, double unit, double range);

  [[nodiscard]] const Adjacency& graph() const { return graph_; }
  [[nodiscard]] Index lanes() const { return lanes_; }
  [[nodiscard]] Index batches() const { return batches_; }
  /// `lanes()` times for each arc that leaves `vertex`.
  [[nodiscard]] const float* from(Index vertex, Index batch) const {
    return times_.data() + (graph_.arc_count() * batch + first_arc_[vertex]) * lanes_;
  }
  /// Starts loading the arcs that a search will want soon after `order[position]`.
  void prefetch_ahead(const Indices& order, std::size_t position) const {
    graph_.prefetch_ahead(order, position);
    if (position + 16 >= order.size() || batches_ > 1) return;
    __builtin_prefetch(&first_arc_[order[position + 16]]);
    __builtin_prefetch(from(order[position + 8], 0));
  }

 private:
  const Adjacency& graph_;
  const Index lanes_;
  const Index batches_;
  std::vector<std::size_t> first_arc_;
  Buffer<float> times_;
};

/// The quickest times from one vertex in one batch of spreads.
class LaneSearch {
 public:
  LaneSearch(const ArcTimes& arcs, Context& context);

  /// `order` lists the vertices to reach, nearest first by their mean times.
  void run(const Indices& order, Index batch);

  /// `lanes()` times for the vertex at this position of the order.
  [[nodiscard]] const float* times(Index position) const {
    return times_.data() + static_cast<std::size_t>(position) * arcs_.lanes();
  }

 private:
  /// Returns the lowest position that gained.
  Index pass_on(Index vertex, Index position, Index batch);
  [[nodiscard]] Index next_pending(Index position, Index count) const;

  const ArcTimes& arcs_;
  Context& context_;
  Indices positions_;
  std::vector<Word> pending_;
  Buffer<float> times_;
};

}  // namespace metricdim::spread
