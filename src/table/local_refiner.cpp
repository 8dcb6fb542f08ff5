#include "table/local_refiner.hpp"

#include "graph/single_search.hpp"

namespace metricdim {

LocalRefiner::LocalRefiner(const Table& table)
    : network_(*table.network()),
      shape_(table.shape()),
      origins_(table.origins()),
      search_(network_, origins_),
      is_landmark_(network_.vertex_count(), 0) {}

void LocalRefiner::refine(Classes& classes, Span landmarks, Classes& settled) {
  for (const Index landmark : landmarks) is_landmark_[landmark] = 1;
  if (shape_.own_row_unique) classes.drop(is_landmark_);
  // An arc here costs several of a plain search.
  const double arcs = shape_.column_cost * landmarks.size() / 32;
  const Index worth_a_search = shape_.batched ? word_bits : 2;
  if (landmarks.size() > 16 &&
      (classes.largest().size() > word_bits || classes.row_count() > shape_.rows / 64)) {
    split_by_nearest(classes, landmarks);
  }
  for (;;) {
    const Indices nearby = search_classes(classes, settled, arcs);
    if (length(nearby) < worth_a_search) break;
    const Index before = classes.surplus();
    split_by_nearest(classes, nearby);
    if (before - classes.surplus() < std::max(worth_a_search, before / 8)) break;
  }
  for (const Index landmark : landmarks) is_landmark_[landmark] = 0;
}

/// The nearest landmark and its distance follow from a row, so rows that differ in them differ.
/// One search thus does the local work of all landmarks.
void LocalRefiner::split_by_nearest(Classes& classes, Span landmarks) {
  // Ties along a path add up, so each is kept far below the gap that counts.
  const double rounding = search_.clear_gap(network_.least_weight()) / 4096;
  const NearestSource nearest =
      nearest_source(network_.forward(), landmarks, rounding, network_.context());
  const auto least_entry = [&](Index row) {
    return nearest.distance[row] - (origins_ == nullptr ? 0 : (*origins_)[row]);
  };
  double farthest = 0;
  for (const Index row : classes.members()) {
    if (nearest.source[row] != none) farthest = std::max(farthest, nearest.distance[row]);
  }
  const double clear_gap = search_.clear_gap(farthest);
  if (network_.least_weight() <= clear_gap) return;
  if (nearest.least_gap > clear_gap) {
    classes.refine([&](Index row) { return static_cast<Word>(nearest.source[row]); });
  }
  if (clear_gap == 0) return classes.refine([&](Index row) { return whole_key(least_entry(row)); });
  std::vector<double> entries;
  for (const Index row : classes.members()) entries.push_back(least_entry(row));
  std::vector<Code> codes;
  encode(entries.data(), length(entries), clear_gap, codes);
  std::vector<Word> keys(codes.begin(), codes.end());
  classes.split(keys);
}

Indices LocalRefiner::search_classes(Classes& classes, Classes& settled, double arcs) {
  // In a small world a search soon holds the whole graph, and a batch does that better.
  const double limit = std::min(8 * arcs / std::max(classes.size(), 1),
                                shape_.column_cost / (shape_.batched ? 64 : 2) + 256);
  Classes open;
  Indices nearby;
  std::vector<Indices> parts;
  for (Index i = 0; i < classes.size(); ++i) {
    for (parts.emplace_back(classes[i].begin(), classes[i].end()); !parts.empty();) {
      const Indices rows = std::move(parts.back());
      parts.pop_back();
      if (rows.size() < 2) continue;
      if (length(rows) > word_bits || arcs < 0) {
        open.add(rows);
        continue;
      }
      network_.context().checkpoint();
      const TieSearch::Outcome outcome = search_.run(rows, limit, &is_landmark_);
      arcs -= outcome.arcs;
      if (outcome.nearest != 0) {
        parts.resize(parts.size() + 2);
        for (Index j = 0; j < length(rows); ++j) {
          parts[parts.size() - 1 - ((outcome.nearest >> j) & 1)].push_back(rows[j]);
        }
      } else {
        (outcome.complete ? settled : open).add(rows);
        if (outcome.landmark != none) nearby.push_back(outcome.landmark);
      }
    }
  }
  classes = std::move(open);
  return nearby;
}

}  // namespace metricdim
