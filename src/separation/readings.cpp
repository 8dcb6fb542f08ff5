#include "separation/readings.hpp"

#include <utility>

#include "problem/family.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no size, but can halve a bound.

/// Columns are sparse up to this share of all rows.
constexpr double max_short_share = 0.125;
/// With codes, bit sets are quicker from this share on, unless all constraints can be listed.
constexpr double max_short_coded_share = 1.0 / 64;
/// So many whole lines are kept in any case: they are linear in the graph.
constexpr double min_kept_lines = 16;
constexpr double bytes_per_entry = sizeof(Index) + sizeof(double);
constexpr double bytes_per_line = 128;

}  // namespace

Readings::Readings(Tables& tables, const Goal& goal, Readings* family)
    : work(family == nullptr ? own_work_ : family->work),
      tables_(tables),
      table_(tables.table().numbers()),
      survey_(table_.survey()),
      goal_(goal),
      rules_(tables, goal.has_rule),
      searches_(tables.context().threads()),
      share_(family == nullptr ? 1 : 1.0 / family->tables_.input().member_count()) {
  goal_.rounding = survey_.rounding;
  goal_.has_unknown = table_.shape().has_unknown;
  if (!tables.is_matrix()) nearness_.emplace(tables.network());
  if (table_.network() != nullptr) {
    for (const Table* const way : table_.ways()) networks_.push_back(way->network());
    backward_ = &networks_[0]->backward();
  }
  for (Index i = 0; i < tables.input().member_count(); ++i) {
    Goal own = goal;
    own.has_rule = PairRules::apply_to(tables.member(i).input());
    own.has_sharp_table = tables.member(i).has_sharp_table();
    members_.push_back(std::make_unique<Readings>(tables.member(i), own, this));
  }
}

bool Readings::has_sparse_columns() const {
  const double coded_limit = std::max(max_short_column, max_short_coded_share * rows());
  return survey_.mean_seen <= max_short_share * rows() &&
         (survey_.mean_seen <= coded_limit || !has_codes());
}

bool Readings::has_codes() const {
  if (goal_.tolerance > 0 || goal_.shifts || goal_.has_unknown) return false;
  return tables_.is_matrix() || tables_.table().shape().batched;
}

double Readings::room() const {
  return std::max(2 * cache_room(), min_kept_lines * (bytes_per_line + bytes_per_entry * rows()));
}

Index Readings::lines_at_once() const {
  const double lines = room() / 2 / (bytes_per_line + bytes_per_entry * survey_.mean_seen);
  return static_cast<Index>(std::clamp<double>(lines, 2, std::max({rows(), tables_.columns(), 2})));
}

void Readings::check_room_for(Index landmarks, double bytes_each) const {
  context().check_room_for(bytes_each * landmarks,
                           "Checking " + std::to_string(landmarks) + " landmarks",
                           "Allow fewer `candidates`");
}

Readings::Lines Readings::lines(Span ids, bool are_rows) {
  if (kept_bytes_ > room()) {
    for (Lines& kept : kept_) kept.clear();
    kept_bytes_ = 0;
  }
  const bool is_symmetric = table_.vertex_network() != nullptr && table_.network()->symmetric();
  Lines& kept = kept_[are_rows && !is_symmetric ? 1 : 0];
  kept.resize(are_rows ? rows() : tables_.columns());
  Indices missing = filtered(ids, [&](Index id) { return !kept[id]; });
  sort_distinct(missing);
  if (length(missing) > lines_at_once())
    check_room_for(length(missing), bytes_per_entry * survey_.mean_seen);
  context().parallel_ranges(length(missing), line_work(), [&](Index i, int worker) {
    kept[missing[i]] =
        std::make_shared<const Line>(table_.reader(worker).line(missing[i], are_rows));
  });
  work += line_work() * length(missing);
  for (const Index id : missing)
    kept_bytes_ += bytes_per_line + bytes_per_entry * length(kept[id]->ids) +
                   1.0 * sizeof(Ways) * length(kept[id]->ways);
  Lines found;
  found.reserve(ids.size());
  for (const Index id : ids) found.push_back(kept[id]);
  return found;
}

