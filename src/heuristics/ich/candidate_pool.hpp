#pragma once

#include "heuristics/ich/residual.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Draws the candidates that are worth a search each.
class CandidatePool {
 public:
  CandidatePool(const Residual& residual, Random& random);

  /// As many as the budget and a fixed amount of work allow.
  [[nodiscard]] Index usual_width(const Classes& classes) const;
  /// Most of them are near `classes`, or cheap.
  Indices draw(const Classes& classes, Index wanted);
  void remove(Span landmarks);

 private:
  /// Corners and hubs: the candidates with the fewest and the most neighbours.
  [[nodiscard]] Indices extremes(Index count) const;
  /// The end of a short random walk back from an unresolved row.
  Index near(const Classes& classes);

  const Residual& residual_;
  Random& random_;
  const Adjacency* outward_ = nullptr;
  const Adjacency* inward_ = nullptr;
  std::vector<char> available_;
  Index available_count_;
  /// The cheapest first, where prices differ.
  Indices by_price_;
  bool is_first_ = true;
};

}  // namespace metricdim
