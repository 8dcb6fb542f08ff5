#pragma once

#include <igraph.h>

#include <metricdim/metricdim.hpp>

#include "igraph/convert.hpp"
#include "support/random.hpp"
#include "textbook_ich.hpp"

// Inputs from igraph, and their tables by igraph's own means.
namespace metricdim::testing {

/// Through `igraph_sbm_game`.
inline OwnedGraph sampled(const SbmModel& model, Word seed) {
  igraph_rng_seed(igraph_rng_default(), seed);
  return OwnedGraph([&](igraph_t* graph) {
    sbm_sample(model, *graph);
    return IGRAPH_SUCCESS;
  });
}

inline OwnedGraph famous(const char* name) {
  return OwnedGraph([&](igraph_t* graph) { return igraph_famous(graph, name); });
}

inline OwnedIntegers integers(const Counts& values) {
  return OwnedIntegers([&](igraph_vector_int_t* vector) {
    const igraph_error_t status = igraph_vector_int_init(vector, length(values));
    std::copy(values.begin(), values.end(), VECTOR(*vector));
    return status;
  });
}

/// A path through the first `spine` vertices, and `edges` random edges with loops and repeats.
inline OwnedGraph messy(Index vertices, Index edges, bool directed, Random& random,
                        Index spine = 0) {
  Counts ends;
  for (Index i = 0; i < 2 * edges; ++i) ends.push_back(random.below(vertices));
  for (Index i = 1; i < spine; ++i) ends.insert(ends.end(), {i - 1, i});
  return OwnedGraph([&](igraph_t* graph) {
    return igraph_create(graph, integers(ends).get(), vertices, directed);
  });
}

/// Finite distances must be below 255, which stands for "unreachable".
inline textbook::ByteTable byte_table(const igraph_t& graph, Metric metric, Mode mode = Mode::all) {
  OwnedMatrix distances([](igraph_matrix_t* matrix) { return igraph_matrix_init(matrix, 0, 0); });
  const igraph_neimode_t direction = mode == Mode::all   ? IGRAPH_ALL
                                     : mode == Mode::out ? IGRAPH_OUT
                                                         : IGRAPH_IN;
  call_igraph([&] {
    return igraph_distances_dijkstra(&graph, distances.get(), igraph_vss_all(), igraph_vss_all(),
                                     nullptr, direction);
  });
  const auto count = static_cast<std::size_t>(igraph_vcount(&graph));
  textbook::ByteTable table(count, std::vector<std::uint8_t>(count));
  for (std::size_t landmark = 0; landmark < count; ++landmark) {
    for (std::size_t row = 0; row < count; ++row) {
      const double distance = MATRIX(*distances.get(), landmark, row);
      table[landmark][row] = static_cast<std::uint8_t>(
          metric == Metric::adjacency ? std::max(0.0, 2 - distance) : std::min(distance, 255.0));
    }
  }
  return table;
}

/// A table as the matrix functions take it.
struct DenseTable {
  explicit DenseTable(const textbook::ByteTable& table) {
    for (const auto& column : table) values.insert(values.end(), column.begin(), column.end());
    view = {length(table[0]), length(table), values.data()};
  }

  std::vector<double> values;
  MatrixView view;
};

inline textbook::ByteTable random_table(Index rows, Index columns, int values, Random& random) {
  textbook::ByteTable table(columns, std::vector<std::uint8_t>(rows));
  for (auto& column : table) {
    for (std::uint8_t& entry : column) entry = static_cast<std::uint8_t>(random.below(values));
  }
  return table;
}

}  // namespace metricdim::testing
