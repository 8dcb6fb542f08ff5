#include "sbm/network_draw.hpp"

#include "support/work.hpp"

namespace metricdim {

NetworkDraw::NetworkDraw(const Adjacency& forward, const std::vector<Indices>& blocks)
    : forward_(forward), blocks_(blocks), part_of_(forward.vertex_count(), unseen_part) {}

void NetworkDraw::choose_landmarks(const Counts& counts, Random& random) {
  // Floyd's method, which takes a step for each landmark and leaves the blocks in their order.
  for (std::size_t block = 0; block < counts.size(); ++block) {
    const Indices& members = blocks_[block];
    for (auto last = static_cast<Index>(length(members) - counts[block]); last < length(members);
         ++last) {
      const Index vertex = members[random.below(last + 1)];
      landmarks_.push_back(part_of_[vertex] == unseen_part ? vertex : members[last]);
      part_of_[landmarks_.back()] = none;
    }
  }
}

void NetworkDraw::split_by(Index landmark) {
  for (const Index vertex : forward_.neighbours(landmark)) {
    const Index part = part_of_[vertex];
    if (part == none) continue;
    if (part == unseen_part) seen_.push_back(vertex);
    if (parts_[part].seen_by != landmark) {
      if (parts_[part].size == 1 && part != unseen_part) {
        part_of_[vertex] = none;
        continue;
      }
      parts_[part].seen_by = landmark;
      parts_[part].moved_to = length(parts_);
      parts_.push_back({0});
    }
    part_of_[vertex] = parts_[part].moved_to;
    --parts_[part].size;
    ++parts_[part_of_[vertex]].size;
  }
}

void NetworkDraw::draw(const Counts& counts, Random& random) {
  for (Indices* const vertices : {&landmarks_, &seen_}) {
    for (const Index vertex : *vertices) part_of_[vertex] = unseen_part;
    vertices->clear();
  }
  choose_landmarks(counts, random);
  parts_.assign(1, {forward_.vertex_count() - length(landmarks_)});
  for (std::size_t i = 0; i < landmarks_.size(); ++i) {
    forward_.prefetch_ahead(landmarks_, i);
    split_by(landmarks_[i]);
  }
}

double NetworkDraw::colliding_pairs() const {
  Count pairs = 0;
  for (const Part& part : parts_) pairs += Count{part.size} * (part.size - 1) / 2;
  return static_cast<double>(pairs);
}

Classes NetworkDraw::alike() const {
  Indices vertices;
  for (Index vertex = 0; vertex < length(part_of_); ++vertex) {
    if (part_of_[vertex] != none && parts_[part_of_[vertex]].size > 1) vertices.push_back(vertex);
  }
  Classes groups;
  if (!vertices.empty()) groups.add(vertices);
  groups.refine([&](Index vertex) { return part_of_[vertex]; });
  return groups;
}

double draw_work(const Adjacency& forward, const std::vector<Indices>& blocks,
                 const Counts& counts) {
  double arcs = 0;
  for (std::size_t block = 0; block < counts.size(); ++block) {
    if (counts[block] == 0) continue;
    const double share = static_cast<double>(counts[block]) / length(blocks[block]);
    for (const Index vertex : blocks[block]) arcs += share * (forward.degree(vertex) + 1);
  }
  return work::step * arcs;
}

}  // namespace metricdim
