#include "separation/refinement/local_refiner.hpp"

#include "graph/search.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// One search from all landmarks pays while a class is large, or more than one row in so many is in
/// any. The next takes one landmark in `cell_growth`.
constexpr Index rows_per_bulky_row = 64;
constexpr Index cell_growth = 4;
/// Such searches from nearby landmarks go on while they split off one row in this many.
constexpr Index rows_per_worthwhile_split = 8;
/// Ties along a path add up, so each is kept to this share of the gap that counts.
constexpr double nearest_tie_share = 1.0 / 4096;
/// The searches around the rows may follow one arc for this many of the landmarks' columns: each
/// costs several, and they should do only a part. One class may take so many times its share.
constexpr double column_arcs_per_local_arc = 32;
constexpr double arcs_overdraft = 8;
/// The share of a column that the search around one class may cost, alone and beside batches.
constexpr double single_search_share = 0.5;
constexpr double quick_batch_share = 1.0 / 64;
/// The last pass may take this share of the searches that it would save.
constexpr double patient_share = 0.125;
constexpr Index classes_per_task = 128;

/// The same for the rows of some classes, from that for the vertices.
NearestSource at_rows(const NearestSource& vertices, const Places& places, const Classes& classes,
                      Index rows, double rounding) {
  NearestSource nearest{std::vector<double>(rows, infinity), Indices(rows, none),
                        vertices.least_gap};
  for (const Index row : classes.members()) {
    for (const Foot foot : places.feet(row)) {
      const Index source = vertices.source[foot.vertex];
      if (source != none)
        nearest.offer(row, vertices.distance[foot.vertex] + foot.rest, source, rounding);
    }
  }
  return nearest;
}

}  // namespace

LocalRefiner::LocalRefiner(const Table& table)
    : network_(*table.network()),
      shape_(table.shape()),
      origins_(table.origins()),
      searches_(network_.context().threads()),
      is_landmark_(network_.vertex_count(), 0) {
  searches_[0].emplace(network_, network_.places(), origins_);
}

void LocalRefiner::split_bulk(Classes& classes, Span landmarks) {
  // Ever fewer landmarks have ever larger cells, whose borders cross those before.
  for (Index count = landmarks.size(); count > max_single_reads && is_bulky(classes);
       count /= cell_growth) {
    split_by_nearest(classes, landmarks.from(landmarks.size() - count));
    if (shape_.batched) return;
  }
}

bool LocalRefiner::is_bulky(const Classes& classes) const {
  return classes.largest().size() > word_bits ||
         classes.row_count() > shape_.rows / rows_per_bulky_row;
}

void LocalRefiner::refine(Classes& classes, Span landmarks, Classes& settled) {
  for (const Index landmark : landmarks) is_landmark_[landmark] = 1;
  if (shape_.own_row_unique) classes.drop(is_landmark_);
  const double arcs = shape_.column_cost * landmarks.size() / column_arcs_per_local_arc;
  const Index worth_a_search = shape_.batched ? word_bits : 2;
  for (;;) {
    const Indices nearby = search_classes(classes, settled, arcs, TieSearch::Hubs::skip);
    if (length(nearby) < worth_a_search) break;
    const Index before = classes.surplus();
    split_by_nearest(classes, nearby);
    if (before - classes.surplus() < std::max(worth_a_search, before / rows_per_worthwhile_split))
      break;
  }
  // What is left costs a search for each row or each landmark, so patience now pays.
  const double searches = std::min(classes.row_count(), landmarks.size());
  search_classes(classes, settled, std::max(arcs, patient_share * searches * shape_.column_cost),
                 TieSearch::Hubs::follow);
  for (const Index landmark : landmarks) is_landmark_[landmark] = 0;
}

/// The nearest landmark and its distance follow from a row, so rows that differ in them differ.
/// One search thus does the local work of all landmarks.
void LocalRefiner::split_by_nearest(Classes& classes, Span landmarks) {
  const double rounding = searches_[0]->clear_gap(network_.least_weight()) * nearest_tie_share;
  NearestSource nearest =
      nearest_source(network_.forward(), landmarks, rounding, network_.context());
  if (!network_.places().are_vertices())
    nearest = at_rows(nearest, network_.places(), classes, shape_.rows, rounding);
  const auto least_entry = [&](Index row) { return nearest.distance[row] - origins_[row]; };
  double farthest = 0;
  for (const Index row : classes.members()) {
    if (nearest.source[row] != none) farthest = std::max(farthest, nearest.distance[row]);
  }
  const double clear_gap = searches_[0]->clear_gap(farthest);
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

Indices LocalRefiner::search_classes(Classes& classes, Classes& settled, double arcs,
                                     TieSearch::Hubs hubs) {
  // In a small world a search soon holds the whole graph, and a batch does that better.
  const double share = !shape_.batched                 ? single_search_share
                       : hubs == TieSearch::Hubs::skip ? quick_batch_share
                                                       : patient_share;
  const double limit = std::min(arcs_overdraft * arcs / std::max(classes.size(), 1),
                                share * shape_.column_cost + work::setup);
  struct Sorted {
    Classes open;
    Classes settled;
    Indices nearby;
  };
  std::vector<Sorted> sorted(ceil_div(classes.size(), classes_per_task));
  const auto search_some = [&](std::size_t task, int worker) {
    if (!searches_[worker]) searches_[worker].emplace(network_, network_.places(), origins_);
    Sorted& own = sorted[task];
    const auto first = static_cast<Index>(task * classes_per_task);
    const Index last = std::min(first + classes_per_task, classes.size());
    double allowance = arcs * (last - first) / classes.size() + limit;
    std::vector<Indices> parts;
    for (Index i = first; i < last; ++i) {
      for (parts.push_back(classes[i].copy()); !parts.empty();) {
        const Indices rows = std::move(parts.back());
        parts.pop_back();
        if (rows.size() < 2) continue;
        if (length(rows) > word_bits || allowance < 0) {
          own.open.add(rows);
          continue;
        }
        network_.context().checkpoint();
        const TieSearch::Outcome outcome = searches_[worker]->run(rows, limit, &is_landmark_, hubs);
        allowance -= outcome.arcs;
        if (outcome.nearest == 0) {
          (outcome.complete ? own.settled : own.open).add(rows);
          if (outcome.landmark != none) own.nearby.push_back(outcome.landmark);
          continue;
        }
        parts.resize(parts.size() + 2);
        for (Index j = 0; j < length(rows); ++j) {
          parts[parts.size() - 1 - ((outcome.nearest >> j) & 1)].push_back(rows[j]);
        }
      }
    }
  };
  network_.context().parallel_for(sorted.size(), limit * classes.size(), search_some);
  classes.clear();
  Indices nearby;
  for (const Sorted& some : sorted) {
    for (Index i = 0; i < some.open.size(); ++i) classes.add(some.open[i]);
    for (Index i = 0; i < some.settled.size(); ++i) settled.add(some.settled[i]);
    append(nearby, some.nearby);
  }
  return nearby;
}

}  // namespace metricdim
