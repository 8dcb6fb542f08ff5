#pragma once

#include "problem/goal.hpp"
#include "support/random.hpp"

namespace metricdim {

/// A k-d tree of rows, which skips the boxes that a goal tells apart from a given row.
class KdTree {
 public:
  /// `entries` holds `width` for each row. Rows in different `groups` are never confusable.
  KdTree(std::vector<double> entries, Index width, const Groups& groups, const Goal& goal,
         Context& context);

  [[nodiscard]] const double* entries(Index row) const { return at(position_[row]); }

  /// Rows with one label no longer find each other, nor those labelled `none`, where they fill a
  /// box.
  void set_labels(const Indices& labels);

  /// Calls `visit(other)` for the rows that these entries may confuse with `row`, until it returns
  /// false. Returns the boxes and rows that it tested.
  template <class Visit>
  double search(const Goal& goal, Index row, Word seed, Visit&& visit) const {
    const double* const own = entries(row);
    const Index place = position_[row];
    const Index label = labels_.empty() ? none : labels_[row];
    double tests = 0;
    Indices open;
    open.reserve(word_bits);
    for (open.push_back(root_of_[row]); !open.empty();) {
      const Index id = open.back();
      const Node& node = nodes_[id];
      open.pop_back();
      if (node.label == label || node.label == none) continue;
      if (place < node.begin || place >= node.end) {
        ++tests;
        if (!may_confuse(goal, own, lows(id), lows(id) + width_, width_)) continue;
      }
      if (node.left != none) {
        const auto side = static_cast<Index>((seed = seed >> 1 | seed << (word_bits - 1)) & 1);
        open.push_back(node.left + side);
        open.push_back(node.left + 1 - side);
        continue;
      }
      for (Index other = node.begin; other < node.end; ++other) {
        ++tests;
        if (other == place || !may_confuse(goal, own, at(other), at(other), width_)) continue;
        if (!visit(order_[other])) return tests;
      }
    }
    return tests;
  }

 private:
  /// The label of a box whose rows have several.
  static constexpr Index mixed = -2;

  struct Node {
    Index begin;
    Index end;
    /// The right child follows it.
    Index left = none;
    Index label = mixed;
  };

  [[nodiscard]] const double* at(Index position) const {
    return entries_.data() + static_cast<std::size_t>(width_) * position;
  }
  /// The highs follow them.
  [[nodiscard]] const double* lows(Index node) const {
    return boxes_.data() + std::size_t{2} * width_ * node;
  }
  Index split(const Node& node, const Goal& goal, Random& random);
  void fit_boxes();

  /// In the order of the tree, once it is built.
  std::vector<double> entries_;
  const Index width_;
  Indices order_;
  Indices position_;
  Indices root_of_;
  std::vector<Node> nodes_;
  std::vector<double> boxes_;
  Indices labels_;
};

}  // namespace metricdim
