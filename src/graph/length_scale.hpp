#pragma once

#include <vector>

#include "support/indices.hpp"
#include "support/ticks.hpp"

namespace metricdim {

/// The relative rounding of a length as the user computed it.
inline constexpr double length_rounding = 1e-13;

/// Measures a graph in ticks, so that whether two rows are told apart depends neither on the unit
/// of its weights nor on how enormous a few of them are. Weights with no common unit keep their
/// rounding: see `Network::tolerance`.
class LengthScale {
 public:
  /// For entries that are whole as they stand, or else are compared within their rounding.
  explicit LengthScale(bool is_whole = true) : tiers_{{0, 1, 1, is_whole}} {}
  /// The weights must be finite, and 0 or more. With `pieces`, ticks also measure each of so many
  /// equal parts of each edge.
  explicit LengthScale(const std::vector<double>& weights, const Indices& pieces = {});

  /// In ticks.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  /// A limit on path lengths, or on their differences, that lets the same ones pass in ticks. It
  /// is 0 only for 0.
  [[nodiscard]] double limit(double length) const;
  /// The length of a path, or a difference of paths, from its ticks.
  [[nodiscard]] double length(double ticks) const;

 private:
  std::vector<Tier> tiers_;
  std::vector<double> weights_;
};

}  // namespace metricdim
