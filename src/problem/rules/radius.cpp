#include "problem/rules/radius.hpp"

namespace metricdim {

Nearness::Nearness(Network& network)
    : network_(network),
      graph_(network.undirected()),
      places_(network.places()),
      searches_(network.context().threads()) {}

Search& Nearness::around(Index row, int worker) {
  std::optional<Search>& search = searches_[worker];
  if (!search) search.emplace(graph_, network_.context());
  return search->around(row, places_.ends(row));
}

bool Nearness::within(Index row, Index other, double radius, int worker) {
  if (const double along = places_.along(row, other); along <= radius && along < infinity)
    return true;
  // The points of an edge are asked about in turn, and a detour by the last centre mostly suffices.
  if (std::optional<Search>& last = searches_[worker];
      last && row >= places_.vertex_rows() && places_.are_points() && last->centre() != row) {
    const double detour = places_.ends(row).least(last->distances());
    if (detour < radius && holds(*last, other, radius - detour)) return true;
  }
  return holds(around(row, worker), other, radius);
}

bool Nearness::holds(Search& search, Index row, double radius) const {
  const Feet ends = places_.ends(row);
  // What is known already spares the search from growing towards the farther end.
  const double known = ends.least(search.distances());
  return (known <= radius && known < infinity) ||
         std::any_of(ends.begin(), ends.end(),
                     [&](Foot end) { return search.holds(end.vertex, radius - end.rest); });
}

double Nearness::distance(Index row, Index other) {
  double least = places_.along(row, other);
  for (const Foot end : places_.ends(other))
    least = std::min(least, around(row, 0).distance(end.vertex) + end.rest);
  return least;
}

Indices Nearness::ball(Index row, double radius) {
  Indices vertices = around(row, 0).members(radius);
  if (places_.are_vertices()) return vertices;
  if (!rows_at_) rows_at_ = places_.rows_at(network_.vertex_count());
  // The ball may not reach the ends of its own edge.
  vertices.push_back(places_.vertex(row));
  Indices rows;
  for (const Index vertex : vertices) append(rows, (*rows_at_)[vertex]);
  sort_distinct(rows);
  return filtered(rows, [&](Index other) { return within(row, other, radius, 0); });
}

}  // namespace metricdim
