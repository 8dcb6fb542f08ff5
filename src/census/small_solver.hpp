#pragma once

#include <array>
#include <optional>

#include "census/graph6.hpp"
#include "metricdim/options.hpp"
#include "support/bits.hpp"

namespace metricdim {

/// Proves the dimension of a graph whose vertices fit a word, in microseconds, by iterative
/// deepening. It branches as `hitting_set::BitBranch` does, with one word for a constraint and a
/// packing of disjoint constraints for its bound. The general solver takes longer than that just to
/// start.
class SmallSolver {
 public:
  /// Whether it supports all that these ask for.
  static bool serves(const Options& options, const Targets& targets);

  SmallSolver(const Options& options, What what);

  /// None where the graph is too large, or takes too long.
  std::optional<CensusRow> solve(const PlainGraph& graph);

 private:
  /// The ends of an edge, or a vertex twice. A row is as far from a landmark as its nearer end.
  using Ends = std::pair<Index, Index>;

  void measure(const PlainGraph& graph);
  [[nodiscard]] Word within(Ends row, Index steps) const {
    return within_[steps][row.first] | within_[steps][row.second];
  }
  void add_pair(Ends first, Ends second);
  void add_constraint(Word members);
  /// Whether `more` of the `allowed` landmarks complete `chosen`, for the constraints from `first`
  /// on.
  bool suffices(std::size_t first, Word chosen, Word allowed, Index more);

  const What what_;
  const double cutoff_;
  const Index demand_;
  const bool detects_;
  /// For each number of steps up to `depth_`, the landmarks within so many of each vertex.
  std::array<std::array<Word, word_bits>, word_bits> within_{};
  Index depth_ = 0;
  std::vector<Ends> rows_;
  /// Each level of the search adds those that it leaves unmet.
  std::vector<Word> constraints_;
  Word forced_ = 0;
  /// Some constraint has fewer members than its demand.
  bool is_infeasible_ = false;
  double work_left_ = 0;
};

}  // namespace metricdim
