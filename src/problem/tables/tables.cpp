#include "problem/tables/tables.hpp"

#include "graph/search.hpp"
#include "problem/tables/adjacency_table.hpp"
#include "problem/tables/difference_table.hpp"
#include "problem/tables/family_table.hpp"
#include "problem/tables/matrix_table.hpp"
#include "problem/tables/place_table.hpp"
#include "problem/tables/two_way_table.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// A pair's own columns differ by twice its distance, each within the rounding of two paths. The
/// shortest edge must be this many times the rounding of the longest path.
constexpr double least_weight_per_rounding = 4;

}  // namespace

Tables::Tables(Call& call, Lengths lengths) : input_(call.input), context_(call.context) {
  if (input().events() != nullptr) return;
  if (is_matrix()) {
    const bool subtracts = options().tolerance > 0 || options().metric == Metric::difference;
    table_ = std::make_shared<MatrixTable>(input().matrix(), subtracts, context());
    length_scale_ = LengthScale(table_->shape().is_whole);
    return;
  }
  if (lengths == Lengths::cut_at_rows) check_takes_spread(input());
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
  add_networks(*weights);
  for (Index i = 0; i < input().member_count(); ++i) {
    members_.push_back(std::make_unique<Tables>(*this, input().member(i), *weights));
  }
}

Tables::Tables(Tables& family, const Member& member, const std::vector<double>& weights)
    : input_(member.input()), context_(family.context_), cutoff_(family.cutoff_) {
  own_graph_.weights = member.own_weights(weights);
  add_networks(own_graph_.weights);
  network_->share_tolerance(family.network());
  if (inward_) inward_->share_tolerance(family.network());
}

void Tables::add_networks(const std::vector<double>& weights) {
  const auto add = [&](std::optional<Network>& network, Mode mode) {
    network.emplace(input().edges(), mode, weights, context(),
                    input().row_kind().places(weights, mode));
  };
  add(network_, options().mode);
  if (input().is_two_way()) add(inward_, Mode::in);
}

std::shared_ptr<Table> Tables::one_way_table(Network& network) const {
  const bool is_adjacency = options().metric == Metric::adjacency;
  if (!network.places().are_vertices())
    return std::make_shared<PlaceTable>(network, is_adjacency ? 1 : cutoff_, is_adjacency);
  if (is_adjacency) return std::make_shared<AdjacencyTable>(network);
  return std::make_shared<DistanceTable>(network, cutoff_);
}

Table& Tables::table() {
  if (table_) return *table_;
  if (input().is_family()) {
    std::vector<Table*> tables;
    for (const auto& own : members_) tables.push_back(&own->table());
    table_ = std::make_shared<FamilyTable>(input(), std::move(tables),
                                           options().metric == Metric::adjacency ? 0 : infinity);
  } else if (inward_) {
    ways_[0] = one_way_table(network());
    ways_[1] = one_way_table(*inward_);
    table_ = std::make_shared<TwoWayTable>(*ways_[0], *ways_[1]);
  } else {
    table_ = one_way_table(network());
  }
  return *table_;
}

bool Tables::has_table() {
  if (options().metric != Metric::difference) return true;
  if (!all_seen_) {
    all_seen_ = !is_matrix() && !input().is_family() && cutoff_ == infinity &&
                is_strongly_connected(network());
  }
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
