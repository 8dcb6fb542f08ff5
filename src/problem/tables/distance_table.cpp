#include "problem/tables/distance_table.hpp"

#include <cmath>
#include <optional>
#include <tuple>

#include "graph/search.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one landmark at most.

/// Fewer searches are quicker one by one than as a batch.
constexpr Index least_batch = 3;
/// Columns are sparse from this many rows on, if they see less than this share.
constexpr Index least_sparse_rows = 4096;
constexpr double max_sparse_share = 1.0 / 256;
/// Landmarks whose columns show how far they all see.
constexpr Index probed_columns = 16;

/// One search for each column.
class SingleReader : public Reader {
 public:
  SingleReader(const Adjacency& forward, const Adjacency& backward, const Network& network,
               double cutoff)
      : Reader(forward.vertex_count()),
        forward_(forward),
        backward_(backward),
        network_(network),
        cutoff_(cutoff) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    values_.resize(rows.size());
    for (Index i = 0; i < landmarks.size(); ++i) {
      const double* const distances = search_from(landmarks.slice(i, 1)).distances();
      for (Index j = 0; j < rows.size(); ++j) values_[j] = distances[rows[j]];
      visit(i, values_.data());
    }
  }

  const std::vector<Entry>& entries(Index landmark) override {
    const Search& search = search_from({&landmark, 1});
    entries_.clear();
    Code code = 0;
    double previous = -infinity;
    for (const Index row : Span(search.reached()).from(network_.has_zero_weight() ? 0 : 1)) {
      const double distance = search.distances()[row];
      if (distance - previous > distance * network_.tolerance()) ++code;
      previous = distance;
      entries_.push_back({row, code});
    }
    return entries_;
  }

  Line line(Index id, bool is_row) override {
    return line_of(search_from({&id, 1}, is_row), row_count_);
  }

  void read_least(Span landmarks, double* least, std::size_t stride) override {
    const double* const distances = search_from(landmarks).distances();
    for (Index row = 0; row < row_count_; ++row) least[stride * row] = distances[row];
  }

 protected:
  const Adjacency& forward_;
  const Adjacency& backward_;
  const Network& network_;
  const double cutoff_;

 private:
  const Search& search_from(Span sources, bool backwards = false) {
    std::optional<Search>& search = searches_[backwards && &forward_ != &backward_ ? 1 : 0];
    if (!search) search.emplace(backwards ? backward_ : forward_, network_.context());
    search->run(sources, cutoff_);
    return *search;
  }

  std::optional<Search> searches_[2];
};

/// Columns from one batch of searches.
class BatchReader : public SingleReader {
 public:
  BatchReader(const Adjacency& forward, const Adjacency& backward, const Network& network,
              double cutoff, const Steps& steps)
      : SingleReader(forward, backward, network, cutoff), steps_(steps) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    if (landmarks.size() < least_batch) return SingleReader::values(landmarks, rows, visit);
    steps_.read(landmarks, rows, &block_);
    values_.resize(rows.size());
    std::vector<const Word*> planes;
    for (int p = block_.planes() - 1; p >= 0; --p) planes.push_back(block_.plane(p));
    for (Index i = 0; i < landmarks.size(); ++i) {
      for (Index j = 0; j < rows.size(); ++j) {
        Code code = 0;
        for (const Word* plane : planes) code = code << 1 | ((plane[j] >> i) & 1);
        values_[j] = rows[j] == landmarks[i] ? 0 : steps_.entry(code);
      }
      visit(i, values_.data());
    }
  }

 private:
  const Steps& steps_;
  PlaneBlock block_;
};

}  // namespace

Line line_of(const Search& search, Index vertices) {
  const double* const distances = search.distances();
  Line found{search.reached(), {}};
  if (work::jump * length(found.ids) < vertices) {
    std::sort(found.ids.begin(), found.ids.end());
  } else {
    for (Index vertex = 0, kept = 0; vertex < vertices; ++vertex) {
      if (distances[vertex] < infinity) found.ids[kept++] = vertex;
    }
  }
  found.values.resize(found.ids.size());
  for (std::size_t i = 0; i < found.ids.size(); ++i) found.values[i] = distances[found.ids[i]];
  return found;
}

