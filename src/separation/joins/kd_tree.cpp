#include "separation/joins/kd_tree.hpp"

#include <array>

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

constexpr Index leaf_rows = 8;
/// Rows on which each column is tried for a split.
constexpr Index split_sample = 5;

}  // namespace

KdTree::KdTree(std::vector<double> entries, Index width, const Groups& groups, const Goal& goal,
               Context& context)
    : entries_(std::move(entries)),
      width_(width),
      order_(groups.members()),
      position_(order_.size()),
      root_of_(order_.size()) {
  // Any shift of a row is harmless to its differences, and this one draws confusable rows together.
  for (std::size_t row = 0; row < order_.size() && goal.shifts; ++row) {
    double* const first = entries_.data() + width_ * row;
    const double* const seen =
        std::find_if(first, first + width_, [](double x) { return x < infinity; });
    const double shift = seen == first + width_ ? 0 : *seen;
    for (Index i = 0; i < width_; ++i) first[i] -= shift;
  }
  for (Index group = 0, begin = 0; group < groups.size(); begin += groups[group++].size()) {
    nodes_.push_back({begin, begin + groups[group].size()});
    for (const Index row : groups[group]) root_of_[row] = group;
  }
  Random random(0);
  for (std::size_t id = 0, turns = 0; id < nodes_.size(); ++id) {
    const Node node = nodes_[id];
    if (node.end - node.begin <= leaf_rows) continue;
    context.checkpoint_every(turns);
    const Index middle = split(node, goal, random);
    nodes_[id].left = length(nodes_);
    nodes_.push_back({node.begin, middle});
    nodes_.push_back({middle, node.end});
  }
  std::vector<double> ordered(entries_.size());
  for (Index position = 0; position < length(order_); ++position) {
    position_[order_[position]] = position;
    std::copy_n(at(order_[position]), width_, ordered.data() + std::size_t{1} * width_ * position);
  }
  entries_ = std::move(ordered);
  fit_boxes();
}

/// By the column in which a sample is the most spread, at the sample's median.
Index KdTree::split(const Node& node, const Goal& goal, Random& random) {
  const auto first = order_.begin() + node.begin;
  const auto last = order_.begin() + node.end;
  std::array<const double*, split_sample> sample{};
  for (const double*& row : sample) row = at(first[random.below(node.end - node.begin)]);
  Index best = none;
  double widest = -1;
  for (Index column = 0; column < width_; ++column) {
    double spread = 0;
    for (Index i = 0; i < split_sample; ++i) {
      const double a = sample[i][column];
      const double b = sample[(i + 1) % split_sample][column];
      // "Unseen" is as good as any clear gap, and no better.
      if (a != b) spread += std::max(a, b) < infinity ? std::abs(a - b) : 2 * goal.width() + 1;
    }
    if (spread > widest) best = column;
    widest = std::max(widest, spread);
  }
  const Index half = node.begin + (node.end - node.begin) / 2;
  if (best == none) return half;
  const auto by_entry = [&](const double* a, const double* b) { return a[best] < b[best]; };
  std::sort(sample.begin(), sample.end(), by_entry);
  const double pivot = sample[split_sample / 2][best];
  // Equal entries stay on one side, so that the two boxes do not touch.
  auto middle =
      std::stable_partition(first, last, [&](Index row) { return at(row)[best] < pivot; });
  if (middle == first) {
    middle = std::stable_partition(first, last, [&](Index row) { return at(row)[best] <= pivot; });
  }
  return middle == last ? half : static_cast<Index>(middle - order_.begin());
}

void KdTree::fit_boxes() {
  boxes_.resize(std::size_t{2} * width_ * nodes_.size());
  for (Index id = length(nodes_) - 1; id >= 0; --id) {
    double* const low = boxes_.data() + std::size_t{2} * width_ * id;
    double* const high = low + width_;
    std::fill_n(low, width_, infinity);
    std::fill_n(high, width_, -infinity);
    const auto cover = [&](const double* lower, const double* higher) {
      for (Index i = 0; i < width_; ++i) {
        low[i] = std::min(low[i], lower[i]);
        high[i] = std::max(high[i], higher[i]);
      }
    };
    const Node& node = nodes_[id];
    if (node.left == none) {
      for (Index position = node.begin; position < node.end; ++position)
        cover(at(position), at(position));
    } else {
      for (const Index child : {node.left, node.left + 1}) cover(lows(child), lows(child) + width_);
    }
  }
}

void KdTree::set_labels(const Indices& labels) {
  labels_ = labels;
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    node->label = none;
    const auto meet = [&](Index label) {
      if (label != none) node->label = node->label == none || node->label == label ? label : mixed;
    };
    if (node->left == none) {
      for (Index position = node->begin; position < node->end; ++position)
        meet(labels[order_[position]]);
    } else {
      for (const Index child : {node->left, node->left + 1}) meet(nodes_[child].label);
    }
  }
}

}  // namespace metricdim
