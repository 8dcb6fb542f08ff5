#pragma once

#include <vector>

#include "graph/frontier.hpp"
#include "graph/network.hpp"

namespace metricdim::locating {

/// Dijkstra's search, one vertex at a time, so that the caller decides when it has seen enough.
class Nearest {
 public:
  enum class Direction { from_landmark, to_landmark, either };

  /// The network's arcs must have been built, if this is not the calling thread.
  Nearest(Network& network, Direction direction)
      : arcs_(direction == Direction::to_landmark ? network.backward() : network.forward()),
        more_arcs_(direction == Direction::either && !network.symmetric() ? &network.backward()
                                                                          : nullptr),
        context_(network.context()),
        distances_(network.vertex_count(), infinity),
        parents_(network.vertex_count(), none) {}

  void start(Index centre) {
    for (const Index vertex : touched_) distances_[vertex] = infinity;
    touched_ = {centre};
    distances_[centre] = 0;
    parents_[centre] = none;
    frontier_.clear();
    frontier_.push(0, centre);
  }

  /// The nearest vertex not yet returned, or `none`. An arc's length is `length_of(weight)`.
  template <class Length>
  Index next(Length&& length_of) {
    while (!frontier_.empty()) {
      const Frontier::Item top = frontier_.pop();
      if (top.first > distances_[top.second]) continue;
      if (++steps_ % 4096 == 0) context_.checkpoint();
      const auto relax = [&](Index neighbour, double weight) {
        if (distances_[neighbour] <= top.first) return;
        const double distance = top.first + length_of(weight);
        if (distance >= distances_[neighbour]) return;
        if (distances_[neighbour] == infinity) touched_.push_back(neighbour);
        distances_[neighbour] = distance;
        parents_[neighbour] = top.second;
        frontier_.push(distance, neighbour);
      };
      arcs_.for_each_arc(top.second, relax);
      if (more_arcs_ != nullptr) more_arcs_->for_each_arc(top.second, relax);
      return top.second;
    }
    return none;
  }
  Index next() {
    return next([](double weight) { return weight; });
  }

  /// Exact for the vertices returned so far.
  [[nodiscard]] double distance(Index vertex) const { return distances_[vertex]; }
  [[nodiscard]] Index parent(Index vertex) const { return parents_[vertex]; }

 private:
  const Adjacency& arcs_;
  const Adjacency* more_arcs_;
  Context& context_;
  std::vector<double> distances_;
  Indices parents_;
  Indices touched_;
  Frontier frontier_{true};
  std::size_t steps_ = 0;
};

}  // namespace metricdim::locating
