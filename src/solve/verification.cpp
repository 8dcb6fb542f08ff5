#include "solve/verification.hpp"

#include <cmath>

#include "separation/audit.hpp"
#include "separation/witness.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Short pairs that a result names.
constexpr std::size_t named_pairs = 10;
/// Entries of the embedding, up to which the margin is worked out, and advice on a plain problem.
constexpr double max_insight_entries = 1e6;

void check_equal_rows(const ResolutionCurve& curve, ResolvingSet& found) {
  found.unresolved = curve.classes().sorted();
  found.curve = curve.curve();
  for (std::size_t i = 0; i < std::min(named_pairs, found.unresolved.size()); ++i) {
    found.short_pairs.emplace_back(found.unresolved[i][0], found.unresolved[i][1]);
  }
}

/// Returns a few of the pairs that fall short, and of the rows that are not detected.
std::vector<ShortPair> check_goal(const Audit& audit, const Readings& readings,
                                  ResolvingSet& found) {
  std::vector<ShortPair> pairs = audit.scan(readings.goal(), all_indices(readings.rows()), 1).pairs;
  pairs.resize(std::min(named_pairs, pairs.size()));
  for (const ShortPair& pair : pairs) found.short_pairs.emplace_back(pair.first, pair.second);
  const Indices undetected = audit.undetected(readings.goal());
  for (const Index row : Span(undetected).slice(0, named_pairs)) pairs.push_back({row, none, {}});
  return pairs;
}

/// If a complete set fails, no set can meet the goal. That takes a witness, or else it is a bug,
/// unless time cut the search short.
void seek_witness(Run& run, const std::vector<ShortPair>& pairs, Solution& solution,
                  ResolvingSet& found) {
  if (solution.completion) found.witness = solution.completion->witness;
  if (found.witness.empty() && (solution.is_complete || solution.bound == infinity)) {
    found.witness = run.problem.goal.is_plain()
                        ? witness_among(run, found.vertices, found.unresolved)
                        : witness_among(run, pairs);
    if (found.witness.empty() && (solution.bound == infinity || !run.context.timed_out()))
      fail_internally("a set of ", found.size, " landmarks failed its final check");
  }
  solution.rule_out(run.problem.include);
  if (!found.witness.empty()) solution.bound = infinity;
}

void advise(const Audit& audit, const Tables& tables, ResolvingSet& found) {
  const LengthScale& length_scale = tables.length_scale();
  const double ticks = audit.workable_radius();
  double radius = length_scale.length(ticks);
  // Beside an enormous edge, the short ones of a path are lost in rounding.
  if (length_scale.limit(radius) < ticks) radius = std::nextafter(radius, infinity);
  if (ticks != 0) found.workable_radius = radius;
  tables.context().within_time([&] { found.workable_failures = audit.workable_failures(); });
}

}  // namespace

void verify(Run& run, Solution& solution, const ResolutionCurve* curve, ResolvingSet& found) {
  Tables& tables = run.tables;
  std::optional<Audit> audit;
  const auto audited = [&]() -> Audit& {
    return audit ? *audit : audit.emplace(run.readings(), found.vertices);
  };
  std::vector<ShortPair> pairs;
  if (run.problem.goal.is_plain()) {
    const std::shared_ptr<Table> table = tables.table_for(found.vertices);
    std::optional<ResolutionCurve> own;
    if (curve == nullptr) own.emplace(*table).add(found.vertices);
    check_equal_rows(own ? *own : *curve, found);
  } else if (!solution.completion || !solution.completion->meets_goal) {
    pairs = check_goal(audited(), run.readings(), found);
  }
  found.resolves = found.unresolved.empty() && pairs.empty();
  if (!found.resolves) seek_witness(run, pairs, solution, found);
  const bool is_small = 1.0 * tables.rows() * found.size <= max_insight_entries;
  const bool has_lengths =
      run.problem.goal.tolerance > 0 || (!tables.is_matrix() && tables.network().weighted());
  if (found.resolves && has_lengths && is_small) {
    // Four times a margin is a difference of path lengths.
    tables.context().within_time(
        [&] { found.margin = tables.length_scale().length(4 * audited().margin()) / 4; });
  }
  const bool is_hopeless = !found.resolves && solution.bound == infinity;
  if (is_hopeless &&
      (audit || (is_small && !tables.is_matrix() && found.size < run.problem.max_size))) {
    advise(audited(), tables, found);
  }
  if (!found.resolves && !run.problem.goal.is_plain())
    found.unresolved = std::move(*audit).groups();
}

std::vector<Indices> unresolved(Call& call, const Indices& landmarks) {
  Tables tables(call, Lengths::in_ticks);
  const Goal goal = goal_of(tables);
  const Indices distinct = call.input.distinct_columns(landmarks, "landmarks");
  if (goal.is_plain()) return classes_under(*tables.table_for(distinct), distinct).sorted();
  Readings readings(tables, goal);
  return Audit(readings, distinct).groups();
}

}  // namespace metricdim
