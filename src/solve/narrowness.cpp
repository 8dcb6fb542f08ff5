#include "solve/narrowness.hpp"

#include "separation/refinement/refiner.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// Leaves, twins and components call for local landmarks, from one in this many vertices on.
constexpr Index vertices_per_local_feature = 1000;
/// From this mean degree on, it takes one in this many.
constexpr double well_knit_degree = 24;
constexpr Index knit_vertices_per_local_feature = 12;
/// Otherwise so many pairs of neighbours are searched for a narrow constraint.
constexpr Index sampled_pairs = 512;
/// Rows. Without weights most near pairs tie, and listing their constraints takes ten times as long
/// as ICH on sparse columns, for a set 2% smaller. Beyond this, only a search pays that.
constexpr Index max_modest_tied_rows = 30000;
/// The same holds where a landmark sees more rows than this.
constexpr double max_modest_tied_column = 16;
/// Rounding must be this many times below the least weight, or the table and the constraints could
/// disagree on what is equal.
constexpr double least_weight_per_slack = 1e4;

/// With `samples`, it also looks for narrow constraints that nothing points to.
bool has_local_structure(Network& network, bool samples) {
  const Adjacency& graph = network.backward();
  const Index vertices = graph.vertex_count();
  Index features = network.components().members.size() - 1;
  for (Index vertex = 0; vertex < vertices; ++vertex) features += graph.degree(vertex) < 2 ? 1 : 0;
  features += length(network.twins().members());
  // Where the rest is well knit, it takes many landmarks of its own, with wide constraints.
  const bool is_well_knit = static_cast<double>(graph.arc_count()) > well_knit_degree * vertices;
  if (features >
      vertices / (is_well_knit ? knit_vertices_per_local_feature : vertices_per_local_feature))
    return true;
  if (is_well_knit || !samples) return false;
  const Places of_vertices;
  TieSearch search(network, of_vertices, {});
  Random random(0);
  for (Index turn = 0; turn < std::min(sampled_pairs, vertices); ++turn) {
    const Span around = graph.neighbours(random.below(vertices));
    if (around.size() < 2) continue;
    // On a small graph every search ends, but only by holding most of it.
    const bool is_complete =
        search.run(around.slice(random.below(around.size() - 1), 2), work::setup).complete;
    if (is_complete && length(search.separators()) < vertices / word_bits) return true;
  }
  return false;
}

bool sees_few_rows(Run& run, Ambition ambition) {
  Tables& tables = run.tables;
  const bool has_many_ties = tables.is_matrix() || !tables.network().weighted();
  if (is_modest(ambition) && has_many_ties && tables.rows() > max_modest_tied_rows) return false;
  const double limit =
      is_modest(ambition) && has_many_ties ? max_modest_tied_column : max_short_column;
  // A dense graph is spared its neighbour lists.
  if (run.tables.options().metric == Metric::adjacency &&
      static_cast<double>(tables.network().edge_count()) > limit * tables.rows()) {
    return false;
  }
  const Readings& readings = run.readings();
  return readings.sees_few_rows() && readings.survey().mean_seen <= limit &&
         (tables.is_matrix() ||
          least_weight_per_slack * readings.goal().rounding * readings.survey().span / 2 <
              tables.network().least_weight());
}

}  // namespace

bool has_narrow_constraints(Run& run, Ambition ambition, bool is_classical) {
  Tables& tables = run.tables;
  Table& table = tables.table();
  if (table.sample().is_geodesic()) {
    Network& network = *table.sample().network();
    // Along one-way edges, nothing says how much rounding a difference holds.
    if (run.problem.goal.shifts && !network.symmetric() && network.tolerance() > 0) return false;
    // Batches of searches serve the few hard pairs of a large small world sooner than the solver.
    const bool is_for_pools =
        is_modest(ambition) && table.shape().batched && is_classical && !holds_table(run, ambition);
    return has_local_structure(network, !is_for_pools);
  }
  return sees_few_rows(run, ambition);
}

bool can_resolve(Run& run) {
  Tables& tables = run.tables;
  const Indices allowed = flagged_ids(run.problem.allowed());
  if (tables.table().shape().own_row_unique && length(allowed) == tables.columns()) return true;
  return classes_under(*tables.table_for(allowed), allowed).all_resolved();
}

}  // namespace metricdim
