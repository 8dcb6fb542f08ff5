#pragma once

#include <memory>

#include "graph/ball.hpp"
#include "graph/race.hpp"
#include "graph/single_search.hpp"
#include "question/goal.hpp"

namespace metricdim {

/// A row or a column, without its unseen entries.
struct Line {
  /// Ascending.
  Indices ids;
  std::vector<double> values;

  /// Infinite where unseen.
  [[nodiscard]] double at(Index id) const {
    if (id < length(ids) && ids[id] == id) return values[id];
    const auto found = std::lower_bound(ids.begin(), ids.end(), id);
    return found != ids.end() && *found == id ? values[found - ids.begin()] : infinity;
  }
};

/// Calls `visit(id, first_value, second_value)` for the ids of either line, ascending.
template <class Visit>
void for_each_entry(const Line& first, const Line& second, Visit&& visit) {
  constexpr Index past_the_end = std::numeric_limits<Index>::max();
  for (std::size_t i = 0, j = 0; i < first.ids.size() || j < second.ids.size();) {
    const Index left = i < first.ids.size() ? first.ids[i] : past_the_end;
    const Index right = j < second.ids.size() ? second.ids[j] : past_the_end;
    const double left_value = left <= right ? first.values[i++] : infinity;
    const double right_value = right <= left ? second.values[j++] : infinity;
    visit(std::min(left, right), left_value, right_value);
  }
}

/// Rows. Where landmarks see no more in the mean, the needs of all rows can be listed beforehand.
inline constexpr double max_narrow_sight = 48;

/// The entries of a table as numbers, by row or by column, for the goals that compare them within
/// a tolerance. Adjacency reads as distances with a cutoff of 1.
class Readings {
 public:
  using Lines = std::vector<std::shared_ptr<const Line>>;

  /// One thread's searches of the graph.
  struct Searches {
    std::optional<SingleSearch> forward;
    std::optional<SingleSearch> backward;
    std::optional<Race> race;
    /// Ignores directions.
    std::optional<Ball> around;
    /// Towards the landmarks, from the two rows of a pair.
    std::optional<Ball> back_from[2];
  };

  Readings(Source& source, const Goal& goal);

  [[nodiscard]] Source& source() const { return source_; }
  [[nodiscard]] Context& context() const { return source_.context(); }
  [[nodiscard]] Index rows() const { return source_.rows(); }
  /// With its rounding.
  [[nodiscard]] const Goal& goal() const { return goal_; }
  /// Whether the entries are the graph's path lengths with no cutoff, so that a `Race` holds.
  [[nodiscard]] bool follows_paths() const { return forward_ != nullptr && cutoff_ == infinity; }
  [[nodiscard]] double cutoff() const { return cutoff_; }
  /// How many rows a landmark sees, from a few of them.
  [[nodiscard]] double mean_seen() const { return mean_seen_; }
  /// Whether some landmark may fail to see some row.
  [[nodiscard]] bool may_miss() const { return may_miss_; }
  /// Whether landmarks see few rows, and a small share of all.
  [[nodiscard]] bool is_short_sighted() const;
  [[nodiscard]] bool has_narrow_sight() const {
    return is_short_sighted() && mean_seen_ <= max_narrow_sight;
  }
  /// The largest finite entry, from a sample. It is sure only in a connected undirected graph.
  [[nodiscard]] double span() const { return span_; }
  /// Whether a listed entry counts as detection. In a matrix with no infinite entry, 0 does not.
  [[nodiscard]] bool detects(double value) const { return value != 0 || !zero_is_blind_; }

  /// From all threads, and kept for the next call while there is room.
  Lines columns(Span ids) { return lines(ids, false); }
  Lines rows(Span ids) { return lines(ids, true); }
  /// The entries of the landmarks, row by row.
  std::vector<double> by_rows(Span landmarks);
  /// How many lines to ask for at once.
  [[nodiscard]] Index lines_at_once() const;
  /// One row, from any thread.
  Line read_row(Index row, int worker) { return read(row, true, worker); }

  /// Writes each row's least entry among the landmarks to `least[stride * row]`, which must start
  /// infinite. A pair that those landmarks confuse is confusable in this column too.
  void read_least(Span landmarks, int worker, double* least, std::size_t stride);

  /// The rows that fewer than `wanted` of the landmarks detect.
  Indices faint_rows(Span landmarks, Index wanted);

  /// For a graph. Each is made on first use.
  Race& race(int worker);
  Ball& around(Index vertex, int worker);
  Ball& back_from(Index vertex, int side, int worker);

  /// Rough operations to read a line, and those spent on the calling thread's requests so far.
  [[nodiscard]] double line_work() const { return line_work_; }
  double work = 0;

 private:
  /// Bytes for the lines that are kept.
  [[nodiscard]] double room() const;
  void survey_matrix();
  void survey_graph();
  Lines lines(Span ids, bool are_rows);
  Line read(Index id, bool is_row, int worker);
  [[nodiscard]] Line read_matrix(Index id, bool is_row) const;
  SingleSearch& search(bool backwards, int worker);

  Source& source_;
  Goal goal_;
  const Adjacency* forward_ = nullptr;
  const Adjacency* backward_ = nullptr;
  const Adjacency* undirected_ = nullptr;
  double cutoff_ = infinity;
  bool zero_is_blind_ = false;
  /// Zeros are left out of lines, because they compare as "unseen" does.
  bool zero_is_unseen_ = false;
  bool may_miss_ = true;
  double mean_seen_ = 0;
  double span_ = 0;
  double line_work_ = 0;
  /// For a sparse matrix, the columns that store an entry in each row.
  Groups stored_in_row_;
  std::vector<Searches> searches_;
  /// Of columns, and of rows unless those are the same.
  Lines kept_[2];
  double kept_bytes_ = 0;
};

}  // namespace metricdim
