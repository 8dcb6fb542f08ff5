#pragma once

#include "graph/tie_search.hpp"
#include "table/classes.hpp"
#include "table/table.hpp"

namespace metricdim {

/// A key for an entry that is a whole number or infinite.
inline Word whole_key(double entry) {
  return entry == infinity ? ~Word{0} / 2 : static_cast<Word>(static_cast<std::int64_t>(entry));
}

/// Splits classes of a table that follows paths by searching around their rows, so that a landmark
/// which only separates near neighbours costs no search of the graph.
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
  const std::vector<double>* origins_;
  TieSearch search_;
  std::vector<char> is_landmark_;
};

}  // namespace metricdim
