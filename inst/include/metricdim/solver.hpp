#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "metricdim/types.hpp"

namespace metricdim {

/// A part of the problem that the built-in solver could not close: choose items of least cost, so
/// that each need holds at least its demand of them.
struct CoverProblem {
  /// Positive whole numbers, one for each item.
  std::vector<double> costs;
  /// The items of need i are `members[starts[i]]` up to, but without, `members[starts[i + 1]]`.
  Indices starts;
  Indices members;
  Indices demands;
  /// The best choice so far.
  Indices best;
  /// The solver must return within this time.
  double seconds = 0;
};

struct CoverAnswer {
  /// The best choice found, or nothing. It is checked before it is used.
  Indices chosen;
  /// No choice is cheaper. This is taken on trust to six digits, unless a known choice refutes it.
  double bound = 0;
  /// Whether the solver finished, with no gap. Nothing else closes the part, and this does only
  /// if no cost passes a million. Not set: whether `bound` reaches the cost of `chosen`.
  std::optional<bool> optimal{};
};

/// An integer programming solver. It is called on the calling thread.
using CoverSolver = std::function<CoverAnswer(const CoverProblem&)>;

}  // namespace metricdim
