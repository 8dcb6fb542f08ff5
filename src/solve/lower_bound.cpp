#include "solve/lower_bound.hpp"

#include "check/table_oracle.hpp"
#include "ich/counting.hpp"
#include "solve/forest.hpp"

namespace metricdim {
namespace {

/// The largest table, in rows and in operations to read it, whose pairs are all looked at.
constexpr Index max_paired_rows = 256;
constexpr double max_paired_work = 1e7;
/// The narrowest needs among which disjoint ones are sought.
constexpr Index packed_needs = 512;

Index disjoint_pairs_bound(const Problem& problem) {
  const BitTable bits =
      BitTable::read(problem.table, problem.classes.members(), problem.candidates);
  const Classes classes = problem.classes.by_position();
  const cover::Needs needs = narrowest_needs(bits, classes, packed_needs, problem.context());
  std::vector<char> is_used(bits.column_count(), 0);
  Index disjoint = 0;
  for (Index need = 0; need < needs.size(); ++need) {
    if (count_flagged(needs[need], is_used) > 0) continue;
    for (const Index column : needs[need]) is_used[column] = 1;
    ++disjoint;
  }
  return std::max(disjoint, counting_bound(classes, problem.table.shape(), bits.max_values()));
}

/// From the theorems on whole graphs, which count the fixed landmarks too.
Index graph_bound(Table& table) {
  if (const std::optional<Indices> basis = forest_basis(table)) return length(*basis);
  // One landmark resolves only paths, and those are forests.
  const Network& network = *table.network();
  return table.is_geodesic() && !network.weighted() && network.symmetric() ? 2 : 0;
}

/// Counts needs that no landmark serves twice: twins, then components.
Index packing_bound(const Problem& problem, const Groups& twin_groups) {
  std::vector<char> is_used = flags(problem.fixed, problem.table.shape().columns);
  Index bound = 0;
  for (Index i = 0; i < twin_groups.size(); ++i) {
    const Index free_members = twin_groups[i].size() - count_flagged(twin_groups[i], is_used);
    if (free_members < 2) continue;
    bound += free_members - 1;
    for (const Index vertex : twin_groups[i]) is_used[vertex] = 1;
  }
  if (!problem.table.is_geodesic()) return bound;
  const Groups& components = problem.table.network()->components().members;
  for (Index i = 0; i < components.size(); ++i) {
    if (components[i].size() > 1 && count_flagged(components[i], is_used) == 0) ++bound;
  }
  return bound;
}

}  // namespace

double cheap_lower_bound(const Problem& problem) {
  if (problem.classes.all_resolved()) return 0;
  const Shape& shape = problem.table.shape();
  Index bound = counting_bound(problem.classes, shape, shape.max_values);
  if (Network* const network = problem.table.network()) {
    bound = std::max({bound, packing_bound(problem, network->twins()),
                      graph_bound(problem.table) - length(problem.fixed)});
  }
  if (problem.classes.row_count() <= max_paired_rows && length(problem.candidates) <= strip_bits &&
      shape.column_cost * length(problem.candidates) < max_paired_work) {
    bound = std::max(bound, disjoint_pairs_bound(problem));
  }
  return bound;
}

}  // namespace metricdim
