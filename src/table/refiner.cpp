#include "table/refiner.hpp"

#include <utility>

#include "graph/pair_search.hpp"
#include "graph/single_search.hpp"
#include "table/distance_table.hpp"

namespace metricdim {
namespace {

/// A landmark in a component without an unresolved row sees all such rows as unreachable.
Indices in_open_components(Network& network, const Classes& classes, Span landmarks) {
  const Components& components = network.components();
  const std::vector<char> open =
      flags(pick(components.of_vertex, classes.members()), components.members.size());
  return filtered(landmarks, [&](Index id) { return open[components.of_vertex[id]] != 0; });
}

/// The nearest landmark and its distance follow from a row, so rows that differ in them differ.
/// One search thus does the local work of all landmarks.
void split_by_nearest(Network& network, Classes& classes, Span landmarks) {
  const NearestSource nearest = nearest_source(network.forward(), landmarks, network.context());
  classes.refine([&](Index row) { return static_cast<Word>(nearest.source[row]); });
  classes.refine([&](Index row) {
    return nearest.source[row] == none ? 0 : static_cast<Word>(nearest.distance[row]);
  });
}

/// Moves the classes that no landmark is near enough to split into `settled`. Returns the nearby
/// landmarks that may split the others.
Indices set_aside(Network& network, Classes& classes, const std::vector<char>& is_landmark,
                  Classes& settled) {
  PairSearch search(network.backward());
  Indices nearby;
  const auto stay_together = [&](Index first, Index second) {
    const bool complete = search.run(first, second);
    for (const Index vertex : search.separators()) {
      if (is_landmark[vertex] == 0) continue;
      nearby.push_back(vertex);
      return false;
    }
    return complete;
  };
  Classes open;
  for (Index i = 0; i < classes.size(); ++i) {
    if (i % 256 == 0) network.context().checkpoint();
    const Span rows = classes[i];
    const bool is_settled = std::equal(rows.begin() + 1, rows.end(), rows.begin(), stay_together);
    (is_settled ? settled : open).add(rows);
  }
  classes = std::move(open);
  return nearby;
}

}  // namespace

void Refiner::refine(Classes& classes, Span landmarks) {
  if (classes.all_resolved() || landmarks.empty()) return;
  const Shape& shape = table_.shape();
  if (shape.sparse) return by_entries(classes, landmarks);
  if (table_.is_geodesic() && landmarks.size() > (shape.batched ? 256 : 16)) {
    return by_locality(classes, landmarks);
  }
  for (Index done = 0; done < landmarks.size() && !classes.all_resolved();) {
    done += by_columns(classes, landmarks.from(done));
  }
}

void Refiner::by_entries(Classes& classes, Span landmarks) {
  if (!labels_) labels_.emplace(table_.shape().rows);
  labels_->assign(classes);
  for (Index i = 0; i < landmarks.size() && !labels_->all_resolved(); ++i) {
    if (i % 256 == 0) table_.context().checkpoint();
    labels_->refine(table_.reader(0).entries(landmarks[i]),
                    table_.shape().own_row_unique ? landmarks[i] : none);
  }
  classes = labels_->classes();
}

Index Refiner::by_columns(Classes& classes, Span landmarks) {
  // The step does not depend on the threads, because it decides the order of the classes.
  const Index step = table_.shape().batched ? 2 * word_bits : 8;
  const Span columns =
      landmarks.slice(0, std::min(step, BitTable::columns_that_fit(table_, classes.row_count())));
  const BitTable bits = BitTable::read(table_, classes.members(), columns);
  classes = classes.by_position();
  bits.refine(classes, all_indices(columns.size()));
  classes.rename(bits.row_ids());
  return columns.size();
}

void Refiner::by_locality(Classes& classes, Span landmarks) {
  Network& network = *table_.network();
  // Shortcuts compare sums made in another order, which is safe only when they are exact.
  const bool exact = network.tolerance() == 0;
  const std::vector<char> is_landmark = flags(landmarks, network.vertex_count());
  classes.drop(is_landmark);
  if (exact) split_by_nearest(network, classes, landmarks);
  Indices unread(landmarks.begin(), landmarks.end());
  Classes settled;
  const auto settle_locally = [&] {
    const Index worth_a_search = table_.shape().batched ? word_bits : 1;
    for (Index before = network.vertex_count(); classes.row_count() + worth_a_search <= before;) {
      const Indices nearby = set_aside(network, classes, is_landmark, settled);
      before = classes.row_count();
      if (exact && !nearby.empty()) split_by_nearest(network, classes, nearby);
    }
    unread = in_open_components(network, classes, unread);
  };
  unread = in_open_components(network, classes, unread);
  for (bool has_stalled = false; !classes.all_resolved() && !unread.empty();) {
    network.context().report("comparing rows", 1 - 1.0 * length(unread) / landmarks.size());
    const Index rows_before = classes.row_count();
    const Index read = by_columns(classes, unread);
    unread.erase(unread.begin(), unread.begin() + read);
    // A search from a row settles that row, so landmarks must do better to be worth theirs.
    const Index resolved = rows_before - classes.row_count();
    if (resolved >= std::max(read, rows_before / 4)) continue;
    if (!std::exchange(has_stalled, true)) settle_locally();
    if (exact && resolved < read && classes.row_count() < length(unread)) {
      settle_locally();
      by_rows(classes, unread);
      break;
    }
  }
  for (Index i = 0; i < settled.size(); ++i) classes.add(settled[i]);
}

void Refiner::by_rows(Classes& classes, Span landmarks) {
  DistanceTable transposed(*table_.network(), infinity, DistanceTable::Orientation::transposed);
  // Rows with different hashes differ, so a collision could hide a split but never invent one.
  std::vector<Word> hashes(table_.shape().rows);
  const Indices& rows = classes.members();
  transposed.for_each_column(rows, landmarks, [&](Index position, const double* distances) {
    Word hash = 0;
    for (Index i = 0; i < landmarks.size(); ++i) {
      hash = scramble(hash ^ (distances[i] == infinity ? 0 : static_cast<Word>(distances[i])));
    }
    hashes[rows[position]] = hash;
  });
  classes.refine([&](Index row) { return hashes[row]; });
}

Classes classes_under(Table& table, Span landmarks) {
  Classes classes(table.shape().rows);
  Refiner(table).refine(classes, landmarks);
  return classes;
}

}  // namespace metricdim
