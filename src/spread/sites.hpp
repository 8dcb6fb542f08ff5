#pragma once

#include <vector>

#include "problem/tables/tables.hpp"
#include "spread/rivals.hpp"

namespace metricdim::locating {

/// When a spread from a vertex would reach a site, in units. `mean` is infinite if it never does.
struct Sighting {
  Index vertex = 0;
  float mean = 0;
  float variance = 0;
};

/// A place for a sensor, and what it would see.
struct Site {
  Index vertex = 0;
  /// Nearest first, and last the vertices that it cannot see although it sees a rival of theirs.
  std::vector<Sighting> sightings;
  /// Whether it sees no other vertex, or its sightings were cut short.
  bool is_complete = false;
};

/// The sites at `vertices`, each with its `reach` nearest sightings. Under a time limit it
/// may be only some, but always the `include`d, which come first.
std::vector<Site> survey_sites(Tables& source, const Indices& vertices, Index reach,
                               const Rivals& rivals, double unit, bool has_rim);

}  // namespace metricdim::locating
