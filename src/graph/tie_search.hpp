#pragma once

#include <vector>

#include "graph/adjacency.hpp"
#include "graph/frontier.hpp"

namespace metricdim {

/// Finds the vertices that can tell a few near neighbours apart, without searching the graph.
///
/// If a landmark is nearer to one of them than to another, so is every vertex on its shortest path
/// there. A search back from all of them may therefore stop once its whole frontier is tied.
class TieSearch {
 public:
  struct Outcome {
    /// The frontier became tied, so `separators()` holds every vertex that can separate the rows.
    bool complete = false;
    /// The landmark at which the search stopped, or `none`.
    Index landmark = none;
    /// A bit for each row that is nearest to that landmark, or 0 if ties may have been missed.
    Word nearest = 0;
    double arcs = 0;
  };

  /// `backward` holds the arcs that lead to a landmark, with positive weights.
  explicit TieSearch(const Adjacency& backward);

  /// Searches from 2 to 64 rows along at most about `arc_limit` arcs. With `is_landmark`, it stops
  /// at the first landmark that may separate them.
  Outcome run(Span rows, double arc_limit, const std::vector<char>* is_landmark = nullptr);

  /// Nearest first. Some may not separate the rows after all.
  [[nodiscard]] const Indices& separators() const { return separators_; }

 private:
  void offer(Index vertex, double distance, Word nearest);

  const Adjacency& graph_;
  std::vector<double> distances_;
  std::vector<Word> nearest_;
  Word all_rows_ = 0;
  /// Vertices in the frontier that are not tied.
  Index untied_ = 0;
  Indices touched_;
  Indices separators_;
  Frontier frontier_;
};

}  // namespace metricdim
