#pragma once

#include <optional>

#include "heuristics/ich/ich.hpp"

namespace metricdim {

struct BeamResult {
  /// The columns added to the start, when they resolve.
  std::optional<Indices> columns;
  double work = 0;
};

/// Beam search (Lowerre, 1976) over ICH: keeps the `width` cheapest partial sets at each size, and
/// adds at most `limit` columns. It costs `width` runs of ICH, and gives up when time runs out. On
/// large random graphs swaps stall, and this still gains.
BeamResult beam_search(const BitTable& bits, const ClassCosts& costs, const Classes& classes,
                       Index width, Index limit, Context& context);

}  // namespace metricdim
