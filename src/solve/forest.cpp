#include "solve/forest.hpp"

#include <utility>

namespace metricdim {

bool is_forest(Network& network) {
  if (!network.symmetric()) return false;
  const std::size_t tree_edges = network.vertex_count() - network.components().members.size();
  return network.forward().arc_count() == 2 * tree_edges;
}

Indices leaves(Network& network) {
  if (!network.symmetric() || network.places().vertex_rows() == 0) return {};
  const Adjacency& graph = network.forward();
  return filtered(all_indices(graph.vertex_count()), [&](Index v) { return graph.degree(v) == 1; });
}

std::optional<Indices> forest_basis(Table& table) {
  if (!table.is_geodesic() || table.vertex_network() == nullptr || table.network()->weighted() ||
      !is_forest(*table.network()))
    return {};
  const Adjacency& forest = table.network()->forward();
  Indices basis;
  std::vector<char> has_spare_leg(forest.vertex_count(), 0);
  bool has_spare_isolated = false;
  for (Index leaf = 0; leaf < forest.vertex_count(); ++leaf) {
    if (forest.degree(leaf) == 0 && std::exchange(has_spare_isolated, true)) basis.push_back(leaf);
    if (forest.degree(leaf) != 1) continue;
    Index previous = leaf;
    Index end = forest.neighbours(leaf)[0];
    while (forest.degree(end) == 2) {
      const Span both = forest.neighbours(end);
      previous = std::exchange(end, both[both[0] == previous ? 1 : 0]);
    }
    const bool is_path = forest.degree(end) == 1;
    if (is_path ? leaf < end : std::exchange(has_spare_leg[end], 1) != 0) basis.push_back(leaf);
  }
  return basis;
}

std::optional<Indices> basis_by_theorem(Tables& tables) {
  Table& table = tables.table();
  if (tables.options().metric != Metric::difference) return forest_basis(table);
  if (!table.is_geodesic() || !tables.has_vertex_rows() || !is_forest(tables.network()) ||
      tables.network().tolerance() > 0)
    return {};
  return leaves(tables.network());
}

bool is_checked_forest(const Tables& tables, Span basis) {
  return 1.0 * tables.rows() * basis.size() < work::moment;
}

}  // namespace metricdim
