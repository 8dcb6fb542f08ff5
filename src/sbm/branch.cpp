#include <cmath>

#include "sbm/relaxation.hpp"

namespace metricdim {
namespace {

using Verdict = Relaxation::Verdict;

Box whole_box(const Planning& planning, Count size) {
  const Counts& sizes = planning.bound.sizes();
  return {size, Counts(sizes.size(), 0), sizes, {planning.best.begin(), planning.best.end()}};
}

/// The allocation in the box that is nearest to its point.
Counts rounded(const Box& box) {
  Counts counts(box.point.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    counts[i] = std::clamp<Count>(std::llround(box.point[i]), box.low[i], box.high[i]);
  }
  for (Count missing = box.size - total(counts); missing != 0;) {
    const Count sign = missing > 0 ? 1 : -1;
    const auto pull = [&](Index i) {
      return static_cast<double>(sign) * (box.point[i] - static_cast<double>(counts[i]));
    };
    const Counts& limits = sign > 0 ? box.high : box.low;
    Index best = none;
    for (Index i = 0; i < length(counts); ++i) {
      if (counts[i] != limits[i] && (best == none || pull(i) > pull(best))) best = i;
    }
    const Count share = std::max<Count>(1, sign * missing / length(counts));
    const Count moved = sign * std::min(share, sign * (limits[best] - counts[best]));
    counts[best] += moved;
    missing -= moved;
  }
  return counts;
}

/// Moves single landmarks between blocks while that lowers f, and keeps the plan if it is feasible.
bool exchange(Planning& planning, Counts counts) {
  double value = planning.bound.log_value(counts);
  const Index blocks = length(counts);
  for (Index turn = 0, unchanged = 0; unchanged < blocks && turn < 16 * blocks;
       ++turn, ++unchanged) {
    if (value <= planning.log_limit || planning.must_stop()) break;
    const Index from = turn % blocks;
    if (counts[from] == 0) continue;
    Counts moved = counts;
    --moved[from];
    const Index to = planning.bound.best_addition(moved, planning.bound.sizes());
    ++moved[to];
    const double moved_value = to == from ? value : planning.bound.log_value(moved);
    if (moved_value >= value) continue;
    counts = moved;
    value = moved_value;
    unchanged = 0;
  }
  if (!planning.feasible(counts)) return false;
  planning.best = counts;
  return true;
}

/// A box splits into the counts of `block` up to `last`, and those above.
struct Split {
  Index block = none;
  Count last = 0;
};

/// Splits where the relaxation is furthest from f: at a chord, a term left out, or a fraction.
Split choose_split(Planning& planning, const Relaxation& relaxation, const Box& box,
                   const Counts& nearest) {
  CollisionBound& bound = planning.bound;
  // With the pairs of the low corner, a term that the point makes vanish still shows its weight.
  Counts landmarks = nearest;
  for (Index i = 0; i < length(nearest); ++i) {
    if (box.low[i] == 0 && landmarks[i] == 1 && !bound.ended_by(i).empty()) landmarks[i] = 0;
  }
  std::vector<double> shares = bound.log_terms(box.low, landmarks);
  exponentiate(shares);
  const double sum = std::accumulate(shares.begin(), shares.end(), 1e-300);
  std::vector<double> block_shares(nearest.size(), 0);
  for (std::size_t t = 0; t < shares.size(); ++t) {
    block_shares[bound.terms()[t].first] += shares[t] / sum;
    block_shares[bound.terms()[t].second] += shares[t] / sum;
  }
  Split split;
  double largest = -1;
  for (Index i = 0; i < length(nearest); ++i) {
    if (box.low[i] == box.high[i]) continue;
    const auto consider = [&](double error, double last) {
      if (error <= largest) return;
      largest = error;
      split = {i, std::clamp(static_cast<Count>(last), box.low[i], box.high[i] - 1)};
    };
    const double point = box.point[i];
    const double fraction = point - std::floor(point);
    consider(0.5 * std::max(0.0, relaxation.curvature(i)) * fraction * (1 - fraction), point);
    if (box.low[i] == 0) {
      double ended = 0;
      for (const Index t : bound.ended_by(i)) ended += shares[t] / sum;
      consider(ended, 0);
    }
    if (bound.pairs() == Pairs::all) continue;
    const double below = std::max(0.0, point - static_cast<double>(box.low[i]));
    const double above = std::max(0.0, static_cast<double>(box.high[i]) - point);
    const auto least = static_cast<double>(bound.sizes()[i] - box.high[i]);
    // Cutting off the far end leaves one box that is soon refuted, and one with a tighter chord.
    if (least < 2) {
      consider(block_shares[i], point + above / 3);
    } else {
      const double width = below + above;
      const double gap = std::log1p(above / least) - above / width * std::log1p(width / least);
      consider(block_shares[i] * gap, above > below ? point + above / 3 : point - below / 3);
    }
  }
  return split;
}

enum class Answer { yes, no, unknown };

/// Whether some plan has `size` landmarks. If so, it becomes the best.
Answer decide(Planning& planning, Relaxation& relaxation, Count size, bool root_only) {
  std::vector<Box> open{whole_box(planning, size)};
  Answer exhausted = Answer::no;
  for (std::size_t node = 0; !open.empty(); ++node) {
    if (planning.must_stop()) return Answer::unknown;
    Box box = std::move(open.back());
    open.pop_back();
    if (!box.tighten()) continue;
    const Verdict verdict = box.low == box.high ? Verdict::open : relaxation.solve(box);
    if (verdict == Verdict::refuted || !box.tighten()) continue;
    const Counts nearest = rounded(box);
    if (planning.feasible(nearest)) {
      planning.best = nearest;
      return Answer::yes;
    }
    const bool is_power_of_four = (node & (node - 1)) == 0 && node % 3 != 2;
    if (is_power_of_four && exchange(planning, nearest)) return Answer::yes;
    if (root_only) return Answer::unknown;
    if (verdict == Verdict::beyond_precision) exhausted = Answer::unknown;
    if (verdict == Verdict::beyond_precision || box.low == box.high) continue;
    const Split split = choose_split(planning, relaxation, box, nearest);
    Box upper = box;
    upper.low[split.block] = split.last + 1;
    box.high[split.block] = split.last;
    if (nearest[split.block] > split.last) std::swap(box, upper);
    open.push_back(std::move(upper));
    open.push_back(std::move(box));
  }
  return exhausted;
}

/// f only falls as landmarks are added, so a size without a plan rules out all below it.
void bisect(Planning& planning, Relaxation& relaxation, bool root_only) {
  Count untried = planning.lower_bound;
  while (untried < planning.best_size() && !planning.must_stop()) {
    planning.context.report(
        "planning", static_cast<double>(untried) / static_cast<double>(planning.best_size()));
    const Count size = untried + (planning.best_size() - 1 - untried) / 2;
    const Answer answer = decide(planning, relaxation, size, root_only);
    if (answer == Answer::no) planning.lower_bound = size + 1;
    if (answer != Answer::yes) untried = size + 1;
  }
}

}  // namespace

void relaxation_bound(Planning& planning) {
  Relaxation relaxation(planning);
  for (Count open = planning.best_size(); planning.lower_bound < open && !planning.must_stop();) {
    Box box = whole_box(planning, planning.lower_bound + (open - 1 - planning.lower_bound) / 2);
    box.tighten();
    if (relaxation.solve(box) == Verdict::refuted) {
      planning.lower_bound = box.size + 1;
    } else {
      open = box.size;
    }
  }
}

void branch(Planning& planning) {
  Relaxation relaxation(planning);
  relaxation_bound(planning);
  // The best plans are found first, so that a proof that runs out of time does not cost one.
  bisect(planning, relaxation, true);
  bisect(planning, relaxation, false);
}

}  // namespace metricdim
