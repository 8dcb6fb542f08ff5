#pragma once

#include "ich/problem.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Draws the candidates that are worth a search each.
class CandidatePool {
 public:
  CandidatePool(const Problem& problem, Random& random);

  /// As many as the budget and a fixed amount of work allow, most of them near `classes`.
  Indices draw(const Classes& classes);
  void remove(Span landmarks);
  [[nodiscard]] const std::vector<char>& available() const { return available_; }

 private:
  [[nodiscard]] Index width(const Classes& classes) const;
  /// Corners and hubs: the candidates with the fewest and the most neighbours.
  [[nodiscard]] Indices extremes(Index count) const;
  /// The end of a short random walk back from an unresolved row.
  Index near(const Classes& classes);

  const Problem& problem_;
  Random& random_;
  const Adjacency* outward_ = nullptr;
  const Adjacency* inward_ = nullptr;
  std::vector<char> available_;
  Index available_count_;
  bool is_first_ = true;
};

}  // namespace metricdim
