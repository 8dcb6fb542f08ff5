#include "spread/gaussian/batch_simulator.hpp"

#include <cmath>
#include <cstring>

#include "spread/model.hpp"
#include "spread/sampling.hpp"

namespace metricdim::spread {
namespace {

using FloatMask = decltype(Floats{} < Floats{});

bool any_lane(FloatMask mask) {
  Word halves[2];
  std::memcpy(halves, &mask, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

}  // namespace

ArcTimes::ArcTimes(Network& network, double variation, Index count, double unit, double range)
    : graph_(network.forward()),
      lanes_(std::min(count, max_lanes)),
      batches_(count / lanes_),
      first_arc_(graph_.vertex_count() + 1, 0),
      times_(graph_.arc_count() * count) {
  const double tick = std::ldexp(1.0, std::ilogb(range) + 1 - std::numeric_limits<float>::digits);
  const std::vector<double> typical = delay_quantiles(variation, count);
  std::vector<double> of_whole = typical;
  std::vector<double> of_piece;
  Random whole_random(0);
  std::size_t arc = 0;
  for (Index vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
    if (vertex % 256 == 0) network.context().checkpoint();
    graph_.for_each_arc(vertex, [&](Index head, double weight) {
      const Index edge = network.cut_edge(vertex, head);
      Random piece_random(1, edge);
      Random& random = edge == none ? whole_random : piece_random;
      std::vector<double>& delays = edge == none ? of_whole : of_piece = typical;
      const double ticks = std::min(weight / unit, longest_span) / tick;
      for (Index i = count - 1; i >= 0; --i) {
        std::swap(delays[i], delays[((random.next() >> 32) * (i + 1)) >> 32]);
        const std::size_t at = (graph_.arc_count() * (i / lanes_) + arc) * lanes_ + i % lanes_;
        times_[at] = static_cast<float>(std::rint(ticks * delays[i]) * tick);
      }
      ++arc;
    });
    first_arc_[vertex + 1] = arc;
  }
}

LaneSearch::LaneSearch(const ArcTimes& arcs, Context& context)
    : arcs_(arcs),
      context_(context),
      positions_(arcs.graph().vertex_count(), none),
      pending_(padded_words(positions_.size() + 1)),
      times_(positions_.size() * arcs.lanes()) {}

void LaneSearch::run(const Indices& order, Index batch) {
  const Index count = length(order);
  for (Index position = 0; position < count; ++position) positions_[order[position]] = position;
  std::fill_n(times_.data(), order.size() * arcs_.lanes(), std::numeric_limits<float>::infinity());
  std::fill_n(times_.data(), arcs_.lanes(), 0.0F);
  set_bit(pending_.data(), 0);
  // Going back to an improved vertex at once saves later corrections, but has no bound. So once it
  // has cost as much as a heap would, the search only sweeps forward.
  const std::size_t eager_visits = order.size() * bit_width(count);
  std::size_t visits = 0;
  for (Index position = 0; position < count;) {
    context_.checkpoint_every(visits);
    clear_bit(pending_.data(), position);
    arcs_.prefetch_ahead(order, position);
    const Index lowest = pass_on(order[position], position, batch);
    const bool is_eager = visits < eager_visits;
    position = next_pending(is_eager ? std::min(lowest, position) : position, count);
    if (position == count) position = next_pending(0, count);
  }
  for (const Index vertex : order) positions_[vertex] = none;
}

Index LaneSearch::pass_on(Index vertex, Index position, Index batch) {
  const auto lanes = static_cast<std::size_t>(arcs_.lanes());
  float* const all = times_.data();
  const float* const here = all + position * lanes;
  const float* arc = arcs_.from(vertex, batch);
  Index lowest = position;
  for (const Index neighbour : arcs_.graph().neighbours(vertex)) {
    const Index target = positions_[neighbour];
    if (target != none) {
      float* const there = all + target * lanes;
      FloatMask gains{};
      for (std::size_t i = 0; i < lanes; i += floats_width) {
        const Floats arrival = floats_at(here + i) + floats_at(arc + i);
        const Floats known = floats_at(there + i);
        gains |= arrival < known;
        store_lanes(there + i, arrival < known ? arrival : known);
      }
      if (any_lane(gains)) {
        set_bit(pending_.data(), target);
        lowest = std::min(lowest, target);
      }
    }
    arc += lanes;
  }
  return lowest;
}

Index LaneSearch::next_pending(Index position, Index count) const {
  Index word = position / word_bits;
  Word bits = pending_[word] & ~low_bits(position % word_bits);
  while (bits == 0 && (word + 1) * word_bits < count) bits = pending_[++word];
  return bits == 0 ? count : word * word_bits + lowest_bit(bits);
}

}  // namespace metricdim::spread
