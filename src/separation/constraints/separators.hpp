#pragma once

#include "graph/tie_search.hpp"
#include "separation/constraints/pair_batch.hpp"
#include "separation/readings.hpp"

namespace metricdim {

/// Finds the landmarks that tell a short pair apart: those that see just one of its rows, or whose
/// difference lies outside a window that holds the pair's own.
class Separators {
 public:
  enum class Found { all, served, too_far };
  struct Local {
    Found found = Found::too_far;
    /// Ascending, when all were found.
    Indices members;
    double work = 0;
  };

  /// Only the `allowed` landmarks are listed. Where the pairs `are_equal_rows` of a table that
  /// follows paths, and rounding leaves doubt, a list holds too many rather than too few.
  Separators(Readings& readings, const Goal& goal, std::vector<char> allowed, bool are_equal_rows);

  /// Searches around the pair along at most about `arc_limit` arcs, if the readings follow paths.
  /// It gives up as `served` on meeting enough of the `likely` landmarks. Any thread may call it.
  Local near(const ShortPair& pair, double arc_limit, const std::vector<char>& likely, int worker);

  /// From whole rows, on all threads. For each pair the narrowest list that the `chosen` landmarks
  /// miss, unless they hold all that they can, and perhaps those of related pairs.
  std::vector<Indices> whole(const std::vector<ShortPair>& pairs, const std::vector<char>& chosen);

  /// The landmarks that are not `chosen` and may tell the pair apart. If it falls short, one of
  /// them is needed, even where rounding hides that from its lists.
  Indices newcomers(const ShortPair& pair, const std::vector<char>& chosen);

  /// The list for two rows of a metric that does not shift.
  [[nodiscard]] Indices between(const Line& first, const Line& second) const;

  [[nodiscard]] bool are_equal_rows() const { return are_equal_rows_; }
  /// Whether the `chosen` hold fewer of the members than the goal asks, and not all.
  [[nodiscard]] bool is_missed(Span members, const std::vector<char>& chosen) const;
  /// Rough operations for one pair in `whole`, and for some.
  [[nodiscard]] double whole_work() const;
  [[nodiscard]] double whole_work(const std::vector<ShortPair>& pairs) const;

 private:
  Local near_one_way(const ShortPair& pair, Index way, double arc_limit,
                     const std::vector<char>& likely, int worker);
  [[nodiscard]] Indices outside_window(const Line& first, const Line& second, const Window& near,
                                       const std::vector<char>& chosen) const;
  std::vector<Indices> by_lines(const std::vector<ShortPair>& pairs,
                                const std::vector<char>& chosen);

  Readings& readings_;
  const Goal goal_;
  const std::vector<char> allowed_;
  const bool are_equal_rows_;
  /// For each thread and way.
  std::vector<std::optional<TieSearch>> ties_;
  /// Set where pairs can share breadth-first searches.
  std::optional<Signatures> batches_;
};

}  // namespace metricdim
