#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "metricdim/types.hpp"

namespace metricdim {

/// A number of vertices or landmarks in a block, which can pass 2^31.
using Count = std::int64_t;
using Counts = std::vector<Count>;

/// The bound has a term for each pair of blocks and a factor for each block, so its cost is cubic.
inline constexpr Index max_blocks = 256;

/// A block of a fit by degree: the vertices of one community that have like degrees.
struct DegreeClass {
  Index community = 0;
  /// Distinct neighbours in the fitted graph; if directed, the sum of those inwards and outwards.
  Count min_degree = 0;
  Count max_degree = 0;
  /// It holds vertices that look almost like another, whatever their degrees.
  bool near_twins = false;
};

struct SbmModel {
  /// Column by column, as in igraph and R.
  std::vector<double> pref_matrix;
  Counts block_sizes;
  bool directed = false;

  /// The block of each vertex, in a fit to a graph.
  Indices membership = {};
  /// Only in a fit by degree: what each block holds, and the graph as the two ends of each edge.
  std::vector<DegreeClass> classes = {};
  Indices edges = {};
  /// What a fit saw, laid out as `pref_matrix`: the edges between two blocks, among so many pairs
  /// of vertices. `sbm_rescale()` keeps them. Empty in any other model.
  std::vector<double> observed_edges = {};
  std::vector<double> observed_pairs = {};
  /// Only in a bipartite fit: the side of each block. Blocks of one side cannot be joined.
  std::vector<bool> type = {};

  [[nodiscard]] bool has_counts() const { return !observed_pairs.empty(); }
  [[nodiscard]] bool may_join(Index first, Index second) const {
    return type.empty() || type[first] != type[second];
  }
  [[nodiscard]] bool by_degree() const { return !classes.empty(); }
  /// Whether it is a fit by degree that has not been rescaled.
  [[nodiscard]] bool has_graph() const { return by_degree() && !membership.empty(); }
  [[nodiscard]] Index block_count() const { return static_cast<Index>(block_sizes.size()); }
  [[nodiscard]] double probability(Index from, Index to) const {
    return pref_matrix[from + block_sizes.size() * to];
  }
};

struct FitOptions : Control {
  /// Splits each community into classes by degree, so that plans hold on the graph itself.
  bool by_degree = false;
  /// For a bipartite graph, the side of each vertex. No community may have both.
  std::vector<bool> type = {};
};

/// Which pairs the bound counts: those without a landmark in them, or all as in the paper.
enum class Pairs { remaining, all };
enum class Solver { automatic, walk, branch, greedy };

struct BoundOptions {
  Pairs pairs = Pairs::remaining;
  Mode mode = Mode::all;
  bool log = false;
};

struct MineOptions : Control {
  double alpha = 0.01;
  Pairs pairs = Pairs::remaining;
  Solver solver = Solver::automatic;
  Mode mode = Mode::all;
  double time_limit = 60;
  /// The probability with which the plan must meet `alpha`, given how few pairs a fit saw. Without
  /// it, the probabilities are taken as known.
  std::optional<double> confidence = std::nullopt;
};

struct Allocation {
  Counts counts;
  Count size = 0;
  /// The collision bound at `counts`. Without a `confidence` it is at most `alpha`.
  double bound = 0;
  double alpha = 0;
  /// No allocation with fewer landmarks meets `alpha`.
  Count lower_bound = 0;
  bool optimal = false;
  /// For a fit by degree, an estimate of the pairs of its graph that a draw leaves together on
  /// average, which is at most `alpha`. Otherwise NaN.
  double network_collisions = std::numeric_limits<double>::quiet_NaN();
  /// For a fit, the probability that the plan meets `alpha`, from draws of Jeffreys' posterior.
  /// Otherwise NaN.
  double chance = std::numeric_limits<double>::quiet_NaN();
};

enum class Regime { at_most_two, more_than_two, undetermined };

struct Diameter {
  /// Expected pairs more than two steps apart for each pair of blocks, laid out as `pref_matrix`.
  std::vector<double> far_pairs;
  double far_fraction = 0;
  /// Markov's bound on P(diameter > 2). It holds at every size; the rest is asymptotic.
  double prob_bound = 0;
  /// Above 1, the first lemma gives a diameter of at most 2.
  double constant_at_most_2 = infinity;
  /// Below 1, the second lemma gives a diameter above 2. It covers undirected paths only.
  double constant_more_than_2 = infinity;
  Regime regime = Regime::undetermined;
};

/// Only `any_set` holds at every size; the others are asymptotic. None passes n - 1.
struct GnpBounds {
  double lower = 0;
  double asymptotic = 0;
  double upper = 0;
  double any_set = 0;
};

struct SimulateOptions : Control {
  Count reps = 1000;
  /// Replicate i depends on `seed` and i alone, so a study can be cut into ranges.
  Count first_rep = 0;
  std::uint64_t seed = 0;
  Mode mode = Mode::all;
  double conf_level = 0.95;
  /// Adjacency or distance.
  Metric metric = Metric::adjacency;
};

struct Interval {
  double lower = 0;
  double upper = 1;
};

struct Simulation {
  Count failures = 0;
  Count reps = 0;
  double rate = 0;
  Interval conf_int;
  /// Colliding pairs, summed over the replicates.
  double collisions = 0;
  double mean_collisions = 0;
  double bound = 0;

