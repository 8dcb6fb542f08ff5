#pragma once

#include <vector>

#include "graph/edge_list.hpp"
#include "support/buffer.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// Neighbour lists without loops or repeats. Of repeated edges the lightest stays.
class Adjacency {
 public:
  Adjacency(const EdgeList& edges, Mode mode, const std::vector<double>& weights, Context& context);

  /// This many valid ids may be read past the end of any list, to prefetch what they lead to.
  static constexpr std::size_t lookahead = 64;

  [[nodiscard]] Index vertex_count() const { return vertex_count_; }
  [[nodiscard]] std::size_t arc_count() const { return starts_[vertex_count_]; }
  [[nodiscard]] bool weighted() const { return weights_.size() > 0; }
  [[nodiscard]] Index degree(Index vertex) const { return neighbours(vertex).size(); }
  [[nodiscard]] Span neighbours(Index vertex) const {
    return {targets_.data() + starts_[vertex], starts_[vertex + 1] - starts_[vertex]};
  }

  /// Starts loading the lists that a search will want soon after `queue[head]`.
  void prefetch_ahead(const Indices& queue, std::size_t head) const {
    // The start of a list must arrive before the list can be asked for.
    constexpr std::size_t lead = 8;
    if (head + 2 * lead >= queue.size()) return;
    __builtin_prefetch(starts_.data() + queue[head + 2 * lead]);
    __builtin_prefetch(targets_.data() + starts_[queue[head + lead]]);
  }

  /// Calls `visit(neighbour, weight)`. Without weights, each is 1.
  template <class Visit>
  void for_each_arc(Index vertex, Visit&& visit) const {
    for (std::size_t arc = starts_[vertex]; arc < starts_[vertex + 1]; ++arc) {
      visit(targets_[arc], weighted() ? weights_[arc] : 1.0);
    }
  }

 private:
  void drop_repeats(Context& context);

  Index vertex_count_;
  Buffer<std::size_t> starts_;
  Buffer<Index> targets_;
  Buffer<double> weights_;
};

}  // namespace metricdim
