#include "solve/on_table.hpp"

#include "heuristics/ich/pooled.hpp"
#include "solve/in_memory.hpp"
#include "solve/lower_bound.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Candidates. Exact ties make ICH quadratic on a sparse table with more.
constexpr Index max_exact_sparse_columns = 20000;

double table_bytes(const Residual& problem) {
  return BitTable::bytes(problem.table.shape(), problem.classes.row_count(),
                         length(problem.candidates));
}

/// Sparse columns take thousands of steps, each of which would rescore a class of most rows.
bool prefers_sparse(const Residual& problem) {
  return problem.table.shape().sparse &&
         pool_width(problem.table, problem.classes.row_count(), length(problem.candidates),
                    Ambition::brief) == 0;
}

std::optional<BitTable> read_table(const Residual& problem) {
  return BitTable::read_within_limits(problem.table, problem.classes.members(), problem.candidates);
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

Selection select_ich(const Residual& problem, Random& random) {
  if (problem.classes.all_resolved()) return {};
  if (prefers_sparse(problem)) return from_sparse_columns(problem, Greed::exact, false, random);
  if (const std::optional<BitTable> bits = read_table(problem)) {
    Selection selection;
    if (problem.context().within_time([&] { selection = ich_in_memory(problem, *bits); }))
      return selection;
  }
  if (problem.context().timed_out()) return pooled(problem, 0, true, random);
  // The estimate of the planes was too low, or the table would have been read.
  Shape shape = problem.table.shape();
  shape.planes += table_bytes(problem) > problem.context().memory_budget() ? 0 : 1;
  const Index rows = problem.classes.row_count();
  refuse_ich(rows, length(problem.candidates),
             BitTable::bytes(shape, rows, length(problem.candidates)), problem.context());
}

Selection select_streaming(const Residual& problem, Index width, bool prunes, Random& random) {
  if (!problem.table.shape().sparse) return pooled(problem, width, prunes, random);
  // With unknown entries the gains are only estimates, so their ties mean nothing.
  const bool is_exact =
      length(problem.candidates) <= max_exact_sparse_columns && !problem.table.shape().has_unknown;
  return from_sparse_columns(problem, is_exact ? Greed::exact : Greed::near, prunes, random);
}

Selection select_after(const Request& request, const Indices& fixed, Span candidates,
                       Ambition ambition, double effort, Random& random, const Known& known) {
  const Residual problem(request.source.table_for(fixed), fixed, candidates, request.max_size);
  if (problem.classes.all_resolved()) return {fixed, 1.0 * length(fixed), true};
  const double bound = std::max(known.bound - length(problem.fixed), cheap_lower_bound(problem));
  Selection selection;
  const Index width =
      pool_width(problem.table, problem.classes.row_count(), length(problem.candidates), ambition);
  const bool has_table = width == length(problem.candidates);
  std::optional<Selection> from_table;
  if (const std::optional<BitTable> bits = has_table ? read_table(problem) : std::nullopt) {
    hitting_set::Effort plan =
        table_effort(ambition, effort, 1.0 * bits->row_count() * bits->column_count());
    plan.enough = known.enough - length(problem.fixed);
    from_table = best_in_memory(problem, *bits, static_cast<Index>(bound), plan,
                                Symmetry(request, fixed, problem.candidates), random);
  }
  if (from_table) {
    selection = std::move(*from_table);
  } else {
    // A set that is too large at first may fit the budget once it is pruned.
    const bool may_fit =
        bound <= problem.budget && !known.passes_budget && !problem.table.shape().sparse;
    Residual unlimited = problem;
    unlimited.budget = length(problem.candidates);
    selection =
        select_streaming(may_fit ? unlimited : problem, has_table ? 0 : width, true, random);
    if (length(selection.landmarks) > problem.budget) {
      selection.landmarks =
          select_streaming(problem, has_table ? 0 : width, true, random).landmarks;
    }
  }
  selection.landmarks.insert(selection.landmarks.begin(), fixed.begin(), fixed.end());
  selection.lower_bound = length(fixed) + std::max(selection.lower_bound, bound);
  return selection;
}

}  // namespace metricdim
