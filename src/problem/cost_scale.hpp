#pragma once

#include "problem/input.hpp"
#include "support/ticks.hpp"
#include "support/total.hpp"

namespace metricdim {

/// The costs of the landmarks in ticks, whose totals are exact, so that a proof compares whole
/// numbers. Every set holds the included landmarks, so each counts as one tick whatever it costs.
class CostScale {
 public:
  CostScale(const Input& input, Span include, Span candidates);

  /// One for each column.
  [[nodiscard]] const std::vector<double>& ticks() const { return ticks_; }
  /// Whether they are all 1.
  [[nodiscard]] bool is_flat() const { return is_flat_; }

  [[nodiscard]] Total total(Span landmarks) const;
  /// Whether the landmarks are the cheapest set, if none has fewer ticks than `bound`.
  [[nodiscard]] bool proves(Total bound, Span landmarks) const;
  /// What a set of at least so many ticks costs at least, in the unit of the options.
  [[nodiscard]] double least_cost(Total bound) const;

 private:
  void round_to_grid(const std::vector<double>& costs, Span candidates, double max_ticks);

  std::vector<double> ticks_;
  std::vector<Tier> tiers_{Tier{}};
  bool is_flat_ = true;
  Index included_;
  Total included_cost_;
  /// Where costs span more digits than a total holds: a flag for each that was rounded down.
  std::vector<char> is_lowered_;
};

}  // namespace metricdim
