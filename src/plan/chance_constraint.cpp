#include "plan/chance_constraint.hpp"

#include <cmath>

#include "plan/sampled_bound.hpp"
#include "sbm/collision_bound.hpp"
#include "sbm/posterior.hpp"
#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

// Fitted on bench/confidence.R. Halved or doubled, these move the median size by under 1%.

/// Draws that judge a plan, and a quarter as many that steer the search. With many blocks there are
/// fewer, down to the least.
constexpr double most_draws = 4000;
constexpr double least_draws = 100;
/// The judging draws that should lie beyond the confidence, which limits that.
constexpr double tail_draws = 10;
constexpr double max_confidence = 0.9999;
/// With many blocks, the check takes as many draws as fit this time.
constexpr double max_check_seconds = 6;
/// A step adds one landmark for so many that are there, so that a large plan takes few steps.
constexpr Count landmarks_per_stride = 32;

double work_per_draw(const SbmModel& fit) {
  return work::step * std::pow(fit.block_count() + 1, 3);
}

Index affordable_draws(const SbmModel& fit, double work, double most) {
  return static_cast<Index>(std::clamp(work / work_per_draw(fit), least_draws, most));
}

/// Of the blocks that `is_open`, that with the highest gain times `sign`, or `none`.
template <class IsOpen>
Index extreme_block(const Vector& gains, double sign, IsOpen&& is_open) {
  Index best = none;
  for (Index block = 0; block < length(gains); ++block) {
    if (is_open(block) && (best == none || sign * gains[block] > sign * gains[best])) best = block;
  }
  return best;
}

class ShareSearch {
 public:
  ShareSearch(const SbmModel& fit, const Counts& least, const MineOptions& options,
              Context& context)
      : sizes_(fit.block_sizes),
        least_(least),
        log_alpha_(std::log(options.alpha)),
        context_(context),
        bound_(fit, options, affordable_draws(fit, work::per_second, most_draws / 4), context) {
    bound_.move_to(least);
  }

  Counts run() {
    while (bound_.quantile() > log_alpha_ && add()) context_.report("planning", 0);
    // Early steps were taken for other draws and terms than those that bind in the end.
    for (Count stride = usual_stride(); stride > 0 && !context_.out_of_time();) {
      context_.report("planning", 0);
      if (!exchange(stride)) stride /= 2;
    }
    return bound_.counts();
  }

 private:
  [[nodiscard]] Count usual_stride() const {
    return 1 + total(bound_.counts()) / landmarks_per_stride;
  }

  [[nodiscard]] Index best_to_raise(const Vector& gains) const {
    return extreme_block(gains, 1, [&](Index i) { return bound_.counts()[i] < sizes_[i]; });
  }

  bool add() {
    const Index block = best_to_raise(bound_.gains());
    if (block == none) return false;
    Counts counts = bound_.counts();
    const Count stride = context_.out_of_time() ? 1 + total(counts) / 2 : usual_stride();
    counts[block] = std::min(counts[block] + stride, sizes_[block]);
    bound_.move_to(counts);
    return true;
  }

  /// Moves landmarks from where they gain least to where they gain most, if that helps.
  bool exchange(Count stride) {
    const Vector gains = bound_.gains();
    const Counts before = bound_.counts();
    const Index to = best_to_raise(gains);
    // The gain of a block that is used up says nothing of what its last landmark did.
    const Index from = extreme_block(
        gains, -1, [&](Index i) { return before[i] > least_[i] && before[i] < sizes_[i]; });
    if (to == none || from == none || from == to) return false;
    const Count moved = std::min({stride, before[from] - least_[from], sizes_[to] - before[to]});
    Counts counts = before;
    counts[from] -= moved;
    counts[to] += moved;
    const double value = bound_.smoothed_quantile();
    bound_.move_to(counts);
    // A move that saves less than a thousandth of what it moves is within the noise of the draws.
    if (bound_.smoothed_quantile() < value - gains[to] * static_cast<double>(moved) / 1000)
      return true;
    bound_.move_to(before);
    return false;
  }

  const Counts& sizes_;
  const Counts& least_;
  const double log_alpha_;
  Context& context_;
  SampledBound bound_;
};

/// Ever larger allocations: from `least` in the proportions of `aim` to twice that, and then on to
/// all vertices. Near `aim`, most add a single landmark.
std::vector<Counts> path_through(const Counts& least, const Counts& aim, const Counts& sizes) {
  std::vector<Counts> path{least};
  Counts counts = least;
  const auto steps =
      static_cast<Index>(std::min<double>(4.0 * static_cast<double>(total(aim)), most_draws));
  for (Index step = 1; step <= 2 * steps; ++step) {
    for (Index block = 0; block < length(sizes); ++block) {
      // Each block rounds at a point of its own, so that equal ones take turns.
      const double rounding = (block + 0.5) / length(sizes);
      const double wanted = static_cast<double>(aim[block]) * step / steps + rounding;
      counts[block] = std::clamp(static_cast<Count>(wanted), least[block], sizes[block]);
    }
    if (counts != path.back()) path.push_back(counts);
  }
  while (counts != sizes) {
    for (std::size_t block = 0; block < sizes.size(); ++block) {
      counts[block] =
          std::min(counts[block] + 1 + counts[block] / landmarks_per_stride, sizes[block]);
    }
    path.push_back(counts);
  }
  return path;
}

