#pragma once

#include <functional>
#include <optional>

#include "graph/search.hpp"
#include "spread/edge_times.hpp"

// Spreads of the package's own model, one at a time.
namespace metricdim::locating {

struct Conditions {
  double variation = 0;
  double transmission = 1;
};

/// Those of the options. For what is unknown, `shares` between 0 and 1 pick from its prior.
Conditions conditions_at(Tables& source, double variation_share, double transmission_share);

class Simulator {
 public:
  explicit Simulator(Tables& source);

  /// When a spread that starts at 0 reaches each site, before any noise.
  std::vector<double> draw(Index start, const Indices& sites, Random& random, int worker);

 private:
  Tables& source_;
  const Adjacency* const arcs_;
  std::vector<std::optional<Search>> searches_;
};

}  // namespace metricdim::locating

namespace metricdim {

/// Room for the times of so many events at so many sites, column by column.
using TimesAllocator = std::function<double*(Index events, Index sites)>;

/// With `allocate`, the times go there and not into the result, which spares a door their copy.
Scenarios simulate_spread(Call& call, Index reps, const Indices& sources,
                          const TimesAllocator& allocate = {});

}  // namespace metricdim
