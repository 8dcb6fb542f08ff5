#include "plan/reallocation.hpp"

#include <cmath>

#include "support/work.hpp"

namespace metricdim {
namespace {

/// A stride covers this share of the way to the limit, so that other blocks get their turn.
constexpr double stride_share = 0.25;

/// The block with the lowest value, but neither `frozen` nor one that cannot step. Else `none`.
Index lowest_block(const Vector& values, Index frozen) {
  Index best = none;
  for (Index block = 0; block < length(values); ++block) {
    if (block != frozen && values[block] < (best == none ? infinity : values[best])) best = block;
  }
  return best;
}

/// Landmarks for a stride towards a limit that is `distance` away, at `rate` for each.
Count stride_for(double distance, double rate, Count most) {
  const double stride = rate > 0 ? stride_share * distance / rate : infinity;
  return std::max<Count>(1, static_cast<Count>(std::min(stride, static_cast<double>(most))));
}

}  // namespace

Reallocation::Reallocation(JointBound& bound, double log_limit, Context& context)
    : bound_(bound), log_limit_(log_limit), context_(context) {}

bool Reallocation::must_stop() {
  context_.checkpoint();
  return bound_.work() > work_limit_ || context_.out_of_time();
}

void Reallocation::fill() { fill(none); }

void Reallocation::fill(Index frozen) {
  while (!is_within()) {
    context_.checkpoint();
    const Vector added = bound_.steps().added;
    const Index block = lowest_block(added, frozen);
    if (block == none) return;
    const Count count = bound_.counts()[block];
    const double value = bound_.log_value();
    bound_.set(block, count + stride_for(value - log_limit_, value - added[block],
                                         bound_.sizes()[block] - count));
  }
}

bool Reallocation::drop(const JointBound::Steps& steps, Index frozen) {
  const Index block = lowest_block(steps.removed, frozen);
  if (block == none || steps.removed[block] > log_limit_) return false;
  const Count count = bound_.counts()[block];
  const double value = bound_.log_value();
  for (Count stride = stride_for(log_limit_ - value, steps.removed[block] - value, count);
       stride > 0; stride /= 2) {
    bound_.set(block, count - stride);
    if (is_within()) return true;
  }
  bound_.set(block, count);
  return false;
}

/// From the block that loses least to the one that gains most, in amounts that double.
bool Reallocation::exchange(const JointBound::Steps& steps, Index frozen) {
  const Index from = lowest_block(steps.removed, frozen);
  const Index to = lowest_block(steps.added, frozen);
  if (from == none || to == none || from == to) return false;
  const Counts& counts = bound_.counts();
  const auto shift = [&](Count amount) {
    bound_.set(from, counts[from] - amount);
    bound_.set(to, counts[to] + amount);
  };
  const double start = bound_.log_value();
  double value = start;
  Count moved = 0;
  while (true) {
    const Count amount =
        std::min({std::max<Count>(moved, 1), counts[from], bound_.sizes()[to] - counts[to]});
    if (amount == 0) break;
    shift(amount);
    if (!(bound_.log_value() < value)) {
      shift(-amount);
      break;
    }
    value = bound_.log_value();
    moved += amount;
  }
  return value < start - above_rounding;
}

void Reallocation::descend(Index frozen) {
  fill(frozen);
  while (is_within() && !must_stop()) {
    const JointBound::Steps steps = bound_.steps();
    if (!drop(steps, frozen) && !exchange(steps, frozen)) return;
  }
}

void Reallocation::settle() {
  // Eight times as much work found no smaller plans.
  work_limit_ = bound_.work() + work::per_second;
  descend(none);
}

bool Reallocation::try_count(Index block, Count count) {
  const Counts before = bound_.counts();
  if (before[block] == count || must_stop()) return false;
  const std::pair score(total(before), bound_.log_value());
  bound_.set(block, count);
  descend(block);
  descend(none);
  if (is_within() && std::pair(total(bound_.counts()), bound_.log_value()) < score) {
    return total(bound_.counts()) < score.first;
  }
  bound_.set(before);
  return false;
}

void Reallocation::search() {
  settle();
  // Using up a block pays only at its last vertices, so no small step leads there or back.
  const Index blocks = length(bound_.sizes());
  for (Index block = 0, idle = 0; idle < blocks && !must_stop(); block = (block + 1) % blocks) {
    const Count size = bound_.sizes()[block];
    const bool is_used_up = bound_.counts()[block] + 1 >= size;
    const bool is_small = size - bound_.counts()[block] <= total(bound_.counts()) / 2;
    idle = (is_used_up || is_small) && try_count(block, is_used_up ? 0 : size) ? 0 : idle + 1;
  }
}

}  // namespace metricdim
