#pragma once

#include <vector>

#include "heuristics/ich/class_costs.hpp"
#include "separation/refinement/bit_table.hpp"

namespace metricdim {

/// The Information Content Heuristic (Hauptmann, Schmied and Viehmann, 2012): with
/// `ClassCosts::information`, always add `best()`, the column that raises the entropy of the
/// classes most. This is a partial set on a bit table, which knows what each column would gain. A
/// step rescores only the classes that the last one split, 512 columns at a time. Copies are
/// independent.
class Ich {
 public:
  Ich(const BitTable& bits, const ClassCosts& costs, Classes classes, Context& context);

  [[nodiscard]] const Classes& classes() const { return classes_; }
  [[nodiscard]] const Indices& chosen() const { return chosen_; }
  [[nodiscard]] Score cost() const { return costs_->total(classes_); }
  [[nodiscard]] Score gain(Index column) const { return gains_[column]; }
  /// From now on `best()` goes by the gain for the price. There is one for each column, or none.
  void set_prices(std::vector<double> prices) { prices_ = std::move(prices); }
  /// The first column with the highest gain, or `none` when no column splits a class.
  [[nodiscard]] Index best() const;
  /// Rough operations spent so far. They do not depend on the processor or the threads.
  [[nodiscard]] double work() const { return work_; }

  void add(Index column);
  /// Adds the best column until none gains, or `limit` are chosen.
  void complete(Index limit = std::numeric_limits<Index>::max());

 private:
  [[nodiscard]] double operations(const Groups& classes) const;
  /// Adds the gains on `added`, and takes away those on `removed`.
  void score(const Groups& added, const Groups& removed);

  const BitTable* bits_;
  const ClassCosts* costs_;
  Context* context_;
  Classes classes_;
  Indices chosen_;
  std::vector<Score> gains_;
  std::vector<double> prices_;
  double work_ = 0;
};

}  // namespace metricdim
