#include "graph/adjacency.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, this changes no result.

/// Each thread reads all edges to fill its share of the lists, so more gain nothing.
constexpr int max_filling_threads = 4;

}  // namespace

Adjacency::Adjacency(const EdgeList& edges, Mode mode, const std::vector<double>& weights,
                     Context& context)
    : vertex_count_(edges.vertex_count), starts_(static_cast<std::size_t>(edges.vertex_count) + 2) {
  // Each thread reads all edges, and keeps the arcs of its own range of vertices.
  const Index parts = std::min(context.threads(), max_filling_threads);
  const auto part_size = static_cast<Index>(ceil_div(vertex_count_, parts));
  const auto for_each_end = [&](auto&& visit) {
    const auto read_part = [&](std::size_t part, int) {
      const std::size_t first = part * part_size;
      const auto is_own = [=](Index vertex) {
        return vertex - first < static_cast<std::size_t>(part_size);
      };
      for_each_edge(edges, context, [&](Index from, Index to, std::size_t edge) {
        if (mode != Mode::in && is_own(from)) visit(from, to, edge);
        if (mode != Mode::out && is_own(to)) visit(to, from, edge);
      });
    };
    context.parallel_for(parts, static_cast<double>(edges.edge_count), read_part);
  };
  // Counting two places ahead leaves the true starts behind once the lists are filled.
  std::size_t* const cursors = starts_.data() + 1;
  for_each_end([&](Index from, Index, std::size_t) { ++cursors[from + 1]; });
  std::partial_sum(cursors, cursors + vertex_count_ + 1, cursors);
  targets_ = Buffer<Index>(cursors[vertex_count_] + lookahead);
  if (!weights.empty()) weights_ = Buffer<double>(targets_.size());
  for_each_end([&](Index from, Index to, std::size_t edge) {
    const std::size_t arc = cursors[from]++;
    targets_[arc] = to;
    if (!weights.empty()) weights_[arc] = weights[edge];
  });
  drop_repeats(context);
}

void Adjacency::drop_repeats(Context& context) {
  // A bit for each vertex stays in cache where a position for each would not.
  std::vector<Word> listed(padded_words(vertex_count_));
  std::vector<std::size_t> position(weighted() ? vertex_count_ : 0);
  std::size_t kept = 0;
  for (Index vertex = 0; vertex < vertex_count_; ++vertex) {
    if (vertex % turns_per_checkpoint == 0) context.checkpoint();
    const std::size_t first = starts_[vertex];
    const std::size_t last = starts_[vertex + 1];
    starts_[vertex] = kept;
    for (std::size_t arc = first; arc < last; ++arc) {
      const Index target = targets_[arc];
      if (!test_bit(listed.data(), target)) {
        set_bit(listed.data(), target);
        if (weighted()) {
          position[target] = kept;
          weights_[kept] = weights_[arc];
        }
        targets_[kept++] = target;
      } else if (weighted()) {
        weights_[position[target]] = std::min(weights_[position[target]], weights_[arc]);
      }
    }
    for (std::size_t arc = starts_[vertex]; arc < kept; ++arc)
      listed[targets_[arc] / word_bits] = 0;
  }
  starts_[vertex_count_] = kept;
}

}  // namespace metricdim
