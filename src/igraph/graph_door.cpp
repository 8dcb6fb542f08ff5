#include "igraph/convert.hpp"
#include "metricdim/graph.hpp"
#include "question/queries.hpp"
#include "solve/entry.hpp"

namespace metricdim {

ResolvingSet resolving_set(const igraph_t& graph, const Options& options) {
  Options complete = options;
  if (uses_communities(options.method) && !options.model && options.membership.empty()) {
    complete.membership = detect_communities(graph);
  }
  Source source(edges_of(graph), complete);
  return resolving_set(source);
}

ResolvingSet resolving_set(const igraph_t& graph, const igraph_vector_int_t& membership,
                           const Options& options) {
  if (igraph_vector_int_size(&membership) != igraph_vcount(&graph)) {
    fail("`membership` must have a block for each of the ", igraph_vcount(&graph),
         " vertices, not ", igraph_vector_int_size(&membership), ".");
  }
  Options complete = options;
  complete.membership = to_membership(membership);
  return resolving_set(graph, complete);
}

ResolvingSet metric_dimension(const igraph_t& graph, const Options& options) {
  Source source(edges_of(graph), options, default_proof_seconds);
  return metric_dimension(source);
}

bool is_resolving(const igraph_t& graph, const Indices& landmarks, const Options& options) {
  return unresolved(graph, landmarks, options).empty();
}

std::vector<Indices> unresolved(const igraph_t& graph, const Indices& landmarks,
                                const Options& options) {
  Source source(edges_of(graph), options);
  return unresolved(source, landmarks);
}

Matrix embed_landmarks(const igraph_t& graph, const Indices& landmarks, const Options& options) {
  Source source(edges_of(graph), options);
  return embed_landmarks(source, landmarks);
}

}  // namespace metricdim
