#pragma once

#include <cmath>
#include <vector>

#include "graph/network.hpp"
#include "graph/search.hpp"

namespace metricdim {

/// For each row, a length that is taken off all paths to it, as for the difference metric.
class Origins {
 public:
  /// All are 0.
  Origins() = default;
  /// `lengths` must outlive it.
  explicit Origins(const std::vector<double>& lengths) : lengths_(&lengths) {}

  explicit operator bool() const { return lengths_ != nullptr; }
  double operator[](Index vertex) const { return lengths_ == nullptr ? 0 : (*lengths_)[vertex]; }
  [[nodiscard]] double largest() const {
    return lengths_ == nullptr ? 0 : *std::max_element(lengths_->begin(), lengths_->end());
  }

 private:
  const std::vector<double>* lengths_ = nullptr;
};

/// Dijkstra's search back from a few near rows, which notes for each vertex the rows that it is
/// nearest to. If a landmark is nearer to one of them than to another, so is every vertex on its
/// shortest path there. So the search may stop once its whole frontier is tied.
///
/// For a pair with exact readings it does the work of two `Race`s in one search. With those in its
/// place, the whole call on a road network of 115,000 vertices takes 1.8 times as long.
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

  /// Whether a tied vertex with many arcs is followed, as far as the limit allows. Skipping it is
  /// quicker, but leaves more in doubt.
  enum class Hubs { skip, follow };

  /// Weights must be positive, and `places` must outlive it.
  TieSearch(Network& network, const Places& places, const Origins& origins);

  /// Searches from 2 to 64 rows along at most about `arc_limit` arcs. With `is_landmark`, it stops
  /// at the first landmark that may separate them.
  Outcome run(Span rows, double arc_limit, const std::vector<char>* is_landmark = nullptr,
              Hubs hubs = Hubs::skip);

  /// The same for two rows whose entries tie where the first's paths are longer by `difference`.
  /// That carries the rounding of lengths up to `span`. It ignores the origins.
  Outcome run_pair(Index first, Index second, double difference, double span, double arc_limit,
                   const std::vector<char>& is_landmark);

  /// Nearest first. Some may not separate the rows after all.
  [[nodiscard]] const Indices& separators() const { return separators_; }

  /// Inexact lengths near `distance` that are this far apart differ in any column. A smaller gap
  /// never splits rows here, so that only the columns decide a doubtful case.
  [[nodiscard]] double clear_gap(double distance) const {
    return 4 * tolerance_ * (span_ + std::abs(distance));
  }

 private:
  void reset(Index rows, bool start_together);
  Outcome spread(double arc_limit, const std::vector<char>* is_landmark, Hubs hubs);
  void offer(Index vertex, double distance, Word nearest);
  void offer_row(Index row, double lead, Word own);

  const Adjacency& graph_;
  const Places& places_;
  const Origins origins_;
  const double tolerance_;
  const double least_weight_;
  /// With origins, the lengths whose rounding an entry can carry.
  double span_ = 0;
  /// The closest that two inexact lengths came without counting as a tie.
  double least_gap_ = infinity;
  Search search_;
  std::vector<Word> nearest_;
  Word all_rows_ = 0;
  /// Vertices in the frontier that are not tied.
  Index untied_ = 0;
  Indices separators_;
};

}  // namespace metricdim
