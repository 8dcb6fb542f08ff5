#include "problem/input.hpp"

#include <cmath>
#include <utility>

#include "graph/search.hpp"
#include "problem/tables/adjacency_table.hpp"
#include "problem/tables/matrix_table.hpp"
#include "problem/tables/place_table.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// A pair's own columns differ by twice its distance, each within the rounding of two paths. The
/// shortest edge must be this many times the rounding of the longest path.
constexpr double least_weight_per_rounding = 4;
/// A budget of decimals may be passed by this share of itself, and of the cheapest landmark.
constexpr double budget_rounding = 1e-13;
constexpr double max_overdraft_share = 1e-3;

}  // namespace

Source::Source(const EdgeList& edges, const Options& options, Targets targets,
               double default_time_limit, AutomorphismFinder finder)
    : options_(options),
      targets_(std::move(targets)),
      context_(options, options.time_limit.value_or(default_time_limit)),
      rows_(edges.vertex_count),
      columns_(edges.vertex_count),
      edges_(edges),
      finder_(std::move(finder)) {
  if (!(options.cutoff >= 0)) fail("`cutoff` must be 0 or more, not ", options.cutoff, ".");
  if (options.cutoff < infinity && options.metric == Metric::adjacency) {
    fail("`cutoff` does not apply to the adjacency metric.\nLeave it out, or change `metric`.");
  }
  network_.emplace(edges_, options.mode,
                   options.metric == Metric::adjacency ? no_weights_ : options.weights, context_);
  kind_ = RowKind::make(targets_, edges_, options, context_);
  rows_ = kind_->rows();
  check_groups();
  if (kind_->lengths() != nullptr)
    network_.emplace(edges_, options.mode, *kind_->lengths(), context_);
  network_->set_places(kind_->places());
}

Source::Source(const MatrixView& matrix, const Options& options, Targets targets,
               double default_time_limit)
    : options_(options),
      targets_(std::move(targets)),
      context_(options, options.time_limit.value_or(default_time_limit)),
      rows_(matrix.rows),
      columns_(matrix.columns),
      matrix_(&matrix) {
  if (options.metric == Metric::adjacency || options.mode != Mode::all ||
      !options.weights.empty() || options.cutoff != infinity) {
    fail("`metric` \"adjacency\", `mode`, `weights` and `cutoff` apply to graphs: a matrix is the ",
         "table itself.");
  }
  if (targets_.what != What::vertices || targets_.spacing != 0) {
    fail(
        "A table has no edges, so only its rows can be told apart.\nLeave out `what` and "
        "`spacing`.");
  }
  check_groups();
  plain_ = std::make_unique<MatrixTable>(
      matrix, options.tolerance > 0 || options.metric == Metric::difference, context_);
}

Source::Source(const EventTable& events, const Options& options)
    : options_(options),
      context_(options, options.time_limit.value_or(infinity)),
      rows_(events.source_count()),
      columns_(events.times.columns),
      matrix_(&events.times),
      events_(&events) {
  events.check();
  if (options.metric == Metric::adjacency || options.mode != Mode::all ||
      !options.weights.empty() || options.cutoff != infinity) {
    fail(
        "`metric` \"adjacency\", `mode`, `weights` and `cutoff` apply to graphs, not to "
        "scenarios.");
  }
}

void Source::check_groups() const {
  const Indices& groups = targets_.groups;
  if (!groups.empty() && length(groups) != rows_) {
    fail("`groups` must have a label for each of the ", rows_, " rows, not ", groups.size(), ".");
  }
  for (const Index label : groups) {
    if (label < none) fail("`groups` must be numbered from 0, or be -1 for none, not ", label, ".");
  }
}

std::vector<Place> Source::places_of(Span rows) const {
  const Places places = kind_->places();
  std::vector<Place> found;
  for (const Index row : rows) {
    if (row < places.vertex_rows()) {
      found.push_back({none, row, row, 0});
    } else {
      const Places::OnEdge& place = places.others()[row - places.vertex_rows()];
      found.push_back({place.edge, place.from.vertex, place.to.vertex, place.from.rest});
    }
  }
  return found;
}

void Source::use_network(const EdgeList& edges, const std::vector<double>& weights, Places places) {
  difference_.reset();
  plain_.reset();
  network_.emplace(edges, options_.mode, weights, context_);
  network_->set_places(std::move(places));
}

void Source::cut_at_rows() {
  if (is_matrix() || cut_) return;
  cut_ = kind_->cut();
  if (!cut_) return;
  cut_edges_ = edges_between(rows_, cut_->from, cut_->to, edges_.directed);
  use_network(cut_edges_, cut_->weights, {});
  network_->set_cuts(cut_->cut_edges);
}

void Source::measure_in_ticks() {
  if (is_matrix()) {
    length_scale_ = LengthScale(plain_->shape().is_whole);
    return;
  }
  if (network_->weighted()) {
    length_scale_ = kind_->measure(options_.weights);
    use_network(edges_, kind_->lengths() != nullptr ? *kind_->lengths() : length_scale_.weights(),
                kind_->places());
  }
  cutoff_ = length_scale_.limit(options_.cutoff);
}

Table& Source::plain_table() {
  if (plain_) return *plain_;
  const bool is_adjacency = options_.metric == Metric::adjacency;
  if (!network().places().are_vertices()) {
    plain_ = std::make_unique<PlaceTable>(network(), is_adjacency ? 1 : cutoff_, is_adjacency);
  } else if (is_adjacency) {
    plain_ = std::make_unique<AdjacencyTable>(network());
  } else {
    plain_ = std::make_unique<DistanceTable>(network(), cutoff_);
  }
  return *plain_;
}

