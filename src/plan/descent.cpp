#include "plan/descent.hpp"

namespace metricdim {
namespace {

/// The counts that differ from `centre` by at most one `part` of each block's other vertices.
Box around(const Counts& centre, const CollisionBound& bound, Count part) {
  Box box{0, centre, centre, {centre.begin(), centre.end()}};
  for (std::size_t i = 0; i < centre.size(); ++i) {
    const Count size = bound.sizes()[i];
    const Count radius = bound.pairs() == Pairs::all ? size : (size - centre[i]) / part + 2;
    box.low[i] = std::max<Count>(0, centre[i] - radius);
    box.high[i] = std::min(size, centre[i] + radius);
  }
  return box;
}

void round_within(Planning& planning, Relaxation& relaxation, Box region) {
  for (Count untried = planning.lower_bound;
       untried < planning.best_size() && !planning.must_stop();) {
    const Count size = untried + (planning.best_size() - 1 - untried) / 2;
    Box box = region;
    box.size = size;
    if (relaxation.leaves_open(box)) {
      region.point = box.point;
      const Counts nearest = box.rounded();
      // Rounding costs a landmark or so, and only where the counts are small.
      const bool is_close = size + 1 == planning.best_size() && size / length(nearest) < 100;
      if (planning.feasible(nearest)) {
        planning.best = nearest;
      } else if (is_close) {
        exchange(planning, nearest);
      }
    }
    if (size < planning.best_size()) untried = size + 1;
  }
}

}  // namespace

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

void descend(Planning& planning, Relaxation& relaxation, Counts centre) {
  for (Count part = 8; part <= 2048 && !planning.finished(); centre = planning.best) {
    const Count before = planning.best_size();
    round_within(planning, relaxation, around(centre, planning.bound, part));
    // With all pairs the relaxation is exact on any box.
    if (planning.bound.pairs() == Pairs::all) return;
    if (planning.best_size() == before) part *= 16;
  }
}

}  // namespace metricdim
