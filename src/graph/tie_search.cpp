#include "graph/tie_search.hpp"

namespace metricdim {

TieSearch::TieSearch(Network& network, const std::vector<double>* origins)
    : graph_(network.backward()),
      origins_(origins),
      tolerance_(network.tolerance()),
      least_weight_(network.least_weight()),
      distances_(graph_.vertex_count(), infinity),
      nearest_(graph_.vertex_count(), 0),
      frontier_(graph_.weighted() || origins != nullptr) {
  // An entry carries the rounding of two paths, each at most twice the largest origin.
  if (origins != nullptr) span_ = 4 * *std::max_element(origins->begin(), origins->end());
}

void TieSearch::offer(Index vertex, double distance, Word nearest) {
  if (tolerance_ > 0 && distances_[vertex] != infinity) {
    const double gap = std::abs(distance - distances_[vertex]);
    if (gap <= clear_gap(distance) / 256) {
      distance = distances_[vertex];
    } else {
      least_gap_ = std::min(least_gap_, gap);
    }
  }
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
  least_gap_ = infinity;
  all_rows_ = low_bits(rows.size());
  for (Index i = 0; i < rows.size(); ++i) {
    offer(rows[i], origins_ == nullptr ? 0 : -(*origins_)[rows[i]], bit(i));
  }
  // Tied vertices have an allowance of their own. Skipping one, such as the hub of two pendant
  // trees, can only make the ties behind it look like separators.
  double tied_arcs = 0;
  double exact_up_to = infinity;
  Outcome outcome;
  while (untied_ > 0) {
    const Frontier::Item top = frontier_.pop();
    if (top.first > distances_[top.second]) continue;
    // A weight that is lost in rounding breaks the order in which vertices are settled.
    if (least_weight_ <= clear_gap(top.first)) return outcome;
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
        const bool is_sure = top.first <= exact_up_to && least_gap_ > clear_gap(top.first);
        return {false, top.second, is_sure ? nearest : 0, outcome.arcs};
      }
      if (outcome.arcs - tied_arcs + degree > arc_limit) return outcome;
      separators_.push_back(top.second);
      --untied_;
    }
    outcome.arcs += degree;
    graph_.for_each_arc(top.second, [&](Index neighbour, double weight) {
      offer(neighbour, top.first + weight, nearest);
    });
  }
  outcome.complete = true;
  return outcome;
}

}  // namespace metricdim