bool Source::has_table() {
  if (options_.metric != Metric::difference) return true;
  if (!all_seen_) {
    all_seen_ = !is_matrix() && options_.cutoff == infinity && is_strongly_connected(network());
  }
  return *all_seen_;
}

bool Source::has_sharp_table() {
  if (!has_table() || (is_matrix() && plain_->shape().has_unknown)) return false;
  if (options_.metric != Metric::difference || network().tolerance() == 0) return true;
  if (!is_sharp_) {
    double longest = 0;
    for (const Adjacency* graph : {&network().forward(), &network().backward()}) {
      Search search(*graph, context_);
      search.run(0);
      longest += search.distances()[search.reached().back()];
    }
    is_sharp_ = network().least_positive_weight() >
                least_weight_per_rounding * network().tolerance() * longest;
  }
  return *is_sharp_;
}

Table& Source::table_for(Span landmarks) {
  Table& plain = plain_table();
  if (options_.metric != Metric::difference || landmarks.empty()) return plain;
  if (!difference_ || anchor_ != landmarks[0]) {
    anchor_ = landmarks[0];
    difference_.emplace(plain, anchor_);
  }
  return *difference_;
}

Network& Source::network() {
  if (!network_) {
    list_nonzeros();
    network_.emplace(edges_, Mode::out, no_weights_, context_);
  }
  return *network_;
}

void Source::list_nonzeros() {
  if (rows_ != columns_) {
    fail("The methods that use communities need a graph or a square matrix, not ", rows_, " x ",
         columns_, ".\nUse `method` \"auto\", \"ich\", \"search\" or \"random\".");
  }
  const Indices all = all_indices(rows_);
  for (Index column = 0; column < columns_; ++column) {
    context_.checkpoint();
    Reader& reader = plain_->reader(0);
    if (is_sparse_matrix()) {
      for (const Entry entry : reader.entries(column)) nonzero_rows_.push_back(entry.row);
    } else {
      reader.values({&column, 1}, all, [&](Index, const double* values) {
        append(nonzero_rows_, filtered(all, [&](Index row) { return values[row] != 0; }));
      });
    }
    nonzero_columns_.resize(nonzero_rows_.size(), column);
  }
  edges_ = edges_between(rows_, nonzero_columns_, nonzero_rows_, true);
}

void Source::check_costs() const {
  if (!options_.costs.empty() && length(options_.costs) != columns_) {
    fail("`costs` must have one value for each of the ", columns_, " possible landmarks, not ",
         options_.costs.size(), ".");
  }
  double total = 0;
  for (const double cost : options_.costs) {
    if (!(cost > 0)) fail("`costs` must be positive, but one is ", cost, ".");
    total += cost < infinity ? cost : 0;
  }
  if (total == infinity) {
    fail("`costs` must have a finite sum.\nWrite Inf for a vertex that is no candidate.");
  }
  if (!(options_.max_cost >= 0)) fail("`max_cost` must be 0 or more, not ", options_.max_cost, ".");
}

Indices Source::included() const {
  check_costs();
  Indices include = distinct_columns(options_.include, "include");
  const Total cost = cost_of(include);
  if (cost == infinity) {
    fail("`include` holds a landmark whose cost is Inf, which rules it out.\n",
         "Give it a finite cost, or leave it out.");
  }
  if (options_.max_size < length(include)) {
    fail("`max_size` is ", options_.max_size, ", but `include` alone holds ", include.size(),
         " landmarks.\nRaise `max_size`: it counts the included landmarks too.");
  }
  if (cost > spendable()) {
    fail("`max_cost` is ", options_.max_cost, ", but `include` alone costs ", cost.value(),
         ".\nRaise `max_cost`: it counts the included landmarks too.");
  }
  return include;
}

Indices Source::candidates() const {
  Indices listed = options_.candidates ? distinct_columns(*options_.candidates, "candidates")
                                       : all_indices(columns_);
  if (options_.candidates) std::sort(listed.begin(), listed.end());
  const std::vector<char> is_included = flags(options_.include, columns_);
  return filtered(listed, [&](Index id) {
    return is_included[id] == 0 && (options_.costs.empty() || options_.costs[id] < infinity);
  });
}

Total Source::cost_of(Span landmarks) const {
  if (options_.costs.empty()) return landmarks.size();
  Total total;
  for (const Index id : landmarks) total += options_.costs[id];
  return total;
}

double Source::spendable() const {
  const double budget = options_.max_cost;
  bool is_whole = budget == std::floor(budget) && budget < max_exact_whole;
  double cheapest = options_.costs.empty() ? 1 : infinity;
  for (const double cost : options_.costs) {
    is_whole = is_whole && cost == std::floor(cost);
    cheapest = std::min(cheapest, cost);
  }
  return is_whole ? budget
                  : budget + std::min(budget_rounding * budget, max_overdraft_share * cheapest);
}

void Source::check_columns(Span ids, const char* argument) const {
  for (const Index id : ids) {
    if (id >= 0 && id < columns_) continue;
    fail("`", argument, "` holds ", id, ", but the ids run from 0 to ", columns_ - 1, ".");
  }
}

Indices Source::distinct_columns(Span ids, const char* argument) const {
  check_columns(ids, argument);
  if (ids.empty()) return {};
  std::vector<char> seen(columns_, 0);
  return filtered(ids, [&](Index id) { return std::exchange(seen[id], 1) == 0; });
}

}  // namespace metricdim
