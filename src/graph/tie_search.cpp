#include "graph/tie_search.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by 0.2% at most.

/// Lengths within this share of a clear gap tie. Ties add up along a path, so it is far below 1.
constexpr double tie_share = 1.0 / 256;
/// Arcs. A tied vertex with more is followed only once the search has cost as much.
constexpr double max_free_tied_degree = 64;

}  // namespace

TieSearch::TieSearch(Network& network, const Places& places, const Origins& origins)
    : graph_(network.backward()),
      places_(places),
      origins_(origins),
      tolerance_(network.tolerance()),
      least_weight_(network.least_weight()),
      search_(graph_, network.context()),
      nearest_(graph_.vertex_count(), 0) {
  // An entry carries the rounding of two paths, each at most twice the largest origin.
  span_ = 4 * origins.largest();
}

void TieSearch::offer(Index vertex, double distance, Word nearest) {
  const double known = search_.distances()[vertex];
  if (tolerance_ > 0 && known != infinity) {
    const double gap = std::abs(distance - known);
    if (gap <= tie_share * clear_gap(distance)) {
      distance = known;
    } else {
      least_gap_ = std::min(least_gap_, gap);
    }
  }
  if (distance > known) return;
  if (known != infinity && nearest_[vertex] != all_rows_) --untied_;
  if (distance < known) {
    nearest_[vertex] = 0;
    search_.offer(vertex, distance);
  }
  nearest_[vertex] |= nearest;
  if (nearest_[vertex] != all_rows_) ++untied_;
}

void TieSearch::offer_row(Index row, double lead, Word own) {
  for (const Foot foot : places_.feet(row)) offer(foot.vertex, foot.rest - lead, own);
}

void TieSearch::reset(Index rows, bool start_together) {
  search_.clear(start_together ? order_for(graph_) : Search::Order::by_heap);
  separators_.clear();
  untied_ = 0;
  least_gap_ = infinity;
  all_rows_ = low_bits(rows);
}

TieSearch::Outcome TieSearch::run(Span rows, double arc_limit, const std::vector<char>* is_landmark,
                                  Hubs hubs) {
  reset(rows.size(), !origins_);
  for (Index i = 0; i < rows.size(); ++i) offer_row(rows[i], origins_[rows[i]], bit(i));
  return spread(arc_limit, is_landmark, hubs);
}

TieSearch::Outcome TieSearch::run_pair(Index first, Index second, double difference, double span,
                                       double arc_limit, const std::vector<char>& is_landmark) {
  reset(2, difference == 0);
  span_ = difference == 0 ? 0 : 2 * span;
  offer_row(first, difference, bit(0));
  offer_row(second, 0, bit(1));
  return spread(arc_limit, &is_landmark, Hubs::follow);
}

TieSearch::Outcome TieSearch::spread(double arc_limit, const std::vector<char>* is_landmark,
                                     Hubs hubs) {
  // Tied vertices have an allowance of their own. Skipping one, such as the hub of two pendant
  // trees, can only make the ties behind it look like separators.
  double tied_arcs = 0;
  double exact_up_to = infinity;
  Outcome outcome;
  while (untied_ > 0) {
    const Index vertex = search_.settle();
    const double distance = search_.distances()[vertex];
    // A weight that is lost in rounding breaks the order in which vertices are settled.
    if (least_weight_ <= clear_gap(distance)) return outcome;
    const Word nearest = nearest_[vertex];
    const Index degree = graph_.degree(vertex);
    if (nearest == all_rows_) {
      const double free_degree =
          hubs == Hubs::skip ? max_free_tied_degree + outcome.arcs : infinity;
      if (degree > std::min(arc_limit - tied_arcs, free_degree)) {
        exact_up_to = std::min(exact_up_to, distance);
        continue;
      }
      tied_arcs += degree;
    } else {
      if (is_landmark != nullptr && (*is_landmark)[vertex] != 0) {
        const bool is_sure = distance <= exact_up_to && least_gap_ > clear_gap(distance);
        return {false, vertex, is_sure ? nearest : 0, outcome.arcs};
      }
      if (outcome.arcs - tied_arcs + degree > arc_limit) return outcome;
      separators_.push_back(vertex);
      --untied_;
    }
    outcome.arcs += degree;
    graph_.for_each_arc(vertex, [&](Index neighbour, double weight) {
      offer(neighbour, distance + weight, nearest);
    });
  }
  outcome.complete = true;
  return outcome;
}

}  // namespace metricdim
