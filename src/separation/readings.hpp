#pragma once

#include <memory>

#include "graph/race.hpp"
#include "problem/goal.hpp"
#include "problem/rules/pair_rules.hpp"
#include "problem/rules/radius.hpp"

namespace metricdim {

/// Rows. Where landmarks see no more in the mean, the constraints of all rows can be listed
/// beforehand.
inline constexpr double max_short_column = 48;
/// The members of the constraints of one check, past which no more rows are read.
inline constexpr double max_entries_at_once = 2e6;

/// The cache behind a goal: the rows and columns of its table as numbers, kept while there is room,
/// the pairs that it excuses, and each thread's searches. The table alone defines the entries.
class Readings {
 public:
  using Lines = std::vector<std::shared_ptr<const Line>>;

  /// Those of one network of a `family` share its room and its count of work.
  Readings(Tables& tables, const Goal& goal, Readings* family = nullptr);
  Readings(const Readings&) = delete;
  Readings& operator=(const Readings&) = delete;

  [[nodiscard]] Readings& member(Index i) const { return *members_[i]; }

  [[nodiscard]] Tables& tables() const { return tables_; }
  [[nodiscard]] Context& context() const { return tables_.context(); }
  [[nodiscard]] Index rows() const { return tables_.rows(); }
  [[nodiscard]] double cache_room() const { return share_ * context().cache_room(); }
  /// With its rounding.
  [[nodiscard]] const Goal& goal() const { return goal_; }
  [[nodiscard]] const Survey& survey() const { return survey_; }
  [[nodiscard]] double line_work() const { return survey_.line_work; }
  /// Whether the entries are the graph's path lengths with no cutoff, so that a `Race` holds.
  [[nodiscard]] bool follows_paths() const { return backward_ != nullptr && cutoff() == infinity; }
  [[nodiscard]] double cutoff() const { return table_.cutoff(); }
  /// Whether just equal entries are confusable, and the plain table has them as cheap codes.
  [[nodiscard]] bool has_codes() const;
  /// Whether landmarks see few rows, and a small share of all.
  [[nodiscard]] bool has_sparse_columns() const;
  /// The same where all entries are known, so that rows are mostly apart once they are seen.
  [[nodiscard]] bool sees_few_rows() const { return has_sparse_columns() && !goal_.has_unknown; }
  [[nodiscard]] bool has_short_columns() const {
    return sees_few_rows() && survey_.mean_seen <= max_short_column;
  }
  /// Whether a listed entry counts as detection.
  [[nodiscard]] bool detects(double value) const {
    return !std::isnan(value) && (value != 0 || !survey_.zero_is_blind);
  }
  /// Whether a landmark with these entries for the pair raises the failures that it survives. A
  /// pair whose second row is `none` is helped by the landmarks that detect its first.
  [[nodiscard]] bool helps(const ShortPair& pair, double first, double second) const {
    if (pair.second == none) return first < infinity && detects(first);
    if (!goal_.shifts || first == infinity || second == infinity)
      return goal_.separates(first, second);
    const Window& window = pair.window;
    const double reach = goal_.width() + goal_.doubt(first, second);
    return window.is_placed &&
           (first - second < window.high - reach || first - second > window.low + reach);
  }

  /// Whether a goal lets two rows stay confusable. It is quickest while `row` stays the same.
  bool excuses(const Goal& goal, Index row, Index other, int worker) {
    return rules_.excuses(row, other) ||
           (goal.has_radius() && nearness_->within(row, other, goal.padded_radius(), worker));
  }
  /// A row and all within the radius of it, ascending.
  Indices near_rows(Index row) {
    return goal_.has_radius() ? nearness_->ball(row, goal_.padded_radius()) : Indices{row};
  }
  [[nodiscard]] const PairRules& rules() const { return rules_; }
  /// Those that no rule leaves out.
  [[nodiscard]] Indices counted_rows() const {
    return filtered(all_indices(rows()), [&](Index row) { return !rules_.leaves_out(row); });
  }

  /// From all threads, and kept for the next call while there is room.
  Lines columns(Span ids) { return lines(ids, false); }
  Lines rows(Span ids) { return lines(ids, true); }
  /// The entries of the landmarks, row by row.
  std::vector<double> by_rows(Span landmarks);
  /// How many lines to ask for at once.
  [[nodiscard]] Index lines_at_once() const;
  /// One row, from any thread.
  Line read_row(Index row, int worker) { return table_.reader(worker).line(row, true); }
  /// Writes each row's least entry among the landmarks to `least[stride * row]`, which must start
  /// infinite. A pair that those landmarks confuse is confusable in this column too.
  void read_least(Span landmarks, int worker, double* least, std::size_t stride) {
    table_.reader(worker).read_least(landmarks, least, stride);
  }
  /// The counted rows that fewer than `wanted` of the landmarks detect.
  Indices undetected_rows(Span landmarks, Index wanted);

  /// For a graph. The searches are made on first use, and `back_from` goes towards the landmarks
  /// from either `side` of a pair.
  Nearness& nearness() { return *nearness_; }
  [[nodiscard]] const Places& places() const { return tables_.network().places(); }
  /// One for each way that a landmark reads.
  [[nodiscard]] const std::vector<Network*>& networks() const { return networks_; }
  Race& race(int worker, Index way);
  Search& back_from(Index row, int side, int worker);

  /// Rough operations spent on the calling thread's requests so far.
  double& work;

 private:
  struct Searches {
    std::optional<Race> races[2];
    std::optional<Search> back_from[2];
  };

  /// Bytes for the lines that are kept.
  [[nodiscard]] double room() const;
  void check_room_for(Index landmarks, double bytes_each) const;
  Lines lines(Span ids, bool are_rows);
  /// For each row, how many of the landmarks detect it, at least up to `wanted`.
  Indices detections(Span landmarks, Index wanted);
  Indices detections_along(Network& network, Span landmarks, Index wanted);

  Tables& tables_;
  Table& table_;
  const Survey survey_;
  Goal goal_;
  std::vector<Network*> networks_;
  const Adjacency* backward_ = nullptr;
  const PairRules rules_;
  std::optional<Nearness> nearness_;
  std::vector<Searches> searches_;
  /// Of columns, and of rows unless those are the same.
  Lines kept_[2];
  double kept_bytes_ = 0;
  /// Of the room for caches.
  const double share_;
  double own_work_ = 0;
  std::vector<std::unique_ptr<Readings>> members_;
};

}  // namespace metricdim
