#include "separation/constraints/twin_constraints.hpp"

#include "graph/twins.hpp"
#include "problem/family.hpp"
#include "separation/refinement/classes.hpp"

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

/// Groups of which all but one must be landmarks, or all if any may fail.
struct TwinGroups {
  /// In these it does not matter which.
  Groups exchangeable;
  /// They may hold some of those.
  Groups others;
};

TwinGroups twin_groups(Readings& readings, const std::vector<char>& allowed);

/// Twins of any network ask for their landmarks, but only twins of all can be exchanged.
TwinGroups family_twin_groups(Readings& readings, const std::vector<char>& allowed) {
  const Input& input = readings.tables().input();
  TwinGroups found;
  Classes common(input.columns());
  for (Index i = 0; i < input.member_count(); ++i) {
    const Member& member = input.member(i);
    const TwinGroups own = twin_groups(readings.member(i), member.own_flags(allowed));
    Indices labels = all_indices(input.columns());
    for (Index group = 0; group < own.exchangeable.size(); ++group) {
      const Indices columns = member.family_columns(own.exchangeable[group]);
      for (const Index id : columns) labels[id] = columns[0];
      found.others.add(columns);
    }
    for (Index group = 0; group < own.others.size(); ++group)
      found.others.add(member.family_columns(own.others[group]));
    common.refine([&](Index id) { return static_cast<Word>(labels[id]); });
  }
  for (const Indices& group : common.sorted()) found.exchangeable.add(group);
  return found;
}

TwinGroups twin_groups(Readings& readings, const std::vector<char>& allowed) {
  if (readings.tables().input().is_family()) return family_twin_groups(readings, allowed);
  TwinGroups found;
  if (readings.tables().is_matrix() || !readings.rules().follows_twins()) return found;
  // One landmark shifts both of a pair alike, so alone it may be of no use to them.
  if (readings.goal().shifts && std::count(allowed.begin(), allowed.end(), 0) > 0) return found;
  Network& network = readings.tables().network();
  // A loop or a repeated edge is a row that an exchange of twins does not keep.
  const bool are_exchangeable =
      network.places().are_vertices() ||
      (network.symmetric() && network.forward().arc_count() == 2 * network.edge_count());
  if (are_exchangeable) found.exchangeable = far_apart(interchangeable_twins(network), readings);
  if (!are_exchangeable || !network.symmetric())
    found.others = far_apart(network.twins(), readings);
  return found;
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
  const auto [exchangeable, groups] = twin_groups(readings, allowed);
  const Index spared = readings.goal().failures == 0 ? 1 : 0;
  TwinConstraints twins;
  twins.forced = forced_twins(exchangeable, fixed, allowed, costs, spared);
  for (Index i = 0; i < groups.size(); ++i) {
    twins.constraints.add(filtered(groups[i], [&](Index v) { return allowed[v] != 0; }),
                          groups[i].size() - spared);
  }
  return twins;
}

}  // namespace metricdim
