#include "question/readings.hpp"

#include <cmath>
#include <utility>

#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Landmarks whose columns show how far they all see.
constexpr Index survey_columns = 8;
/// Landmarks are short-sighted up to this many rows each, and this share of all.
constexpr double max_short_sight = 2048;
constexpr double max_short_share = 0.125;
/// Lines are kept in this share of the memory budget, and in no more bytes than this.
constexpr double kept_share = 0.25;
constexpr double max_kept_bytes = 2.5e8;
/// So many whole lines are kept in any case: they are linear in the graph.
constexpr double min_kept_lines = 16;
constexpr double bytes_per_entry = sizeof(Index) + sizeof(double);
constexpr double bytes_per_line = 128;
/// Operations for a line, and for each entry that a search finds with and without weights.
constexpr double work_per_line = 300;
constexpr double work_per_weighted_entry = 60;
constexpr double work_per_plain_entry = 10;
/// The least relative rounding of a matrix's fractional entries, however close they all are.
constexpr double least_matrix_rounding = 4 * std::numeric_limits<double>::epsilon();

}  // namespace

Readings::Readings(Source& source, const Goal& goal)
    : source_(source), goal_(goal), searches_(source.context().threads()) {
  source.is_matrix() ? survey_matrix() : survey_graph();
}

