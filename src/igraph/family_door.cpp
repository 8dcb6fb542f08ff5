#include "igraph/convert.hpp"

namespace metricdim {
namespace {

/// A landmark beyond it would only be one that no network has.
void check_ids(const Indices& columns) {
  for (const Index id : columns) {
    if (id < 0 || id >= length(columns)) {
      fail("`vertices` holds the id ", id, ", but the networks have only ", columns.size(),
           " vertices in all.\nNumber them from 0.");
    }
  }
}

}  // namespace

Family parts_of(const NetworkFamily& family) {
  const std::vector<const igraph_t*>& graphs = family.graphs;
  if (graphs.empty() || std::count(graphs.begin(), graphs.end(), nullptr) > 0)
    fail("A family needs one or more networks, of which none is null.");
  if (!family.vertices.empty() && family.vertices.size() != graphs.size())
    fail("`vertices` must have a list for each of the ", graphs.size(), " networks.");
  Family found;
  for (std::size_t i = 0; i < graphs.size(); ++i) {
    const EdgeList own = edges_of(*graphs[i]);
    if (own.directed != igraph_is_directed(graphs[0]))
      fail("The networks of a family must be all directed, or all undirected.");
    const Indices ids = family.vertices.empty() ? all_indices(edges_of(*graphs[0]).vertex_count)
                                                : family.vertices[i];
    if (length(ids) != own.vertex_count) {
      fail("Network ", i, " has ", own.vertex_count, " vertices, and not ", ids.size(), ".\n",
           "Give the family's id for each in `vertices`.");
    }
    checked_row_count(1.0 * length(found.columns) + own.vertex_count);
    found.parts.push_back({own.vertex_count, own.edge_count});
    append(found.columns, ids);
  }
  check_ids(found.columns);
  return found;
}

EdgeList side_by_side(const NetworkFamily& family) {
  std::vector<EdgeList> lists;
  EdgeList all{0, 0, igraph_is_directed(family.graphs[0]), {}};
  for (const igraph_t* const graph : family.graphs) {
    const EdgeList& own = lists.emplace_back(edges_of(*graph));
    all.vertex_count += own.vertex_count;
    all.edge_count += own.edge_count;
  }
  all.read = [lists](std::size_t first, std::size_t count, Index* from, Index* to) {
    Index first_vertex = 0;
    for (const EdgeList& own : lists) {
      const std::size_t skipped = std::min(first, own.edge_count);
      const std::size_t taken = std::min(count, own.edge_count - skipped);
      own.read(skipped, taken, from, to);
      for (std::size_t i = 0; i < taken; ++i) {
        *from++ += first_vertex;
        *to++ += first_vertex;
      }
      first -= skipped;
      count -= taken;
      first_vertex += own.vertex_count;
    }
  };
  return all;
}

ResolvingSet resolving_set(const NetworkFamily& family, const Options& options) {
  return resolving_set(tell_apart(family), options);
}

ResolvingSet metric_dimension(const NetworkFamily& family, const Options& options) {
  return metric_dimension(tell_apart(family), options);
}

bool is_resolving(const NetworkFamily& family, const Indices& landmarks, const Options& options) {
  return is_resolving(tell_apart(family), landmarks, options);
}

std::vector<Indices> unresolved(const NetworkFamily& family, const Indices& landmarks,
                                const Options& options) {
  return unresolved(tell_apart(family), landmarks, options);
}

}  // namespace metricdim
