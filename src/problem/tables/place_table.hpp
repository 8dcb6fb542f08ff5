#pragma once

#include "problem/tables/distance_table.hpp"

namespace metricdim {

/// The distances to the places of a network, from those to its vertices.
class PlaceTable : public Table {
 public:
  /// With `is_adjacency`, the cutoff must be 1, and users see the entries as 2, 1 and 0.
  PlaceTable(Network& network, double cutoff, bool is_adjacency);

  [[nodiscard]] Network* network() const override { return vertices_.network(); }
  [[nodiscard]] bool is_geodesic() const override { return vertices_.is_geodesic(); }
  [[nodiscard]] double cutoff() const override { return vertices_.cutoff(); }
  Survey survey() override;
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

 private:
  DistanceTable vertices_;
  const Groups rows_at_;
  const bool is_adjacency_;
};

}  // namespace metricdim
