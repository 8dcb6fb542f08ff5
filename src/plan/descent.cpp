#include "plan/descent.hpp"

namespace metricdim {
namespace {

/// Landmarks either way, so that a box leaves room to round even in a block that is used up.
constexpr Count least_box_radius = 2;
/// A box reaches one part in this many of a block's other vertices. Wide boxes move far and narrow
/// ones have exact chords, so three widths are tried.
constexpr Count widest_box_part = 8;
constexpr Count narrowest_box_part = 2048;
constexpr Count box_shrinkage = 16;
/// Landmarks in the mean block. With more, rounding loses too little for an exchange to mend.
constexpr Count max_exchanged_count = 100;
/// Passes over the blocks. A rounded minimum is only a few moves from the best allocation near it.
constexpr Index max_exchange_sweeps = 16;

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
      const bool is_close =
          size + 1 == planning.best_size() && size / length(nearest) < max_exchanged_count;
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
  for (Index turn = 0, unchanged = 0; unchanged < blocks && turn < max_exchange_sweeps * blocks;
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
  for (Count part = widest_box_part; part <= narrowest_box_part && !planning.finished();
       centre = planning.best) {
    const Count before = planning.best_size();
    round_within(planning, relaxation, around(centre, planning.bound, part));
    // With all pairs the relaxation is exact on any box.
    if (planning.bound.pairs() == Pairs::all) return;
    if (planning.best_size() == before) part *= box_shrinkage;
  }
}

}  // namespace metricdim
