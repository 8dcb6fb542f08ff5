#pragma once

#include <vector>

#include "graph/network.hpp"

namespace metricdim::locating {

/// A vertex that a source may be mistaken for.
struct Rival {
  Index vertex = 0;
  /// How many vertices at about this distance it stands for.
  float count = 1;
  /// From the source, in units and ignoring direction.
  float distance = 0;
};

/// For each source, its nearest few vertices and a thinning sample of those beyond. A pair is the
/// position of one of them.
class Rivals {
 public:
  /// Up to `most_sources` vertices, drawn at random, stand for all as sources.
  Rivals(Network& network, double unit, Index most_sources, Word seed);

  [[nodiscard]] Index vertex_count() const { return length(slots_); }
  [[nodiscard]] const Indices& sources() const { return sources_; }
  [[nodiscard]] bool is_source(Index vertex) const { return slots_[vertex] != none; }
  [[nodiscard]] std::size_t pairs() const { return rivals_.size(); }
  [[nodiscard]] std::size_t first(Index source) const { return width_ * slots_[source]; }
  [[nodiscard]] std::size_t last(Index source) const {
    return first(source) + counts_[slots_[source]];
  }
  const Rival& operator[](std::size_t pair) const { return rivals_[pair]; }

 private:
  Indices sources_;
  /// The position of each vertex among the sources.
  Indices slots_;
  std::size_t width_ = 0;
  Indices counts_;
  std::vector<Rival> rivals_;
};

}  // namespace metricdim::locating
