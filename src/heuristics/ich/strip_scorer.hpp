#pragma once

#include <vector>

#include "heuristics/ich/class_costs.hpp"
#include "separation/refinement/bit_table.hpp"

namespace metricdim {

/// For each column of a strip, sums the cost of the parts into which it would split classes.
class StripScorer {
 public:
  /// Adds to the 512 scores at `costs_after`.
  StripScorer(const BitTable::Strip& strip, const ClassCosts& costs, Context& context,
              Score* costs_after);

  /// `own_columns` are the columns of this strip whose own row is in the class.
  void add_class(Span rows, Span own_columns);
  /// Classes of two, end to end. Their own columns need `correct_own`.
  void add_pairs(Span rows);
  /// Lets the own row of `column` stand alone in a pair whose other row is `other`.
  void correct_own(Index column, Index other);

  /// Rough vector operations for a class, by the cheapest way to score it.
  static double operations(const BitTable::Strip& strip, Index size);

 private:
  void count_code(Span rows, Code code);
  void add_binary(Span rows);
  void add_by_code(Span rows);
  void add_by_column(Span rows);

  const BitTable::Strip& strip_;
  const ClassCosts& costs_;
  Context& context_;
  const Kernels& kernels_;
  Score* after_;
  /// Counting the rarer of two codes keeps the counts within the kernels' short tables.
  Code rare_code_ = 0;
  Counter counter_;
  Word pattern_[33 * strip_words];
  Code pattern_code_ = ~Code{0};
  std::vector<Word> packed_;
  Indices counts_;
};

}  // namespace metricdim
