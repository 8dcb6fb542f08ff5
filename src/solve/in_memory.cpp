#include "solve/in_memory.hpp"

#include "heuristics/ich/ich.hpp"
#include "heuristics/reverse_delete.hpp"
#include "heuristics/table_swaps.hpp"
#include "separation/counting.hpp"
#include "solve/effort.hpp"

namespace metricdim {
namespace {

Index counted(const Residual& residual, const BitTable& bits, const Classes& classes) {
  EntryCounts counts(classes.largest().size());
  return std::max(
      counting_bound(classes, residual.table.shape(), bits.max_values()),
      counts.add(bits, classes.largest(), residual.context()) ? counts.least_count() : 0);
}

Bracket improve_beyond_twins(const Residual& residual, const BitTable& bits, const Classes& classes,
                             Bracket bracket, hitting_set::Effort effort, Symmetry& symmetry,
                             Random& random) {
  Context& context = residual.context();
  const Indices forced = positions_in(residual.candidates, residual.forced_twins());
  if (forced.empty()) return improve(bits, classes, bracket, effort, symmetry, random, context);
  Classes rest = classes;
  bits.refine(rest, forced);
  // The old set may have left out other twins than `forced` does. Those are in `forced` now.
  Bracket inner{reverse_delete(bits, rest, bracket.columns, context),
                std::max(0, bracket.lower_bound - length(forced))};
  effort.enough -= length(forced);
  symmetry.fix(pick(residual.candidates, forced));
  inner = improve(bits, rest, inner, effort, symmetry, random, context);
  bracket.is_by_orbits = inner.is_by_orbits;
  bracket.lower_bound = std::max(bracket.lower_bound, inner.lower_bound + length(forced));
  append(inner.columns, forced);
  if (inner.columns.size() < bracket.columns.size()) {
    bracket.columns = reverse_delete(bits, classes, inner.columns, context);
  }
  return bracket;
}

}  // namespace

Selection ich_in_memory(const Residual& residual, const BitTable& bits) {
  const ClassCosts costs = ClassCosts::information(bits.row_count());
  Ich ich(bits, costs, residual.classes.by_position(), residual.context());
  ich.complete(residual.budget);
  if (!ich.classes().all_resolved() && ich.best() == none) {
    return {pick(bits.column_ids(), ich.chosen()), infinity};
  }
  return {pick(bits.column_ids(), ich.chosen()),
          1.0 * counted(residual, bits, residual.classes.by_position())};
}

std::optional<Selection> best_in_memory(const Residual& residual, const BitTable& bits,
                                        Index lower_bound, const hitting_set::Effort& effort,
                                        Symmetry symmetry, Random& random) {
  Context& context = residual.context();
  const ClassCosts costs = ClassCosts::information(bits.row_count());
  const Classes all_classes = residual.classes.by_position();
  std::optional<Ich> greedy;
  if (!context.within_time([&] { greedy.emplace(bits, costs, all_classes, context).complete(); }))
    return {};
  const Ich& ich = *greedy;
  const bool resolvable = ich.classes().all_resolved();
  Classes classes = all_classes;
  if (!resolvable) keep_one_of_each(ich.classes(), classes, bits.row_count());
  Bracket bracket{reverse_delete(bits, classes, ich.chosen(), context),
                  counted(residual, bits, classes)};
  if (resolvable) {
    bracket.lower_bound = lower_bound = std::max(bracket.lower_bound, lower_bound);
    if (bracket.lower_bound < length(bracket.columns) && bracket.lower_bound <= residual.budget) {
      bracket = improve_beyond_twins(residual, bits, classes, std::move(bracket), effort, symmetry,
                                     random);
    }
  }
  if (length(bracket.columns) > residual.budget) {
    const Span first = Span(ich.chosen()).slice(0, residual.budget);
    bracket.columns = identify_most(bits, all_classes, first,
                                    std::max(std::min(effort.work, max_spending_work), ich.work()),
                                    random, context);
    // The swaps may have reached a resolving set after all, and then one with columns to spare.
    Classes rest = classes;
    bits.refine(rest, bracket.columns);
    if (rest.all_resolved())
      bracket.columns = reverse_delete(bits, classes, bracket.columns, context);
  }
  return Selection{pick(bits.column_ids(), bracket.columns),
                   resolvable ? bracket.lower_bound : infinity, true,
                   bracket.lower_bound <= lower_bound ? "counting"
                   : bracket.is_by_orbits             ? "branching on orbits"
                                                      : "branching"};
}

}  // namespace metricdim
