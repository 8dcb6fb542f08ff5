#pragma once

#include <vector>

#include "metricdim/options.hpp"
#include "separation/refinement/refiner.hpp"

namespace metricdim {

/// Adds landmarks in order, reading their columns afresh, and records how many rows each prefix
/// identifies. Every plain set passes through it before it is said to resolve.
class ResolutionCurve {
 public:
  explicit ResolutionCurve(Table& table);

  void add(Span landmarks) { add_until(landmarks, none); }
  /// Stops after the first landmark that brings `Classes::surplus()` down to `surplus`.
  void add_until(Span landmarks, Index surplus);

  [[nodiscard]] const Indices& landmarks() const { return landmarks_; }
  [[nodiscard]] const Classes& classes() const { return classes_; }
  [[nodiscard]] const std::vector<CurvePoint>& curve() const { return curve_; }
  /// How many landmarks are worth adding at once.
  [[nodiscard]] Index step() const;

 private:
  [[nodiscard]] bool affords_detail() const;
  /// Takes the next few landmarks one at a time, and returns how many.
  Index add_singly(Span landmarks, Index surplus);
  void add_in_bulk(Span landmarks, Index surplus);
  void record(Span landmarks);

  Table& table_;
  Refiner refiner_;
  Classes classes_;
  Indices landmarks_;
  std::vector<CurvePoint> curve_;
  double detail_work_ = 0;
};

}  // namespace metricdim
