#pragma once

#include "graph/network.hpp"
#include "graph/search.hpp"

namespace metricdim {

/// Dijkstra's search from two rows at once, which finds the Voronoi cell of one, the runner: the
/// vertices that are nearer to it than to its rival by more than some lead. Each vertex on a
/// shortest path from one of them to the runner is one too, so the search ends as soon as the rival
/// holds its whole frontier. It costs the arcs within the cell's radius.
class Race {
 public:
  /// Both are rows of the network, whose backward arcs must have been built. The runner must win by
  /// more than the relative `rounding` of its path too.
  Race(Network& network, double rounding);

  /// Calls `visit(vertex)` for each, nearest first, until that returns false or `arcs` passes
  /// `arc_limit`. Returns whether it saw them all.
  template <class Visit>
  bool run(Index runner, Index rival, double lead, double arc_limit, Visit&& visit) {
    start(runner, rival, lead);
    while (runner_ahead_ > 0) {
      if (arcs > arc_limit) return false;
      const Index won = settle_next();
      if (won != none && !visit(won)) return false;
    }
    return true;
  }

  /// Arcs followed so far, which the caller may reset.
  double arcs = 0;

 private:
  void start(Index runner, Index rival, double lead);
  void offer(Index vertex, double time, bool is_runner);
  /// Returns the vertex if the runner wins it, and otherwise `none`.
  Index settle_next();

  const Adjacency& graph_;
  const Places& places_;
  const double runner_pace_;
  Search search_;
  /// For the vertices with an offer.
  std::vector<char> is_runners_;
  /// The runner's vertices in the frontier.
  Index runner_ahead_ = 0;
};

}  // namespace metricdim
