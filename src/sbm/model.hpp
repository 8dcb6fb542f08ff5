#pragma once

#include <numeric>

#include "graph/edge_list.hpp"
#include "metricdim/sbm.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// Doubles, and so R, count exactly up to here.
inline constexpr Count max_vertices = Count{1} << 53;

inline Count total(const Counts& counts) {
  return std::accumulate(counts.begin(), counts.end(), Count{0});
}

void check_block_count(std::size_t blocks);
/// The fields are public, so every entry point checks them.
void check_model(const SbmModel& model);
/// The same, and what a fit remembers of its graph.
void check_fit(const SbmModel& model);
void check_counts(const Counts& counts, const Counts& block_sizes);

/// The pairs of vertices from one block to another, which are ordered if the model is directed.
double pairs_between(const SbmModel& model, Index from, Index to);
double expected_edges(const SbmModel& model);

/// Throws for `Mode::both`, for which the paper has no bound.
void check_one_way(Mode mode);

/// The probability that a landmark in one block has a vertex of another as its neighbour.
double neighbour_chance(const SbmModel& model, Mode mode, Index landmark_block, Index vertex_block);

/// How many of the `vertex_count` vertices are in each block.
Counts block_sizes(const Indices& membership, Index vertex_count);
/// The vertices of each of `blocks`, ascending.
std::vector<Indices> block_members(const Indices& membership, Index blocks);
/// The blocks as consecutive ids. Throws unless the model has `vertex_count` vertices.
Indices consecutive_membership(const SbmModel& model, Index vertex_count);

/// The graph of a fit by degree, which must outlive the result.
EdgeList fitted_edges(const SbmModel& fit);

}  // namespace metricdim
