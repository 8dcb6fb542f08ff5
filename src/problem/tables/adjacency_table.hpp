#pragma once

#include "problem/tables/distance_table.hpp"

namespace metricdim {

/// 2 for the landmark itself, 1 for a neighbour, otherwise 0.
class AdjacencyTable : public Table {
 public:
  explicit AdjacencyTable(Network& network);

  [[nodiscard]] Network* network() const override { return &network_; }
  /// The distances with a cutoff of 1.
  Table& numbers() override { return numbers_ ? *numbers_ : numbers_.emplace(network_, 1); }

 private:
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

  Network& network_;
  std::optional<DistanceTable> numbers_;
  // Exactly one is set.
  const BitMatrix* bits_ = nullptr;
  const Adjacency* lists_ = nullptr;
};

}  // namespace metricdim
