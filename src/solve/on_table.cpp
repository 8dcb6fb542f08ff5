#include "solve/on_table.hpp"

#include "heuristics/ich/pooled.hpp"
#include "solve/difference.hpp"
#include "solve/in_memory.hpp"
#include "solve/lower_bound.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, this changes no result.

/// Candidates. Exact ties make ICH quadratic on a sparse table with more.
constexpr Index max_exact_sparse_columns = 20000;

double table_bytes(const Residual& residual) {
  return BitTable::bytes(residual.table.shape(), residual.classes.row_count(),
                         length(residual.candidates));
}

/// Sparse columns take thousands of steps, each of which would rescore a class of most rows.
bool prefers_sparse(const Residual& residual) {
  return residual.table.shape().sparse &&
         pool_width(residual.table, residual.classes.row_count(), length(residual.candidates),
                    Ambition::brief) == 0;
}

std::optional<BitTable> read_table(const Residual& residual) {
  return BitTable::read_within_limits(residual.table, residual.classes.members(),
                                      residual.candidates);
}

[[noreturn]] void refuse_ich(Index rows, Index columns, double bytes, const Context& context) {
  fail("ICH needs a table of ", rows, " x ", columns, " entries, at least ", format_bytes(bytes),
       " of memory, but the budget is ", format_bytes(context.memory_budget()),
       ".\nUse `method` \"auto\", which needs no such table, or raise the memory budget.");
}

}  // namespace

void check_ich_fits(const Shape& shape, Index rows, Index columns, const Context& context) {
  const double bytes = BitTable::bytes(shape, rows, columns);
  if (bytes > context.memory_budget()) refuse_ich(rows, columns, bytes, context);
}

Selection select_ich(const Residual& residual, Random& random) {
  if (residual.classes.all_resolved()) return {};
  if (prefers_sparse(residual)) return from_sparse_columns(residual, Greed::exact, false, random);
  if (const std::optional<BitTable> bits = read_table(residual)) {
    Selection selection;
    if (residual.context().within_time([&] { selection = ich_in_memory(residual, *bits); }))
      return selection;
  }
  if (residual.context().timed_out()) return pooled(residual, 0, true, random);
  // The estimate of the planes was too low, or the table would have been read.
  Shape shape = residual.table.shape();
  shape.planes += table_bytes(residual) > residual.context().memory_budget() ? 0 : 1;
  const Index rows = residual.classes.row_count();
  refuse_ich(rows, length(residual.candidates),
             BitTable::bytes(shape, rows, length(residual.candidates)), residual.context());
}

Selection select_streaming(const Residual& residual, Index width, bool prunes, Random& random) {
  if (!residual.table.shape().sparse) return pooled(residual, width, prunes, random);
  // With unknown entries the gains are only estimates, so their ties mean nothing.
  const bool is_exact = length(residual.candidates) <= max_exact_sparse_columns &&
                        !residual.table.shape().has_unknown;
  return from_sparse_columns(residual, is_exact ? Greed::exact : Greed::near, prunes, random);
}

Indices extended_by_ich(Run& run, Indices landmarks, Random& random) {
  const Problem& problem = run.problem;
  if (problem.goal.shifts && landmarks.empty())
    landmarks = {choose_anchor(run.tables, problem.candidates)};
  Residual rest(run.tables.table_for(landmarks), landmarks, problem.candidates,
                run.tables.columns());
  if (!problem.cost_scale.is_flat()) rest.prices = &problem.cost_scale.ticks();
  const Index width =
      pool_width(rest.table, rest.classes.row_count(), length(rest.candidates), Ambition::brief);
  append(landmarks, select_streaming(rest, width, false, random).landmarks);
  return landmarks;
}

Selection select_after(Run& run, const Indices& fixed, Span candidates, Ambition ambition,
                       double effort, Random& random, const Known& known) {
  const Residual residual(run.tables.table_for(fixed), fixed, candidates, run.problem.max_size);
  if (residual.classes.all_resolved()) return {fixed, 1.0 * length(fixed), true};
  const double bound = std::max(known.bound - length(residual.fixed), cheap_lower_bound(residual));
  Selection selection;
  const Index width = pool_width(residual.table, residual.classes.row_count(),
                                 length(residual.candidates), ambition);
  const bool has_table = width == length(residual.candidates);
  std::optional<Selection> from_table;
  if (const std::optional<BitTable> bits = has_table ? read_table(residual) : std::nullopt) {
    hitting_set::Effort plan =
        table_effort(ambition, effort, 1.0 * bits->row_count() * bits->column_count());
    plan.enough = known.enough - length(residual.fixed);
    from_table = best_in_memory(residual, *bits, static_cast<Index>(bound), plan,
                                Symmetry(run, fixed, residual.candidates), random);
  }
  if (from_table) {
    selection = std::move(*from_table);
  } else {
    // A set that is too large at first may fit the budget once it is pruned.
    const bool may_fit =
        bound <= residual.budget && !known.passes_budget && !residual.table.shape().sparse;
    Residual unlimited = residual;
    unlimited.budget = length(residual.candidates);
    selection =
        select_streaming(may_fit ? unlimited : residual, has_table ? 0 : width, true, random);
    if (length(selection.landmarks) > residual.budget) {
      selection.landmarks =
          select_streaming(residual, has_table ? 0 : width, true, random).landmarks;
    }
  }
  selection.landmarks.insert(selection.landmarks.begin(), fixed.begin(), fixed.end());
  selection.lower_bound = length(fixed) + std::max(selection.lower_bound, bound);
  return selection;
}

}  // namespace metricdim
