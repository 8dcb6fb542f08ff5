#include "plan/bound_tightening.hpp"
#include "plan/rounding.hpp"
#include "plan/split.hpp"

namespace metricdim {
namespace {

// The root tightens its bounds for longer than a node does, because every node gains from it. With
// one value for both, the hardest dense proof of bench/plans.R takes 1.6 times the work.
/// Tightening is repeated while it brings the chords' shortfall below this share of the last.
constexpr double stalled_at_root = 0.95;
constexpr double stalled_at_node = 0.8;
/// Shares of the slack. Chords that lose less are not what keeps a box open.
constexpr double harmless_at_root = 0.1;
constexpr double harmless_at_node = 0.5;

using Verdict = Relaxation::Verdict;

Box whole_box(const Planning& planning) {
  const Counts& sizes = planning.bound.sizes();
  return {planning.best_size(),
          Counts(sizes.size(), 0),
          sizes,
          {planning.best.begin(), planning.best.end()}};
}

/// Raises the lower bound by the relaxation alone. `known` holds every plan of its size.
void raise_bound(Planning& planning, Relaxation& relaxation, Box known) {
  Count open = planning.best_size();
  while (planning.lower_bound < open && !planning.must_stop()) {
    const Count size = middle_size(planning.lower_bound, open);
    Box box = known.for_size(size, planning.bound.sizes());
    if (relaxation.leaves_open(box)) {
      open = size;
    } else {
      planning.lower_bound = size + 1;
    }
    known.point = box.point;
  }
}

/// A box of all plans that would beat the best, tightened for as long as its chords improve.
Box tighten_root(Planning& planning, Relaxation& relaxation) {
  Box known = whole_box(planning);
  for (double last = infinity; !planning.finished();) {
    known = known.for_size(planning.best_size() - 1, planning.bound.sizes());
    if (!relaxation.leaves_open(known)) {
      planning.lower_bound = planning.best_size();
      break;
    }
    const Vector chords = shortfalls_at(planning.bound, relaxation, known).chords;
    const double shortfall = sum_of(chords);
    if (shortfall >= stalled_at_root * last || shortfall <= harmless_at_root * relaxation.slack())
      break;
    last = shortfall;
    if (!tighten_bounds(planning, relaxation, known, chords))
      planning.lower_bound = planning.best_size();
    raise_bound(planning, relaxation, known);
  }
  return known;
}

enum class Answer { yes, no, unknown };

struct OpenBox {
  Box box;
  /// Its bounds are tightened if its chords fall short by less than this, and otherwise it is
  /// split.
  double tighten_below = infinity;
};

/// Whether the box holds a plan. If so, that becomes the best.
Answer decide(Planning& planning, Relaxation& relaxation, const Box& root) {
  std::vector<OpenBox> open{{root}};
  Answer exhausted = Answer::no;
  while (!open.empty()) {
    if (planning.must_stop()) return Answer::unknown;
    auto [box, tighten_below] = std::move(open.back());
    open.pop_back();
    if (!box.propagate()) continue;
    const Verdict verdict = box.low == box.high ? Verdict::open : relaxation.solve(box);
    if (verdict == Verdict::refuted || !box.propagate()) continue;

    const Counts nearest = box.rounded();
    if (planning.feasible(nearest)) {
      planning.best = nearest;
      return Answer::yes;
    }
    if (verdict == Verdict::beyond_precision) exhausted = Answer::unknown;
    if (verdict == Verdict::beyond_precision || box.low == box.high) continue;

    const Shortfalls shortfalls = shortfalls_at(planning.bound, relaxation, box);
    const double shortfall = sum_of(shortfalls.chords);
    if (shortfall > harmless_at_node * relaxation.slack() && shortfall < tighten_below) {
      if (tighten_bounds(planning, relaxation, box, shortfalls.chords))
        open.push_back({box, stalled_at_node * shortfall});
      continue;
    }
    const Split split = choose_split(box, shortfalls);
    Box upper = box;
    upper.low[split.block] = split.last + 1;
    box.high[split.block] = split.last;
    if (nearest[split.block] > split.last) std::swap(box, upper);
    open.push_back({std::move(upper), tighten_below});
    open.push_back({std::move(box), tighten_below});
  }
  return exhausted;
}

}  // namespace

void relaxation_bound(Planning& planning) {
  Relaxation relaxation(planning);
  raise_bound(planning, relaxation, whole_box(planning));
}

void branch_and_bound(Planning& planning) {
  Relaxation relaxation(planning);
  raise_bound(planning, relaxation, whole_box(planning));
  // The best plans are found first, so that a proof that runs out of time does not cost one.
  round_near(planning, relaxation);
  const Box known = tighten_root(planning, relaxation);

  // f only falls as landmarks are added, so a size without a plan rules out all below it.
  Count untried = planning.lower_bound;
  while (untried < planning.best_size() && !planning.must_stop()) {
    planning.context.report(
        "planning", static_cast<double>(untried) / static_cast<double>(planning.best_size()));
    const Count size = middle_size(untried, planning.best_size());
    const Answer answer =
        decide(planning, relaxation, known.for_size(size, planning.bound.sizes()));
    if (answer == Answer::no) planning.lower_bound = size + 1;
    if (answer == Answer::yes) round_near(planning, relaxation);
    if (answer != Answer::yes) untried = size + 1;
  }
}

}  // namespace metricdim
