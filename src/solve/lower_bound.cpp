#include "solve/lower_bound.hpp"

#include "separation/constraints/table_oracle.hpp"
#include "solve/counting.hpp"
#include "solve/forest.hpp"
#include "solve/route.hpp"

namespace metricdim {
namespace {

/// The largest table, in rows and in operations to read it, whose pairs are all looked at.
constexpr Index max_paired_rows = 256;
constexpr double max_paired_work = 1e7;
/// The narrowest constraints among which disjoint ones are sought.
constexpr Index packed_constraints = 512;
/// Rows that are counted under a rule, which is asked about all their pairs.
constexpr Index max_ruled_rows = 1024;
/// Columns whose entries are counted at a time.
constexpr Index counted_columns = 2048;

Index disjoint_pairs_bound(const Residual& problem) {
  const BitTable bits =
      BitTable::read(problem.table, problem.classes.members(), problem.candidates);
  const Classes classes = problem.classes.by_position();
  const hitting_set::Constraints constraints =
      narrowest_constraints(bits, classes, packed_constraints, problem.context());
  std::vector<char> is_used(bits.column_count(), 0);
  Index disjoint = 0;
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    if (count_flagged(constraints[constraint], is_used) > 0) continue;
    for (const Index column : constraints[constraint]) is_used[column] = 1;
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

/// Counts constraints that no landmark serves twice: twins, then components.
Index packing_bound(const Residual& problem, const Groups& twin_groups) {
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
std::optional<EntryCounts> entry_counts_of(const Request& request, const Residual& problem) {
  Source& source = request.source;
  const Span rows = problem.classes.largest();
  EntryCounts counts(rows.size());
  if (source.options().metric == Metric::adjacency && source.has_vertex_rows() &&
      rows.size() == source.rows()) {
    Network& network = source.network();
    for (const Index id : problem.candidates) {
      const Word* const bits = network.dense() ? network.bits().row(id) : nullptr;
      const Index degree = bits == nullptr ? network.forward().degree(id)
                                           : source.context().kernels().count_common(
                                                 bits, bits, network.bits().words());
      counts.add({1, degree, rows.size() - degree - 1});
    }
    return counts;
  }
  const Shape& shape = problem.table.shape();
  const bool is_dense = !source.is_matrix() && source.network().dense();
  if (shape.sparse || !(shape.batched || source.is_matrix()) ||
      !(is_dense || holds_table(request, Ambition::brief)))
    return {};
  const Index step =
      std::min(counted_columns, BitTable::columns_that_fit(problem.table, rows.size()));
  for (Index first = 0; first < length(problem.candidates); first += step) {
    const BitTable bits =
        BitTable::read(problem.table, rows, Span(problem.candidates).slice(first, step));
    if (!counts.add(bits, all_indices(rows.size()), source.context()) ||
        source.context().out_of_time())
      return {};
  }
  return counts;
}

}  // namespace

double cheap_lower_bound(const Residual& problem) {
  if (problem.classes.all_resolved()) return 0;
  const Shape& shape = problem.table.shape();
  Index bound = counting_bound(problem.classes, shape, shape.max_values);
  if (Network* const network = problem.table.vertex_network()) {
    bound = std::max({bound, packing_bound(problem, network->twins()),
                      graph_bound(problem.table) - length(problem.fixed)});
  }
  if (problem.classes.row_count() <= max_paired_rows && length(problem.candidates) <= strip_bits &&
      shape.column_cost * length(problem.candidates) < max_paired_work) {
    bound = std::max(bound, disjoint_pairs_bound(problem));
  }
  return bound;
}

void raise_counted_bound(const Request& request, bool is_table_counted, Solution& solution) {
  if (request.candidates.empty()) return;
  const auto raise = [&](Total ticks) {
    solution.raise_bound(ticks + length(request.include), "counting");
  };
  request.source.context().within_time([&] {
    Residual problem(request.source.plain_table(), request.include, request.candidates,
                     request.source.columns());
    if (request.goal.excuses_pairs()) problem.classes.drop(excused_rows(request.readings()));
    if (problem.classes.all_resolved()) return raise(0);
    const Shape& shape = problem.table.shape();
    const Index count = request.goal.excuses_pairs()
                            ? counting_bound(problem.classes, shape, shape.max_values)
                            : static_cast<Index>(cheap_lower_bound(problem));
    const std::vector<double> ticks = pick(request.cost_scale.ticks(), problem.candidates);
    // What is left after the failures must still resolve.
    const Index failures = request.goal.failures;
    raise(cheapest_total(ticks, count + failures));
    if (const std::optional<EntryCounts> counts =
            is_table_counted ? std::nullopt : entry_counts_of(request, problem)) {
      raise(cheapest_total(ticks, counts->least_count() + failures));
      raise(cheapest_total(ticks, failures) + counts->entropy_cost(ticks));
    }
  });
}

}  // namespace metricdim
