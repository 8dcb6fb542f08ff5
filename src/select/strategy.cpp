#include "select/strategy.hpp"

#include <cmath>

#include "ich/pooled.hpp"
#include "select/in_memory.hpp"
#include "select/lower_bound.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

double table_bytes(const Problem& problem) {
  return BitTable::bytes(problem.table.shape(), problem.classes.row_count(),
                         length(problem.candidates));
}

/// Sparse columns take thousands of steps, each of which would rescore a class of most rows.
bool prefers_sparse(const Problem& problem) {
  return problem.table.shape().sparse &&
         table_bytes(problem) > std::min(3.2e7, problem.context().memory_budget());
}

/// A table that fits can still take minutes: when each column is a search of its own, or when it
/// fits only because `include` left few rows of a large graph.
bool is_slow_to_fill(const Problem& problem, double operations) {
  const Shape& shape = problem.table.shape();
  const Index columns = length(problem.candidates);
  if (problem.table.network() == nullptr || shape.column_cost * columns <= operations) return false;
  return !shape.batched ||
         BitTable::bytes(shape, shape.rows, columns) > problem.context().memory_budget();
}

std::optional<BitTable> read_table(const Problem& problem) {
  return BitTable::read_within_limits(problem.table, problem.classes.members(), problem.candidates);
}

[[noreturn]] void refuse_ich(Index rows, Index columns, double bytes, const Context& context) {
  fail("ICH needs a table of ", rows, " x ", columns, " entries, at least ", format_bytes(bytes),
       " of memory, but the budget is ", format_bytes(context.memory_budget()),
       ".\nUse `method` \"auto\", which needs no such table, or raise the memory budget.");
}

/// Operations for the search, by the entries of the table. A short search cannot help a large
/// table, so "auto" spends less there, and a long one needs more.
double work_for(Ambition ambition, double entries) {
  switch (ambition) {
    case Ambition::brief:
      return entries < 4e6 ? std::clamp(entries * 2e4, 1e8, 8e8)
                           : 8e8 * std::pow(4e6 / entries, 0.7);
    case Ambition::search:
      return std::min(3e9 + 6e6 * std::sqrt(entries), 6e10);
    case Ambition::proof:
      return infinity;
    default:
      return 0;
  }
}

Selection select_streaming(const Problem& problem, double lower_bound, Random& random) {
  if (problem.table.shape().sparse) {
    // Exact ties make ICH quadratic on large sparse tables.
    const Greed greed = length(problem.candidates) > 20000 ? Greed::near : Greed::exact;
    return from_sparse_columns(problem, greed, true, random);
  }
  if (problem.budget >= length(problem.candidates) || lower_bound > problem.budget) {
    return pooled(problem, random);
  }
  Problem unlimited = problem;
  unlimited.budget = length(problem.candidates);
  Selection whole = pooled(unlimited, random);
  if (length(whole.landmarks) > problem.budget) whole.landmarks = pooled(problem, random).landmarks;
  return whole;
}

}  // namespace

void check_ich_fits(const Shape& shape, Index rows, Index columns, const Context& context) {
  const double bytes = BitTable::bytes(shape, rows, columns);
  if (bytes > context.memory_budget()) refuse_ich(rows, columns, bytes, context);
}

Selection select_ich(const Problem& problem, Random& random) {
  if (problem.classes.all_resolved()) return {};
  if (prefers_sparse(problem)) return from_sparse_columns(problem, Greed::exact, false, random);
  if (const std::optional<BitTable> bits = read_table(problem))
    return ich_in_memory(problem, *bits);
  if (problem.context().timed_out()) return pooled(problem, random);
  // The estimate of the planes was too low, or the table would have been read.
  Shape shape = problem.table.shape();
  shape.planes += table_bytes(problem) > problem.context().memory_budget() ? 0 : 1;
  const Index rows = problem.classes.row_count();
  refuse_ich(rows, length(problem.candidates),
             BitTable::bytes(shape, rows, length(problem.candidates)), problem.context());
}

Selection select_best(const Problem& problem, Ambition ambition, double effort, Random& random,
                      Index enough) {
  if (problem.classes.all_resolved()) return {};
  const double cheap_bound = cheap_lower_bound(problem);
  const bool modest = ambition == Ambition::none || ambition == Ambition::brief;
  const bool too_slow = is_slow_to_fill(problem, modest ? 2e9 : 2e10);
  std::optional<BitTable> bits;
  if (!too_slow && !(modest && prefers_sparse(problem))) bits = read_table(problem);
  Selection selection;
  if (bits) {
    const double entries = 1.0 * bits->row_count() * bits->column_count();
    const Effort plan{effort > 0 ? effort * work_for(ambition, entries) : 0,
                      ambition == Ambition::proof, enough};
    selection = best_in_memory(problem, *bits, static_cast<Index>(cheap_bound), plan, random);
  } else {
    selection = select_streaming(problem, cheap_bound, random);
  }
  selection.lower_bound = std::max(selection.lower_bound, cheap_bound);
  return selection;
}

}  // namespace metricdim
