#include "problem/tables/tables.hpp"

#include "graph/search.hpp"
#include "problem/tables/adjacency_table.hpp"
#include "problem/tables/difference_table.hpp"
#include "problem/tables/matrix_table.hpp"
#include "problem/tables/place_table.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// A pair's own columns differ by twice its distance, each within the rounding of two paths. The
/// shortest edge must be this many times the rounding of the longest path.
constexpr double least_weight_per_rounding = 4;

}  // namespace

Tables::Tables(Call& call, Lengths lengths) : call_(call) {
  if (input().events() != nullptr) return;
  if (is_matrix()) {
    const bool subtracts = options().tolerance > 0 || options().metric == Metric::difference;
    table_ = std::make_shared<MatrixTable>(input().matrix(), subtracts, context());
    length_scale_ = LengthScale(table_->shape().is_whole);
    return;
  }
  const RowKind& kind = input().row_kind();
  const std::vector<double>* weights = &input().weights();
  if (std::optional<CutGraph> cut =
          lengths == Lengths::cut_at_rows ? kind.cut(*weights) : std::nullopt) {
    own_graph_ = std::move(*cut);
    own_edges_ = edges_between(rows(), own_graph_.from, own_graph_.to, input().edges().directed);
    network_.emplace(own_edges_, options().mode, own_graph_.weights, context(), Places(),
                     own_graph_.cut_edges);
    return;
  }
  if (lengths == Lengths::in_ticks) {
    if (!weights->empty()) length_scale_ = LengthScale(*weights, kind.pieces());
    weights = &length_scale_.weights();
    cutoff_ = length_scale_.limit(cutoff_);
  }
  network_.emplace(input().edges(), options().mode, *weights, context(), kind.places(*weights));
}

Table& Tables::table() {
  if (table_) return *table_;
  const bool is_adjacency = options().metric == Metric::adjacency;
  if (!has_vertex_rows()) {
    table_ = std::make_shared<PlaceTable>(network(), is_adjacency ? 1 : cutoff_, is_adjacency);
  } else if (is_adjacency) {
    table_ = std::make_shared<AdjacencyTable>(network());
  } else {
    table_ = std::make_shared<DistanceTable>(network(), cutoff_);
  }
  return *table_;
}

bool Tables::has_table() {
  if (options().metric != Metric::difference) return true;
  if (!all_seen_)
    all_seen_ = !is_matrix() && cutoff_ == infinity && is_strongly_connected(network());
  return *all_seen_;
}

bool Tables::has_sharp_table() {
  if (!has_table() || (is_matrix() && table().shape().has_unknown)) return false;
  if (options().metric != Metric::difference || network().tolerance() == 0) return true;
  if (!is_sharp_) {
    double longest = 0;
    for (const Adjacency* graph : {&network().forward(), &network().backward()}) {
      Search search(*graph, context());
      search.run(0);
      longest += search.distances()[search.reached().back()];
    }
    is_sharp_ = network().least_positive_weight() >
                least_weight_per_rounding * network().tolerance() * longest;
  }
  return *is_sharp_;
}

std::shared_ptr<Table> Tables::table_for(Span landmarks) {
  Table& distances = table();
  if (options().metric != Metric::difference || landmarks.empty()) return table_;
  if (last_anchor_ != landmarks[0]) {
    last_difference_ = std::make_shared<DifferenceTable>(distances, landmarks[0]);
    last_anchor_ = landmarks[0];
  }
  return last_difference_;
}

Network& Tables::network() {
  if (!network_) list_nonzeros();
  return *network_;
}

void Tables::list_nonzeros() {
  if (rows() != columns()) {
    fail("The methods that use communities need a graph or a square matrix, not ", rows(), " x ",
         columns(), ".\nUse `method` \"auto\", \"ich\", \"search\" or \"random\".");
  }
  const Indices all = all_indices(rows());
  Reader& reader = table().reader(0);
  Indices& heads = own_graph_.to;
  for (Index column = 0; column < columns(); ++column) {
    context().checkpoint();
    if (input().is_sparse_matrix()) {
      for (const Entry entry : reader.entries(column)) heads.push_back(entry.row);
    } else {
      reader.values({&column, 1}, all, [&](Index, const double* values) {
        append(heads, filtered(all, [&](Index row) { return values[row] != 0; }));
      });
    }
    own_graph_.from.resize(heads.size(), column);
  }
  own_edges_ = edges_between(rows(), own_graph_.from, heads, true);
  network_.emplace(own_edges_, Mode::out, own_graph_.weights, context());
}

}  // namespace metricdim
