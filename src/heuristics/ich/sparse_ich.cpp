#include "heuristics/ich/sparse_ich.hpp"

#include "heuristics/ich/class_costs.hpp"
#include "separation/counting.hpp"
#include "support/lazy_greedy.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by 0.2% at most.

/// `Greed::near` takes the leader after these operations, or once no other can beat it by more than
/// this share. In a random graph all gains fall together, and the leader changes thousands of
/// times.
constexpr double near_patience = 2e4;
constexpr double near_slack = 0.02;

}  // namespace

Selection sparse_ich(const Residual& residual, Greed greed, Classes& classes) {
  Context& context = residual.context();
  Reader& reader = residual.table.reader(0);
  const Shape& shape = residual.table.shape();
  const ClassCosts costs = ClassCosts::information(classes.row_count());
  Labels labels(shape.rows);
  labels.assign(classes);
  double spent = 0;
  const auto gain_from = [&](Index column, const std::vector<Entry>& entries) {
    spent += work::step + length(entries);
    Score sum = 0;
    labels.for_each_part(entries, shape.own_row(column), [&](Index size, Index part) {
      sum += costs[size] - costs[part] - costs[size - part];
    });
    return sum;
  };
  std::size_t turns = 0;
  const auto is_late = [&] {
    if (++turns % word_bits != 0) return false;
    context.report("choosing landmarks", 1 - 1.0 * labels.surplus() / classes.surplus());
    return work::step * spent > work::moment && context.out_of_time();
  };

  Selection selection;
  LazyGreedy<Score> columns;
  double max_load = 0;
  for (const Index column : residual.candidates) {
    if (is_late()) return selection;
    const std::vector<Entry>& entries = reader.entries(column);
    Code highest = 0;
    for (const Entry entry : entries) highest = std::max(highest, entry.code);
    max_load =
        std::max(max_load, 1.0 * length(entries) + std::min<double>(highest, length(entries)));
    columns.offer(column, gain_from(column, entries));
  }
  selection.lower_bound = sparsity_bound(classes, max_load);

  while (!labels.all_resolved() && length(selection.landmarks) < residual.budget && !is_late()) {
    const double patience = spent + near_patience;
    const Index column = columns.take_best(
        [&](Index id) { return gain_from(id, reader.entries(id)); },
        [&](Score best, Score bound) {
          return is_late() || (greed == Greed::near &&
                               (spent >= patience || static_cast<double>(bound - best) <
                                                         near_slack * static_cast<double>(best)));
        });
    if (column == none) break;
    labels.refine(reader.entries(column), shape.own_row(column));
    selection.landmarks.push_back(column);
  }
  classes = labels.classes();
  return selection;
}

}  // namespace metricdim
