#include "graph/single_search.hpp"

#include <cmath>

namespace metricdim {

SingleSearch::SingleSearch(const Adjacency& graph, Context& context)
    : graph_(graph), context_(context), distances_(graph.vertex_count()) {
  distances_.fill(infinity);
}

void SingleSearch::run(Span sources, double cutoff) {
  for (const Index vertex : reached_) distances_[vertex] = infinity;
  reached_.clear();
  for (const Index source : sources) distances_[source] = 0;
  graph_.weighted() ? dijkstra(sources, cutoff) : breadth_first(sources, cutoff);
}

void SingleSearch::breadth_first(Span sources, double cutoff) {
  double* const distances = distances_.data();
  append(reached_, sources);
  for (std::size_t head = 0; head < reached_.size() && reached_.size() < distances_.size();
       ++head) {
    context_.checkpoint_every(turns_);
    const double distance = distances[reached_[head]] + 1;
    if (distance > cutoff) break;
    graph_.prefetch_ahead(reached_, head);
    for (const Index neighbour : graph_.neighbours(reached_[head])) {
      if (distances[neighbour] != infinity) continue;
      distances[neighbour] = distance;
      reached_.push_back(neighbour);
    }
  }
}

void SingleSearch::dijkstra(Span sources, double cutoff) {
  for (const Index source : sources) frontier_.push(0, source);
  while (!frontier_.empty()) {
    const Frontier::Item top = frontier_.pop();
    if (top.first > distances_[top.second]) continue;
    context_.checkpoint_every(turns_);
    reached_.push_back(top.second);
    graph_.for_each_arc(top.second, [&](Index neighbour, double weight) {
      const double distance = top.first + weight;
      if (distance >= distances_[neighbour] || distance > cutoff) return;
      distances_[neighbour] = distance;
      frontier_.push(distance, neighbour);
    });
  }
}

NearestSource nearest_source(const Adjacency& graph, Span sources, double rounding,
                             Context& context) {
  NearestSource nearest{std::vector<double>(graph.vertex_count(), infinity),
                        Indices(graph.vertex_count(), none)};
  Frontier frontier(graph.weighted());
  const auto offer = [&](Index vertex, double distance, Index source) {
    const double gap = std::abs(distance - nearest.distance[vertex]);
    if (gap <= rounding) {
      nearest.source[vertex] = std::min(nearest.source[vertex], source);
      return;
    }
    nearest.least_gap = std::min(nearest.least_gap, gap);
    if (distance > nearest.distance[vertex]) return;
    nearest.distance[vertex] = distance;
    nearest.source[vertex] = source;
    frontier.push(distance, vertex);
  };
  for (const Index source : sources) offer(source, 0, source);
  for (std::size_t turns = 0; !frontier.empty();) {
    context.checkpoint_every(turns);
    const Frontier::Item top = frontier.pop();
    if (top.first > nearest.distance[top.second]) continue;
    graph.for_each_arc(top.second, [&](Index neighbour, double weight) {
      offer(neighbour, top.first + weight, nearest.source[top.second]);
    });
  }
  return nearest;
}

}  // namespace metricdim
