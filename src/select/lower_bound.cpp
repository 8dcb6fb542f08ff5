#include "select/lower_bound.hpp"

#include <cmath>

#include "select/forest.hpp"
#include "select/pair_sets.hpp"

namespace metricdim {
namespace {

Index disjoint_pairs_bound(const Problem& problem) {
  const BitTable bits =
      BitTable::read(problem.table, problem.classes.members(), problem.candidates);
  const Classes classes = problem.classes.by_position();
  const PairSets pairs = smallest_pair_sets(bits, classes, 512, problem.context());
  std::vector<Word> used(bits.words());
  Index disjoint = 0;
  for (Index i = 0; i < pairs.size(); ++i) {
    if (problem.context().kernels().count_common(pairs[i], used.data(), used.size()) > 0) continue;
    for (std::size_t word = 0; word < used.size(); ++word) used[word] |= pairs[i][word];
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

}  // namespace

Index counting_bound(const Classes& classes, const Shape& shape, double max_values) {
  const Index largest = std::max(classes.largest().size(), 1);
  Index landmarks = 0;
  for (double patterns = 1; patterns + (shape.own_row_unique ? landmarks : 0) < largest;
       ++landmarks) {
    patterns *= std::max(max_values, 2.0);
  }
  if (shape.max_entries == infinity) return landmarks;
  return std::max(landmarks, sparsity_bound(classes, shape.max_entries + 1));
}

Index sparsity_bound(const Classes& classes, double max_load) {
  // One row may be seen by no landmark, and for each landmark and code one row by it alone. The
  // others take two entries each. A landmark's own row is one more entry, and one more code.
  return static_cast<Index>(
      std::ceil(2.0 * std::max(classes.largest().size() - 1, 0) / (max_load + 2)));
}

Index packing_bound(const Problem& problem, const Groups& twin_groups, const Groups& needs) {
  std::vector<char> used = flags(problem.fixed, problem.table.shape().columns);
  const auto free_members = [&](Span set) {
    return static_cast<Index>(
        std::count_if(set.begin(), set.end(), [&](Index v) { return used[v] == 0; }));
  };
  Index bound = 0;
  const auto claim = [&](Span set, Index landmarks) {
    bound += landmarks;
    for (const Index vertex : set) used[vertex] = 1;
  };
  for (Index i = 0; i < twin_groups.size(); ++i) {
    const Index members = free_members(twin_groups[i]);
    if (members > 1) claim(twin_groups[i], members - 1);
  }
  const auto claim_disjoint = [&](const Groups& sets) {
    for (Index i = 0; i < sets.size(); ++i) {
      if (sets[i].size() > 1 && free_members(sets[i]) == sets[i].size()) claim(sets[i], 1);
    }
  };
  claim_disjoint(needs);
  if (problem.table.is_geodesic()) claim_disjoint(problem.table.network()->components().members);
  return bound;
}

double cheap_lower_bound(const Problem& problem) {
  if (problem.classes.all_resolved()) return 0;
  const Shape& shape = problem.table.shape();
  Index bound = counting_bound(problem.classes, shape, shape.max_values);
  if (Network* const network = problem.table.network()) {
    bound = std::max({bound, packing_bound(problem, network->twins(), {}),
                      graph_bound(problem.table) - length(problem.fixed)});
  }
  if (problem.classes.row_count() <= 256 && length(problem.candidates) <= strip_bits &&
      shape.column_cost * length(problem.candidates) < 1e7) {
    bound = std::max(bound, disjoint_pairs_bound(problem));
  }
  return bound;
}

}  // namespace metricdim