std::vector<double> Readings::by_rows(Span landmarks) {
  check_room_for(landmarks.size(), 1.0 * sizeof(double) * rows());
  const auto width = static_cast<std::size_t>(landmarks.size());
  std::vector<double> entries(width * rows(), infinity);
  for (Index first = 0; first < landmarks.size(); first += lines_at_once()) {
    const Lines some = columns(landmarks.slice(first, lines_at_once()));
    for (std::size_t i = 0; i < some.size(); ++i) {
      const Line& column = *some[i];
      for (std::size_t j = 0; j < column.ids.size(); ++j)
        entries[width * column.ids[j] + first + i] = column.values[j];
    }
  }
  return entries;
}

Indices Readings::detections_along(Network& network, Span landmarks, Index wanted) {
  // What lies behind a vertex that is seen enough is seen enough too.
  Indices visitors(tables_.columns(), 0);
  Indices last_visitor(tables_.columns(), none);
  for (const Index landmark : landmarks) {
    context().checkpoint();
    for (Indices open{landmark}; !open.empty();) {
      const Index vertex = open.back();
      open.pop_back();
      if (visitors[vertex] >= wanted || std::exchange(last_visitor[vertex], landmark) == landmark)
        continue;
      ++visitors[vertex];
      append(open, network.forward().neighbours(vertex));
    }
  }
  // An arc joins two feet, so one of them has all the visitors of the other.
  Indices seen_by(rows(), 0);
  for (Index row = 0; row < rows(); ++row) {
    for (const Foot foot : network.places().feet(row))
      seen_by[row] = std::max(seen_by[row], visitors[foot.vertex]);
  }
  return seen_by;
}

Indices Readings::detections(Span landmarks, Index wanted) {
  Indices seen_by(rows(), 0);
  for (Index i = 0; i < length(members_); ++i) {
    const Member& own = tables_.input().member(i);
    const Indices counts = member(i).detections(own.own_columns(landmarks), wanted);
    for (Index row = 0; row < length(counts); ++row) seen_by[own.rows()[row]] = counts[row];
  }
  if (!members_.empty()) return seen_by;
  if (follows_paths()) {
    seen_by = detections_along(*networks_[0], landmarks, wanted);
    if (networks_.size() == 1) return seen_by;
    // A landmark may see a row both ways, so only the columns can add up two counts.
    const Indices inward = detections_along(*networks_[1], landmarks, wanted);
    bool is_sure = true;
    for (Index row = 0; row < rows(); ++row) {
      const bool may_suffice = seen_by[row] + inward[row] >= wanted;
      seen_by[row] = std::max(seen_by[row], inward[row]);
      is_sure = is_sure && (seen_by[row] >= wanted || !may_suffice);
    }
    if (is_sure) return seen_by;
    seen_by.assign(rows(), 0);
  }
  for (Index first = 0; first < landmarks.size(); first += lines_at_once()) {
    for (const auto& column : columns(landmarks.slice(first, lines_at_once()))) {
      for (std::size_t i = 0; i < column->ids.size(); ++i)
        seen_by[column->ids[i]] += detects(column->values[i]) ? 1 : 0;
    }
  }
  return seen_by;
}

Indices Readings::undetected_rows(Span landmarks, Index wanted) {
  const Indices seen_by = detections(landmarks, wanted);
  work += 2 * work::step * rows();
  return filtered(counted_rows(), [&](Index row) { return seen_by[row] < wanted; });
}

Race& Readings::race(int worker, Index way) {
  std::optional<Race>& race = searches_[worker].races[way];
  if (!race) race.emplace(*networks_[way], goal_.rounding);
  return *race;
}

Search& Readings::back_from(Index row, int side, int worker) {
  std::optional<Search>& search = searches_[worker].back_from[side];
  return (search ? *search : search.emplace(*backward_, context())).around(row, places().feet(row));
}

}  // namespace metricdim
