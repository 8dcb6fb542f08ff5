#pragma once

#include <cmath>
#include <vector>

#include "graph/frontier.hpp"
#include "graph/network.hpp"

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

  /// Weights must be positive. With `origins`, each row's entry there is taken off the lengths of
  /// all paths to it, as for the difference metric.
  TieSearch(Network& network, const std::vector<double>* origins);

  /// Searches from 2 to 64 rows along at most about `arc_limit` arcs. With `is_landmark`, it stops
  /// at the first landmark that may separate them.
  Outcome run(Span rows, double arc_limit, const std::vector<char>* is_landmark = nullptr);

  /// Nearest first. Some may not separate the rows after all.
  [[nodiscard]] const Indices& separators() const { return separators_; }

  /// Inexact lengths near `distance` that are this far apart differ in any column. A smaller gap
  /// never splits rows here, so that only the columns decide a doubtful case.
  [[nodiscard]] double clear_gap(double distance) const {
    return 4 * tolerance_ * (span_ + std::abs(distance));
  }

 private:
  void offer(Index vertex, double distance, Word nearest);

  const Adjacency& graph_;
  const std::vector<double>* origins_;
  const double tolerance_;
  const double least_weight_;
  /// With origins, the lengths whose rounding an entry can carry.
  double span_ = 0;
  /// The closest that two inexact lengths came without counting as a tie.
  double least_gap_ = infinity;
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
