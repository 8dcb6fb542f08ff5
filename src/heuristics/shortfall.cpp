#include "heuristics/shortfall.hpp"

#include <queue>
#include <utility>

#include "heuristics/budgeted_greedy.hpp"
#include "separation/audit.hpp"
#include "support/work.hpp"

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
/// New starts without gain, for each landmark and candidate, after which the search ends.
constexpr double refills_per_move = 2;
/// Operations for an audit beside what it counts, and for one landmark and pair.
constexpr double work_per_audit = 2e4;
constexpr double work_per_pair_entry = 6;

/// The rows that a set leaves short of its goal. A sample of their pairs shows the likeliest
/// landmarks, and an audit decides between those.
class Shortfall final : public Objective {
 public:
  Shortfall(Run& run, Random& random)
      : readings_(run.readings()), random_(random), pool_(run.problem.candidates) {
    random.shuffle(pool_);
    pool_.resize(std::min(length(pool_), affordable_columns()));
  }

  void allow(double work) { work_limit_ = readings_.work + work; }
  [[nodiscard]] const Indices& pool() const { return pool_; }

  bool has_work() override {
    return readings_.work < work_limit_ && !readings_.context().out_of_time();
  }
  double loss(const BudgetedGreedy& greedy) override { return short_under(greedy.items()).rows; }

  /// It only refills.
  Index best(const BudgetedGreedy& greedy, Index /*left*/) override {
    const Indices offered = filtered(pool_, [&](Index id) { return greedy.offers(id); });
    if (offered.empty() || !has_work()) return none;
    Indices landmarks = greedy.items();
    const Short before = short_under(landmarks);
    if (before.rows == 0) return none;
    const Groups helped = helped_by(offered, before.pairs);
    const Indices order = sorted_by(all_indices(length(offered)), [&](Index i) {
      return -helped[i].size() / greedy.price(offered[i]);
    });
    const Index tries = readings_.rows() <= max_rows_to_try_all ? length(order) : tried_landmarks;
    double top_gain = -1;
    landmarks.push_back(none);
    for (const Index id : pick(offered, Span(order).slice(0, tries))) {
      landmarks.back() = id;
      Short after = audit(landmarks, before.confused);
      const double gain = (before.rows - after.rows) / greedy.price(id);
      if (gain <= top_gain) continue;
      top_gain = gain;
      last_set_ = landmarks;
      last_short_ = std::move(after);
    }
    return last_set_.back();
  }

  /// Fills the basket from `others` by the samples alone, since they may be thousands.
  void rank(BudgetedGreedy& greedy, Indices others, std::vector<CurvePoint>& curve) {
    random_.shuffle(others);
    Indices suspects = all_indices(readings_.rows());
    readings_.context().within_time([&] {
      while (!others.empty() && has_work()) {
        const Index size = length(greedy.items());
        readings_.context().report("ordering the landmarks", 1.0 * size / (size + length(others)));
        Short left = audit(greedy.items(), suspects);
        if (curve.empty() || curve.back().landmarks < size)
          curve.push_back({size, readings_.rows() - left.rows});
        suspects = std::move(left.confused);
        take_helpers(greedy, Span(others).slice(0, affordable_columns()), left.pairs);
        others = filtered(others, [&](Index id) { return greedy.offers(id); });
      }
    });
    for (const Index id : sorted_by(others, [&](Index other) { return greedy.price(other); }))
      greedy.take(id);
  }

 private:
  struct Short {
    /// Rows that are in a short pair, or not detected.
    Index rows = 0;
    /// A few pairs for each of them. An undetected row is paired with `none`.
    std::vector<ShortPair> pairs;
    Indices confused;
  };

  [[nodiscard]] Index affordable_columns() const {
    const Index most = readings_.lines_at_once();
    return static_cast<Index>(
        std::clamp<double>(max_pool_work / readings_.line_work(), std::min(min_pool, most), most));
  }

  /// Only the `suspects` can fall short.
  Short audit(Span landmarks, Span suspects) {
    const Goal& goal = readings_.goal();
    Audit::Scan scan =
        Audit(readings_, landmarks).scan(goal, suspects, sampled_partners, random_.next());
    readings_.work += work_per_audit;
    Short found{length(scan.confused), std::move(scan.pairs), std::move(scan.confused)};
    if (!goal.detect) return found;
    const std::vector<char> is_confused = flags(found.confused, readings_.rows());
    for (const Index row : readings_.faint_rows(landmarks, goal.demand())) {
      found.rows += 1 - is_confused[row];
      found.pairs.push_back({row, none, {}});
    }
    return found;
  }

