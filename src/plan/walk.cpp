#include "plan/planning.hpp"

#include "support/work.hpp"

namespace metricdim {
namespace {

/// Landmarks. The paper's plans are all smaller, so on them the search is exactly the paper's.
/// A stride is one longer for each so many, so that the steps grow as the logarithm of the plan.
constexpr Count max_single_steps = 4096;

/// The feasible point nearest to `from` among those that add the same to every block, up to `to`,
/// which must be feasible.
Counts first_feasible(Planning& planning, const Counts& from, const Counts& to) {
  const auto raised = [&](Count amount) {
    Counts counts = from;
    for (std::size_t i = 0; i < counts.size(); ++i) counts[i] = std::min(to[i], from[i] + amount);
    return counts;
  };
  Count too_few = 0;
  Count enough = total(to) - total(from);
  while (enough - too_few > 1) {
    const Count middle = too_few + (enough - too_few) / 2;
    (planning.feasible(raised(middle)) ? enough : too_few) = middle;
  }
  return raised(enough);
}

void backward_search(Planning& planning) {
  Counts& counts = planning.best;
  while (!planning.must_stop()) {
    Index chosen = none;
    double highest = -infinity;
    for (Index block = 0; block < length(counts); ++block) {
      if (counts[block] == 0) continue;
      --counts[block];
      const double value = planning.bound.log_value(counts);
      if ((chosen == none || value > highest) && planning.feasible(counts)) {
        chosen = block;
        highest = value;
      }
      ++counts[block];
    }
    if (chosen == none) return;
    --counts[chosen];
  }
}

/// The next point with the same sum in reverse lexicographic order. False after the last.
bool advance(Counts& point) {
  Index block = length(point) - 2;
  while (block >= 0 && point[block] == 0) --block;
  if (block < 0) return false;
  const Count moved = point.back() + 1;
  point.back() = 0;
  --point[block];
  point[block + 1] = moved;
  return true;
}

}  // namespace

void forward_search(Planning& planning, double work_limit) {
  const Counts& sizes = planning.bound.sizes();
  Counts counts(sizes.size(), 0);
  Counts previous = counts;
  for (Count size = 0; !planning.feasible(counts);) {
    // Some work is always allowed, so that a time limit of 0 still gives a sensible plan.
    if ((planning.must_stop() && planning.bound.work() > work::spell) ||
        planning.bound.work() > work_limit) {
      planning.best = first_feasible(planning, counts, sizes);
      return;
    }
    previous = counts;
    const Index block = planning.bound.best_addition(counts, sizes);
    const Count stride = std::min(1 + size / max_single_steps, sizes[block] - counts[block]);
    counts[block] += stride;
    size += stride;
  }
  planning.best = first_feasible(planning, previous, counts);
}

void walk(Planning& planning) {
  backward_search(planning);
  const Counts& sizes = planning.bound.sizes();
  if (planning.best_size() == 0) return;
  Counts point(sizes.size(), 0);
  point[0] = planning.best_size() - 1;
  Counts capped = point;
  for (std::size_t step = 0;; ++step) {
    if (step % turns_per_checkpoint == 0 && planning.must_stop()) return;
    // Capping keeps f monotone beyond the block sizes, which is all that the walk needs.
    for (std::size_t i = 0; i < sizes.size(); ++i) capped[i] = std::min(point[i], sizes[i]);
    if (!planning.feasible(capped)) {
      if (advance(point)) continue;
      break;
    }
    if (total(capped) < planning.best_size()) planning.best = capped;
    const auto first =
        std::find_if(point.begin(), point.end(), [](Count count) { return count > 0; });
    if (first == point.end()) break;
    --*first;
  }
  planning.lower_bound = planning.best_size();
}

}  // namespace metricdim
