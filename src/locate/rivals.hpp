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

/// For each vertex, its nearest few and a thinning sample of those beyond. A pair is the position
/// of one of them.
class Rivals {
 public:
  Rivals(Network& network, double unit, Word seed);

  [[nodiscard]] Index sources() const { return length(counts_); }
  [[nodiscard]] std::size_t pairs() const { return rivals_.size(); }
  [[nodiscard]] std::size_t first(Index source) const { return width_ * source; }
  [[nodiscard]] std::size_t last(Index source) const { return first(source) + counts_[source]; }
  const Rival& operator[](std::size_t pair) const { return rivals_[pair]; }

 private:
  std::size_t width_ = 0;
  Indices counts_;
  std::vector<Rival> rivals_;
};

}  // namespace metricdim::locating
