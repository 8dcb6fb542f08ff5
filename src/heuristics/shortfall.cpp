#include "heuristics/shortfall.hpp"

#include <utility>

#include "heuristics/budgeted_greedy.hpp"
#include "heuristics/pair_cover.hpp"
#include "separation/audit.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these cost up to 3 points of the share identified.

/// A sample serves until this share of its pairs is left.
constexpr double stale_share = 0.6;
/// The likeliest landmarks that are each tried by an audit, on large inputs and on those of up to
/// so many rows, where a sample says little about single rows.
constexpr Index tried_landmarks = 4;
constexpr Index max_rows_to_try_all = 40;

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
  double loss(const BudgetedGreedy& greedy) override {
    return length(short_under(greedy.items()).suspects);
  }

  /// It only refills.
  Index best(const BudgetedGreedy& greedy, Index /*left*/) override {
    const Indices offered = filtered(pool_, [&](Index id) { return greedy.offers(id); });
    if (offered.empty() || !has_work()) return none;
    Indices landmarks = greedy.items();
    const Short before = short_under(landmarks);
    if (before.suspects.empty()) return none;
    const PairTable table = PairTable::from_columns(readings_, before.pairs, offered);
    std::vector<double> promise;
    for (Index i = 0; i < length(offered); ++i) {
      const Word* const helped = table.helped(i);
      promise.push_back(readings_.context().kernels().count_common(helped, helped, table.words()) /
                        greedy.price(offered[i]));
    }
    const Indices order =
        sorted_by(all_indices(length(offered)), [&](Index i) { return -promise[i]; });
    const Index tries = readings_.rows() <= max_rows_to_try_all ? length(order) : tried_landmarks;
    double top_gain = -1;
    landmarks.push_back(none);
    for (const Index id : pick(offered, Span(order).slice(0, tries))) {
      landmarks.back() = id;
      Short after = audit(landmarks, before.suspects);
      const double gain = (length(before.suspects) - length(after.suspects)) / greedy.price(id);
      if (gain <= top_gain) continue;
      top_gain = gain;
      last_set_ = landmarks;
      last_short_ = std::move(after);
    }
    return last_set_.back();
  }

  /// Spends the budget on `others` by the samples alone, since they may be thousands.
  void rank(BudgetedGreedy& greedy, Indices others, std::vector<CurvePoint>& curve) {
    random_.shuffle(others);
    Indices suspects = all_indices(readings_.rows());
    readings_.context().within_time([&] {
      while (!others.empty() && has_work()) {
        const Index size = length(greedy.items());
        readings_.context().report("ordering the landmarks", 1.0 * size / (size + length(others)));
        Short left = audit(greedy.items(), suspects);
        if (curve.empty() || curve.back().landmarks < size)
          curve.push_back({size, readings_.rows() - length(left.suspects)});
        suspects = std::move(left.suspects);
        take_helpers(greedy, Span(others).slice(0, affordable_columns()), left.pairs);
        others = filtered(others, [&](Index id) { return greedy.offers(id); });
      }
    });
    for (const Index id : sorted_by(others, [&](Index other) { return greedy.price(other); }))
      greedy.take(id);
  }

 private:
  using Short = Audit::Sample;

  [[nodiscard]] Index affordable_columns() const {
    const Index most = readings_.lines_at_once();
    return static_cast<Index>(
        std::clamp<double>(work::spell / readings_.line_work(), std::min(min_pool, most), most));
  }

  /// Only the `suspects` can fall short.
  Short audit(Span landmarks, Span suspects) {
    readings_.work += work::setup * (landmarks.size() + 1.0 * readings_.rows() / word_bits + 1);
    Short found = Audit(readings_, landmarks).sample(suspects, few_partners, random_);
    // A landmark that sees few rows sees few of the pairs, so it takes more of them to judge it.
    const Index limit = readings_.sees_few_rows() ? max_pairs : pooled_pairs;
    if (length(found.pairs) <= limit) return found;
    random_.shuffle(found.pairs);
    found.pairs.resize(limit);
    return found;
  }

  /// The set that `best` last led to is the next one asked about.
  Short short_under(const Indices& landmarks) {
    return !landmarks.empty() && landmarks == last_set_
               ? last_short_
               : audit(landmarks, all_indices(readings_.rows()));
  }

  /// Takes those of the `pool` that help most pairs for their price, until the sample is stale.
  void take_helpers(BudgetedGreedy& greedy, Span pool, const std::vector<ShortPair>& pairs) {
    const PairTable table = PairTable::from_columns(readings_, pairs, pool);
    PairCover cover(table, length(pairs), 1, Indices{}, pick(greedy.prices(), pool),
                    readings_.context());
    const Indices helpers = pairs.empty() ? Indices{} : cover.greedy(stale_share);
    readings_.work += cover.work;
    for (const Index position : helpers) greedy.take(pool[position]);
    // Without any gain one is taken all the same: the difference metric needs two to show any.
    if (helpers.empty()) greedy.take(pool[0]);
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
  Indices best = greedy.items();
  run.context.within_time([&] {
    greedy.search(shortfall.pool(), BudgetedGreedy::Repair::refill, random);
    best = greedy.items();
  });
  return best;
}

}  // namespace metricdim