  /// The set that `best` last led to is the next one asked about.
  Short short_under(const Indices& landmarks) {
    return !landmarks.empty() && landmarks == last_set_
               ? last_short_
               : audit(landmarks, all_indices(readings_.rows()));
  }

  /// For each of the `pool`, the pairs that it helps to tell apart.
  Groups helped_by(Span pool, const std::vector<ShortPair>& pairs) {
    // Short-sighted landmarks see few of the pairs, so each pair is listed under its rows.
    const bool by_rows = readings_.is_short_sighted();
    Groups ends;
    for (Index i = 0; i < length(pairs) && by_rows; ++i) {
      const Index both[] = {pairs[i].first, pairs[i].second};
      ends.add({both, both[1] == none ? 1U : 2U});
    }
    const Groups pairs_at = ends.transposed(by_rows ? readings_.rows() : 0);
    const auto stride = static_cast<Index>(ceil_div(pairs.size(), max_sampled_pairs));
    Groups helped;
    Indices list;
    for (const auto& column : readings_.columns(pool)) {
      readings_.context().checkpoint();
      list.clear();
      const auto consider = [&](Index i) {
        const ShortPair& pair = pairs[i];
        const double second = pair.second == none ? infinity : column->at(pair.second);
        readings_.work += work_per_pair_entry;
        if (readings_.helps(pair, column->at(pair.first), second)) list.push_back(i);
      };
      for (Index i = 0; i < length(pairs) && !by_rows; i += stride) consider(i);
      for (Index i = 0; i < length(column->ids) && by_rows; ++i) {
        for (const Index pair : pairs_at[column->ids[i]]) consider(pair);
      }
      helped.add(list);
    }
    return helped;
  }

  /// Takes those of the `pool` that help most pairs for their price, until the sample is stale.
  void take_helpers(BudgetedGreedy& greedy, Span pool, const std::vector<ShortPair>& pairs) {
    const Groups helped = helped_by(pool, pairs);
    const Groups helpers = helped.transposed(length(pairs));
    std::vector<char> is_helped(pairs.size(), 0);
    Indices gains;
    for (Index i = 0; i < pool.size(); ++i) gains.push_back(helped[i].size());
    const auto bid = [&](Index i) { return std::pair(gains[i] / greedy.price(pool[i]), -i); };
    std::priority_queue<std::pair<double, Index>> bids;
    for (Index i = 0; i < pool.size(); ++i) bids.push(bid(i));
    double open = 0;
    for (Index pair = 0; pair < helpers.size(); ++pair) open += helpers[pair].empty() ? 0 : 1;
    // Without any gain one is taken all the same: the difference metric needs two to show any.
    for (const double enough = stale_share * open; !bids.empty();) {
      const auto old = bids.top();
      const Index i = -old.second;
      bids.pop();
      if (bid(i) < old) {
        bids.push(bid(i));
      } else if (greedy.take(pool[i])) {
        for (const Index pair : helped[i]) {
          if (std::exchange(is_helped[pair], 1) != 0) continue;
          --open;
          for (const Index other : helpers[pair]) --gains[other];
        }
        if (open <= enough) return;
      }
    }
  }

  Readings& readings_;
  Random& random_;
  Indices pool_;
  double work_limit_ = 0;
  Indices last_set_;
  Short last_short_;
};

}  // namespace

Indices in_order_of_use(Run& run, Span landmarks, Random& random, std::vector<CurvePoint>& curve) {
  const Index columns = run.tables.columns();
  Shortfall shortfall(run, random);
  BudgetedGreedy greedy(shortfall, std::vector<double>(columns, 1), columns, infinity,
                        run.problem.include);
  shortfall.allow(work::spell);
  shortfall.rank(greedy, run.problem.without_include(landmarks), curve);
  return greedy.items();
}

Indices within_budget(Run& run, Span landmarks, double work, Random& random) {
  Shortfall shortfall(run, random);
  BudgetedGreedy greedy(shortfall, run.problem.input.prices(), run.problem.max_size,
                        run.problem.max_cost, run.problem.include);
  shortfall.allow(work);
  std::vector<CurvePoint> unused;
  shortfall.rank(greedy, run.problem.without_include(landmarks), unused);
  shortfall.allow(work);
  if (!shortfall.has_work()) return greedy.items();
  const double moves = 1.0 * length(shortfall.pool()) *
                       std::max(length(greedy.items()) - length(run.problem.include), 1);
  Indices best = greedy.items();
  run.context.within_time([&] {
    greedy.search(shortfall.pool(), refills_per_move * moves, BudgetedGreedy::Repair::refill,
                  random);
    best = greedy.items();
  });
  return best;
}

}  // namespace metricdim
