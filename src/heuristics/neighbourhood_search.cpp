#include "heuristics/neighbourhood_search.hpp"

#include <climits>
#include <cmath>

#include "separation/refinement/refiner.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one landmark, or a few in a hundred.

/// A sample of pairs serves until this share of it is left.
constexpr double sample_share_left = 0.25;
/// The share of a set that is released at first. It shrinks by this factor, or grows by up to its
/// square, until the pairs that come loose are about as many as the round is meant to read.
constexpr double first_released_share = 0.2;
constexpr double release_growth = 1.3;
/// A round reads pairs for a spell or a batch, and more for this share of the work so far. Small
/// rounds gain soonest, and large ones go furthest.
constexpr double round_share = 0.125;
/// Swaps get this much work for each operation of reading.
constexpr double swap_share = 0.5;

}  // namespace

NeighbourhoodSearch::NeighbourhoodSearch(Run& run, double round_work, bool are_equal_rows,
                                         Random& random)
    : run_(run),
      readings_(run.readings()),
      context_(readings_.context()),
      is_fixed_(flags(run.problem.include, run.tables.columns())),
      is_allowed_(run.problem.allowed()),
      round_work_(round_work),
      are_equal_rows_(are_equal_rows),
      random_(random) {}

Index NeighbourhoodSearch::affordable_pairs() const {
  const double fitting = context_.cache_room() * CHAR_BIT / run_.tables.columns();
  return static_cast<Index>(
      std::clamp(std::min(round_work_ / PairTable::work_per_pair(readings_), fitting),
                 1.0 * word_bits, 1.0 * max_pairs));
}

NeighbourhoodSearch::Short NeighbourhoodSearch::short_pairs(Span landmarks, Index limit) {
  if (rows_.empty()) random_.shuffle(rows_ = all_indices(readings_.rows()));
  return Audit(readings_, landmarks).sample(rows_, partners_per_row, random_, limit);
}

double NeighbourhoodSearch::refining_work(Span landmarks) const {
  if (!are_equal_rows_) return 0;
  return run_.tables.table().shape().column_cost * landmarks.size() + work::jump * readings_.rows();
}

NeighbourhoodSearch::Short NeighbourhoodSearch::equal_rows(Span landmarks, Index limit) {
  const Classes classes = classes_under(run_.tables.table(), landmarks);
  readings_.work += refining_work(landmarks);
  Short left{{}, {}, classes.pair_count() <= limit};
  for (Index i = 0; i < classes.size() && left.is_all; ++i) {
    for (Index last = 1; last < classes[i].size(); ++last) {
      for (const Index other : classes[i].slice(0, last))
        left.pairs.push_back({other, classes[i][last], {0, 0, true}});
    }
  }
  return left;
}

PairCover NeighbourhoodSearch::cover_of(const PairTable& table, Index pairs, Span landmarks) const {
  const std::vector<char> is_held = flags(landmarks, run_.tables.columns());
  Indices held;
  std::vector<double> costs;
  for (const Index id : table.columns()) {
    if (is_held[id] != 0) held.push_back(length(costs));
    costs.push_back(is_held[id] == 0 && is_allowed_[id] != 0 ? run_.problem.cost_scale.ticks()[id]
                                                             : infinity);
  }
  return {table, pairs, readings_.goal().demand(), held, std::move(costs), context_};
}

Indices NeighbourhoodSearch::pool_for(Span landmarks, Span released, const Short& left) {
  std::vector<char> is_pooled = flags(released, run_.tables.columns());
  // What the landmarks already give a pair counts only where it needs several.
  for (const Index id : readings_.goal().failures > 0 ? landmarks : released) is_pooled[id] = 1;
  const double width =
      std::max(round_work_ / PairTable::work_per_column(readings_), 1.0 * min_pool);
  for (Index draw = 0; draw < std::min<double>(width, length(is_pooled)); ++draw) {
    // A row of a graph is the surest helper of its own pairs.
    const bool is_own = draw % 2 == 0 && !run_.tables.is_matrix();
    const Index row = left.pairs[random_.below(left.pairs.size())].first;
    const Index own = is_own ? run_.problem.input.column_at(readings_.places().vertex(row)) : none;
    is_pooled[is_own && is_allowed_[own] != 0 ? own : random_.choose(run_.problem.candidates)] = 1;
  }
  return flagged_ids(is_pooled);
}

Indices NeighbourhoodSearch::cover(Span landmarks, const Short& left, Span released) {
  const double before = readings_.work;
  const PairTable table =
      length(left.pairs) <= affordable_pairs()
          ? PairTable::from_rows(readings_, left.pairs)
          : PairTable::from_columns(readings_, left.pairs, pool_for(landmarks, released, left));
  PairCover cover = cover_of(table, length(left.pairs), landmarks);
  Indices chosen = cover.greedy(left.is_all ? 0 : sample_share_left);
  if (left.is_all) {
    const double swap_work = released.empty() ? 0 : swap_share * (readings_.work - before);
    chosen = cover.improved(chosen, positions_in(table.columns(), released), swap_work, random_);
  }
  readings_.work += cover.work;
  return pick(table.columns(), chosen);
}

