#pragma once

#include <optional>

#include "graph/tie_search.hpp"
#include "problem/tables/table.hpp"
#include "separation/refinement/classes.hpp"

namespace metricdim {

/// Up to so many landmarks are quickest to read by a search each.
inline constexpr Index max_single_reads = 16;

/// A key for an entry that is a whole number or infinite.
inline Word whole_key(double entry) {
  return entry == infinity ? ~Word{0} / 2 : static_cast<Word>(static_cast<std::int64_t>(entry));
}

/// Splits classes of a table that follows paths by searching around their rows, so that a landmark
/// which only separates near neighbours costs no search of the graph.
class LocalRefiner {
 public:
  explicit LocalRefiner(const Table& table);

  /// Breaks up large classes by a few searches, each from many of the landmarks at once.
  void split_bulk(Classes& classes, Span landmarks);

  /// Does what it can for a part of the cost of the landmarks' columns. Classes that none of them
  /// splits move to `settled`, and those left in `classes` are undecided.
  void refine(Classes& classes, Span landmarks, Classes& settled);

 private:
  [[nodiscard]] bool is_bulky(const Classes& classes) const;
  void split_by_nearest(Classes& classes, Span landmarks);
  /// Searches around each class. Returns landmarks that are near a class and may split it.
  Indices search_classes(Classes& classes, Classes& settled, double arcs, TieSearch::Hubs hubs);

  Network& network_;
  const Shape& shape_;
  const Origins origins_;
  /// One for each thread.
  std::vector<std::optional<TieSearch>> searches_;
  std::vector<char> is_landmark_;
};

}  // namespace metricdim
