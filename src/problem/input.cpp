#include "problem/input.hpp"

#include <cmath>
#include <utility>

#include "graph/network.hpp"
#include "problem/family.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// A budget of decimals may be passed by this share of itself, and of the cheapest landmark.
constexpr double budget_rounding = 1e-13;
constexpr double max_overdraft_share = 1e-3;

void refuse_graph_options(const Options& options, const char* reason) {
  if (options.metric == Metric::adjacency || options.mode != Mode::all ||
      !options.weights.empty() || options.cutoff != infinity)
    fail("`metric` \"adjacency\", `mode`, `weights` and `cutoff` apply to graphs", reason);
}

}  // namespace

Input::Input(const EdgeList& edges, const Options& options, Context& context, Targets targets,
             AutomorphismFinder finder, Family family)
    : options_(options),
      targets_(std::move(targets)),
      rows_(edges.vertex_count),
      columns_(edges.vertex_count),
      edges_(edges),
      finder_(std::move(finder)) {
  if (!(options.cutoff >= 0)) fail("`cutoff` must be 0 or more, not ", options.cutoff, ".");
  if (options.cutoff < infinity && options.metric == Metric::adjacency) {
    fail("`cutoff` does not apply to the adjacency metric.\nLeave it out, or change `metric`.");
  }
  if (is_two_way() && options.metric == Metric::difference) {
    fail("`mode` \"both\" does not apply to the difference metric: a spread arrives one way.\n",
         "Use `mode` \"in\" for one that follows the edges.");
  }
  if (options.metric == Metric::adjacency) {
    own_weights_.emplace();
  } else if (targets_.what == What::points && options.weights.empty()) {
    own_weights_.emplace(edges.edge_count, 1);
  }
  check_weights(weights(), edges.edge_count);
  kind_ = RowKind::make(targets_, edges_, weights(), options, context);
  rows_ = kind_->rows();
  check_groups();
  if (!family.parts.empty()) add_members(std::move(family), context);
}

Input::Input(const MatrixView& matrix, const Options& options, Context& /*context*/,
             Targets targets)
    : options_(options),
      targets_(std::move(targets)),
      rows_(matrix.rows),
      columns_(matrix.columns),
      matrix_(&matrix) {
  refuse_graph_options(options, ": a matrix is the table itself.");
  if (targets_.what != What::vertices || targets_.spacing != 0) {
    fail("A table has no edges, so only its rows can be told apart.\n",
         "Leave out `what` and `spacing`.");
  }
  if (matrix.rows < 0 || matrix.columns < 0) fail("The matrix has a negative dimension.");
  check_groups();
}

Input::Input(const EventTable& events, const Options& options, Context& /*context*/)
    : options_(options),
      rows_(events.source_count()),
      columns_(events.times.columns),
      matrix_(&events.times),
      events_(&events) {
  events.check();
  refuse_graph_options(options, ", not to scenarios.");
}

Input::~Input() = default;

void Input::add_members(Family family, Context& context) {
  column_at_ = std::move(family.columns);
  columns_ = column_at_.empty() ? 0 : *std::max_element(column_at_.begin(), column_at_.end()) + 1;
  member_of_.resize(rows_);
  own_rows_.resize(rows_);
  const Places places = kind_->places(weights(), options_.mode);
  Family::Part before;
  for (const Family::Part& part : family.parts) {
    const Member& added = *members_.emplace_back(
        std::make_unique<Member>(*this, part, before.vertices, before.edges, places, context));
    for (Index own = 0; own < length(added.rows()); ++own) {
      member_of_[added.rows()[own]] = member_count() - 1;
      own_rows_[added.rows()[own]] = own;
    }
    before = {before.vertices + part.vertices, before.edges + part.edges};
  }
}

Indices Input::readings_of(Span landmarks) const {
  if (!is_two_way()) return landmarks.copy();
  Indices readings;
  for (const Index id : landmarks) readings.insert(readings.end(), {id, columns_ + id});
  return readings;
}

void Input::check_groups() const {
  const Indices& groups = targets_.groups;
  if (!groups.empty() && length(groups) != rows_) {
    fail("`groups` must have a label for each of the ", rows_, " rows, not ", groups.size(), ".");
  }
  for (const Index label : groups) {
    if (label < none) fail("`groups` must be numbered from 0, or be -1 for none, not ", label, ".");
  }
}

std::vector<Place> Input::places_of(Span rows) const {
  const Places places = kind_->places(weights(), options_.mode);
  std::vector<Place> found;
  for (const Index row : rows) {
    if (row < places.vertex_rows()) {
      found.push_back({none, row, row, 0});
    } else {
      const Places::OnEdge& place = places.others()[row - places.vertex_rows()];
      found.push_back({place.edge, place.from.vertex, place.to.vertex, place.from.rest});
    }
    Place& last = found.back();
    last = {last.edge, column_at(last.from), column_at(last.to), last.offset,
            is_family() ? member_of(row) : 0};
  }
  return found;
}

void Input::check_costs() const {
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

Indices Input::included() const {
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

Indices Input::candidates() const {
  Indices listed = options_.candidates ? distinct_columns(*options_.candidates, "candidates")
                                       : all_indices(columns_);
  if (options_.candidates) std::sort(listed.begin(), listed.end());
  const std::vector<char> is_included = flags(options_.include, columns_);
  return filtered(listed, [&](Index id) {
    return is_included[id] == 0 && (options_.costs.empty() || options_.costs[id] < infinity);
  });
}

Total Input::cost_of(Span landmarks) const {
  if (options_.costs.empty()) return landmarks.size();
  Total total;
  for (const Index id : landmarks) total += options_.costs[id];
  return total;
}

double Input::spendable() const {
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

void Input::check_columns(Span ids, const char* argument) const {
  for (const Index id : ids) {
    if (id >= 0 && id < columns_) continue;
    fail("`", argument, "` holds ", id, ", but the ids run from 0 to ", columns_ - 1, ".");
  }
}

Indices Input::distinct_columns(Span ids, const char* argument) const {
  check_columns(ids, argument);
  if (ids.empty()) return {};
  std::vector<char> seen(columns_, 0);
  return filtered(ids, [&](Index id) { return std::exchange(seen[id], 1) == 0; });
}

void check_takes_spread(const Input& input) {
  if (input.is_family())
    fail("A spread runs on one network, and not on a family.\nPass one of its networks.");
  if (input.is_two_way()) {
    fail("`mode` \"both\" does not apply to a spread, which arrives one way.\n",
         "Use `mode` \"in\" for one that follows the edges.");
  }
}

}  // namespace metricdim
