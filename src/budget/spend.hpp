#pragma once

#include <functional>

#include "check/audit.hpp"
#include "support/random.hpp"

// Sets that are too small for a goal: which landmarks come first, and which a budget should buy.
namespace metricdim {

/// How far a set is from its goal.
struct Shortfall {
  /// Rows that are in a short pair, or not detected.
  Index rows = 0;
  /// A few pairs for each of them. An undetected row is paired with `none`.
  std::vector<ShortPair> pairs;
  Indices confused;
};

class Spender {
 public:
  /// Whether a set is within the budget.
  using Affords = std::function<bool(Span landmarks)>;

  /// It stops refining its answers after about `work` operations.
  Spender(Readings& readings, const std::vector<double>& costs, double work, Random& random)
      : readings_(readings), costs_(costs), work_limit_(readings.work + work), random_(random) {}

  /// Appends the `others` to `landmarks`, the most useful for their cost first, and skips those
  /// that the budget does not allow. `curve` gets a point for some prefixes.
  Indices ranked(Indices landmarks, Indices others, const Affords& affords,
                 std::vector<CurvePoint>& curve);

  /// Swaps the landmarks after the first `kept` for `candidates`, so that fewer rows fall short.
  Indices improved(Indices landmarks, Index kept, const Indices& candidates,
                   const Affords& affords);

 private:
  bool has_work();
  /// Only the `suspects` can fall short.
  Shortfall shortfall(Span landmarks, Span suspects);
  /// For each of the `pool`, the pairs that it helps to tell apart.
  Groups helped_by(Span pool, const std::vector<ShortPair>& pairs);
  /// Adds the best of the likeliest few until the budget or the goal is met.
  Shortfall refill(Indices& landmarks, const Indices& candidates, const Affords& affords);
  [[nodiscard]] Index affordable_columns() const;

  Readings& readings_;
  const std::vector<double>& costs_;
  const double work_limit_;
  Random& random_;
};

}  // namespace metricdim
