#include "separation/refinement/refiner.hpp"

#include <cmath>
#include <unordered_map>

#include "graph/signatures.hpp"
#include "problem/tables/distance_table.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by 0.2% at most.

/// Up to so many landmarks are read as columns in batches. More are first tried by searches around
/// the rows.
constexpr Index max_batched_reads = 256;
/// While more than one row in this many is in a class, columns are read for as long as each splits
/// off more rows than searches around them would for the same operations.
constexpr Index rows_per_bulk_row = 8;
constexpr double work_per_local_row = 2000;
/// In a small world, edges that look alike mostly meet at a hub, so their searches reach farther.
constexpr double work_per_local_edge = 20000;
/// A column sums the same paths in the other order, so lengths agree only well within the
/// tolerance.
constexpr double witness_rounding_share = 0.125;

/// A landmark in a component without an unresolved row sees all such rows as unreachable.
Indices in_open_components(Network& network, const Classes& classes, Span landmarks) {
  const Components& components = network.components();
  std::vector<char> open(components.members.size(), 0);
  for (const Index row : classes.members())
    open[components.of_vertex[network.places().vertex(row)]] = 1;
  return filtered(landmarks, [&](Index id) { return open[components.of_vertex[id]] != 0; });
}

/// Calls `visit(position, distances)` with those from the landmarks to each row, from all threads.
void for_each_row(Table& table, Span rows, Span landmarks, const Reader::Values& visit) {
  if (Network* const network = table.vertex_network()) {
    return DistanceTable(*network, infinity, DistanceTable::Orientation::transposed)
        .for_each_column(rows, landmarks, visit);
  }
  Network& network = *table.network();
  std::vector<std::optional<Search>> searches(table.context().threads());
  table.context().parallel_ranges(rows.size(), table.shape().column_cost, [&](Index i, int worker) {
    if (!searches[worker]) searches[worker].emplace(network.backward(), network.context());
    searches[worker]->run(network.places().feet(rows[i]), infinity);
    std::vector<double> distances;
    for (const Index landmark : landmarks)
      distances.push_back(searches[worker]->distances()[landmark]);
    visit(i, distances.data());
  });
}

}  // namespace

void Refiner::refine(Classes& classes, Span landmarks) {
  if (classes.all_resolved() || landmarks.empty()) return;
  if (const std::vector<Table*> ways = table_.ways(); ways.size() > 1) {
    for (std::size_t way = 0; way < ways.size(); ++way) {
      if (!ways_[way]) ways_[way] = std::make_unique<Refiner>(*ways[way]);
      ways_[way]->refine(classes, landmarks);
    }
    return;
  }
  const Shape& shape = table_.shape();
  if (shape.sparse) return by_entries(classes, landmarks);
  const bool is_local =
      shape.batched ? landmarks.size() > max_batched_reads
                    : landmarks.size() > max_single_reads || classes.largest().size() <= word_bits;
  if (table_.follows_paths() && is_local) return by_locality(classes, landmarks);
  by_all_columns(classes, landmarks);
}

void Refiner::by_all_columns(Classes& classes, Span landmarks) {
  for (Index done = 0; done < landmarks.size() && !classes.all_resolved();) {
    done += by_columns(classes, landmarks.from(done));
  }
}

void Refiner::by_entries(Classes& classes, Span landmarks) {
  if (!labels_) labels_.emplace(table_.shape().rows);
  labels_->assign(classes);
  for (Index i = 0; i < landmarks.size() && !labels_->all_resolved(); ++i) {
    if (i % word_bits == 0) table_.context().checkpoint();
    labels_->refine(table_.reader(0).entries(landmarks[i]), table_.shape().own_row(landmarks[i]));
  }
  classes = labels_->classes();
}

