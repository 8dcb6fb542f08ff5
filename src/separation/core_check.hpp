#pragma once

#include "separation/readings.hpp"

namespace metricdim {

/// Passes sets that share a core without an audit of each. What the core leaves short is listed
/// once, and a set need only serve those few pairs.
class CoreCheck {
 public:
  /// Some `missing` landmarks more must be known to make the `core` meet the goal. It is ascending.
  CoreCheck(Readings& readings, Indices core, Index missing);

  [[nodiscard]] const Indices& core() const { return core_; }
  /// For an ascending set. True is sure, and false is not.
  bool passes(const Indices& set);

 private:
  Readings& readings_;
  const Indices core_;
  /// No pair lacks more helpers.
  const Index lacking_;
  /// None where they are too many, or single landmarks do not show what a set does.
  std::optional<std::vector<ShortPair>> pairs_;
};

}  // namespace metricdim