bool NeighbourhoodSearch::top_up(Indices& landmarks) {
  for (;;) {
    context_.report("topping up", 0);
    Short left = short_pairs(landmarks, std::max(affordable_pairs(), pooled_pairs));
    if (left.pairs.empty()) return true;
    if (run_.problem.candidates.empty()) return false;
    Indices added = cover(landmarks, left, Indices{});
    if (added.empty() && length(left.pairs) > affordable_pairs()) {
      left.pairs.resize(affordable_pairs());
      added = cover(landmarks, left, Indices{});
    }
    if (added.empty()) return false;
    append(landmarks, added);
  }
}

bool NeighbourhoodSearch::improve(Indices& landmarks, double work, Total bound) {
  const double start = readings_.work;
  double share = first_released_share;
  bool has_changed = false;
  const auto is_fixed = [&](Index id) { return is_fixed_[id] != 0; };
  const Indices fixed = filtered(landmarks, is_fixed);
  Indices loose = filtered(landmarks, std::not_fn(is_fixed));
  const double per_pair = PairTable::work_per_pair(readings_);
  while (run_.problem.cost_scale.total(landmarks) > bound && !loose.empty() &&
         !context_.out_of_time()) {
    const double spent = readings_.work - start;
    const double wanted =
        std::max(1.0 * batch_searches, std::min(work::spell, round_work_) / per_pair);
    const auto pairs = static_cast<Index>(
        std::min<double>(wanted + round_share * spent / per_pair, affordable_pairs()));
    // A round that the work cannot half pay for is not begun.
    if (spent + refining_work(landmarks) + per_pair * pairs / 2 >= work) break;
    context_.report("searching", spent / work);
    const Index kept = length(loose) - static_cast<Index>(std::ceil(share * length(loose)));
    Indices trial = fixed;
    append(trial, Span(loose).slice(0, kept));
    const Index limit = std::min(2 * pairs, affordable_pairs());
    const Short left = are_equal_rows_ ? equal_rows(trial, limit) : short_pairs(trial, limit);
    if (!left.is_all) {
      if (kept + 1 == length(loose)) random_.shuffle(loose);
      share /= release_growth;
      continue;
    }
    // The pairs grow faster than the share, by about its fourth power.
    const double room = std::sqrt(std::sqrt(pairs / (1.0 + length(left.pairs))));
    share = std::min(share * std::clamp(room, 1.0, release_growth * release_growth), 1.0);
    if (!left.pairs.empty()) append(trial, cover(trial, left, Span(loose).from(kept)));
    // With a shift, landmarks that each help may not help together.
    const bool is_sure = !readings_.goal().shifts && readings_.goal().rounding == 0;
    if (run_.problem.cost_scale.total(trial) <= run_.problem.cost_scale.total(landmarks) &&
        (is_sure || short_pairs(trial, 1).pairs.empty())) {
      has_changed = true;
      landmarks = std::move(trial);
      loose = filtered(landmarks, std::not_fn(is_fixed));
    }
    random_.shuffle(loose);
  }
  return has_changed;
}

void NeighbourhoodSearch::prune(Indices& landmarks) {
  const bool is_sure = !readings_.goal().shifts && readings_.goal().rounding == 0;
  Indices untried = filtered(landmarks, [&](Index id) { return is_fixed_[id] == 0; });
  random_.shuffle(untried);
  for (Index step = is_sure ? length(untried) / 3 + 1 : 1;
       !untried.empty() && !context_.out_of_time();) {
    context_.report("removing redundant landmarks", 0);
    const Span released = Span(untried).slice(0, step);
    const std::vector<char> is_released = flags(released, length(is_fixed_));
    Indices trial = filtered(landmarks, [&](Index id) { return is_released[id] == 0; });
    const Short left = short_pairs(trial, step == 1 ? 1 : max_pairs);
    if (step > 1 && !left.is_all) {
      step /= 2;
      continue;
    }
    if (step > 1 && !left.pairs.empty()) {
      const Indices columns = sorted_by(landmarks, [](Index id) { return id; });
      const PairTable table = PairTable::from_columns(readings_, left.pairs, columns);
      append(
          trial,
          pick(columns,
               cover_of(table, length(left.pairs), trial).pruned(positions_in(columns, released))));
    }
    if (step > 1 || left.pairs.empty()) landmarks = std::move(trial);
    untried = Span(untried).from(released.size()).copy();
  }
}

}  // namespace metricdim
