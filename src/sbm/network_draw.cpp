#include "sbm/network_draw.hpp"

namespace metricdim {
namespace {

/// Operations for an arc: a key is read and written at random, and then perhaps looked up.
constexpr double drawn_arc_work = 6;

}  // namespace

NetworkDraw::NetworkDraw(const Adjacency& forward, const std::vector<Indices>& blocks)
    : forward_(forward),
      blocks_(blocks),
      keys_(forward.vertex_count(), 0),
      seen_(keys_.size() + 1) {}

void NetworkDraw::choose_landmarks(const Counts& counts, Random& random) {
  // Floyd's method, which takes a step for each landmark and leaves the blocks in their order.
  for (std::size_t block = 0; block < counts.size(); ++block) {
    const Indices& members = blocks_[block];
    for (auto last = static_cast<Index>(length(members) - counts[block]); last < length(members);
         ++last) {
      const Index vertex = members[random.below(last + 1)];
      landmarks_.push_back(keys_[vertex] == 0 ? vertex : members[last]);
      keys_[landmarks_.back()] = 1;
    }
  }
}

void NetworkDraw::draw(const Counts& counts, Random& random) {
  for (const Index vertex : landmarks_) keys_[vertex] = 0;
  for (Index i = 0; i < seen_count_; ++i) keys_[seen_[i]] = 0;
  landmarks_.clear();
  choose_landmarks(counts, random);

  Index count = 0;
  for (std::size_t i = 0; i < landmarks_.size(); ++i) {
    forward_.prefetch_ahead(landmarks_, i);
    const Word key = random.next() << 1;
    for (const Index vertex : forward_.neighbours(landmarks_[i])) {
      // Without a branch, which would be mispredicted half of the time.
      seen_[count] = vertex;
      count += keys_[vertex] == 0 ? 1 : 0;
      keys_[vertex] = (keys_[vertex] + key) | 1;
    }
  }
  seen_count_ = count;
  unseen_count_ = forward_.vertex_count() - length(landmarks_) - count;
  alike_.clear();
  if (count > 1) alike_.add(Span(seen_).slice(0, count));
  alike_.refine([&](Index vertex) { return keys_[vertex]; });
}

Indices NetworkDraw::unseen() const {
  Indices vertices;
  for (Index vertex = 0; length(vertices) < unseen_count_; ++vertex) {
    if (keys_[vertex] == 0) vertices.push_back(vertex);
  }
  return vertices;
}

double NetworkDraw::colliding_pairs() const {
  return alike_.pair_count() + (unseen_count_ > 1 ? 0.5 * unseen_count_ * (unseen_count_ - 1) : 0);
}

double draw_work(const Adjacency& forward, const std::vector<Indices>& blocks,
                 const Counts& counts) {
  double arcs = 0;
  for (std::size_t block = 0; block < counts.size(); ++block) {
    if (counts[block] == 0) continue;
    const double share = static_cast<double>(counts[block]) / length(blocks[block]);
    for (const Index vertex : blocks[block]) arcs += share * (forward.degree(vertex) + 1);
  }
  return drawn_arc_work * arcs;
}

}  // namespace metricdim
