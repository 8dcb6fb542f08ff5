#include <memory>

#include "igraph/convert.hpp"
#include "metricdim/graph.hpp"
#include "plan/degree_fit.hpp"
#include "sbm/fit.hpp"
#include "sbm/sample_limits.hpp"
#include "sbm/simulate.hpp"

namespace metricdim {
namespace {

igraph_error_t empty_vector(igraph_vector_int_t* vector) {
  return igraph_vector_int_init(vector, 0);
}

void sample_consecutive(const SbmModel& model, igraph_t& graph) {
  const Count vertices = total(model.block_sizes);
  const Index blocks = model.block_count();
  if (vertices == 0) return call_igraph([&] { return igraph_empty(&graph, 0, model.directed); });
  OwnedMatrix probabilities(
      [&](igraph_matrix_t* matrix) { return igraph_matrix_init(matrix, blocks, blocks); });
  OwnedIntegers sizes(
      [&](igraph_vector_int_t* vector) { return igraph_vector_int_init(vector, blocks); });
  for (Index i = 0; i < blocks; ++i) {
    VECTOR(*sizes.get())[i] = model.block_sizes[i];
    for (Index j = 0; j < blocks; ++j) MATRIX(*probabilities.get(), i, j) = model.probability(i, j);
  }
  call_igraph([&] {
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_sbm_game(&graph, probabilities.get(), sizes.get(), model.directed,
                           IGRAPH_SIMPLE_SW);
#else
    return igraph_sbm_game(&graph, vertices, probabilities.get(), sizes.get(), model.directed,
                           false);
#endif
  });
}

}  // namespace

SbmModel sbm_model(const igraph_matrix_t& pref_matrix, const igraph_vector_int_t& block_sizes,
                   bool directed) {
  const igraph_integer_t blocks = igraph_vector_int_size(&block_sizes);
  check_block_count(blocks);
  if (igraph_matrix_nrow(&pref_matrix) != blocks || igraph_matrix_ncol(&pref_matrix) != blocks) {
    fail("`pref_matrix` must have a row and a column for each of the ", blocks, " `block_sizes`.");
  }
  std::vector<double> probabilities(blocks * blocks);
  for (igraph_integer_t at = 0; at < blocks * blocks; ++at) {
    probabilities[at] = MATRIX(pref_matrix, at % blocks, at / blocks);
  }
  return sbm_model(probabilities, Counts(VECTOR(block_sizes), VECTOR(block_sizes) + blocks),
                   directed);
}

SbmModel sbm_fit(const igraph_t& graph, const igraph_vector_int_t& membership,
                 const FitOptions& options) {
  return fit_graph(edges_of(graph), to_membership(membership), options);
}

SbmModel sbm_fit(const igraph_t& graph, const FitOptions& options) {
  return fit_graph(edges_of(graph), detect_communities(graph), options);
}

Indices detect_communities(const igraph_t& graph) {
  OwnedIntegers ends(empty_vector);
  call_igraph([&] { return igraph_get_edgelist(&graph, ends.get(), false); });
  OwnedGraph simple([&](igraph_t* copy) {
    return igraph_create(copy, ends.get(), igraph_vcount(&graph), false);
  });
  call_igraph([&] { return igraph_simplify(simple.get(), true, true, nullptr); });
  OwnedIntegers membership(empty_vector);
  call_igraph([&] {
    return igraph_community_multilevel(simple.get(), nullptr, 1, membership.get(), nullptr,
                                       nullptr);
  });
  return pool_smallest(to_membership(*membership.get()));
}

void sbm_sample(const SbmModel& model, igraph_t& graph, const Control& control) {
  check_sample(model, control.memory_budget);
  if (!model.has_graph()) return sample_consecutive(model, graph);
  check_fit(model);
  OwnedIntegers ends(empty_vector);
  {
    igraph_t consecutive;
    sample_consecutive(model, consecutive);
    const std::unique_ptr<igraph_t, void (*)(igraph_t*)> owner(&consecutive, igraph_destroy);
    call_igraph([&] { return igraph_get_edgelist(&consecutive, ends.get(), false); });
  }
  Indices vertices;
  for (const Indices& members : block_members(model.membership, model.block_count())) {
    append(vertices, members);
  }
  for (igraph_integer_t i = 0; i < igraph_vector_int_size(ends.get()); ++i) {
    VECTOR(*ends.get())[i] = vertices[VECTOR(*ends.get())[i]];
  }
  call_igraph([&] { return igraph_create(&graph, ends.get(), length(vertices), model.directed); });
}

Simulation sbm_simulate(const SbmModel& model, const Counts& counts, const igraph_t& graph,
                        const SimulateOptions& options) {
  const EdgeList edges = edges_of(graph);
  const Indices membership = model.membership.empty()
                                 ? consecutive_membership(model, edges.vertex_count)
                                 : model.membership;
  return summarise(simulate_network(edges, membership, model, counts, options), model, counts,
                   options);
}

Simulation sbm_simulate(const SbmModel& model, const Counts& counts, const igraph_t& graph,
                        const igraph_vector_int_t& membership, const SimulateOptions& options) {
  const ReplicateSums sums =
      simulate_network(edges_of(graph), to_membership(membership), model, counts, options);
  return summarise(sums, model, counts, options);
}

Indices sbm_landmarks(const Counts& counts, const igraph_vector_int_t& membership,
                      std::uint64_t seed) {
  return sbm_landmarks(counts, to_membership(membership), seed);
}

}  // namespace metricdim
