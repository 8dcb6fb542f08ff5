#pragma once

#include <functional>

#include "graph/adjacency.hpp"
#include "graph/places.hpp"

namespace metricdim {

/// Multi-source breadth-first search (Then et al., 2014): up to 64 searches at once, a bit for
/// each. A level costs at most the arcs of the graph, for all searches together.
class BatchSearch {
 public:
  /// Gets the vertices that some search first reaches at `level`, and which searches do.
  using Visit = std::function<void(Index level, Span vertices, const Word* searches)>;

  BatchSearch(const Adjacency& forward, const Adjacency& backward, Context& context);

  /// Visits levels 0 to `cutoff`, and returns the last that holds a vertex. Each search starts from
  /// the feet of one of the rows.
  Index run(Span rows, double cutoff, const Visit& visit, const Places& places = {});

  /// Which searches of the last run reached each vertex.
  [[nodiscard]] const Word* reached() const { return seen_.data(); }

 private:
  void push();
  void pull(Word live);

  const Adjacency& forward_;
  const Adjacency& backward_;
  Context& context_;
  Buffer<Word> seen_;
  // Both are zero outside their lists.
  Buffer<Word> frontier_;
  Buffer<Word> next_;
  Indices frontier_list_;
  Indices next_list_;
};

}  // namespace metricdim
