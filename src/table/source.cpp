#include "table/source.hpp"

#include <utility>

#include "support/fail.hpp"
#include "table/adjacency_table.hpp"
#include "table/matrix_table.hpp"

namespace metricdim {

Source::Source(const EdgeList& edges, const Options& options, double default_time_limit)
    : options_(options),
      context_(options, options.time_limit.value_or(default_time_limit)),
      rows_(edges.vertex_count),
      columns_(edges.vertex_count),
      edges_(edges) {
  if (!(options.cutoff >= 0)) fail("`cutoff` must be 0 or more, not ", options.cutoff, ".");
  if (options.cutoff < infinity && options.metric == Metric::adjacency) {
    fail("`cutoff` does not apply to the adjacency metric.\nLeave it out, or change `metric`.");
  }
  network_.emplace(edges_, options.mode,
                   options.metric == Metric::adjacency ? no_weights_ : options.weights, context_);
}

Source::Source(const MatrixView& matrix, const Options& options, double default_time_limit)
    : options_(options),
      context_(options, options.time_limit.value_or(default_time_limit)),
      rows_(matrix.rows),
      columns_(matrix.columns),
      matrix_(&matrix) {
  if (options.metric == Metric::adjacency || options.mode != Mode::all ||
      !options.weights.empty() || options.cutoff != infinity) {
    fail("`metric` \"adjacency\", `mode`, `weights` and `cutoff` apply to graphs: a matrix is the ",
         "table itself.");
  }
  plain_ = std::make_unique<MatrixTable>(matrix, context_);
}

Table& Source::plain_table() {
  if (plain_) return *plain_;
  if (options_.metric == Metric::adjacency) {
    plain_ = std::make_unique<AdjacencyTable>(network());
  } else {
    plain_ = std::make_unique<DistanceTable>(network(), options_.cutoff);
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

Table& Source::table_for(Span landmarks) {
  Table& plain = plain_table();
  if (options_.metric != Metric::difference || landmarks.empty()) return plain;
  if (!difference_ || anchor_ != landmarks[0]) {
    anchor_ = landmarks[0];
    difference_.emplace(static_cast<DistanceTable&>(plain), anchor_);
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
  edges_ = {rows_, nonzero_rows_.size(), true,
            [this](std::size_t first, std::size_t count, Index* from, Index* to) {
              std::copy_n(nonzero_columns_.data() + first, count, from);
              std::copy_n(nonzero_rows_.data() + first, count, to);
            }};
}

void Source::check_costs() const {
  if (!options_.costs.empty() && length(options_.costs) != columns_) {
    fail("`costs` must have one value for each of the ", columns_, " possible landmarks, not ",
         options_.costs.size(), ".");
  }
  for (const double cost : options_.costs) {
    if (!(cost > 0 && cost < infinity))
      fail("`costs` must be positive and finite, but one is ", cost, ".");
  }
  if (!(options_.max_cost >= 0)) fail("`max_cost` must be 0 or more, not ", options_.max_cost, ".");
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
