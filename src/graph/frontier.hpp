#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "metricdim/types.hpp"

namespace metricdim {

/// Vertices by their tentative distance, nearest first. Without weights they arrive in that order,
/// and need no heap.
class Frontier {
 public:
  using Item = std::pair<double, Index>;

  explicit Frontier(bool weighted) : weighted_(weighted) {}

  [[nodiscard]] bool empty() const { return head_ == items_.size(); }
  [[nodiscard]] double nearest_distance() const { return items_[head_].first; }
  void clear() {
    items_.clear();
    head_ = 0;
  }
  /// Also says whether the next vertices can arrive out of order.
  void clear(bool weighted) {
    clear();
    weighted_ = weighted;
  }
  void push(double distance, Index vertex) {
    items_.emplace_back(distance, vertex);
    if (weighted_) std::push_heap(items_.begin(), items_.end(), std::greater<>());
  }
  Item pop() {
    if (!weighted_) return items_[head_++];
    std::pop_heap(items_.begin(), items_.end(), std::greater<>());
    const Item nearest = items_.back();
    items_.pop_back();
    return nearest;
  }

 private:
  bool weighted_;
  std::vector<Item> items_;
  std::size_t head_ = 0;
};

}  // namespace metricdim
