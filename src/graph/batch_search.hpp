#pragma once

#include <array>
#include <functional>
#include <optional>

#include "graph/adjacency.hpp"
#include "graph/places.hpp"

namespace metricdim {

/// Searches in one batch. The time goes into fetching a neighbour's bits, so four words cost less
/// than twice as much as one.
inline constexpr Index batch_searches = 4 * word_bits;

/// The arcs that a search follows, the same arcs reversed, and how many steps it may take.
struct Direction {
  const Adjacency& along;
  const Adjacency& against;
  double cutoff;

  [[nodiscard]] Direction reversed() const { return {against, along, cutoff}; }
};

/// Multi-source breadth-first search (Then et al., 2014), with a bit for each search. A level
/// pushes from a small frontier, and otherwise pulls on all threads (Beamer, Asanovic and
/// Patterson, 2012). It costs at most the arcs of the graph, for all searches together.
class BatchSearch {
 public:
  BatchSearch(Index vertices, Context& context);

  /// Calls `visit(level)` for each level that reaches a vertex. Each search starts from the feet of
  /// one of the rows.
  void run(const Direction& direction, Span rows, const Places& places,
           const std::function<void(Index level)>& visit);

  // The state during a visit.
  /// Words that hold the searches of one vertex.
  [[nodiscard]] int words() const { return words_; }
  /// Whether this level has brought any search to the vertex.
  [[nodiscard]] bool is_new(Index vertex) const { return test_bit(frontier_.data(), vertex); }
  /// The searches that have reached it, and those that had before this level.
  [[nodiscard]] const Word* reached(Index vertex) const { return &now_[offset(vertex)]; }
  [[nodiscard]] const Word* before(Index vertex) const { return &before_[offset(vertex)]; }
  /// Calls `visit(vertex)` for each that `is_new()`, from all threads.
  template <class Visit>
  void for_each_new(Visit&& visit) const {
    context_.parallel_ranges(length(frontier_), 1.0 * words_ * word_bits, [&](Index word, int) {
      for_each_bit(frontier_[word], std::size_t{1} * word * word_bits, visit);
    });
  }

 private:
  /// What a level leaves for the next.
  struct Level {
    /// The arcs that leave its frontier, and that enter vertices which a search has yet to reach.
    double frontier_arcs = 0;
    double open_arcs = 0;
    /// The searches that have not ended.
    std::array<Word, batch_searches / word_bits> live{};
  };

  [[nodiscard]] std::size_t offset(Index vertex) const { return std::size_t{1} * words_ * vertex; }
  template <int Words>
  Level advance(const Direction& direction, const Level& last);
  template <int Words>
  Level push(const Adjacency& graph, const Level& last);
  template <int Words>
  Level pull(const Direction& direction, const Level& last, Index first, Index end);

  const Index vertices_;
  Context& context_;
  int words_ = 0;
  Buffer<Word> now_;
  Buffer<Word> before_;
  std::vector<Word> frontier_;
};

/// The batch searches of one graph, whose memory serves all its readers.
class Batches {
 public:
  using Run = std::function<void(Index first, Index count, BatchSearch& search)>;

  Batches(Index vertices, Context& context)
      : vertices_(vertices), context_(context), searches_(context.threads()) {}

  /// Cuts so many searches into batches. On a small graph these run side by side. On a large one
  /// the threads share each batch, so that its bits stay in the processor's cache.
  void for_each(Index searches, const Run& run);
  /// The same, but one batch after another on any graph.
  void in_turn(Index searches, const Run& run);
  BatchSearch& of(int worker);

 private:
  const Index vertices_;
  Context& context_;
  std::vector<std::optional<BatchSearch>> searches_;
};

}  // namespace metricdim
