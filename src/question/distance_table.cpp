#include "question/distance_table.hpp"

#include <cmath>
#include <optional>

#include "graph/batch_search.hpp"
#include "graph/single_search.hpp"

namespace metricdim {
namespace {

/// Searches share their work only where they meet a vertex at the same level, which they do up to
/// this depth. A column then costs one search in so many, if a batch has at least a few.
constexpr double max_batched_depth = 48;
constexpr double batch_gain = 16;
constexpr Index least_batch = 3;
/// Operations of Dijkstra's heap for each vertex and level.
constexpr double heap_work_per_level = 8;
/// Columns are sparse from this many rows on, if they see less than this share.
constexpr Index least_sparse_rows = 4096;
constexpr double max_sparse_share = 1.0 / 256;

/// One search for each column.
class SingleReader : public Reader {
 public:
  SingleReader(const Adjacency& graph, const Network& network, double cutoff)
      : Reader(graph.vertex_count()), graph_(graph), network_(network), cutoff_(cutoff) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    values_.resize(rows.size());
    for (Index i = 0; i < landmarks.size(); ++i) {
      const double* const distances = search_from(landmarks[i]).distances();
      for (Index j = 0; j < rows.size(); ++j) values_[j] = distances[rows[j]];
      visit(i, values_.data());
    }
  }

  const std::vector<Entry>& entries(Index landmark) override {
    const SingleSearch& search = search_from(landmark);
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

 protected:
  const Adjacency& graph_;
  const Network& network_;
  const double cutoff_;

 private:
  const SingleSearch& search_from(Index landmark) {
    if (!search_) search_.emplace(graph_, network_.context());
    search_->run(landmark, cutoff_);
    return *search_;
  }

  std::optional<SingleSearch> search_;
};

/// 64 columns from one batch of searches. Distance d has code d - 1, so that a graph of diameter
/// 2 needs one plane, and "unreachable" has the code after the last.
class BatchReader : public SingleReader {
 public:
  BatchReader(const Adjacency& forward, const Adjacency& backward, const Network& network,
              double cutoff)
      : SingleReader(forward, network, cutoff), batch_(forward, backward, network.context()) {}

  void codes(Span landmarks, Panel& panel) override {
    const auto record = [&](Index level, Span vertices, const Word* searches) {
      panel.allow(level - 1);
      for_each_bit(static_cast<Word>(level - 1), 0, [&](Index p) {
        Word* const plane = panel.plane(p);
        for (const Index vertex : vertices) plane[vertex] |= searches[vertex];
      });
    };
    unreachable_ = batch_.run(landmarks, cutoff_, record);
    const Word all = low_bits(landmarks.size());
    for (Index row = 0; row < row_count_; ++row) {
      const Word missed = all & ~batch_.reached()[row];
      if (missed == 0) continue;
      if (unreachable_ > panel.highest()) panel.allow(unreachable_);
      panel.set(row, missed, unreachable_);
    }
  }

  void values(Span landmarks, Span rows, const Values& visit) override {
    if (landmarks.size() < least_batch) return SingleReader::values(landmarks, rows, visit);
    const Panel& panel = read_all(landmarks);
    values_.resize(rows.size());
    std::vector<const Word*> planes;
    for (int p = panel.planes() - 1; p >= 0; --p) planes.push_back(panel.plane(p));
    for (Index i = 0; i < landmarks.size(); ++i) {
      for (Index j = 0; j < rows.size(); ++j) {
        Code code = 0;
        for (const Word* plane : planes) code = code << 1 | ((plane[rows[j]] >> i) & 1);
        values_[j] = rows[j] == landmarks[i] ? 0 : code == unreachable_ ? infinity : code + 1.0;
      }
      visit(i, values_.data());
    }
  }

 private:
  BatchSearch batch_;
  Code unreachable_ = 0;
};

}  // namespace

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
    shape_.column_cost = search_cost + heap_work_per_level * shape_.rows * shape_.planes;
  } else {
    const Components& components = network.components();
    const double reach = std::floor(cutoff);
    const bool all_seen =
        components.members.size() == 1 && network.symmetric() && reach == infinity;
    const double depth = std::min<double>(components.depth, reach);
    shape_.planes =
        std::max(1, bit_width(static_cast<Word>(all_seen ? depth - 1 + (depth == 0) : depth)));
    shape_.max_values = std::min(network.symmetric() ? 2.0 * components.depth : infinity, reach) +
                        (all_seen ? 0 : 1);
    shape_.batched = depth <= max_batched_depth;
    shape_.column_cost = search_cost / (shape_.batched ? batch_gain : 1);
  }
  shape_.sparse =
      cutoff < infinity && shape_.rows > least_sparse_rows && seen_share() < max_sparse_share;
}

double DistanceTable::seen_share() const {
  constexpr Index probes = 16;
  SingleSearch search(forward_, context());
  double seen = 0;
  for (Index probe = 0; probe < probes; ++probe) {
    search.run(static_cast<Index>(scramble(probe) % shape_.rows), cutoff_);
    seen += length(search.reached());
  }
  return seen / probes / shape_.rows;
}

std::unique_ptr<Reader> DistanceTable::make_reader() const {
  if (shape_.batched) return std::make_unique<BatchReader>(forward_, backward_, network_, cutoff_);
  return std::make_unique<SingleReader>(forward_, network_, cutoff_);
}

}  // namespace metricdim
