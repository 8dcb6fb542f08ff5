#include "budget/spend.hpp"

#include <cmath>
#include <utility>

namespace metricdim {
namespace {

/// Partners for each row, and pairs in all, by which landmarks are compared.
constexpr Index sampled_partners = 2;
constexpr Index max_sampled_pairs = 1500;
/// A sample serves until this share of its pairs is left.
constexpr double stale_share = 0.6;
/// Operations for reading the columns that are compared, and the fewest that are.
constexpr double max_pool_work = 1e8;
constexpr Index min_pool = 16;
/// The likeliest landmarks that are each tried by an audit, on large inputs and on those of up to
/// so many rows, where a sample says little about single rows.
constexpr Index tried_landmarks = 4;
constexpr Index max_rows_to_try_all = 40;
/// Changes without gain, for each landmark and candidate, after which the search ends.
constexpr double patience_per_move = 2;
/// Landmarks that one change removes, at most.
constexpr Index max_leaving = 3;
/// Operations for an audit beside what it counts, and for one landmark and pair.
constexpr double work_per_audit = 2e4;
constexpr double work_per_help = 6;

/// Whether a landmark with these entries for the pair raises the failures that it survives.
bool helps(const Goal& goal, const Window& window, double first, double second) {
  if (!goal.shifts || first == infinity || second == infinity) return goal.separates(first, second);
  const double reach = goal.width() + goal.doubt(first, second);
  return window.is_placed &&
         (first - second < window.high - reach || first - second > window.low + reach);
}

}  // namespace

bool Spender::has_work() {
  return readings_.work < work_limit_ && !readings_.context().out_of_time();
}

Index Spender::affordable_columns() const {
  return static_cast<Index>(std::clamp<double>(max_pool_work / readings_.line_work(),
                                               std::min(min_pool, readings_.lines_at_once()),
                                               readings_.lines_at_once()));
}

Shortfall Spender::shortfall(Span landmarks, Span suspects) {
  const Goal& goal = readings_.goal();
  Audit::Scan scan =
      Audit(readings_, landmarks).scan(goal, suspects, sampled_partners, random_.next());
  readings_.work += work_per_audit;
  Shortfall found{length(scan.confused), std::move(scan.pairs), std::move(scan.confused)};
  if (!goal.detect) return found;
  const std::vector<char> is_confused = flags(found.confused, readings_.rows());
  for (const Index row : readings_.faint_rows(landmarks, goal.demand())) {
    found.rows += 1 - is_confused[row];
    found.pairs.push_back({row, none, {}});
  }
  return found;
}

Groups Spender::helped_by(Span pool, const std::vector<ShortPair>& pairs) {
  const Goal& goal = readings_.goal();
  // Short-sighted landmarks see few of the pairs, so each pair is listed under its rows.
  const bool by_rows = readings_.is_short_sighted();
  Groups ends;
  const Index wanted = by_rows ? length(pairs) : max_sampled_pairs;
  const auto stride = static_cast<Index>(ceil_div(pairs.size(), std::max(wanted, 1)));
  for (Index i = 0; i < length(pairs) && by_rows; ++i) {
    const Index both[] = {pairs[i].first, pairs[i].second};
    ends.add({both, both[1] == none ? 1U : 2U});
  }
  const Groups pairs_at = ends.transposed(by_rows ? readings_.rows() : 0);
  Groups helped;
  Indices list;
  for (const auto& column : readings_.columns(pool)) {
    readings_.context().checkpoint();
    list.clear();
    const auto consider = [&](Index i) {
      const ShortPair& pair = pairs[i];
      const double first = column->at(pair.first);
      readings_.work += work_per_help;
      if (pair.second == none ? first < infinity && readings_.detects(first)
                              : helps(goal, pair.window, first, column->at(pair.second))) {
        list.push_back(i);
      }
    };
    for (Index i = 0; i < length(pairs) && !by_rows; i += stride) consider(i);
    for (Index i = 0; i < length(column->ids) && by_rows; ++i) {
      for (const Index pair : pairs_at[column->ids[i]]) consider(pair);
    }
    helped.add(list);
  }
  return helped;
}

Indices Spender::ranked(Indices landmarks, Indices others, const Affords& affords,
                        std::vector<CurvePoint>& curve) {
  random_.shuffle(others);
  const auto take = [&](Index landmark) {
    landmarks.push_back(landmark);
    if (affords(landmarks)) return true;
    landmarks.pop_back();
    return false;
  };
  Indices suspects = all_indices(readings_.rows());
  while (!others.empty() && has_work()) {
    readings_.context().report("ordering the landmarks",
                               1.0 * length(landmarks) / (length(landmarks) + length(others)));
    Shortfall left = shortfall(landmarks, suspects);
    if (curve.empty() || curve.back().landmarks < length(landmarks)) {
      curve.push_back({length(landmarks), readings_.rows() - left.rows});
    }
    suspects = std::move(left.confused);
    const Span pool = Span(others).slice(0, affordable_columns());
    const Groups helped = helped_by(pool, left.pairs);
    const Groups helpers = helped.transposed(length(left.pairs));
    std::vector<char> is_helped(left.pairs.size(), 0);
    std::vector<std::pair<double, Index>> bids;
    Indices gains;
    for (Index i = 0; i < pool.size(); ++i) {
      gains.push_back(helped[i].size());
      bids.emplace_back(gains[i] / costs_[pool[i]], -i);
    }
    std::make_heap(bids.begin(), bids.end());
    double open = 0;
    for (Index pair = 0; pair < helpers.size(); ++pair) open += helpers[pair].empty() ? 0 : 1;
    std::vector<char> is_gone(others.size(), 0);
    // Without any gain one is taken all the same: the difference metric needs two to show any.
    for (const double enough = stale_share * open; !bids.empty();) {
      std::pop_heap(bids.begin(), bids.end());
      const Index i = -bids.back().second;
      if (gains[i] / costs_[pool[i]] < bids.back().first) {
        bids.back().first = gains[i] / costs_[pool[i]];
        std::push_heap(bids.begin(), bids.end());
        continue;
      }
      bids.pop_back();
      is_gone[i] = 1;
      if (!take(pool[i])) continue;
      for (const Index pair : helped[i]) {
        if (std::exchange(is_helped[pair], 1) != 0) continue;
        --open;
        for (const Index other : helpers[pair]) --gains[other];
      }
      if (open <= enough) break;
    }
    others = pick(others,
                  filtered(all_indices(length(others)), [&](Index i) { return is_gone[i] == 0; }));
  }
  for (const Index landmark : sorted_by(others, [&](Index id) { return costs_[id]; })) {
    if (!take(landmark)) break;
  }
  return landmarks;
}

Shortfall Spender::refill(Indices& landmarks, const Indices& candidates, const Affords& affords) {
  Shortfall left = shortfall(landmarks, all_indices(readings_.rows()));
  while (left.rows > 0) {
    const std::vector<char> is_taken = flags(landmarks, length(costs_));
    landmarks.push_back(none);
    const Indices pool = filtered(candidates, [&](Index id) {
      landmarks.back() = id;
      return is_taken[id] == 0 && affords(landmarks);
    });
    readings_.work += 1.0 * length(candidates) * length(landmarks);
    const Groups helped = helped_by(pool, left.pairs);
    const Indices order = sorted_by(all_indices(length(pool)),
                                    [&](Index i) { return -helped[i].size() / costs_[pool[i]]; });
    const Index tries = readings_.rows() <= max_rows_to_try_all ? length(pool) : tried_landmarks;
    Index best = none;
    Shortfall best_left;
    for (const Index i : Span(order).slice(0, tries)) {
      landmarks.back() = pool[i];
      Shortfall after = shortfall(landmarks, left.confused);
      if (best != none &&
          (left.rows - after.rows) / costs_[pool[i]] <= (left.rows - best_left.rows) / costs_[best])
        continue;
      best = pool[i];
      best_left = std::move(after);
    }
    landmarks.back() = best;
    if (best == none) {
      landmarks.pop_back();
      break;
    }
    left = std::move(best_left);
    if (!has_work()) break;
  }
  return left;
}

Indices Spender::improved(Indices landmarks, Index kept, const Indices& candidates,
                          const Affords& affords) {
  if (!has_work()) return landmarks;
  Indices pool = candidates;
  random_.shuffle(pool);
  pool.resize(std::min(length(pool), affordable_columns()));
  Shortfall best = refill(landmarks, pool, affords);
  const double patience = patience_per_move * length(pool) * (length(landmarks) - kept);
  for (double failures = 0; failures < patience && best.rows > 0 && has_work(); ++failures) {
    Indices loose = Span(landmarks).from(kept).copy();
    // One goes, or a few, and then a random one comes so that the rest differ.
    const Index leaving = 1 + random_.below(std::min(length(loose), max_leaving));
    for (Index i = 0; i < leaving; ++i) random_.take(loose);
    Indices trial = Span(landmarks).slice(0, kept).copy();
    append(trial, loose);
    const Index newcomer = random_.choose(pool);
    if (random_.below(2) == 0 && std::find(trial.begin(), trial.end(), newcomer) == trial.end()) {
      trial.push_back(newcomer);
      if (!affords(trial)) trial.pop_back();
    }
    Shortfall left = refill(trial, pool, affords);
    if (left.rows > best.rows || trial.size() == static_cast<std::size_t>(kept)) continue;
    // A refill that the work cut short has budget left.
    if (left.rows == best.rows && !has_work()) break;
    if (left.rows < best.rows) failures = 0;
    landmarks = std::move(trial);
    best = std::move(left);
  }
  return landmarks;
}

}  // namespace metricdim
