#include "heuristics/table_swaps.hpp"

#include "heuristics/budgeted_greedy.hpp"
#include "heuristics/ich/ich.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// The rows that some columns of a table leave together. All columns are scored at once.
class Unidentified final : public Objective {
 public:
  Unidentified(const BitTable& bits, const Classes& classes, double work, Context& context)
      : bits_(bits),
        classes_(classes),
        costs_(ClassCosts::unidentified(bits.row_count())),
        work_left_(work),
        context_(context) {}

  Index best(const BudgetedGreedy& greedy, Index left) override {
    const Ich scores(bits_, costs_, left_by(greedy.items()), context_);
    work_left_ -= scores.work();
    const Index top = scores.best();
    return left == none || (top != none && scores.gain(top) > scores.gain(left)) ? top : left;
  }
  double loss(const BudgetedGreedy& greedy) override {
    return static_cast<double>(costs_.total(left_by(greedy.items())));
  }
  bool has_work() override { return work_left_ > 0 && !context_.out_of_time(); }

 private:
  Classes left_by(Span columns) {
    context_.checkpoint();
    work_left_ -= (work::jump + work::step) * classes_.row_count() + work::setup * columns.size();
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

Indices identify_most(const BitTable& bits, const Classes& classes, Span columns, double work,
                      Random& random, Context& context) {
  Unidentified objective(bits, classes, work, context);
  BudgetedGreedy greedy(objective, std::vector<double>(bits.column_count(), 1), columns.size(),
                        infinity, Indices{});
  for (const Index column : columns) greedy.take(column);
  const bool has_ended = context.within_time([&] {
    greedy.search(all_indices(bits.column_count()), BudgetedGreedy::Repair::swap, random);
  });
  return has_ended ? greedy.items() : columns.copy();
}

}  // namespace metricdim
