#include "solve/lower_bound.hpp"

#include "separation/constraints/table_oracle.hpp"
#include "separation/counting.hpp"
#include "solve/effort.hpp"
#include "solve/forest.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// Rows that are counted under a rule, which is asked about all their pairs.
constexpr Index max_ruled_rows = 1024;

Index disjoint_pairs_bound(const Residual& residual) {
  const BitTable bits =
      BitTable::read(residual.table, residual.classes.members(), residual.candidates);
  const Classes classes = residual.classes.by_position();
  const hitting_set::Constraints constraints =
      narrowest_constraints(bits, classes, strip_bits, residual.context());
  std::vector<char> is_used(bits.column_count(), 0);
  Index disjoint = 0;
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    if (count_flagged(constraints[constraint], is_used) > 0) continue;
    for (const Index column : constraints[constraint]) is_used[column] = 1;
    ++disjoint;
  }
  return std::max(disjoint, counting_bound(classes, residual.table.shape(), bits.max_values()));
}

/// From the theorems on whole graphs, which count the fixed landmarks too.
Index graph_bound(Table& table) {
  if (const std::optional<Indices> basis = forest_basis(table)) return length(*basis);
  // One landmark resolves only paths, and those are forests.
  const Network& network = *table.network();
  return table.is_geodesic() && !network.weighted() && network.symmetric() ? 2 : 0;
}

/// Counts constraints that no landmark serves twice: twins, then components.
Index packing_bound(const Residual& residual, const Groups& twin_groups) {
  std::vector<char> is_used = flags(residual.fixed, residual.table.shape().columns);
  Index bound = 0;
  for (Index i = 0; i < twin_groups.size(); ++i) {
    const Index free_members = twin_groups[i].size() - count_flagged(twin_groups[i], is_used);
    if (free_members < 2) continue;
    bound += free_members - 1;
    for (const Index vertex : twin_groups[i]) is_used[vertex] = 1;
  }
  if (!residual.table.is_geodesic()) return bound;
  const Groups& components = residual.table.network()->components().members;
  for (Index i = 0; i < components.size(); ++i) {
    if (components[i].size() > 1 && count_flagged(components[i], is_used) == 0) ++bound;
  }
  return bound;
}

/// Flags rows until no pair of the others is excused.
std::vector<char> excused_rows(Readings& readings) {
  std::vector<char> is_excused(readings.rows(), 0);
  const PairRules& rules = readings.rules();
  Indices kept;
  for (Index row = 0; row < readings.rows(); ++row) {
    if (is_excused[row] != 0) continue;
    if (readings.goal().has_rule) {
      const auto excuses = [&](Index other) { return rules.excuses(row, other); };
      is_excused[row] = static_cast<char>(rules.leaves_out(row) || length(kept) == max_ruled_rows ||
                                          std::any_of(kept.begin(), kept.end(), excuses));
      if (is_excused[row] != 0) continue;
      kept.push_back(row);
    }
    for (const Index other : readings.near_rows(row)) is_excused[other] = 1;
    is_excused[row] = 0;
  }
  return is_excused;
}

Total cheapest_total(std::vector<double> ticks, Index count) {
  const auto end = ticks.begin() + std::min(count, length(ticks));
  std::nth_element(ticks.begin(), end, ticks.end());
  return std::accumulate(ticks.begin(), end, Total());
}

/// Adjacency has its counts in the degrees. Other columns are read, if that is no slower than the
/// call: where a table of them would be held, or the graph is dense.
std::optional<EntryCounts> entry_counts_of(Run& run, const Residual& residual) {
  Tables& tables = run.tables;
  const Span rows = residual.classes.largest();
  EntryCounts counts(rows.size());
  if (tables.options().metric == Metric::adjacency && tables.has_vertex_rows() &&
      &residual.table.sample() == &residual.table && rows.size() == tables.rows()) {
    Network& network = tables.network();
    for (const Index id : residual.candidates) {
      const Word* const bits = network.dense() ? network.bits().row(id) : nullptr;
      const Index degree = bits == nullptr ? network.forward().degree(id)
                                           : tables.context().kernels().count_common(
                                                 bits, bits, network.bits().words());
      counts.add({1, degree, rows.size() - degree - 1});
    }
    return counts;
  }
  const Shape& shape = residual.table.shape();
  const bool is_dense = !tables.is_matrix() && tables.network().dense();
  if (shape.sparse || !(shape.batched || tables.is_matrix()) ||
      !(is_dense || holds_table(run, Ambition::brief)))
    return {};
  const Index step = std::min(strip_bits, BitTable::columns_that_fit(residual.table, rows.size()));
  for (Index first = 0; first < length(residual.candidates); first += step) {
    const BitTable bits =
        BitTable::read(residual.table, rows, Span(residual.candidates).slice(first, step));
    if (!counts.add(bits, all_indices(rows.size()), tables.context()) ||
        tables.context().out_of_time())
      return {};
  }
  return counts;
}

}  // namespace

double cheap_lower_bound(const Residual& residual) {
  if (residual.classes.all_resolved()) return 0;
  const Shape& shape = residual.table.shape();
  Index bound = counting_bound(residual.classes, shape, shape.max_values);
  if (Network* const network = residual.table.vertex_network()) {
    bound = std::max({bound, packing_bound(residual, network->twins()),
                      graph_bound(residual.table) - length(residual.fixed)});
  }
  if (length(residual.candidates) <= strip_bits &&
      shape.column_cost * length(residual.candidates) +
              work::setup * residual.classes.pair_count() <
          work::moment) {
    bound = std::max(bound, disjoint_pairs_bound(residual));
  }
  return bound;
}

void raise_counted_bound(Run& run, bool is_table_counted, Solution& solution) {
  solution.raise_bound(length(run.problem.include), "counting");
  if (run.problem.candidates.empty()) return;
  const auto raise = [&](Total ticks) {
    solution.raise_bound(ticks + length(run.problem.include), "counting");
  };
  run.context.within_time([&] {
    Residual residual(run.tables.table_for(Indices{}), run.problem.include, run.problem.candidates,
                      run.tables.columns());
    if (run.problem.goal.excuses_pairs()) residual.classes.drop(excused_rows(run.readings()));
    if (residual.classes.all_resolved()) return;
    const Shape& shape = residual.table.shape();
    const Index count = run.problem.goal.excuses_pairs()
                            ? counting_bound(residual.classes, shape, shape.max_values)
                            : static_cast<Index>(cheap_lower_bound(residual));
    const std::vector<double> ticks = pick(run.problem.cost_scale.ticks(), residual.candidates);
    // What is left after the failures must still resolve.
    const Index failures = run.problem.goal.failures;
    raise(cheapest_total(ticks, count + failures));
    if (const std::optional<EntryCounts> counts =
            is_table_counted ? std::nullopt : entry_counts_of(run, residual)) {
      raise(cheapest_total(ticks, counts->least_count() + failures));
      raise(cheapest_total(ticks, failures) + counts->entropy_cost(ticks));
    }
  });
}

}  // namespace metricdim
