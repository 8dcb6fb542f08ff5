#pragma once

#include <vector>

#include "spread/placement/criterion.hpp"
#include "spread/placement/rivals.hpp"

namespace metricdim::spread {

/// When a spread from a vertex would reach a site along the shortest path, in units.
/// `mean` is infinite if it never does.
struct Sighting {
  Index vertex = 0;
  float mean = 0;
  float variance = 0;
};

/// What a sensor at some vertex would see.
struct SiteView {
  Index vertex = 0;
  /// Nearest first, and last the vertices that it cannot see although it sees a rival of theirs.
  std::vector<Sighting> sightings;
  /// Whether the sightings hold all that it sees.
  bool is_complete = false;
};

/// Whether a sensor at some vertex would never see a spread from another.
bool can_pass_unseen(Network& network, double cutoff);

/// The views of as many sites as the memory and the time limit allow, and always of the included.
/// Each costs a search of the vertices near it. Where a spread can pass unseen, give the `sources`
/// with their rivals, and otherwise none.
std::vector<SiteView> view_sites(const Model& model, const Sites& sites,
                                 const std::vector<SourceRivals>& sources, double unit,
                                 Context& context);

}  // namespace metricdim::spread
