#include "spread/path_tree.hpp"

#include "spread/model.hpp"
#include "support/work.hpp"

namespace metricdim::spread {

double typical_weight(Network& network) {
  if (!network.weighted()) return 1;
  std::vector<double> weights;
  // A sample of a large graph is enough for a median.
  const auto arcs = static_cast<double>(network.forward().arc_count());
  const auto step = static_cast<Index>(1 + arcs * work::jump / work::moment);
  for (Index vertex = 0; vertex < network.vertex_count(); vertex += step) {
    network.forward().for_each_arc(vertex, [&](Index, double weight) {
      if (weight > 0) weights.push_back(weight);
    });
  }
  if (weights.empty()) weights.push_back(network.mean_weight());
  const auto middle = weights.begin() + length(weights) / 2;
  std::nth_element(weights.begin(), middle, weights.end());
  return std::max(*middle, std::numeric_limits<double>::min());
}

bool has_competing_paths(Network& network) {
  const std::size_t edges = network.forward().arc_count() / (network.symmetric() ? 2 : 1);
  return edges + network.components().members.size() >
         static_cast<std::size_t>(network.vertex_count());
}

PathTree::PathTree(Network& network, Direction direction, double unit)
    : network_(network),
      back_(direction == to_sensor ? network.backward() : network.forward()),
      unit_(unit),
      search_(direction == to_sensor ? network.forward() : network.backward(), network.context()),
      parents_(network.vertex_count()),
      squares_(parents_.size()),
      along_edge_(parents_.size(), 0),
      is_done_(parents_.size(), 0) {}

void PathTree::search(Index root, double range, Index limit) {
  if (limit >= network_.vertex_count()) return search_.run(root, range);
  search_.start(root);
  while (length(reached()) < limit && search_.next(range) != none) continue;
}

void PathTree::trace() {
  for (std::size_t position = 0; position < reached().size(); ++position) {
    back_.prefetch_ahead(reached(), position);
    const Index vertex = reached()[position];
    const double longest = distances()[vertex] * (1 + network_.tolerance());
    Index parent = none;
    double step = 0;
    // Only vertices that came earlier count, or edges of length 0 could lead in a circle.
    back_.for_each_arc(vertex, [&](Index neighbour, double weight) {
      if (parent != none || is_done_[neighbour] == 0 || distances()[neighbour] + weight > longest)
        return;
      parent = neighbour;
      step = std::min(weight / unit_, longest_span);
    });
    // The pieces of a cut edge share one delay, so their lengths add up before they are squared.
    const double before = network_.is_cut(parent) ? along_edge_[parent] : 0;
    if (network_.is_cut(vertex)) along_edge_[vertex] = before + step;
    parents_[vertex] = parent;
    squares_[vertex] = parent == none ? 0 : squares_[parent] + step * (step + 2 * before);
    is_done_[vertex] = 1;
  }
  for (const Index vertex : reached()) is_done_[vertex] = 0;
}

}  // namespace metricdim::spread
