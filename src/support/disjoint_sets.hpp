#pragma once

#include "support/indices.hpp"

namespace metricdim {

/// Sets of ids that can be merged. The lowest id of a set stands for it.
class DisjointSets {
 public:
  explicit DisjointSets(Index count) : parent_(all_indices(count)) {}

  Index root(Index id) {
    while (parent_[id] != id) id = parent_[id] = parent_[parent_[id]];
    return id;
  }

  void merge(Index first, Index second) {
    first = root(first);
    second = root(second);
    parent_[std::max(first, second)] = std::min(first, second);
  }

 private:
  Indices parent_;
};

}  // namespace metricdim
