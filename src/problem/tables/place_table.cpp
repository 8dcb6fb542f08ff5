#include "problem/tables/place_table.hpp"

namespace metricdim {
namespace {

class PlaceReader final : public Reader {
 public:
  PlaceReader(const DistanceTable& vertices, const Groups& rows_at, Index rows, bool is_adjacency)
      : Reader(rows),
        network_(*vertices.network()),
        places_(network_.places()),
        rows_at_(rows_at),
        cutoff_(vertices.cutoff()),
        is_adjacency_(is_adjacency),
        vertices_(vertices.make_reader()),
        distances_(network_.vertex_count(), infinity) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    const Indices feet = feet_of(rows);
    values_.resize(rows.size());
    vertices_->values(landmarks, feet, [&](Index position, const double* distances) {
      for (Index i = 0; i < length(feet); ++i) distances_[feet[i]] = distances[i];
      for (Index j = 0; j < rows.size(); ++j) {
        values_[j] = entry(rows[j]);
        if (is_adjacency_) values_[j] = std::max(2 - values_[j], 0.0);
      }
      forget(feet);
      visit(position, values_.data());
    });
  }

  const std::vector<Entry>& entries(Index landmark) override {
    const Line column = line(landmark, false);
    entries_.clear();
    if (!network_.weighted()) {
      for (std::size_t i = 0; i < column.ids.size(); ++i)
        entries_.push_back({column.ids[i], static_cast<Code>(column.values[i]) + 1});
      return entries_;
    }
    std::vector<std::pair<double, Index>> sorted(column.ids.size());
    for (std::size_t i = 0; i < sorted.size(); ++i) sorted[i] = {column.values[i], column.ids[i]};
    std::sort(sorted.begin(), sorted.end());
    Code code = 0;
    double previous = -infinity;
    for (const auto& [distance, row] : sorted) {
      if (distance - previous > distance * network_.tolerance()) ++code;
      previous = distance;
      entries_.push_back({row, code});
    }
    return entries_;
  }

  void read(Span landmarks, Span rows, PlaneBlock& block) override {
    // Only all rows show which gaps are rounding.
    if (network_.tolerance() > 0) return Reader::read(landmarks, rows, block);
    block.reset(rows.size());
    values(landmarks, rows, [&](Index position, const double* column) {
      encode(column, rows.size(), 0, codes_);
      block.set_column(position, codes_);
    });
  }

  Line line(Index id, bool is_row) override {
    if (is_row) {
      if (!back_) back_.emplace(network_.backward(), network_.context());
      back_->run(places_.feet(id), cutoff_);
      return line_of(*back_, network_.vertex_count());
    }
    const Line near = vertices_->line(id, false);
    for (std::size_t i = 0; i < near.ids.size(); ++i) distances_[near.ids[i]] = near.values[i];
    Indices rows;
    if (work::jump * length(near.ids) < network_.vertex_count()) {
      for (const Index vertex : near.ids) append(rows, rows_at_[vertex]);
      sort_distinct(rows);
    } else {
      rows = all_indices(row_count_);
    }
    Line found{std::move(rows), {}};
    found.values.reserve(found.ids.size());
    for (const Index row : found.ids) {
      const double value = entry(row);
      if (value == infinity) continue;
      found.ids[found.values.size()] = row;
      found.values.push_back(value);
    }
    found.ids.resize(found.values.size());
    forget(near.ids);
    return found;
  }

  void read_least(Span landmarks, double* least, std::size_t stride) override {
    vertices_->read_least(landmarks, distances_.data(), 1);
    for (Index row = 0; row < row_count_; ++row) least[stride * row] = entry(row);
    std::fill(distances_.begin(), distances_.end(), infinity);
  }

 private:
  [[nodiscard]] double entry(Index row) const {
    const double distance = places_.feet(row).least(distances_.data());
    return distance <= cutoff_ ? distance : infinity;
  }

  void forget(Span vertices) {
    for (const Index vertex : vertices) distances_[vertex] = infinity;
  }

  /// Each once.
  Indices feet_of(Span rows) {
    Indices feet;
    for (const Index row : rows) {
      for (const Foot foot : places_.feet(row)) {
        if (std::exchange(distances_[foot.vertex], 0) != 0) feet.push_back(foot.vertex);
      }
    }
    forget(feet);
    return feet;
  }

  Network& network_;
  const Places& places_;
  const Groups& rows_at_;
  const double cutoff_;
  const bool is_adjacency_;
  const std::unique_ptr<Reader> vertices_;
  /// Of the vertices. Infinite between calls.
  std::vector<double> distances_;
  std::vector<Code> codes_;
  std::optional<Search> back_;
};

}  // namespace

PlaceTable::PlaceTable(Network& network, double cutoff, bool is_adjacency)
    : Table(network.context()),
      vertices_(network, cutoff),
      rows_at_(network.places().rows_at(network.vertex_count())),
      is_adjacency_(is_adjacency) {
  shape_ = vertices_.shape();
  shape_.rows = network.places().vertex_rows() + length(network.places().others());
  shape_.own_row_unique = false;
  shape_.max_values += 1;
  if (shape_.batched) {
    steps_.emplace(network, Direction{network.forward(), network.backward(), cutoff},
                   network.places(), cutoff < infinity || !is_strongly_connected(network), false);
  }
  shape_.planes = network.weighted() ? bit_width(shape_.rows) : shape_.planes + 1;
  shape_.column_cost += shape_.rows * (shape_.batched       ? work::step / batch_gain
                                       : network.weighted() ? 2 * work::jump
                                                            : work::step);
}

Survey PlaceTable::survey() {
  Survey found = vertices_.survey();
  found.mean_seen *= 1.0 * shape_.rows / std::max(shape_.columns, 1);
  found.line_work += work::step * found.mean_seen;
  double longest = 0;
  for (const Places::OnEdge& place : network()->places().others())
    longest = std::max({longest, place.from.rest, place.to.rest});
  found.span += longest;
  return found;
}

std::unique_ptr<Reader> PlaceTable::make_reader() const {
  return std::make_unique<PlaceReader>(vertices_, rows_at_, shape_.rows, is_adjacency_);
}

}  // namespace metricdim
