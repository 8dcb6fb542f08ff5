#include "select/budget.hpp"

#include "select/ich.hpp"

namespace metricdim {

Indices identify_most(const BitTable& bits, const Classes& classes, Indices columns, double work,
                      Context& context) {
  const ClassCosts costs = ClassCosts::unidentified(bits.row_count());
  const Index size = length(columns);
  for (Index turn = 0, unchanged = 0; unchanged < size && work > 0 && !context.out_of_time();
       ++turn) {
    const Index position = size - 1 - turn % size;
    Indices others = columns;
    others.erase(others.begin() + position);
    Classes rest = classes;
    bits.refine(rest, others);
    const Ich scores(bits, costs, std::move(rest), context);
    const Index best = scores.best();
    const bool improves = best != none && scores.gain(best) > scores.gain(columns[position]);
    if (improves) columns[position] = best;
    unchanged = improves ? 1 : unchanged + 1;
    work -= scores.work() + 40.0 * classes.row_count();
  }
  return columns;
}

}  // namespace metricdim
