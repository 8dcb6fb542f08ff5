#include "budget/budget.hpp"

#include "ich/ich.hpp"

namespace metricdim {
namespace {

/// Operations to refine the classes by a set: for each row, and to start.
constexpr double refining_work_per_row = 40;
constexpr double refining_work = 5000;
/// New starts without gain, for each column and each place in the set, after which the search ends.
constexpr double starts_per_move = 16;
/// The columns that a new start replaces, at most. More would lose what the last one found.
constexpr Index max_replaced = 4;

class Swapper {
 public:
  Swapper(const BitTable& bits, const Classes& classes, double work, Context& context)
      : bits_(bits),
        classes_(classes),
        costs_(ClassCosts::unidentified(bits.row_count())),
        work_left_(work),
        context_(context) {}

  bool may_go_on() { return work_left_ > 0 && !context_.out_of_time(); }

  /// Replaces each column in turn by the best, from the last on, until none changes. Returns the
  /// cost.
  Score settle(Indices& columns) {
    const Index size = length(columns);
    for (Index turn = 0, unchanged = 0; unchanged < size && may_go_on(); ++turn) {
      const Index position = size - 1 - turn % size;
      Indices others(columns.begin(), columns.begin() + position);
      others.insert(others.end(), columns.begin() + position + 1, columns.end());
      const Ich scores(bits_, costs_, left_by(others), context_);
      const Index best = scores.best();
      const bool improves = best != none && scores.gain(best) > scores.gain(columns[position]);
      if (improves) columns[position] = best;
      unchanged = improves ? 1 : unchanged + 1;
      work_left_ -= scores.work();
    }
    return costs_.total(left_by(columns));
  }

 private:
  Classes left_by(Span columns) {
    context_.checkpoint();
    work_left_ -= refining_work_per_row * classes_.row_count() + refining_work;
    Classes rest = classes_;
    bits_.refine(rest, columns);
    return rest;
  }

  const BitTable& bits_;
  const Classes& classes_;
  const ClassCosts costs_;
  double work_left_;
  Context& context_;
};

}  // namespace

Indices identify_most(const BitTable& bits, const Classes& classes, Indices columns, double work,
                      Random& random, Context& context) {
  Swapper swapper(bits, classes, work, context);
  Score cost = swapper.settle(columns);
  // One column is chosen exactly. Beyond that, only a small table runs out of new starts.
  const double patience =
      columns.size() < 2 ? 0 : starts_per_move * bits.column_count() * length(columns);
  for (double failures = 0; failures < patience && cost > 0 && swapper.may_go_on(); ++failures) {
    Indices trial = columns;
    random.shuffle(trial);
    // The first columns are the last to be looked at again, so the others adapt to the new ones.
    for (Index position = random.below(std::min(length(trial), max_replaced)); position >= 0;
         --position) {
      const Index column = random.below(bits.column_count());
      if (std::find(trial.begin(), trial.end(), column) == trial.end()) trial[position] = column;
    }
    const Score trial_cost = swapper.settle(trial);
    if (trial_cost > cost) continue;
    if (trial_cost < cost) failures = 0;
    columns = std::move(trial);
    cost = trial_cost;
  }
  return columns;
}

}  // namespace metricdim
