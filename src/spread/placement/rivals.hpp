#pragma once

#include <vector>

#include "spread/model.hpp"

namespace metricdim::spread {

/// Most mistakes are among this many nearest vertices, which are all rivals. On ky4, 4 and 16 find
/// the same.
inline constexpr Index near_rivals = 8;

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

/// A source, with its nearest few vertices and a thinning sample of those beyond.
struct SourceRivals {
  Index source = 0;
  /// How much it counts: 1 in the mean.
  double weight = 1;
  std::vector<Rival> rivals;
};

/// A sample of sources, drawn by the prior, stands for all. Each costs a short search. A vertex
/// with a prior of 0 is neither a source nor a rival.
std::vector<SourceRivals> find_rivals(const Model& model, double unit, Index sensors, Word seed,
                                      Context& context);

}  // namespace metricdim::spread