Index Refiner::by_columns(Classes& classes, Span landmarks) {
  const Index step = columns_per_read(table_.shape());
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
  Indices unread(landmarks.begin(), landmarks.end());
  // Reads columns for as long as each splits off `worthwhile` rows.
  const auto read_columns = [&](double worthwhile) {
    for (bool pays = true; pays && !classes.all_resolved() && !unread.empty();) {
      network.context().report("comparing rows", 1 - 1.0 * length(unread) / landmarks.size());
      const Index before = classes.surplus();
      const Index read = by_columns(classes, unread);
      unread.erase(unread.begin(), unread.begin() + read);
      pays = before - classes.surplus() >= worthwhile * read;
    }
  };
  if (!local_) local_.emplace(table_);
  local_->split_bulk(classes, landmarks);
  if (classes.row_count() > table_.shape().rows / rows_per_bulk_row) {
    // Far landmarks break up the bulk more cheaply than searches around its rows would.
    const Components& components = network.components();
    const Index largest = components.of_vertex[components.members.largest()[0]];
    Indices others =
        filtered(unread, [&](Index id) { return components.of_vertex[id] != largest; });
    unread = filtered(unread, [&](Index id) { return components.of_vertex[id] == largest; });
    const bool are_edges = table_.vertex_network() == nullptr && table_.shape().batched;
    const double local_work = are_edges ? work_per_local_edge : work_per_local_row;
    read_columns(table_.shape().column_cost / local_work + 1);
    append(unread, others);
  }
  Classes settled;
  local_->refine(classes, unread, settled);
  if (!classes.all_resolved()) unread = in_open_components(network, classes, unread);
  while (!classes.all_resolved() && !unread.empty()) {
    // A search from a row settles that row, so landmarks must do better to be worth theirs.
    read_columns(1);
    if (classes.row_count() >= length(unread)) continue;
    if (network.tolerance() == 0) {
      by_rows(classes, unread);
      break;
    }
    if (network.context().has_room_for(1.0 * sizeof(double) * classes.row_count() *
                                       length(unread))) {
      by_witnesses(classes, unread, settled);
    }
  }
  for (Index i = 0; i < settled.size(); ++i) classes.add(settled[i]);
}

void Refiner::by_rows(Classes& classes, Span landmarks) {
  // Rows with different hashes differ, so a collision could hide a split but never invent one.
  if (table_.shape().batched && !table_.origins()) {
    std::vector<Word> keys;
    for (const Signature& signature :
         Signatures(*table_.network()).read(classes, flags(landmarks, table_.shape().columns))) {
      Word& hash = keys.emplace_back(0);
      for (const auto& [landmark, level] : signature)
        hash = scramble(scramble(hash ^ landmark) ^ level);
    }
    return classes.split(keys);
  }
  std::vector<Word> hashes(table_.shape().rows);
  const Indices& rows = classes.members();
  for_each_row(table_, rows, landmarks, [&](Index position, const double* distances) {
    const double origin = table_.origins()[rows[position]];
    Word hash = 0;
    for (Index i = 0; i < landmarks.size(); ++i) {
      hash = scramble(hash ^ whole_key(distances[i] - origin));
    }
    hashes[rows[position]] = hash;
  });
  classes.refine([&](Index row) { return hashes[row]; });
}

void Refiner::by_witnesses(Classes& classes, Span landmarks, Classes& settled) {
  const Network& network = *table_.network();
  const Origins origins = table_.origins();
  const Indices rows = classes.members();
  std::unordered_map<Index, std::vector<double>> lengths;
  for (const Index row : rows) lengths[row].resize(landmarks.size());
  for_each_row(table_, rows, landmarks, [&](Index position, const double* distances) {
    std::copy_n(distances, landmarks.size(), lengths.at(rows[position]).begin());
  });
  std::vector<char> is_read(landmarks.size(), 0);
  const auto witness_for = [&](Span members) {
    const std::vector<double>& first = lengths.at(members[0]);
    for (const Index row : members.from(1)) {
      const std::vector<double>& own = lengths.at(row);
      const double shift = origins[row] - origins[members[0]];
      for (Index i = 0; i < landmarks.size(); ++i) {
        const double rounding =
            network.tolerance() * witness_rounding_share * std::min(own[i], first[i]);
        const bool agrees =
            own[i] == first[i] + shift ||
            (rounding < infinity && std::abs(own[i] - first[i] - shift) <= rounding);
        if (!agrees && is_read[i] == 0) return i;
      }
    }
    return none;
  };
  while (!classes.all_resolved()) {
    Classes open;
    std::vector<char> is_witness(landmarks.size(), 0);
    for (Index i = 0; i < classes.size(); ++i) {
      const Index witness = witness_for(classes[i]);
      (witness == none ? settled : open).add(classes[i]);
      if (witness != none) is_witness[witness] = 1;
    }
    classes = std::move(open);
    const Indices witnesses =
        filtered(all_indices(landmarks.size()), [&](Index i) { return is_witness[i] != 0; });
    for (const Index witness : witnesses) is_read[witness] = 1;
    by_all_columns(classes, pick(landmarks, witnesses));
  }
}

Classes classes_under(Table& table, Span landmarks) {
  Classes classes(table.shape().rows);
  Refiner(table).refine(classes, landmarks);
  return classes;
}

}  // namespace metricdim