  // Only on a graph.
  /// The vertices that have a twin, from which no third vertex can tell them.
  Count twins = 0;
  /// The replicates that left two twins together.
  Count twin_failures = 0;
  /// The replicates in which two vertices had no landmark as a neighbour.
  Count unseen_failures = 0;
};

/// Checks the fields and returns the model.
SbmModel sbm_model(std::vector<double> pref_matrix, Counts block_sizes, bool directed = false);

/// The same proportions on about `n` vertices: each block is rounded to the nearest integer.
/// The result keeps its `classes`, counts and `type`, but remembers no graph.
SbmModel sbm_rescale(const SbmModel& model, Count n);

/// "polblogs", "polbooks", "karate", "adjnoun" or "school", from Tillquist and Lladser (2019).
SbmModel sbm_example(std::string_view name, std::optional<Count> n = std::nullopt);

/// A bound on the probability that `counts` random landmarks of each block fail to resolve.
double sbm_collision_bound(const SbmModel& model, const Counts& counts,
                           const BoundOptions& options = {});

/// The fewest landmarks whose collision bound is at most `options.alpha`. For a fit by degree the
/// plan also meets `alpha` on the fitted graph, and `Solver::automatic` does not wait for a proof.
Allocation sbm_mine(const SbmModel& model, const MineOptions& options = {});

/// Draws landmarks from blocks of consecutive ids, as `igraph_sbm_game` lays them out, or for a fit
/// from the vertices of its graph.
Counts sbm_landmarks(const Counts& counts, const SbmModel& model, std::uint64_t seed = 0);

/// Sums a number for each block, such as a plan's counts, over each community of a fit by degree.
Counts by_community(const Counts& counts, const SbmModel& model);

/// Draws landmarks from the blocks that `membership` gives, numbered from 0 as `counts` is.
Indices sbm_landmarks(const Counts& counts, const Indices& membership, std::uint64_t seed = 0);

Diameter sbm_diameter(const SbmModel& model, Mode mode = Mode::all);

GnpBounds gnp_bounds(double n, double p, double constant = 1.5);

/// How often `counts` random landmarks fail to resolve a graph of the model.
Simulation sbm_simulate(const SbmModel& model, const Counts& counts,
                        const SimulateOptions& options = {});

/// The exact (Clopper-Pearson) interval for a binomial rate.
Interval binomial_interval(Count successes, Count trials, double conf_level = 0.95);

}  // namespace metricdim
