#include "sbm/simulate.hpp"

#include <cmath>

#include "sbm/model.hpp"
#include "separation/refinement/classes.hpp"
#include "support/context.hpp"
#include "support/fail.hpp"
#include "support/random.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

/// Bytes for a row's key, its place in a class, and the table that splits the classes.
constexpr double replicate_bytes_per_row = 48;

/// Draws 64 entries at once, each with its own probability, by comparing random binary expansions
/// with theirs digit by digit. That takes about eight random words.
class EntryDrawer {
 public:
  void set(Word columns, double probability) {
    if (probability == 1) {
      certain_ |= columns;
    } else if (probability > 0) {
      uncertain_ |= columns;
      for_each_bit(static_cast<Word>(std::ldexp(probability, word_bits)), 0,
                   [&](Index place) { digits_[word_bits - 1 - place] |= columns; });
    }
  }

  Word draw(Random& random) const {
    Word ones = certain_;
    Word undecided = uncertain_;
    for (int place = 0; place < word_bits && undecided != 0; ++place) {
      const Word differs = undecided & random.next();
      ones |= differs & digits_[place];
      undecided ^= differs;
    }
    return ones;
  }

 private:
  Word certain_ = 0;
  Word uncertain_ = 0;
  Word digits_[word_bits] = {};
};

/// The pairs that one random graph leaves together. A landmark's own row is unique, so only the
/// other rows are drawn, and only until they stand alone.
double collisions(const SbmModel& model, Counts unused, Mode mode,
                  const std::vector<std::uint8_t>& row_blocks, Random random, Context& context) {
  Classes classes(length(row_blocks));
  std::vector<EntryDrawer> drawers;
  for (Index block = 0; block < model.block_count() && !classes.all_resolved();) {
    context.checkpoint();
    drawers.assign(model.block_count(), {});
    for (int filled = 0; filled < word_bits && block < model.block_count();) {
      const auto taken = static_cast<int>(std::min<Count>(word_bits - filled, unused[block]));
      for (Index i = 0; i < model.block_count() && taken > 0; ++i) {
        drawers[i].set(low_bits(taken) << filled, neighbour_chance(model, mode, block, i));
      }
      filled += taken;
      unused[block] -= taken;
      if (unused[block] == 0) ++block;
    }
    classes.refine([&](Index row) { return drawers[row_blocks[row]].draw(random); });
  }
  return classes.pair_count();
}

}  // namespace

ReplicateSums simulate_range(const SbmModel& model, const Counts& counts,
                             const SimulateOptions& options) {
  static_assert(max_blocks <= 256, "A block must fit a byte.");
  check_study(model, counts, options);
  Context context(options);
  if (options.metric == Metric::distance)
    return simulate_distances(model, counts, options, context);
  const auto rows = static_cast<double>(total(model.block_sizes) - total(counts));
  const double bytes = replicate_bytes_per_row * rows;
  context.check_room_for(bytes, "A replicate of this model",
                         "Simulate a smaller model from `sbm_rescale()`");
  // The table has up to four slots for each row, and an `Index` must number them.
  if (const Index limit = std::numeric_limits<Index>::max() / 4; rows > limit) {
    fail("A replicate would have ", rows, " vertices, but the limit is ", limit,
         ".\nSimulate a smaller model from `sbm_rescale()`, or rely on the bound.");
  }
  std::vector<std::uint8_t> row_blocks;
  for (Index block = 0; block < model.block_count(); ++block) {
    row_blocks.insert(row_blocks.end(), model.block_sizes[block] - counts[block],
                      static_cast<std::uint8_t>(block));
  }
  const bool fits_all_threads = bytes * context.threads() <= context.memory_budget();
  return run_study(
      options, fits_all_threads ? work::jump * rows : 0, context, [&](Random random, int) {
        return ReplicateSums(collisions(model, counts, options.mode, row_blocks, random, context));
      });
}

void check_study(const SbmModel& model, const Counts& counts, const SimulateOptions& options) {
  check_model(model);
  check_counts(counts, model.block_sizes);
  if (options.reps < 1) fail("`reps` must be 1 or more, not ", options.reps, ".");
  if (options.metric == Metric::difference)
    fail("A plan is for the `metric` \"adjacency\" or \"distance\".");
  // A bad level is refused before the study, and not after it.
  binomial_interval(0, 1, options.conf_level);
}

ReplicateSums run_study(const SimulateOptions& options, double work, Context& context,
                        const std::function<ReplicateSums(Random random, int worker)>& replicate) {
  ReplicateSums sum;
  // In batches, so that memory does not grow with the study.
  const auto batch = static_cast<Count>(1 + context.cache_room() / sizeof(ReplicateSums));
  for (Count done = 0; done < options.reps; done += std::min(batch, options.reps - done)) {
    std::vector<ReplicateSums> found(std::min(batch, options.reps - done));
    context.parallel_for(found.size(), work * length(found), [&](std::size_t i, int worker) {
      const Count rep = done + static_cast<Count>(i);
      context.report("simulating", static_cast<double>(rep) / static_cast<double>(options.reps));
      found[i] = replicate(Random(options.seed, options.first_rep + rep), worker);
    });
    for (const ReplicateSums& one : found) {
      sum.failures += one.failures;
      sum.collisions += one.collisions;
      sum.twin_failures += one.twin_failures;
      sum.unseen_failures += one.unseen_failures;
    }
  }
  return sum;
}

Simulation summarise(const ReplicateSums& sums, const SbmModel& model, const Counts& counts,
                     const SimulateOptions& options) {
  const auto reps = static_cast<double>(options.reps);
  return {sums.failures,
          options.reps,
          static_cast<double>(sums.failures) / reps,
          binomial_interval(sums.failures, options.reps, options.conf_level),
          sums.collisions,
          sums.collisions / reps,
          sbm_collision_bound(model, counts, {Pairs::remaining, options.mode, false}),
          sums.twins,
          sums.twin_failures,
          sums.unseen_failures};
}

Simulation sbm_simulate(const SbmModel& model, const Counts& counts,
                        const SimulateOptions& options) {
  return summarise(simulate_range(model, counts, options), model, counts, options);
}

}  // namespace metricdim
