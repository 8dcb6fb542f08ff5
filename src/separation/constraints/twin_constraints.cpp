#include "separation/constraints/twin_constraints.hpp"

#include "graph/twins.hpp"

namespace metricdim {
namespace {

/// Where the rows are edges, twins differ only by those that they have to a third vertex.
Groups with_shared_neighbour(const Groups& groups, Readings& readings) {
  const Goal& goal = readings.goal();
  Network& network = readings.tables().network();
  Groups kept;
  if (goal.has_radius() || goal.tolerance > 0 || network.has_zero_weight() || !network.symmetric())
    return kept;
  for (Index i = 0; i < groups.size(); ++i) {
    const Span around = network.forward().neighbours(groups[i][0]);
    if (around.size() > 1 || (around.size() == 1 && around[0] != groups[i][1])) kept.add(groups[i]);
  }
  return kept;
}

/// The groups whose pairs no rule excuses, beyond the radius and the tolerance. All pairs of a
/// group are alike.
Groups far_apart(const Groups& all, Readings& readings) {
  Groups groups;
  for (Index i = 0; i < all.size(); ++i) {
    if (!readings.rules().excuses(all[i][0], all[i][1])) groups.add(all[i]);
  }
  if (readings.places().vertex_rows() == 0) return with_shared_neighbour(groups, readings);
  const Goal& goal = readings.goal();
  if (!goal.has_radius() && goal.tolerance == 0 && !readings.tables().network().has_zero_weight())
    return groups;
  const double near = std::max(goal.padded_radius(), goal.width() / 2 * (1 + goal.rounding));
  Groups far;
  for (Index i = 0; i < groups.size() && readings.tables().network().symmetric(); ++i) {
    if (!readings.nearness().within(groups[i][0], groups[i][1], near, 0)) far.add(groups[i]);
  }
  return far;
}

}  // namespace

Indices forced_twins(const Groups& groups, Span fixed, const std::vector<char>& allowed,
                     const std::vector<double>& costs, Index spared) {
  if (groups.empty()) return {};
  const std::vector<char> is_fixed = flags(fixed, length(allowed));
  Indices forced;
  for (Index i = 0; i < groups.size(); ++i) {
    Indices open =
        filtered(groups[i], [&](Index v) { return allowed[v] != 0 && is_fixed[v] == 0; });
    if (!costs.empty()) open = sorted_by(std::move(open), [&](Index v) { return costs[v]; });
    const Index needed = groups[i].size() - spared - count_flagged(groups[i], is_fixed);
    append(forced, Span(open).slice(0, std::max(needed, 0)));
  }
  return forced;
}

TwinConstraints twin_constraints(Readings& readings, Span fixed, const std::vector<char>& allowed,
                                 const std::vector<double>& costs) {
  TwinConstraints twins;
  const Goal& goal = readings.goal();
  if (readings.tables().is_matrix() || !readings.rules().follows_twins()) return twins;
  // One landmark shifts both of a pair alike, so alone it may be of no use to them.
  if (goal.shifts && std::count(allowed.begin(), allowed.end(), 0) > 0) return twins;
  Network& network = readings.tables().network();
  const Index spared = goal.failures == 0 ? 1 : 0;
  // A loop or a repeated edge is a row that an exchange of twins does not keep.
  const bool are_exchangeable =
      network.places().are_vertices() ||
      (network.symmetric() && network.forward().arc_count() == 2 * network.edge_count());
  if (are_exchangeable) {
    twins.forced = forced_twins(far_apart(interchangeable_twins(network), readings), fixed, allowed,
                                costs, spared);
    if (network.symmetric()) return twins;
  }
  const Groups groups = far_apart(network.twins(), readings);
  for (Index i = 0; i < groups.size(); ++i) {
    twins.constraints.add(filtered(groups[i], [&](Index v) { return allowed[v] != 0; }),
                          groups[i].size() - spared);
  }
  return twins;
}

}  // namespace metricdim
