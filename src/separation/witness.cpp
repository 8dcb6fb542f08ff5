#include "separation/witness.hpp"

#include "separation/audit.hpp"
#include "separation/refinement/refiner.hpp"

namespace metricdim {

bool is_witness(Readings& readings, const std::vector<char>& allowed, const ShortPair& pair) {
  const Readings::Lines rows = readings.rows(rows_of(pair));
  if (pair.second != none)
    return confusion(readings.goal(), *rows[0], *rows[1], allowed).has_value();
  Index detecting = 0;
  for (std::size_t i = 0; i < rows[0]->ids.size(); ++i)
    detecting += allowed[rows[0]->ids[i]] != 0 && readings.detects(rows[0]->values[i]) ? 1 : 0;
  return detecting < readings.goal().demand();
}

Indices witness_among(Run& run, const std::vector<ShortPair>& pairs) {
  Readings& readings = run.readings();
  const std::vector<char> allowed = run.problem.allowed();
  Indices suspects;
  for (const ShortPair& pair : pairs) {
    if (is_witness(readings, allowed, pair)) return rows_of(pair);
    suspects.push_back(pair.first);
  }
  if (readings.goal().rounding == 0) return {};
  // A row sums inexact lengths in another order than a column, and the columns decide.
  const Audit::Scan scan = Audit(readings, flagged_ids(allowed)).scan(readings.goal(), suspects, 1);
  return scan.pairs.empty() ? Indices{} : rows_of(scan.pairs[0]);
}

Indices witness_among(Run& run, Span landmarks, const std::vector<Indices>& classes) {
  const std::vector<char> is_held = flags(landmarks, run.tables.columns());
  const Indices others =
      filtered(run.problem.candidates, [&](Index id) { return is_held[id] == 0; });
  Classes left;
  for (const Indices& rows : classes) left.add(rows);
  Refiner(*run.tables.table_for(landmarks.empty() ? others : landmarks)).refine(left, others);
  return left.empty() ? Indices{} : Span(left.sorted()[0]).slice(0, 2).copy();
}

}  // namespace metricdim
