#pragma once

#include "heuristics/ich/residual.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Chooses the candidates whose columns are worth reading. Where the table has `steps()`, searches
/// back from a sample of the unresolved rows score all candidates at once, and the best are taken.
/// In a graph with hubs those separate twice as many pairs as a random one.
class CandidatePool {
 public:
  CandidatePool(const Residual& residual, Random& random);

  /// As many as the budget and a fixed amount of work allow.
  [[nodiscard]] Index usual_width(const Classes& classes) const;
  /// Most of them score well, are near `classes`, or are cheap.
  Indices draw(const Classes& classes, Index wanted);
  void remove(Span landmarks);

 private:
  /// Whether the unresolved rows are best read by searches of their own.
  [[nodiscard]] bool are_few(const Classes& classes) const;
  /// Corners and hubs: the candidates with the fewest and the most neighbours.
  [[nodiscard]] Indices extremes(Index count) const;
  /// The end of a short random walk back from an unresolved row.
  Index near(const Classes& classes);
  /// Adds to the scores how many of a sample of the pairs in `classes` each candidate separates.
  void score(const Classes& classes, const Steps& steps);
  [[nodiscard]] Indices best_scoring(Index count) const;

  const Residual& residual_;
  Random& random_;
  const Adjacency* outward_ = nullptr;
  const Adjacency* inward_ = nullptr;
  std::vector<char> available_;
  Index available_count_;
  /// So many unresolved rows are few enough to search from.
  const Index last_rows_;
  /// The unresolved rows at the last draw.
  Index rows_before_ = residual_.table.shape().rows;
  /// The cheapest first, where prices differ.
  Indices by_price_;
  std::vector<float> scores_;
  bool is_first_ = true;
};

}  // namespace metricdim