void Readings::survey_matrix() {
  const MatrixView& matrix = source_.matrix();
  const std::size_t stored = source_.is_sparse_matrix()
                                 ? matrix.column_starts[matrix.columns]
                                 : static_cast<std::size_t>(matrix.rows) * matrix.columns;
  const bool subtracts = goal_.tolerance > 0 || goal_.shifts;
  double infinite = 0;
  double nonzero = 0;
  double lowest = infinity;
  double highest = -infinity;
  for (std::size_t i = 0, turns = 0; i < stored; ++i) {
    context().checkpoint_every(turns);
    const double value = matrix.values[i];
    if (value == -infinity && subtracts) {
      fail("The matrix must not hold -Inf, which has no differences.\nWrite Inf for \"not seen\".");
    }
    infinite += value == infinity ? 1 : 0;
    nonzero += value != 0 ? 1 : 0;
    if (!std::isfinite(value)) continue;
    span_ = std::max(span_, std::abs(value));
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  zero_is_blind_ = infinite == 0;
  zero_is_unseen_ = zero_is_blind_ && !subtracts;
  const double entries = 1.0 * matrix.rows * matrix.columns;
  const double seen = zero_is_unseen_ ? nonzero : entries - infinite;
  may_miss_ = seen < entries;
  mean_seen_ = seen / std::max(matrix.columns, 1);
  if (subtracts && (!source_.plain_table().shape().is_whole || span_ >= max_exact_whole / 4)) {
    // Entries on a clock share a large origin, which is added only once.
    goal_.rounding = std::clamp(length_rounding * (highest / span_ - lowest / span_),
                                least_matrix_rounding, length_rounding);
  }
  const bool skips_zeros = source_.is_sparse_matrix() && zero_is_unseen_;
  line_work_ = work_per_line + work_per_plain_entry * (skips_zeros ? mean_seen_ : matrix.rows);
  if (!skips_zeros) return;
  Groups stored_in_column;
  for (Index column = 0; column < matrix.columns; ++column) {
    const Index* const starts = matrix.column_starts + column;
    stored_in_column.add(
        {matrix.row_ids + starts[0], static_cast<std::size_t>(starts[1] - starts[0])});
  }
  stored_in_row_ = stored_in_column.transposed(matrix.rows);
}

void Readings::survey_graph() {
  Network& network = source_.network();
  forward_ = &network.forward();
  backward_ = &network.backward();
  undirected_ = &network.undirected();
  const Options& options = source_.options();
  cutoff_ = options.metric == Metric::adjacency ? 1 : source_.cutoff() * (1 + network.tolerance());
  may_miss_ = cutoff_ < infinity || !is_strongly_connected(network);
  const Groups& components = network.components().members;
  if (rows() == 0) return;
  SingleSearch& from_some = search(false, 0);
  const auto note_span = [&] {
    span_ = std::max(span_, 2 * from_some.distances()[from_some.reached().back()]);
  };
  mean_seen_ = may_miss_ ? 0 : rows();
  for (Index probe = 0; probe < survey_columns && may_miss_; ++probe) {
    from_some.run(static_cast<Index>(scramble(probe) % rows()), cutoff_);
    mean_seen_ += 1.0 * length(from_some.reached()) / survey_columns;
    note_span();
  }
  // Neighbours can be counted exactly.
  if (options.metric == Metric::adjacency)
    mean_seen_ = 1 + static_cast<double>(forward_->arc_count()) / rows();
  Indices roots;
  for (Index i = 0; i < components.size(); ++i) roots.push_back(components[i][0]);
  from_some.run(roots, cutoff_);
  note_span();
  // Along one-way edges the roots may reach little.
  if (!network.symmetric()) span_ = std::max(span_, std::min(network.mean_weight(), cutoff_));
  goal_.rounding = network.tolerance();
  const double degree = static_cast<double>(forward_->arc_count()) / rows();
  line_work_ = work_per_line +
               mean_seen_ * (std::min(degree, mean_seen_) +
                             (network.weighted() ? work_per_weighted_entry : work_per_plain_entry));
}

bool Readings::is_short_sighted() const {
  return mean_seen_ <= std::min(max_short_sight, max_short_share * rows());
}

double Readings::room() const {
  return std::max(std::min(max_kept_bytes, kept_share * context().memory_budget()),
                  min_kept_lines * (bytes_per_line + bytes_per_entry * rows()));
}

Index Readings::lines_at_once() const {
  const double lines = room() / 2 / (bytes_per_line + bytes_per_entry * mean_seen_);
  return static_cast<Index>(std::clamp<double>(lines, 2, std::max({rows(), source_.columns(), 2})));
}

Readings::Lines Readings::lines(Span ids, bool are_rows) {
  if (kept_bytes_ > room()) {
    for (Lines& kept : kept_) kept.clear();
    kept_bytes_ = 0;
  }
  Lines& kept = kept_[are_rows && (forward_ == nullptr || forward_ != backward_) ? 1 : 0];
  kept.resize(are_rows ? rows() : source_.columns());
  Indices missing = filtered(ids, [&](Index id) { return !kept[id]; });
  std::sort(missing.begin(), missing.end());
  missing.erase(std::unique(missing.begin(), missing.end()), missing.end());
  context().parallel_ranges(length(missing), line_work_, [&](Index i, int worker) {
    kept[missing[i]] = std::make_shared<const Line>(read(missing[i], are_rows, worker));
  });
  work += line_work_ * length(missing);
  for (const Index id : missing)
    kept_bytes_ += bytes_per_line + bytes_per_entry * length(kept[id]->ids);
  Lines found;
  found.reserve(ids.size());
  for (const Index id : ids) found.push_back(kept[id]);
  return found;
}

std::vector<double> Readings::by_rows(Span landmarks) {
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

Line Readings::read(Index id, bool is_row, int worker) {
  if (forward_ == nullptr) return read_matrix(id, is_row);
  SingleSearch& from_id = search(is_row, worker);
  from_id.run(id, cutoff_);
  const double* const distances = from_id.distances();
  Line line{from_id.reached(), {}};
  // Sorting costs about this many times as much for an id as a scan does.
  constexpr Index sorting_cost = 32;
  if (length(line.ids) < rows() / sorting_cost) {
    std::sort(line.ids.begin(), line.ids.end());
  } else {
    for (Index vertex = 0, kept = 0; vertex < rows(); ++vertex) {
      if (distances[vertex] < infinity) line.ids[kept++] = vertex;
    }
  }
  line.values.resize(line.ids.size());
  for (std::size_t i = 0; i < line.ids.size(); ++i) line.values[i] = distances[line.ids[i]];
  return line;
}

Line Readings::read_matrix(Index id, bool is_row) const {
  const MatrixView& matrix = source_.matrix();
  Line line;
  const auto note = [&](Index other) {
    const Index row = is_row ? id : other;
    const Index column = is_row ? other : id;
    double value = 0;
    if (matrix.column_starts == nullptr) {
      value = matrix.values[row + static_cast<std::size_t>(matrix.rows) * column];
    } else {
      const Index* const end = matrix.row_ids + matrix.column_starts[column + 1];
      const Index* const at =
          std::lower_bound(matrix.row_ids + matrix.column_starts[column], end, row);
      if (at != end && *at == row) value = matrix.values[at - matrix.row_ids];
    }
    if (value == (zero_is_unseen_ ? 0 : infinity)) return;
    line.ids.push_back(other);
    line.values.push_back(std::max(value, std::numeric_limits<double>::lowest()));
  };
  if (stored_in_row_.empty()) {
    for (Index other = 0; other < (is_row ? matrix.columns : matrix.rows); ++other) note(other);
  } else if (is_row) {
    for (const Index column : stored_in_row_[id]) note(column);
  } else {
    std::for_each(matrix.row_ids + matrix.column_starts[id],
                  matrix.row_ids + matrix.column_starts[id + 1], note);
  }
  return line;
}

void Readings::read_least(Span landmarks, int worker, double* least, std::size_t stride) {
  if (forward_ != nullptr) {
    SingleSearch& from_all = search(false, worker);
    from_all.run(landmarks, cutoff_);
    for (Index row = 0; row < rows(); ++row) least[stride * row] = from_all.distances()[row];
    return;
  }
  for (const Index landmark : landmarks) {
    context().checkpoint();
    const Line column = read_matrix(landmark, false);
    for (std::size_t i = 0; i < column.ids.size(); ++i) {
      double& entry = least[stride * column.ids[i]];
      entry = std::min(entry, column.values[i]);
    }
  }
}

Indices Readings::faint_rows(Span landmarks, Index wanted) {
  Indices seen_by(rows(), 0);
  if (follows_paths()) {
    // What lies behind a row that is seen enough is seen enough too.
    Indices last_visitor(rows(), none);
    for (const Index landmark : landmarks) {
      context().checkpoint();
      for (Indices open{landmark}; !open.empty();) {
        const Index row = open.back();
        open.pop_back();
        if (seen_by[row] >= wanted || std::exchange(last_visitor[row], landmark) == landmark)
          continue;
        ++seen_by[row];
        append(open, forward_->neighbours(row));
      }
    }
  } else {
    for (Index first = 0; first < landmarks.size(); first += lines_at_once()) {
      for (const auto& column : columns(landmarks.slice(first, lines_at_once()))) {
        for (std::size_t i = 0; i < column->ids.size(); ++i) {
          seen_by[column->ids[i]] += detects(column->values[i]) ? 1 : 0;
        }
      }
    }
  }
  work += work_per_plain_entry * rows();
  return filtered(all_indices(rows()), [&](Index row) { return seen_by[row] < wanted; });
}

SingleSearch& Readings::search(bool backwards, int worker) {
  Searches& own = searches_[worker];
  std::optional<SingleSearch>& search =
      backwards && forward_ != backward_ ? own.backward : own.forward;
  if (!search) search.emplace(backwards ? *backward_ : *forward_, context());
  return *search;
}

Race& Readings::race(int worker) {
  std::optional<Race>& race = searches_[worker].race;
  if (!race) race.emplace(*backward_, goal_.rounding, context());
  return *race;
}

Ball& Readings::around(Index vertex, int worker) {
  std::optional<Ball>& ball = searches_[worker].around;
  if (!ball) ball.emplace(*undirected_, context());
  ball->centre_on(vertex);
  return *ball;
}

Ball& Readings::back_from(Index vertex, int side, int worker) {
  std::optional<Ball>& ball = searches_[worker].back_from[side];
  if (!ball) ball.emplace(*backward_, context());
  ball->centre_on(vertex);
  return *ball;
}

}  // namespace metricdim
