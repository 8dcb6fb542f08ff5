#pragma once

#include <cstdint>
#include <vector>

#include "support/indices.hpp"

namespace metricdim::hitting_set {

/// An indexed binary heap: items by a key that changes, lowest first, and among equals the oldest.
/// Taking the lowest of 64 random items instead gave sets up to 1.9% larger.
class ItemHeap {
 public:
  explicit ItemHeap(Index items) : positions_(items, none) {}

  [[nodiscard]] Index size() const { return length(nodes_); }
  [[nodiscard]] Index item_at(Index position) const { return nodes_[position].item; }

  /// The lowest but `spared`, which is the answer only if it is alone.
  [[nodiscard]] Index lowest(Index spared) const {
    if (nodes_[0].item != spared || size() == 1) return nodes_[0].item;
    return nodes_[size() > 2 && nodes_[2] < nodes_[1] ? 2 : 1].item;
  }

  /// Adds the item, or moves it.
  void put(Index item, double key, std::int64_t age) {
    if (positions_[item] == none) {
      positions_[item] = size();
      nodes_.emplace_back();
    }
    settle(positions_[item], {key, age, item});
  }

  void erase(Index item) {
    const Node last = nodes_.back();
    nodes_.pop_back();
    if (last.item != item) settle(positions_[item], last);
    positions_[item] = none;
  }

 private:
  struct Node {
    double key;
    std::int64_t age;
    Index item;

    bool operator<(const Node& other) const {
      return key < other.key || (key == other.key && age < other.age);
    }
  };

  void settle(Index at, const Node& node) {
    const auto move_to = [&](Index next) {
      nodes_[at] = nodes_[next];
      positions_[nodes_[at].item] = at;
      at = next;
    };
    while (at > 0 && node < nodes_[(at - 1) / 2]) move_to((at - 1) / 2);
    for (Index child = 2 * at + 1; child < size(); child = 2 * at + 1) {
      if (child + 1 < size() && nodes_[child + 1] < nodes_[child]) ++child;
      if (!(nodes_[child] < node)) break;
      move_to(child);
    }
    nodes_[at] = node;
    positions_[node.item] = at;
  }

  std::vector<Node> nodes_;
  Indices positions_;
};

}  // namespace metricdim::hitting_set
