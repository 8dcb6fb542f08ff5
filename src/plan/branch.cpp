#include "plan/descent.hpp"
#include "plan/shave.hpp"
#include "plan/split.hpp"

namespace metricdim {
namespace {

/// The bound is bisected to one part in this many of its gap to the best plan. Far below that plan,
/// its last digits are not worth their time.
constexpr Count bound_precision = 16;
/// Shares of the chords' last shortfall. A shave that leaves more has stalled. The root tries for
/// longer, because every node gains from it.
constexpr double stalled_root_shave = 0.95;
constexpr double stalled_node_shave = 0.8;
/// Shares of the slack. Chords that lose less are not what keeps a box open.
constexpr double harmless_root_shortfall = 0.1;
constexpr double harmless_node_shortfall = 0.5;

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
  while (open - planning.lower_bound > (planning.best_size() - open) / bound_precision &&
         !planning.must_stop()) {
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

/// Shaves a box of all plans that would beat the best, for as long as its chords get tighter.
Box shave_root(Planning& planning, Relaxation& relaxation) {
  Box known = whole_box(planning);
  for (double last = infinity; !planning.finished();) {
    known = known.for_size(planning.best_size() - 1, planning.bound.sizes());
    if (!relaxation.leaves_open(known)) {
      planning.lower_bound = planning.best_size();
      break;
    }
    const Vector chords = shortfalls_at(planning.bound, relaxation, known).chords;
    const double shortfall = sum_of(chords);
    if (shortfall >= stalled_root_shave * last ||
        shortfall <= harmless_root_shortfall * relaxation.slack())
      break;
    last = shortfall;
    const Counts nearest = known.rounded();
    if (!shave(planning, relaxation, known, chords)) planning.lower_bound = planning.best_size();
    raise_bound(planning, relaxation, known);
    descend(planning, relaxation, nearest);
  }
  return known;
}

enum class Answer { yes, no, unknown };

struct OpenBox {
  Box box;
  /// It is shaved if its chords fall short by less than this, and split otherwise.
  double shave_below = infinity;
};

/// Whether the box holds a plan. If so, that becomes the best.
Answer decide(Planning& planning, Relaxation& relaxation, const Box& root) {
  std::vector<OpenBox> open{{root}};
  Answer exhausted = Answer::no;
  for (std::size_t node = 0; !open.empty(); ++node) {
    if (planning.must_stop()) return Answer::unknown;
    auto [box, shave_below] = std::move(open.back());
    open.pop_back();
    if (!box.tighten()) continue;
    const Verdict verdict = box.low == box.high ? Verdict::open : relaxation.solve(box);
    if (verdict == Verdict::refuted || !box.tighten()) continue;

    const Counts nearest = box.rounded();
    if (planning.feasible(nearest)) {
      planning.best = nearest;
      return Answer::yes;
    }
    // Exchanges are dear and seldom succeed late, so they thin out.
    const bool is_power_of_four = (node & (node - 1)) == 0 && node % 3 != 2;
    if (is_power_of_four && exchange(planning, nearest)) return Answer::yes;
    if (verdict == Verdict::beyond_precision) exhausted = Answer::unknown;
    if (verdict == Verdict::beyond_precision || box.low == box.high) continue;

    const Shortfalls shortfalls = shortfalls_at(planning.bound, relaxation, box);
    const double shortfall = sum_of(shortfalls.chords);
    if (shortfall > harmless_node_shortfall * relaxation.slack() && shortfall < shave_below) {
      if (shave(planning, relaxation, box, shortfalls.chords))
        open.push_back({box, stalled_node_shave * shortfall});
      continue;
    }
    const Split split = choose_split(box, shortfalls);
    Box upper = box;
    upper.low[split.block] = split.last + 1;
    box.high[split.block] = split.last;
    if (nearest[split.block] > split.last) std::swap(box, upper);
    open.push_back({std::move(upper), shave_below});
    open.push_back({std::move(box), shave_below});
  }
  return exhausted;
}

}  // namespace

void relaxation_bound(Planning& planning) {
  Relaxation relaxation(planning);
  raise_bound(planning, relaxation, whole_box(planning));
}

void branch(Planning& planning) {
  Relaxation relaxation(planning);
  raise_bound(planning, relaxation, whole_box(planning));
  // The best plans are found first, so that a proof that runs out of time does not cost one.
  descend(planning, relaxation, planning.best);
  const Box known = shave_root(planning, relaxation);

  // f only falls as landmarks are added, so a size without a plan rules out all below it.
  Count untried = planning.lower_bound;
  while (untried < planning.best_size() && !planning.must_stop()) {
    planning.context.report(
        "planning", static_cast<double>(untried) / static_cast<double>(planning.best_size()));
    const Count size = middle_size(untried, planning.best_size());
    const Answer answer =
        decide(planning, relaxation, known.for_size(size, planning.bound.sizes()));
    if (answer == Answer::no) planning.lower_bound = size + 1;
    if (answer == Answer::yes) descend(planning, relaxation, planning.best);
    if (answer != Answer::yes) untried = size + 1;
  }
}

}  // namespace metricdim
