#pragma once

#include <igraph.h>

#include <cstdint>
#include <vector>

#include "metricdim/embedding.hpp"
#include "metricdim/options.hpp"
#include "metricdim/sbm.hpp"

// The functions that take igraph's types. They call igraph on the calling thread only, and never
// change their arguments. A failure in igraph is thrown as an `Error`, whatever its error handler.
namespace metricdim {

/// A small set of landmarks that tells all vertices apart, verified.
ResolvingSet resolving_set(const igraph_t& graph, const Options& options = {});
ResolvingSet resolving_set(const igraph_t& graph, const igraph_vector_int_t& membership,
                           const Options& options = {});

/// A smallest set with its proof, or the best set and a lower bound when time runs out.
ResolvingSet metric_dimension(const igraph_t& graph, const Options& options = {});

bool is_resolving(const igraph_t& graph, const Indices& landmarks, const Options& options = {});

/// The groups of vertices that look alike, each ascending, ordered by their first vertex.
std::vector<Indices> unresolved(const igraph_t& graph, const Indices& landmarks,
                                const Options& options = {});

/// A row for each vertex and a column for each landmark.
Matrix embed_landmarks(const igraph_t& graph, const Indices& landmarks,
                       const Options& options = {});

/// Chooses exactly `size` landmarks for a purpose, and keeps their coordinates.
LandmarkEmbedding landmark_embedding(const igraph_t& graph, Index size = 16,
                                     const EmbeddingOptions& options = {});

/// The vertices that best explain each row of `observed`, best first. NaN is a missing reading.
std::vector<Match> locate_vertex(const igraph_t& graph, const Indices& landmarks,
                                 const Matrix& observed, const Options& options = {});

/// From the arguments of `igraph_sbm_game`.
SbmModel sbm_model(const igraph_matrix_t& pref_matrix, const igraph_vector_int_t& block_sizes,
                   bool directed = false);

/// The maximum-likelihood model. Block i holds the vertices whose membership is i, unless
/// `options.by_degree` splits it.
SbmModel sbm_fit(const igraph_t& graph, const igraph_vector_int_t& membership,
                 const FitOptions& options = {});

/// The same with `detect_communities(graph)`.
SbmModel sbm_fit(const igraph_t& graph, const FitOptions& options = {});

/// Louvain communities from igraph's generator, the smallest pooled so that at most 32 remain.
Indices detect_communities(const igraph_t& graph);

/// Initialises `graph` from igraph's generator. The caller destroys it, unless the call throws.
/// A graph that is expected to need more than 8 GiB, and more than the memory budget, is refused.
/// Blocks are consecutive ids, but a fit by degree keeps each vertex in its class.
void sbm_sample(const SbmModel& model, igraph_t& graph, const Control& control = {});

/// How often `counts` random landmarks fail to resolve adjacency on `graph` itself. Its blocks are
/// those that a fit remembers, and otherwise consecutive ids.
Simulation sbm_simulate(const SbmModel& model, const Counts& counts, const igraph_t& graph,
                        const SimulateOptions& options = {});
Simulation sbm_simulate(const SbmModel& model, const Counts& counts, const igraph_t& graph,
                        const igraph_vector_int_t& membership, const SimulateOptions& options = {});

Indices sbm_landmarks(const Counts& counts, const igraph_vector_int_t& membership,
                      std::uint64_t seed = 0);

}  // namespace metricdim
