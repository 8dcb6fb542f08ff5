#include "graph/ball.hpp"

namespace metricdim {

Ball::Ball(const Adjacency& graph, Context& context)
    : graph_(graph),
      context_(context),
      distances_(graph.vertex_count(), infinity),
      frontier_(graph.weighted()) {}

void Ball::centre_on(Index centre) {
  if (centre == centre_) return;
  centre_ = centre;
  for (const Index vertex : touched_) distances_[vertex] = infinity;
  touched_ = {centre};
  distances_[centre] = 0;
  frontier_.clear();
  frontier_.push(0, centre);
}

void Ball::grow() {
  const Frontier::Item top = frontier_.pop();
  if (top.first > distances_[top.second]) return;
  context_.checkpoint_every(turns_);
  graph_.for_each_arc(top.second, [&](Index neighbour, double weight) {
    if (top.first + weight >= distances_[neighbour]) return;
    if (distances_[neighbour] == infinity) touched_.push_back(neighbour);
    distances_[neighbour] = top.first + weight;
    frontier_.push(top.first + weight, neighbour);
  });
}

bool Ball::holds(Index vertex, double radius) {
  const auto is_inside = [&] {
    return distances_[vertex] <= radius && distances_[vertex] < infinity;
  };
  // Without weights, the rim has no neighbour that is still inside.
  const double rim = graph_.weighted() ? radius : radius - 1;
  while (!is_inside() && reaches(rim)) grow();
  return is_inside();
}

double Ball::distance(Index vertex) {
  while (!frontier_.empty() && frontier_.nearest_distance() < distances_[vertex]) grow();
  return distances_[vertex];
}

Indices Ball::members(double radius) {
  while (reaches(radius)) grow();
  Indices inside = filtered(touched_, [&](Index vertex) { return distances_[vertex] <= radius; });
  std::sort(inside.begin(), inside.end());
  return inside;
}

}  // namespace metricdim
