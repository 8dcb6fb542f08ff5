#include "plan/sampled_bound.hpp"

#include <cmath>

#include "sbm/collision_bound.hpp"
#include "sbm/posterior.hpp"

namespace metricdim {
namespace {

/// However high the confidence, one draw in this many counts as near its quantile.
constexpr Index draws_per_near_draw = 64;

/// The chance that a landmark separates two vertices that it sees with these chances. It stays
/// below 1, so that a step can be taken back.
double separation(double first, double second) {
  return std::min(first * (1 - second) + second * (1 - first), 1 - above_rounding);
}

}  // namespace

template <class Visit>
void SampledBound::for_each_term(Visit&& visit) const {
  std::size_t term = 0;
  for (Index second = 0; second < length(sizes_); ++second) {
    for (Index first = 0; first <= second; ++first) visit(term++, first, second);
  }
}

SampledBound::SampledBound(const SbmModel& fit, const MineOptions& options, Index draws,
                           Context& context)
    : sizes_(fit.block_sizes),
      pairs_(options.pairs),
      rank_(static_cast<Index>(options.confidence.value_or(0) * draws)),
      context_(context),
      counts_(sizes_.size(), 0),
      draws_(draws),
      log_pairs_(sizes_.size() * (sizes_.size() + 1) / 2),
      log_values_(draws) {
  context.parallel_ranges(draws, exponential_work * length(fit.pref_matrix), [&](Index i, int) {
    const SbmModel model = draw_model(fit, Random(0, i));
    for (Index landmark = 0; landmark < length(sizes_); ++landmark) {
      for (Index vertex = 0; vertex < length(sizes_); ++vertex)
        draws_[i].chances.push_back(neighbour_chance(model, options.mode, landmark, vertex));
    }
    draws_[i].log_products.assign(log_pairs_.size(), 0);
  });
  move_to(counts_);
}

double SampledBound::left_in(Index block) const {
  return static_cast<double>(sizes_[block] - (pairs_ == Pairs::remaining ? counts_[block] : 0));
}

double SampledBound::scale_terms(const Draw& draw, Vector& terms) const {
  terms = log_pairs_;
  add_multiple(terms, 1, draw.log_products.data());
  return exponentiate(terms);
}

void SampledBound::move_to(const Counts& counts) {
  const Counts before = counts_;
  counts_ = counts;
  for_each_term([&](std::size_t term, Index first, Index second) {
    log_pairs_[term] = first == second
                           ? CollisionBound::log_within(left_in(first))
                           : CollisionBound::log_between(left_in(first) * left_in(second));
  });
  std::vector<Vector> terms(context_.threads());
  const auto update = [&](Index i, int worker) {
    Draw& draw = draws_[i];
    for (std::size_t block = 0; block < sizes_.size(); ++block) {
      const auto change = static_cast<double>(counts_[block] - before[block]);
      if (change == 0) continue;
      const double* const sees = &draw.chances[sizes_.size() * block];
      for_each_term([&](std::size_t term, Index first, Index second) {
        draw.log_products[term] += change * std::log(1 - separation(sees[first], sees[second]));
      });
    }
    const double largest = scale_terms(draw, terms[worker]);
    log_values_[i] = largest + std::log(sum_of(terms[worker]));
  };
  context_.parallel_ranges(length(draws_), exponential_work * length(log_pairs_), update);
  ranked_ = sorted_by(all_indices(length(draws_)), [&](Index i) { return log_values_[i]; });
}

double SampledBound::share_within(double log_limit) const {
  const auto is_within = [&](Index i) { return log_values_[i] <= log_limit; };
  return 1.0 * length(filtered(ranked_, is_within)) / length(ranked_);
}

Span SampledBound::near_quantile() const {
  // Half of the nearer tail, and as many draws again from the bulk as it has.
  const Index above = length(draws_) - 1 - rank_;
  const Index tail = std::min(rank_, above);
  const Index below = std::min(std::max(tail, length(draws_) / draws_per_near_draw), rank_);
  return Span(ranked_).slice(rank_ - below, below + 1 + tail / 2);
}

double SampledBound::smoothed_quantile() const {
  return sum_of(pick(log_values_, near_quantile())) / near_quantile().size();
}

Vector SampledBound::gains() {
  const Span near = near_quantile();
  const Index blocks = length(sizes_);
  std::vector<Vector> by_draw(near.size(), Vector(blocks, 0));
  context_.parallel_ranges(near.size(), 1.0 * length(log_pairs_) * blocks, [&](Index i, int) {
    const Draw& draw = draws_[near[i]];
    Vector terms;
    if (scale_terms(draw, terms) == -infinity) return;
    const double sum = sum_of(terms);
    Vector& gains = by_draw[i];
    for_each_term([&](std::size_t term, Index first, Index second) {
      // Most terms are negligible.
      const double share = terms[term] / sum;
      if (share < above_rounding) return;
      for (Index block = 0; block < blocks; ++block) {
        const double* const sees = &draw.chances[sizes_.size() * block];
        const double separates = separation(sees[first], sees[second]);
        // A landmark also takes its own pairs out of the count.
        const int ends = pairs_ == Pairs::all ? 0 : int{block == first} + int{block == second};
        gains[block] +=
            share * (separates + (ends == 0 ? 0 : ends * (1 - separates) / left_in(block)));
      }
    });
  });
  Vector gains(blocks, 0);
  for (const Vector& own : by_draw) add_multiple(gains, 1.0 / near.size(), own.data());
  return gains;
}

}  // namespace metricdim
