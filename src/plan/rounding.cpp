#include "plan/rounding.hpp"

namespace metricdim {
namespace {

/// Landmarks either way, so that a box leaves room to round even in a block that is used up.
constexpr Count least_box_radius = 2;
/// A box reaches one part in this many of a block's other vertices. Wide boxes move far and narrow
/// ones have exact chords, so each width is tried in turn.
constexpr Count box_parts[] = {8, 128, 2048};

/// The counts that differ from `centre` by at most one `part` of each block's other vertices.
Box around(const Counts& centre, const CollisionBound& bound, Count part) {
  Box box{0, centre, centre, {centre.begin(), centre.end()}};
  for (std::size_t i = 0; i < centre.size(); ++i) {
    const Count size = bound.sizes()[i];
    const Count radius =
        bound.pairs() == Pairs::all ? size : (size - centre[i]) / part + least_box_radius;
    box.low[i] = std::max<Count>(0, centre[i] - radius);
    box.high[i] = std::min(size, centre[i] + radius);
  }
  return box;
}

void round_within(Planning& planning, Relaxation& relaxation, Box region) {
  for (Count untried = planning.lower_bound;
       untried < planning.best_size() && !planning.must_stop();) {
    const Count size = middle_size(untried, planning.best_size());
    Box box = region;
    box.size = size;
    if (relaxation.leaves_open(box)) {
      region.point = box.point;
      const Counts nearest = box.rounded();
      if (planning.feasible(nearest)) planning.best = nearest;
    }
    if (size < planning.best_size()) untried = size + 1;
  }
}

}  // namespace

void round_near(Planning& planning, Relaxation& relaxation) {
  for (const Count part : box_parts) {
    for (Count before = 0; before != planning.best_size() && !planning.finished();) {
      before = planning.best_size();
      round_within(planning, relaxation, around(planning.best, planning.bound, part));
      // With all pairs the relaxation is exact on any box.
      if (planning.bound.pairs() == Pairs::all) return;
    }
  }
}

}  // namespace metricdim
