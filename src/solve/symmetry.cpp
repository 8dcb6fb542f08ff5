#include "solve/symmetry.hpp"

#include <array>
#include <map>

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these take up to 2.5 times as long.

/// Edges and rows. No proof or search on a larger graph gains from its group.
constexpr double max_symmetric_size = 1e6;
/// The finder may take this many seconds for each operation of the probe, with a wide margin.
constexpr double finder_seconds_per_operation = 3e-8;

/// Builds a coloured graph. Vertices have one colour if their traits are equal.
class Painter {
 public:
  enum class Kind { vertex, arc, row };
  using Traits = std::array<double, 4>;

  explicit Painter(bool directed) { graph_.directed = directed; }

  Index add_vertex(Kind kind, const Traits& traits) {
    graph_.colours.push_back(
        colours_.emplace(std::pair(kind, traits), length(colours_)).first->second);
    return length(graph_.colours) - 1;
  }
  void add_edge(Index from, Index to) {
    graph_.from.push_back(from);
    graph_.to.push_back(to);
  }
  ColouredGraph take() && { return std::move(graph_); }

 private:
  std::map<std::pair<Kind, Traits>, Index> colours_;
  ColouredGraph graph_;
};

/// An arc that is not of the least weight gets a vertex in its middle, which shows its weight.
void paint_arcs(Network& network, Painter& painter) {
  for (Index tail = 0; tail < network.vertex_count(); ++tail) {
    network.forward().for_each_arc(tail, [&](Index head, double weight) {
      if (network.symmetric() && head < tail) return;
      if (weight == network.least_weight()) return painter.add_edge(tail, head);
      const Index middle = painter.add_vertex(Painter::Kind::arc, {weight});
      painter.add_edge(tail, middle);
      painter.add_edge(middle, head);
    });
  }
}

/// The rows on each edge form a chain between its ends.
template <class Label>
void paint_rows(const Places& places, bool directed, const Label& label_of, Painter& painter) {
  const std::vector<Places::OnEdge>& rows = places.others();
  Index last = none;
  for (Index i = 0; i < length(rows); ++i) {
    const Places::OnEdge& row = rows[i];
    const bool is_first = i == 0 || rows[i - 1].edge != row.edge;
    const bool is_last = i + 1 == length(rows) || rows[i + 1].edge != row.edge;
    const auto [nearer, farther] = std::minmax(row.from.rest, row.to.rest);
    const Index own = painter.add_vertex(Painter::Kind::row,
                                         {label_of(places.vertex_rows() + i), nearer, farther});
    painter.add_edge(is_first ? row.from.vertex : last, own);
    const bool is_repeat = is_first && !directed && row.from.vertex == row.to.vertex;
    if (is_last && !is_repeat) painter.add_edge(own, row.to.vertex);
    last = own;
  }
}

}  // namespace

ColouredGraph Symmetry::coloured() const {
  Tables& tables = run_.tables;
  Network& network = tables.network();
  const Places& places = network.places();
  const PairRules rules(tables, run_.problem.goal.has_rule);
  const auto label_of = [&](Index row) {
    return rules.labels() == nullptr ? 0 : 1.0 * (*rules.labels())[row];
  };
  // A landmark that is fixed has a negative price, and one that is ruled out has none.
  std::vector<double> prices(tables.columns(), 0);
  for (const Index id : candidates_) prices[id] = run_.problem.cost_scale.ticks()[id];
  for (const Index id : fixed_) prices[id] = -1;
  // Twins are dealt with elsewhere, and their many exchanges would only slow the finder.
  std::vector<double> ranks(tables.columns(), 0);
  for (Index i = 0; i < network.twins().size(); ++i) {
    const Indices twins =
        sorted_by(network.twins()[i].copy(), [&](Index id) { return prices[id]; });
    for (Index rank = 0; rank < length(twins); ++rank) ranks[twins[rank]] = rank;
  }
  Painter painter(!network.symmetric());
  for (Index id = 0; id < tables.columns(); ++id) {
    painter.add_vertex(Painter::Kind::vertex,
                       {id < places.vertex_rows() ? label_of(id) : 0, prices[id], ranks[id]});
  }
  paint_arcs(network, painter);
  paint_rows(places, !network.symmetric(), label_of, painter);
  return std::move(painter).take();
}

const hitting_set::Group::Pointer& Symmetry::find(double work) {
  Tables& tables = run_.tables;
  if (tables.is_matrix() || !tables.input().finder() || work < next_try_ || next_try_ == infinity)
    return group_;
  if (!PairRules(tables, run_.problem.goal.has_rule).follows_symmetries()) return group_;
  const double size = static_cast<double>(tables.network().edge_count()) + tables.rows();
  if (size > max_symmetric_size || work < 2 * work::jump * size) return group_;
  const ColouredGraph graph = coloured();
  Context& context = tables.context();
  const double affordable = std::min(work, context.seconds_left() / finder_seconds_per_operation);
  const SymmetryProbe probe = probe_symmetry(graph, affordable, context);
  next_try_ = probe == SymmetryProbe::out_of_work ? 2 * work : infinity;
  if (probe != SymmetryProbe::symmetric) return group_;
  context.report("finding symmetries", 0);
  std::vector<Indices> generators = tables.input().finder()(graph);
  if (!are_automorphisms(generators, graph)) return group_;
  for (Indices& images : generators) images.resize(tables.columns());
  return group_ = hitting_set::Group::make(std::move(generators));
}

}  // namespace metricdim
