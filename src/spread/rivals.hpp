#pragma once

#include <vector>

#include "problem/tables/tables.hpp"

namespace metricdim::locating {

/// A vertex that a source may be mistaken for.
struct Rival {
  Index vertex = 0;
  /// The prior of the vertices at about this distance that it stands for, over the source's.
  float count = 1;
  /// The same where the readings tie. The likelier then always comes first, so a rival counts for
  /// much more or much less than its prior.
  float tied_count = 1;
  /// From the source, in units and ignoring direction.
  float distance = 0;
};

/// For each source, its nearest few vertices and a thinning sample of those beyond. A pair is the
/// position of one of them.
class Rivals {
 public:
  /// Up to `most_sources` vertices, drawn by the prior, stand for all as sources. A vertex with a
  /// prior of 0 is neither a source nor a rival.
  Rivals(Tables& question, double unit, Index most_sources);

  [[nodiscard]] Index vertex_count() const { return length(slots_); }
  [[nodiscard]] const Indices& sources() const { return sources_; }
  [[nodiscard]] bool is_source(Index vertex) const { return slots_[vertex] != none; }
  /// How much a source counts: 1 in the mean.
  [[nodiscard]] double weight(Index source) const { return weights_[source]; }
  [[nodiscard]] std::size_t pairs() const { return rivals_.size(); }
  [[nodiscard]] std::size_t first(Index source) const { return width_ * slots_[source]; }
  [[nodiscard]] std::size_t last(Index source) const {
    return first(source) + counts_[slots_[source]];
  }
  const Rival& operator[](std::size_t pair) const { return rivals_[pair]; }

 private:
  std::vector<double> weights_;
  Indices sources_;
  /// The position of each vertex among the sources.
  Indices slots_;
  std::size_t width_ = 0;
  Indices counts_;
  std::vector<Rival> rivals_;
};

}  // namespace metricdim::locating
