#pragma once

#include "question/table.hpp"

namespace metricdim {

/// 2 for the landmark itself, 1 for a neighbour, otherwise 0.
class AdjacencyTable : public Table {
 public:
  explicit AdjacencyTable(Network& network);

  [[nodiscard]] Network* network() const override { return &network_; }

 private:
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

  Network& network_;
  // Exactly one is set.
  const BitMatrix* bits_ = nullptr;
  const Adjacency* lists_ = nullptr;
};

}  // namespace metricdim
