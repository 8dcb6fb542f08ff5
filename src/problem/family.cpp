#include "problem/family.hpp"

#include "support/fail.hpp"

namespace metricdim {

Member::Member(const Input& family, const Family::Part& part, Index first_vertex,
               std::size_t first_edge, const Places& places, Context& context)
    : first_edge_(first_edge), edge_count_(part.edges), own_columns_(family.columns(), none) {
  for (Index vertex = first_vertex; vertex < first_vertex + part.vertices; ++vertex) {
    const Index column = family.column_at(vertex);
    if (own_columns_[column] != none)
      fail("The `vertices` of one network hold the id ", column, " twice.");
    own_columns_[column] = length(columns_);
    columns_.push_back(column);
    if (vertex < places.vertex_rows()) rows_.push_back(vertex);
  }
  const std::vector<Places::OnEdge>& others = places.others();
  const auto is_earlier = [&](const Places::OnEdge& place) {
    return static_cast<std::size_t>(place.edge) < first_edge;
  };
  for (auto place = std::partition_point(others.begin(), others.end(), is_earlier);
       place != others.end() && place->edge - first_edge < part.edges; ++place)
    rows_.push_back(places.vertex_rows() + static_cast<Index>(place - others.begin()));

  const Options& given = family.options();
  options_.metric = given.metric;
  options_.mode = given.mode;
  options_.cutoff = given.cutoff;
  options_.weights = own_weights(given.weights);
  Targets targets{family.targets().what, family.targets().spacing, {}};
  if (!family.targets().groups.empty()) targets.groups = pick(family.targets().groups, rows_);
  const auto read = [&family, first_vertex, first_edge](std::size_t first, std::size_t count,
                                                        Index* from, Index* to) {
    family.edges().read(first_edge + first, count, from, to);
    for (std::size_t i = 0; i < count; ++i) {
      from[i] -= first_vertex;
      to[i] -= first_vertex;
    }
  };
  input_.emplace(EdgeList{part.vertices, part.edges, family.edges().directed, read}, options_,
                 context, std::move(targets));
}

std::vector<double> Member::own_weights(const std::vector<double>& weights) const {
  if (weights.empty()) return {};
  return {weights.data() + first_edge_, weights.data() + first_edge_ + edge_count_};
}

Indices Member::own_columns(Span columns) const {
  return filtered(pick(own_columns_, columns), [](Index id) { return id != none; });
}

std::vector<char> Member::own_flags(const std::vector<char>& of_columns) const {
  std::vector<char> own;
  for (const Index column : columns_) own.push_back(of_columns[column]);
  return own;
}

Indices Member::family_columns(Span own) const {
  Indices found = pick(columns_, own);
  if (!std::is_sorted(found.begin(), found.end())) std::sort(found.begin(), found.end());
  return found;
}

}  // namespace metricdim
