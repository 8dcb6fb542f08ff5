#include "graph/pair_search.hpp"

namespace metricdim {

PairSearch::PairSearch(const Adjacency& backward)
    : graph_(backward),
      distances_(backward.vertex_count(), infinity),
      sides_(backward.vertex_count(), 0) {}

void PairSearch::offer(Index vertex, double distance, char sides) {
  if (distance < distances_[vertex]) {
    if (distances_[vertex] == infinity) touched_.push_back(vertex);
    distances_[vertex] = distance;
    sides_[vertex] = sides;
    heap_.emplace(distance, vertex);
  } else if (distance == distances_[vertex]) {
    sides_[vertex] = static_cast<char>(sides_[vertex] | sides);
  }
}

bool PairSearch::run(Index first, Index second) {
  constexpr char both_sides = 3;
  std::int64_t arcs_left = 256;
  for (const Index vertex : touched_) distances_[vertex] = infinity;
  touched_.clear();
  separators_.clear();
  heap_ = {};
  offer(first, 0, 1);
  offer(second, 0, 2);
  while (!heap_.empty()) {
    const std::pair<double, Index> top = heap_.top();
    heap_.pop();
    const char sides = sides_[top.second];
    if (top.first > distances_[top.second] || sides == both_sides) continue;
    arcs_left -= graph_.degree(top.second);
    if (arcs_left < 0) return false;
    separators_.push_back(top.second);
    graph_.for_each_arc(top.second, [&](Index neighbour, double weight) {
      offer(neighbour, top.first + weight, sides);
    });
  }
  return true;
}

}  // namespace metricdim
