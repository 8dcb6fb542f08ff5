#pragma once

#include "graph/tie_search.hpp"
#include "table/problem.hpp"

namespace metricdim {

/// The candidates that leave just one vertex of each group of twins without a landmark.
Indices forced_twins(const Problem& problem, const Groups& twin_groups);

/// Finds the landmarks that local structure calls for (twins, small components, pendant trees)
/// without searching the graph, and remembers why each was needed. The table must follow paths.
class LocalNeeds {
 public:
  explicit LocalNeeds(const Problem& problem);

  /// Twins, and a vertex of each component but the largest.
  Indices forced();
  /// A landmark for each unresolved pair that only a few nearby vertices can separate.
  Indices for_pairs(const Classes& classes, const std::vector<char>& is_available);

  /// Whether `for_pairs` has met all needs of its size, and will look further next time.
  [[nodiscard]] bool is_widening() const { return is_widening_; }

  /// Flags those of the resolving `landmarks` that are alone in meeting a need, and so must stay.
  [[nodiscard]] std::vector<char> indispensable(Span landmarks) const;
  [[nodiscard]] Index lower_bound() const;

 private:
  const Problem& problem_;
  Network& network_;
  const Groups& twins_;
  /// Sets of vertices that must each hold a landmark.
  Groups needs_;
  TieSearch search_;
  /// Small needs go first: the landmarks that meet them meet most larger ones too.
  double arc_limit_ = 128;
  Word round_ = 0;
  bool is_widening_ = false;
};

}  // namespace metricdim
