#pragma once

#include <vector>

#include "problem/tables/distance_table.hpp"

namespace metricdim {

/// The distance from a landmark, less that from one fixed landmark, the anchor. A set that holds
/// the anchor is doubly resolving exactly when it resolves this table.
class DifferenceTable : public Table {
 public:
  /// Every vertex must reach every other.
  DifferenceTable(Table& distances, Index anchor);

  [[nodiscard]] Network* network() const override { return distances_.network(); }
  [[nodiscard]] Origins origins() const override {
    // Along one-way edges, the origins say nothing of how much rounding a column holds.
    const bool is_safe = network()->tolerance() == 0 || network()->symmetric();
    return distances_.is_geodesic() && is_safe ? Origins(from_anchor_) : Origins();
  }

 private:
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

  const Table& distances_;
  std::vector<double> from_anchor_;
};

}  // namespace metricdim
