#pragma once

#include "graph/tie_search.hpp"
#include "table/classes.hpp"
#include "table/table.hpp"

namespace metricdim {

/// Splits classes of a geodesic table by searching around their rows, so that a landmark which only
/// separates near neighbours costs no search of the graph.
class LocalRefiner {
 public:
  explicit LocalRefiner(const Table& table);

  /// Does what it can for a part of the cost of the landmarks' columns. Classes that none of them
  /// splits move to `settled`, and those left in `classes` are undecided.
  void refine(Classes& classes, Span landmarks, Classes& settled);

 private:
  void split_by_nearest(Classes& classes, Span landmarks);
  /// Searches around each class. Returns landmarks that are near a class and may split it.
  Indices search_classes(Classes& classes, Classes& settled, double arcs);

  Network& network_;
  const Shape& shape_;
  /// Comparing sums that were made in another order is safe only when they are exact.
  const bool exact_;
  TieSearch search_;
  std::vector<char> is_landmark_;
};

}  // namespace metricdim
