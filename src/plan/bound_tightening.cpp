#include "plan/bound_tightening.hpp"

namespace metricdim {
namespace {

/// Where the probes start, as shares of the way from the point to the end. A further one is easier
/// to refute and cuts less. 0 stands for the step that the curvature suggests.
constexpr double probe_shares[] = {0, 0.5, 0.85};
/// A share of the range. Cutting a shorter end would hardly tighten the chord. Half of it
/// makes three hard proofs of bench/plans.R 1.5 times as slow.
constexpr double least_probed_end = 0.2;

enum class End { high, low };

/// Tests the counts of `block` from `edge` to one end of its range, and returns whether it cuts
/// any.
bool probe(Relaxation& relaxation, Box& box, Index block, End end, Count edge) {
  Box far = box;
  (end == End::high ? far.low : far.high)[block] = edge;
  const bool refuted = !far.propagate() || relaxation.solve(far) == Relaxation::Verdict::refuted;
  const Count width = box.high[block] - box.low[block];
  if (end == End::high) {
    box.high[block] = refuted ? edge - 1 : far.high[block];
  } else {
    box.low[block] = refuted ? edge + 1 : far.low[block];
  }
  return box.high[block] - box.low[block] < width;
}

/// Probes ever further from the point, until one cuts. False when no plan is left.
bool tighten_end(Planning& planning, Relaxation& relaxation, Box& box, Index block, End end,
                 double first_step) {
  double last_step = -1;
  for (const double share : probe_shares) {
    const auto low = static_cast<double>(box.low[block]);
    const auto high = static_cast<double>(box.high[block]);
    const double point = std::clamp(box.point[block], low, high);
    const double room = end == End::high ? high - point : point - low;
    if (room < std::max(1.0, least_probed_end * (high - low)) || planning.must_stop()) break;
    const double step = share == 0 ? std::min(first_step, room / 2) : share * room;
    if (step < last_step + 1) continue;
    last_step = step;
    const double edge =
        end == End::high ? std::floor(point + step) + 1 : std::ceil(point - step) - 1;
    const bool has_cut =
        probe(relaxation, box, block, end, static_cast<Count>(std::clamp(edge, low, high)));
    if (!box.propagate()) return false;
    if (has_cut) break;
  }
  return true;
}

}  // namespace

bool tighten_bounds(Planning& planning, Relaxation& relaxation, Box& box,
                    const Vector& chord_errors) {
  Indices blocks = filtered(all_indices(length(chord_errors)),
                            [&](Index block) { return chord_errors[block] > 0; });
  std::sort(blocks.begin(), blocks.end(), [&](Index left, Index right) {
    return std::pair(-chord_errors[left], left) < std::pair(-chord_errors[right], right);
  });
  // Twice as far as the curvature says that a count can move before the bound passes the limit.
  Vector steps(chord_errors.size());
  for (const Index block : blocks) {
    steps[block] =
        2 * std::sqrt(2 * relaxation.slack() / std::max(relaxation.curvature(block), tiny_divisor));
  }
  for (const Index block : blocks) {
    for (const End end : {End::high, End::low}) {
      if (!tighten_end(planning, relaxation, box, block, end, steps[block])) return false;
    }
  }
  return true;
}

}  // namespace metricdim
