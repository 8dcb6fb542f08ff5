#include "graph/tie_search.hpp"

namespace metricdim {

TieSearch::TieSearch(const Adjacency& backward)
    : graph_(backward),
      distances_(backward.vertex_count(), infinity),
      nearest_(backward.vertex_count(), 0),
      frontier_(backward.weighted()) {}

void TieSearch::offer(Index vertex, double distance, Word nearest) {
  if (distance > distances_[vertex]) return;
  if (distances_[vertex] == infinity) {
    touched_.push_back(vertex);
  } else if (nearest_[vertex] != all_rows_) {
    --untied_;
  }
  if (distance < distances_[vertex]) {
    distances_[vertex] = distance;
    nearest_[vertex] = 0;
    frontier_.push(distance, vertex);
  }
  nearest_[vertex] |= nearest;
  if (nearest_[vertex] != all_rows_) ++untied_;
}

TieSearch::Outcome TieSearch::run(Span rows, double arc_limit,
                                  const std::vector<char>* is_landmark) {
  for (const Index vertex : touched_) distances_[vertex] = infinity;
  touched_.clear();
  separators_.clear();
  frontier_.clear();
  untied_ = 0;
  all_rows_ = low_bits(rows.size());
  for (Index i = 0; i < rows.size(); ++i) offer(rows[i], 0, bit(i));
  // Tied vertices have an allowance of their own. Skipping one, such as the hub of two pendant
  // trees, can only make the ties behind it look like separators.
  double tied_arcs = 0;
  double exact_up_to = infinity;
  Outcome outcome;
  while (untied_ > 0) {
    const Frontier::Item top = frontier_.pop();
    if (top.first > distances_[top.second]) continue;
    const Word nearest = nearest_[top.second];
    const Index degree = graph_.degree(top.second);
    if (nearest == all_rows_) {
      if (degree > std::min(arc_limit - tied_arcs, 64 + outcome.arcs)) {
        exact_up_to = std::min(exact_up_to, top.first);
        continue;
      }
      tied_arcs += degree;
    } else {
      if (is_landmark != nullptr && (*is_landmark)[top.second] != 0) {
        return {false, top.second, top.first <= exact_up_to ? nearest : 0, outcome.arcs};
      }
      if (outcome.arcs - tied_arcs + degree > arc_limit) return outcome;
      separators_.push_back(top.second);
      --untied_;
    }
    outcome.arcs += degree;
    bool lost_weight = false;
    graph_.for_each_arc(top.second, [&](Index neighbour, double weight) {
      offer(neighbour, top.first + weight, nearest);
      lost_weight = lost_weight || top.first + weight == top.first;
    });
    // A weight too small to change a sum breaks the order in which vertices are settled.
    if (lost_weight) return outcome;
  }
  outcome.complete = true;
  return outcome;
}

}  // namespace metricdim
