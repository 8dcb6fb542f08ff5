#include <cmath>

#include "problem/tables/distance_table.hpp"
#include "sbm/model.hpp"
#include "sbm/simulate.hpp"
#include "separation/refinement/refiner.hpp"
#include "support/distributions.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Bytes for an edge's ends and its two arcs, as the lists grow, and for a vertex in the searches.
constexpr double replicate_bytes_per_edge = 32;
constexpr double replicate_bytes_per_vertex = 256;

/// A graph of the model, whose landmarks are the first vertices of each block.
class SampledGraph {
 public:
  SampledGraph(const SbmModel& model, const Counts& counts, Mode mode, Random random,
               Context& context)
      : model_(model), mode_(mode), random_(random), context_(context) {
    for (Index block = 0; block < model.block_count(); ++block) {
      const auto taken = static_cast<Index>(counts[block]);
      const auto size = static_cast<Index>(model.block_sizes[block]);
      for (Index i = 0; i < taken; ++i) landmarks_.push_back(vertices_ + i);
      ranges_.push_back({block, vertices_, taken, true});
      ranges_.push_back({block, vertices_ + taken, size - taken, false});
      vertices_ += size;
    }
  }

  /// Distances tell apart all that adjacency does, so the edges between the other vertices are
  /// drawn only where the landmarks' own leave a pair together.
  double collisions() {
    draw_edges(true);
    if (collisions_within(1) == 0) return 0;
    draw_edges(false);
    return collisions_within(infinity);
  }

 private:
  struct Range {
    Index block;
    Index first;
    Index size;
    bool are_landmarks;
  };

  void draw_edges(bool at_landmarks) {
    for (const Range& from : ranges_) {
      for (const Range& to : ranges_) {
        if ((from.are_landmarks || to.are_landmarks) == at_landmarks &&
            (model_.directed || &from <= &to))
          draw_between(from, to);
      }
    }
  }

  /// Skips from edge to edge by geometric steps (Batagelj and Brandes, 2005).
  void draw_between(const Range& from, const Range& to) {
    const double log_miss = std::log1p(-model_.probability(from.block, to.block));
    if (log_miss == 0) return;
    const Count pairs = Count{from.size} * to.size;
    for (Count pair = -1;;) {
      context_.checkpoint_every(turns_);
      const double skipped = std::log(draw_uniform(random_)) / log_miss;
      if (skipped >= static_cast<double>(pairs - 1 - pair)) return;
      pair += 1 + static_cast<Count>(skipped);
      const auto tail = static_cast<Index>(from.first + pair / to.size);
      const auto head = static_cast<Index>(to.first + pair % to.size);
      if (model_.directed ? tail == head : tail >= head) continue;
      tails_.push_back(tail);
      heads_.push_back(head);
    }
  }

  double collisions_within(double cutoff) {
    const EdgeList edges = edges_between(vertices_, tails_, heads_, model_.directed);
    const std::vector<double> no_weights;
    Network network(edges, mode_, no_weights, context_);
    DistanceTable table(network, cutoff);
    return classes_under(table, landmarks_).pair_count();
  }

  const SbmModel& model_;
  const Mode mode_;
  Random random_;
  Context& context_;
  Index vertices_ = 0;
  std::vector<Range> ranges_;
  Indices landmarks_;
  Indices tails_;
  Indices heads_;
  std::size_t turns_ = 0;
};

}  // namespace

ReplicateSums simulate_distances(const SbmModel& model, const Counts& counts,
                                 const SimulateOptions& options, Context& context) {
  const auto vertices = static_cast<double>(total(model.block_sizes));
  const double bytes =
      replicate_bytes_per_edge * expected_edges(model) + replicate_bytes_per_vertex * vertices;
  const char* const way_out = "Simulate by adjacency, or a smaller model from `sbm_rescale()`";
  context.check_room_for(bytes, "A graph of this model", way_out);
  if (vertices >= std::numeric_limits<Index>::max())
    fail("A graph of this model would have more than 2^31 - 2 vertices.\n", way_out, ".");
  const bool fits_all_threads = bytes * context.threads() <= context.memory_budget();
  return run_study(options, fits_all_threads ? bytes : 0, context, [&](Random random, int) {
    if (vertices < 2) return ReplicateSums(0);
    return ReplicateSums(SampledGraph(model, counts, options.mode, random, context).collisions());
  });
}

}  // namespace metricdim
