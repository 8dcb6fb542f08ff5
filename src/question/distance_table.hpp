#pragma once

#include "question/table.hpp"

namespace metricdim {

/// Shortest-path lengths, with all beyond a cutoff as "unreachable".
class DistanceTable : public Table {
 public:
  enum class Orientation { from_landmarks, transposed };

  DistanceTable(Network& network, double cutoff,
                Orientation orientation = Orientation::from_landmarks);

  [[nodiscard]] Network* network() const override { return &network_; }
  [[nodiscard]] bool is_geodesic() const override {
    return cutoff_ == infinity && shape_.own_row_unique;
  }
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

 private:
  /// The mean share of the graph that a landmark sees, from a few of them.
  [[nodiscard]] double seen_share() const;

  Network& network_;
  const Adjacency& forward_;
  const Adjacency& backward_;
  double cutoff_;
};

}  // namespace metricdim