DistanceTable::DistanceTable(Network& network, double cutoff, Orientation orientation)
    : Table(network.context()),
      network_(network),
      forward_(orientation == Orientation::transposed ? network.backward() : network.forward()),
      backward_(orientation == Orientation::transposed ? network.forward() : network.backward()),
      cutoff_(cutoff * (1 + network.tolerance())) {
  shape_.rows = shape_.columns = network.vertex_count();
  shape_.own_row_unique = !network.has_zero_weight();
  const double search_cost = static_cast<double>(forward_.arc_count()) + shape_.rows;
  if (network.weighted()) {
    shape_.planes = bit_width(shape_.rows);
    shape_.column_cost = search_cost + work::step * shape_.rows * shape_.planes;
  } else {
    const Components& components = network.components();
    const double reach = std::floor(cutoff);
    const bool all_seen = reach == infinity && is_strongly_connected(network);
    const double depth = std::min<double>(components.depth, reach);
    shape_.planes =
        std::max(1, bit_width(static_cast<Word>(all_seen ? depth - 1 + (depth == 0) : depth)));
    shape_.max_values = std::min(network.symmetric() ? 2.0 * components.depth : infinity, reach) +
                        (all_seen ? 0 : 1);
    shape_.batched = depth <= max_small_world_depth;
    shape_.column_cost = search_cost / (shape_.batched ? batch_gain : 1);
    if (shape_.batched)
      steps_.emplace(network, Direction{forward_, backward_, cutoff_}, vertices_, !all_seen, true);
  }
  shape_.sparse = cutoff < infinity && shape_.rows > least_sparse_rows &&
                  probe().first < max_sparse_share * shape_.rows;
}

std::pair<double, double> DistanceTable::probe() const {
  Search search(forward_, context());
  double seen = 0;
  double farthest = 0;
  for (Index i = 0; i < probed_columns; ++i) {
    search.run(static_cast<Index>(scramble(i) % shape_.rows), cutoff_);
    seen += length(search.reached());
    farthest = std::max(farthest, search.distances()[search.reached().back()]);
  }
  return {seen / probed_columns, farthest};
}

double DistanceTable::reach_of_roots() const {
  const Components& components = network_.components();
  if (!network_.weighted() && network_.symmetric())
    return std::min<double>(components.depth, std::floor(cutoff_));
  Indices roots;
  for (Index i = 0; i < components.members.size(); ++i) roots.push_back(components.members[i][0]);
  Search search(forward_, context());
  search.run(roots, cutoff_);
  return search.distances()[search.reached().back()];
}

Survey DistanceTable::survey() {
  Survey found{1.0 * shape_.rows, cutoff_ < infinity || !is_strongly_connected(network_)};
  if (shape_.rows == 0) return found;
  double farthest = 0;
  if (found.may_miss) std::tie(found.mean_seen, farthest) = probe();
  const double degree = static_cast<double>(forward_.arc_count()) / shape_.rows;
  // Neighbours can be counted exactly.
  if (!network_.weighted() && std::floor(cutoff_) == 1) found.mean_seen = 1 + degree;
  found.span = 2 * std::max(farthest, reach_of_roots());
  // Along one-way edges the roots may reach little.
  if (!network_.symmetric())
    found.span = std::max(found.span, std::min(network_.mean_weight(), cutoff_));
  found.rounding = network_.tolerance();
  const double entry_work = network_.weighted() ? 2 * work::jump : 2 * work::step;
  found.line_work =
      work::setup + found.mean_seen * (std::min(degree, found.mean_seen) + entry_work);
  return found;
}

std::unique_ptr<Reader> DistanceTable::make_reader() const {
  if (steps_) return std::make_unique<BatchReader>(forward_, backward_, network_, cutoff_, *steps_);
  return std::make_unique<SingleReader>(forward_, backward_, network_, cutoff_);
}

bool is_strongly_connected(Network& network) {
  const auto reaches_all = [&](const Adjacency& graph) {
    Search search(graph, network.context());
    search.run(0);
    return length(search.reached()) == network.vertex_count();
  };
  if (network.vertex_count() < 2) return true;
  return network.symmetric() ? network.components().members.size() == 1
                             : reaches_all(network.forward()) && reaches_all(network.backward());
}

}  // namespace metricdim
