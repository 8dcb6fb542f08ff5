#pragma once

#include <string>

#include "heuristics/completion.hpp"
#include "metricdim/options.hpp"
#include "support/total.hpp"

namespace metricdim {

/// A set on its way through the stages, and what is known about the best one. Verification makes it
/// feasible, infeasible or unknown.
struct Solution {
  /// They hold `include`, and begin with it once they are ordered.
  Indices landmarks;
  /// More landmarks would not help: it meets the goal, or no set does.
  bool is_complete = false;
  /// Ticks. No set that meets the goal has fewer.
  Total bound = 0;
  bool is_by_theorem = false;
  /// For some prefixes, where ordering them has shown it.
  std::vector<CurvePoint> curve{};

  /// The stages so far and the source of the bound, in the words of `ResolvingSet::route`.
  std::string stages{};
  const char* bound_by = nullptr;
  /// Ticks. Where no set meets the goal, a bound on those that separate each pair as far as is
  /// possible.
  Total attainable_bound = 0;
  /// No set that meets the goal has fewer landmarks, where that says more than `bound`.
  double size_bound = 0;
  /// Set where completing it has been its check as well.
  std::optional<Completion> completion{};

  void note(const char* stage) {
    if (stages.find(stage) == std::string::npos)
      stages.append(stages.empty() ? "" : ", ").append(stage);
  }
  /// Some set has fallen short, so the landmarks that it had to `include` are not enough.
  void rule_out(const Indices& include) { raise_bound(length(include) + 1, "counting"); }
  void raise_bound(Total higher, const char* source) {
    if (higher <= bound) return;
    bound = higher;
    bound_by = source;
  }
};

}  // namespace metricdim
