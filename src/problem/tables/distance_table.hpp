#pragma once

#include "problem/tables/table.hpp"

namespace metricdim {

/// Searches share their work only where they meet a vertex at the same level, which they do up to
/// this depth. A column of a batch then costs one search in so many.
inline constexpr double max_small_world_depth = 48;
inline constexpr double batch_gain = 16;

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
  [[nodiscard]] double cutoff() const override { return cutoff_; }
  Survey survey() override;
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

 private:
  /// The mean number of rows that a few landmarks see, and the farthest of them.
  [[nodiscard]] std::pair<double, double> probe() const;
  /// The farthest that the first vertex of any component sees.
  [[nodiscard]] double reach_of_roots() const;

  Network& network_;
  const Adjacency& forward_;
  const Adjacency& backward_;
  double cutoff_;
  const Places vertices_;
};

/// The distances of a search that has ended.
Line line_of(const Search& search, Index vertices);

bool is_strongly_connected(Network& network);

}  // namespace metricdim
