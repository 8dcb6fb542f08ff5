#pragma once

#include <vector>

#include "table/distance_table.hpp"

namespace metricdim {

/// The distance from a landmark, less that from one fixed landmark, the anchor. A set that holds
/// the anchor is doubly resolving exactly when it resolves this table.
class DifferenceTable : public Table {
 public:
  /// Every vertex must reach every other: see `check_connected`.
  DifferenceTable(DistanceTable& distances, Index anchor);

  [[nodiscard]] Network* network() const override { return distances_.network(); }

 private:
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

  const DistanceTable& distances_;
  std::vector<double> from_anchor_;
};

/// Throws unless all distances are finite, without which their differences mean nothing.
void check_connected(Network& network);

}  // namespace metricdim
