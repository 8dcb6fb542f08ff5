#include "heuristics/ranking.hpp"

#include "heuristics/ich/ich.hpp"
#include "heuristics/ich/sparse_ich.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no size.

/// The most that are: ICH takes time in the square of their number, and later ones gain little.
constexpr double max_ranked = 256;
/// Rows on which the columns are ranked.
constexpr Index max_ranking_rows = 1 << 14;

Indices by_ich(const std::shared_ptr<Table>& owner, Span kept, const Indices& others) {
  Table& table = *owner;
  const Shape& shape = table.shape();
  if (shape.sparse) {
    const Residual residual(owner, kept.copy(), sorted_by(others, [](Index id) { return id; }),
                            shape.columns);
    Classes classes = residual.classes;
    return sparse_ich(residual, Greed::near, classes).landmarks;
  }
  Indices rows = all_indices(shape.rows);
  const auto stride = static_cast<Index>(ceil_div(shape.rows, max_ranking_rows));
  rows = filtered(rows, [&](Index row) { return scramble(row) % stride == 0; });
  Classes classes;
  if (rows.size() > 1) classes.add(rows);
  Refiner(table).refine(classes, kept);
  const double affordable =
      std::clamp<double>(work::moment / (shape.column_cost + 1),
                         std::min(2 * columns_per_read(shape), word_bits), max_ranked);
  const Span ranked = Span(others).slice(
      0, static_cast<Index>(
             std::min<double>(affordable, BitTable::columns_that_fit(table, classes.row_count()))));
  if (classes.all_resolved()) return {};
  const BitTable bits = BitTable::read(table, classes.members(), ranked);
  const ClassCosts costs = ClassCosts::information(bits.row_count());
  Ich ich(bits, costs, classes.by_position(), table.context());
  ich.complete();
  return pick(ranked, ich.chosen());
}

}  // namespace

Indices most_useful_first(Tables& tables, const Indices& landmarks, Index kept) {
  // The difference metric keeps its anchor.
  if (tables.options().metric == Metric::difference) kept = std::max(kept, 1);
  if (length(landmarks) < kept + 2) return landmarks;
  tables.context().report("ordering the landmarks", 0);
  Indices ordered = Span(landmarks).slice(0, kept).copy();
  const Indices others =
      sorted_by(Span(landmarks).from(kept).copy(), [](Index id) { return scramble(id); });
  tables.context().within_time(
      [&] { append(ordered, by_ich(tables.table_for(landmarks), ordered, others)); });
  const std::vector<char> is_placed = flags(ordered, tables.columns());
  append(ordered, filtered(others, [&](Index id) { return is_placed[id] == 0; }));
  return ordered;
}

}  // namespace metricdim
