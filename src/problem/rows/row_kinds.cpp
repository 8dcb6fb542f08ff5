#include "problem/rows/row_kinds.hpp"

#include "support/fail.hpp"

namespace metricdim {

std::unique_ptr<RowKind> RowKind::make(const Targets& targets, const EdgeList& edges,
                                       const std::vector<double>& weights, const Options& options,
                                       Context& context) {
  if (targets.what == What::points)
    return make_point_rows(edges, weights, targets.spacing, options, context);
  if (targets.spacing != 0) fail("`spacing` applies only to points.\nLeave it out.");
  if (targets.what == What::edges || targets.what == What::mixed)
    return make_edge_rows(edges, targets.what == What::mixed, context);
  return std::make_unique<RowKind>(edges.vertex_count);
}

Index checked_row_count(double rows) {
  // Each row is listed under both its ends.
  constexpr Index limit = std::numeric_limits<Index>::max() / 2;
  if (rows > limit) fail("There are ", rows, " rows to tell apart, but the limit is ", limit, ".");
  return static_cast<Index>(rows);
}

}  // namespace metricdim
