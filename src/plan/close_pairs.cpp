#include "plan/close_pairs.hpp"

#include <cmath>

#include "support/work.hpp"

namespace metricdim {
namespace {

/// Each stage raises a pair's chance to collide to this power. A slower descent finds no more.
constexpr double stage_thinning = 0.9;
/// Stages. They reach the power 0.3, where one draw in five finds a pair that collides once in 200.
constexpr int max_thinning_stages = 12;
/// Draws of a stage. On a large network fewer do, because its near twins are many and alike.
constexpr double most_stage_draws = 64;

using VertexPairs = std::vector<std::pair<Index, Index>>;

/// Adds each pair of `group` with the chance `share`, in time linear in what is added.
void thin_pairs(Span group, double share, Random& random, VertexPairs& pairs) {
  if (share >= 1) {
    for (Index second = 0; second < group.size(); ++second) {
      for (const Index first : group.slice(0, second)) pairs.emplace_back(first, group[second]);
    }
    return;
  }
  const double dither = std::ldexp(static_cast<double>(random.next()), -word_bits);
  auto count = static_cast<Count>(share * 0.5 * group.size() * (group.size() - 1) + dither);
  for (; count > 0 && group.size() > 1; --count) {
    const Index first = random.below(group.size());
    const Index second = random.below(group.size() - 1);
    pairs.emplace_back(group[first], group[second + (second >= first ? 1 : 0)]);
  }
}

}  // namespace

void log_misses(Count size, Count drawn, Index most, std::vector<double>& logs) {
  logs.assign(most + 1, -infinity);
  logs[0] = 0;
  for (Index s = 0; s < most && drawn < size - s; ++s) {
    logs[s + 1] = logs[s] + std::log1p(-static_cast<double>(drawn) / static_cast<double>(size - s));
  }
}

double soft_miss(Count size, Count drawn) {
  return (static_cast<double>(size - drawn) + 0.5) / (static_cast<double>(size) + 0.5);
}

ClosePairs::ClosePairs(Network& network, const SbmModel& fit)
    : network_(network),
      fit_(fit),
      blocks_(block_members(fit.membership, fit.block_count())),
      workers_(network.context().threads()),
      is_separator_(network.vertex_count(), 0) {}

void ClosePairs::sample(const Counts& counts, Index wanted) {
  const std::size_t enough = pairs_.size() + wanted;
  run_stage(counts, wanted);
  double power = 1;
  for (int stage = 1; stage < max_thinning_stages && pairs_.size() + wanted / 2 < enough; ++stage) {
    power *= stage_thinning;
    Counts thinned = counts;
    for (std::size_t block = 0; block < counts.size(); ++block) {
      const Count size = fit_.block_sizes[block];
      const double missed = std::pow(soft_miss(size, counts[block]), power);
      thinned[block] = std::min<Count>(
          counts[block], std::llround((static_cast<double>(size) + 0.5) * (1 - missed)));
    }
    run_stage(std::move(thinned), wanted);
  }
  weigh();
}

void ClosePairs::run_stage(Counts counts, Index wanted) {
  const Adjacency& forward = network_.forward();
  const double work = draw_work(forward, blocks_, counts) + network_.vertex_count() + 1;
  const auto draws =
      static_cast<Index>(std::min(std::ceil(work::per_second / work), most_stage_draws));
  std::vector<Classes> alike(draws);
  network_.context().parallel_for(draws, work * draws, [&](std::size_t draw, int worker) {
    if (!workers_[worker]) workers_[worker].emplace(forward, blocks_);
    // A fixed seed, so that a fit and its plan depend on their inputs alone.
    Random random(stages_.size(), draw);
    workers_[worker]->draw(counts, random);
    alike[draw] = workers_[worker]->alike();
  });
  double colliding = 0;
  for (const Classes& groups : alike) colliding += groups.pair_count();
  const double kept = colliding > wanted ? wanted / colliding : 1;
  Random random(stages_.size(), draws);
  VertexPairs found;
  for (const Classes& groups : alike) {
    for (Index i = 0; i < groups.size(); ++i) thin_pairs(groups[i], kept, random, found);
  }
  for (const auto& [first, second] : found) add(std::min(first, second), std::max(first, second));
  stages_.push_back({std::move(counts), draws, kept});
}

void ClosePairs::add(Index first, Index second) {
  if (!known_.insert(static_cast<Word>(first) << (word_bits / 2) | second).second) return;
  network_.context().checkpoint();
  const Adjacency& seen_by = network_.backward();
  const Index own[] = {first, second};
  const Span lists[] = {seen_by.neighbours(first), seen_by.neighbours(second), {own, 2}};
  for (const Index vertex : lists[0]) is_separator_[vertex] = 1;
  for (const Index vertex : lists[1]) is_separator_[vertex] = is_separator_[vertex] != 0 ? 0 : 1;
  is_separator_[first] = is_separator_[second] = 1;
  Indices counts(blocks_.size(), 0);
  for (const Span list : lists) {
    for (const Index vertex : list) {
      counts[fit_.membership[vertex]] += std::exchange(is_separator_[vertex], 0);
    }
  }
  Pair& pair = pairs_.emplace_back(Pair{first, second, {}, 1});
  for (Index block = 0; block < length(counts); ++block) {
    if (counts[block] > 0) pair.separators.push_back({block, counts[block]});
  }
}

void ClosePairs::weigh() {
  Indices most(blocks_.size(), 0);
  for (const Pair& pair : pairs_) {
    for (const auto [block, count] : pair.separators) most[block] = std::max(most[block], count);
  }
  std::vector<double> log_unfound(pairs_.size(), 0);
  std::vector<std::vector<double>> misses(blocks_.size());
  for (const Stage& stage : stages_) {
    network_.context().checkpoint();
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      log_misses(fit_.block_sizes[block], stage.counts[block], most[block], misses[block]);
    }
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      double log_chance = 0;
      for (const auto [block, count] : pairs_[i].separators) log_chance += misses[block][count];
      log_unfound[i] += stage.draws * std::log1p(-stage.kept * std::exp(log_chance));
    }
  }
  for (std::size_t i = 0; i < pairs_.size(); ++i) {
    pairs_[i].weight = -1 / std::expm1(log_unfound[i]);
  }
}

}  // namespace metricdim
