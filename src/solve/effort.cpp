#include "solve/effort.hpp"

#include <cmath>

#include "problem/tables/distance_table.hpp"
#include "separation/pair_table.hpp"
#include "separation/refinement/bit_table.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one, or on large graphs by a few in a
// hundred, and can lose proofs.

/// What "auto" spends on one thing, such as a step of ICH or a neighbourhood search.
constexpr double brief_work = 4e8;

/// Rows. The solver lists all constraints of a goal on so few, which may prove it.
constexpr Index max_listed_rows = 1000;

/// The members of all wide constraints, where ICH can take over: for each operation of the effort.
constexpr double wide_entries_per_operation = 0.004;
constexpr double min_wide_entries = 2e5;
/// Where the table is at hand, its bit sets take over from this many for each row.
constexpr double wide_entries_per_row = 100;

/// Entries times codes that ICH may score in a step of a search. Beyond that, or `brief_work` for
/// "auto", the pool narrows by this power of the excess, so that the time levels off.
constexpr double search_scoring_work = 1.5e10;
constexpr double pool_decay = 1.5;
/// Planes. Entries with more codes are scored column by column, at no more cost.
constexpr int max_scored_planes = 4;
/// Past this, reading columns or whole rows takes longer than a modest search without them.
constexpr double max_modest_fill_work = 2e9;

/// "auto" on a table: this much for each entry, within limits. A short search cannot help a table
/// of more entries than the last, so the work then falls by this power of the size.
constexpr double brief_work_per_entry = 2e4;
constexpr double brief_peak_entries = 4e6;
constexpr double brief_decay = 0.7;
/// "auto" on constraints, whose swaps cost the same on any graph: this much, and more for each row.
constexpr double brief_generation_work = 1.3e8;
constexpr double brief_generation_work_per_row = 1e3;
/// "search": seconds on a small input, and half a minute from 10,000 rows on.
constexpr double min_search_work = 3e9;
constexpr double search_work_per_row = 6e6;
constexpr double max_search_work = 6e10;

/// Neighbourhood search by "auto": this much, which falls as the square from so many rows on.
constexpr double neighbourhood_peak_rows = 15000;
/// The rounds that a large set earns beyond that, where they are quick. Otherwise it earns one.
constexpr double max_extra_rounds = 6;
/// Pairs in a round of "auto" and of a search, and the work that a round may take at most.
constexpr double brief_round_pairs = 1536;
constexpr double search_round_pairs = 6144;
constexpr double min_round_work = 4e7;
constexpr double max_round_work = 2e9;

double search_work(double rows) {
  return std::min(min_search_work + search_work_per_row * rows, max_search_work);
}

hitting_set::Effort effort_of(Ambition ambition, double effort, double brief, double rows) {
  if (ambition == Ambition::none || effort == 0) return {};
  if (ambition == Ambition::proof) return {infinity, true};
  return {effort * (ambition == Ambition::brief ? brief : search_work(rows))};
}

}  // namespace

bool suits_all_constraints(Run& run) {
  Tables& tables = run.tables;
  return tables.rows() <= max_listed_rows || run.readings().sees_few_rows() ||
         (!tables.is_matrix() && tables.network().components().depth > max_small_world_depth);
}

PairConstraints::Limits narrow_limits(Run& run, Ambition ambition, bool has_table) {
  const Index rows = run.tables.rows();
  const double work = generation_effort(ambition, run.tables.options().effort, rows).work;
  const double affordable = std::min(wide_entries_per_operation * work,
                                     run.context.memory_budget() / hitting_set::bytes_per_member);
  return {has_table ? wide_entries_per_row * rows : std::max(min_wide_entries, affordable),
          std::max(max_modest_fill_work, work)};
}

Index pool_width(const Table& table, Index rows, Index columns, Ambition ambition) {
  const Shape& shape = table.shape();
  const double budget = table.context().memory_budget();
  const double bytes = BitTable::bytes(shape, rows, columns);
  if (shape.sparse)
    return bytes <= (is_modest(ambition) ? table.context().cache_room() / 4 : budget) ? columns : 0;
  const double codes = std::exp2(std::min(shape.planes, max_scored_planes)) - 1;
  double share =
      (is_modest(ambition) ? brief_work : search_scoring_work) / (codes * rows * columns);
  // A batch is cheap beside its scoring, unless `include` has left few rows of a large graph.
  if (table.network() != nullptr &&
      (!shape.batched || BitTable::bytes(shape, shape.rows, columns) > budget)) {
    share = std::min(share, (is_modest(ambition) ? max_modest_fill_work : search_work(rows) / 2) /
                                (shape.column_cost * columns));
  }
  if (share >= 1 && bytes <= budget) return columns;
  if (!shape.batched) return 0;
  return static_cast<Index>(columns * std::min(std::pow(share, pool_decay), budget / 2 / bytes));
}

bool holds_table(Run& run, Ambition ambition) {
  const Index columns = length(run.problem.candidates);
  return pool_width(run.tables.table(), run.tables.rows(), columns, ambition) == columns;
}

hitting_set::Effort table_effort(Ambition ambition, double effort, double entries) {
  const double brief = entries < brief_peak_entries
                           ? std::clamp(entries * brief_work_per_entry, work::spell, 2 * brief_work)
                           : 2 * brief_work * std::pow(brief_peak_entries / entries, brief_decay);
  return effort_of(ambition, effort, brief, std::sqrt(entries));
}

hitting_set::Effort generation_effort(Ambition ambition, double effort, Index rows) {
  hitting_set::Effort plan = effort_of(
      ambition, effort, brief_generation_work + brief_generation_work_per_row * rows, rows);
  plan.work = std::max(plan.work, work::moment);
  return plan;
}

double spending_work(Run& run, Ambition ambition) {
  return std::clamp(
      generation_effort(ambition, run.tables.options().effort, run.tables.rows()).work, brief_work,
      max_spending_work);
}

NeighbourhoodEffort neighbourhood_effort(Run& run, Ambition ambition, Index size, double bound,
                                         bool tops_up) {
  const double rows = run.tables.rows();
  const double per_pair = PairTable::work_per_pair(run.readings());
  // A random graph takes about two landmarks for each bit of its size. Any beyond those serve a few
  // hard pairs each, which is what this search is good at, and one more a bit earns all its work.
  // Only the share of the set above its bound can be saved.
  const double bits = std::log2(rows + 2);
  const double slack =
      std::clamp(size - 2 * bits, 1.0, bits) / bits * std::max(1 - bound / std::max(size, 1), 0.0);
  const double one_round = brief_round_pairs * per_pair;
  const double earned =
      slack * std::clamp(2 * brief_work, one_round, max_extra_rounds * one_round) +
      (tops_up ? one_round : 0);
  const double brief =
      std::min(brief_work_per_entry * rows * rows,
               brief_work * std::min(1.0, std::pow(neighbourhood_peak_rows / rows, 2))) +
      (run.readings().has_codes() ? earned : 0);
  const double round = per_pair * (is_modest(ambition) ? brief_round_pairs : search_round_pairs);
  // The search proves nothing, so it ends even where a proof is wanted.
  const Ambition finite = ambition == Ambition::proof ? Ambition::search : ambition;
  return {std::clamp(round, min_round_work,
                     run.readings().has_codes() ? max_round_work : min_round_work * 4),
          effort_of(finite, run.tables.options().effort, brief, rows).work};
}

}  // namespace metricdim