/// For each fresh draw, the first allocation of the path that meets alpha, or the path's length.
/// They are ascending.
Indices first_to_meet(const SbmModel& fit, const std::vector<Counts>& path, Index draws,
                      const MineOptions& options, Context& context) {
  Indices firsts(draws);
  const bool fits_all_threads =
      context.has_room_for(sizeof(double) * std::pow(fit.block_count(), 3) * context.threads());
  context.parallel_for(
      draws, fits_all_threads ? work_per_draw(fit) * draws : 0, [&](std::size_t i, int) {
        context.report("checking the plan", static_cast<double>(i) / draws);
        CollisionBound bound(draw_model(fit, Random(1, i)), options.pairs, options.mode);
        const auto misses = [&](const Counts& counts) {
          return bound.exact_log_value(counts) > std::log(options.alpha);
        };
        firsts[i] = static_cast<Index>(std::partition_point(path.begin(), path.end(), misses) -
                                       path.begin());
      });
  std::sort(firsts.begin(), firsts.end());
  return firsts;
}

double share_up_to(const Indices& firsts, Index last) {
  return static_cast<double>(std::upper_bound(firsts.begin(), firsts.end(), last) -
                             firsts.begin()) /
         length(firsts);
}

/// Whatever the probabilities, a landmark separates two vertices of one block half the time at
/// most.
Count size_for_any_model(const Counts& sizes, const MineOptions& options) {
  for (Count size = 0;; ++size) {
    double pairs = 0;
    for (const Count all : sizes) {
      const Count left = all - (options.pairs == Pairs::remaining ? size : 0);
      pairs += std::exp(CollisionBound::log_within(static_cast<double>(left)));
    }
    if (std::ldexp(pairs * (1 - above_rounding), -static_cast<int>(size)) <= options.alpha)
      return size;
  }
}

}  // namespace

void check_confidence(const SbmModel& fit, const MineOptions& options) {
  const double confidence = options.confidence.value_or(0);
  if (!(confidence > 0 && confidence < 1))
    fail("`confidence` must be between 0 and 1, both excluded, not ", confidence, ".");
  if (confidence > max_confidence) {
    fail("`confidence` may be at most ", max_confidence,
         ", because a plan is checked by simulation.");
  }
  if (!fit.has_counts()) {
    fail("`confidence` needs the counts of a fit, and this model has none.\n",
         "Estimate it with `sbm_fit()`.");
  }
  if (options.solver != Solver::automatic)
    fail("A plan with `confidence` has a search of its own.\nLeave `solver` out.");
}

Allocation plan_with_confidence(const SbmModel& fit, const Counts& least,
                                const MineOptions& options, Context& context) {
  const double confidence = options.confidence.value_or(0);
  const std::vector<Counts> path =
      path_through(least, ShareSearch(fit, least, options, context).run(), fit.block_sizes);
  const double work = work::per_second * std::clamp(context.seconds_left(), 0.0, max_check_seconds);
  const Index draws = std::max(affordable_draws(fit, work, most_draws),
                               static_cast<Index>(tail_draws / (1 - confidence)));
  const Indices firsts = first_to_meet(fit, path, draws, options, context);
  // One standard error more, so that the draws' own luck seldom leaves the plan short.
  const double wanted = confidence * draws + std::sqrt(draws * confidence * (1 - confidence));
  const Index chosen = firsts[std::min(static_cast<Index>(wanted), draws - 1)];
  if (chosen == length(path)) {
    fail("Even with all vertices as landmarks, `alpha` = ", options.alpha, " is met with a ",
         "probability of only ", share_up_to(firsts, chosen - 1),
         ".\nUse `pairs` \"remaining\", which is always feasible.");
  }
  Allocation plan{path[chosen], total(path[chosen])};
  plan.bound = sbm_collision_bound(fit, plan.counts, {options.pairs, options.mode, false});
  plan.alpha = options.alpha;
  plan.lower_bound = size_for_any_model(fit.block_sizes, options);
  // Draws prove nothing, so a plan is surely feasible only if it leaves no pair.
  const Count counted = total(fit.block_sizes) - (options.pairs == Pairs::all ? 0 : plan.size);
  plan.optimal = counted < 2 && plan.size == plan.lower_bound;
  plan.chance = share_up_to(firsts, chosen);
  return plan;
}

double chance_of(const SbmModel& fit, const Counts& counts, const MineOptions& options,
                 Context& context) {
  // Nobody has asked for it, so it must not hold up the plan.
  const auto used = std::count_if(counts.begin(), counts.end(), [](Count own) { return own > 0; });
  const double each =
      length(fit.pref_matrix) * (work::jump + work::step * static_cast<double>(used));
  const double draws = std::clamp(work::spell / (each + 1), least_draws / 4, most_draws);
  SampledBound bound(fit, options, static_cast<Index>(draws), context);
  bound.move_to(counts);
  return bound.share_within(std::log(options.alpha));
}

}  // namespace metricdim
