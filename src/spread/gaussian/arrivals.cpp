#include "spread/gaussian/arrivals.hpp"

#include <cmath>
#include <optional>

#include "spread/path_tree.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// Simulated spreads. On california, half or twice the most find as many sources, within a point.
/// The fewest say nothing about covariances, but still correct the means.
constexpr Index most_spreads = 256;
constexpr Index fewest_spreads = 8;

/// Kept spreads that support one reading. With twice as many, and so half the readings, california
/// finds as many sources and facebook two points fewer.
constexpr Index spreads_per_reading = 4;

/// Units. Simulated times up to this are summed exactly.
double exact_range(Network& network, Index landmark, double unit) {
  // Few pairs are farther apart than so many medians of the distances from one landmark.
  constexpr double range_in_medians = 8;
  Search search(network.forward(), network.context());
  search.run(landmark);
  const double median = search.distances()[search.reached()[search.reached().size() / 2]] / unit;
  return range_in_medians * std::clamp(median, 8.0, 1e4);
}

/// The unit is a typical edge, unless the landmarks are too far apart for floats. Then it is their
/// distance, so that vertices which only short edges part tie, and do not differ by rounding.
double unit_for(const Model& model, const Indices& landmarks) {
  Network& network = *model.network;
  const double typical = typical_weight(network);
  const double longest = longest_span * typical;
  if (network.mean_weight() * static_cast<double>(network.edge_count()) <= longest) return typical;
  std::vector<double> farthest(landmarks.size(), 0);
  model.distances->for_each_column(landmarks, landmarks, [&](Index i, const double* distances) {
    for (Index j = 0; j < length(landmarks); ++j) {
      if (distances[j] < infinity) farthest[i] = std::max(farthest[i], distances[j]);
    }
  });
  const double span = *std::max_element(farthest.begin(), farthest.end());
  return span > longest ? span : typical;
}

}  // namespace

Arrivals::Arrivals(const Model& model, const Indices& landmarks, const Indices& ranks,
                   Context& context)
    : landmarks_(landmarks), rows_(model.rows), variation_(model.variation) {
  const double cells = 1.0 * rows_ * sensors();
  // A distance, and for a path its next vertex, its variance and its saving.
  const double bytes = cells * static_cast<double>(variation_ > 0 ? sizeof(double) + sizeof(Index) +
                                                                        2 * sizeof(float)
                                                                  : sizeof(double));
  // Where paths compete, each arc also has its times in the fewest spreads.
  const bool needs_spreads = cells > 0 && variation_ > 0 && has_competing_paths(*model.network);
  const auto arcs = static_cast<double>(needs_spreads ? model.network->forward().arc_count() : 0);
  context.check_room_for(bytes + arcs * fewest_spreads * sizeof(float),
                         "A table of arrival times at " + std::to_string(sensors()) + " landmarks",
                         "Use fewer landmarks");
  distances_ = Buffer<double>(cell(0, sensors()));
  if (cells == 0) return;
  if (model.network != nullptr) unit_ = unit_for(model, landmarks);
  if (variation_ > 0) {
    // The times of the arcs and the samples are a cache each.
    follow_paths(model, ranks, std::min(context.memory_budget() - bytes, 2 * context.cache_room()),
                 context);
  } else {
    read_table(model);
  }
  per_unit_ = 1 / unit_;
  const double* const first = distances_.data();
  all_seen_ =
      std::none_of(first, first + distances_.size(), [](double x) { return x == infinity; });
}

Index Arrivals::most_readings() const {
  if (variation_ == 0) return sensors();
  // A forest's covariance is exact, and counts as that of the most spreads.
  return std::max(fewest_readings,
                  (is_simulated() ? sample_size_ : most_spreads) / spreads_per_reading);
}

void Arrivals::read_table(const Model& model) {
  const auto store = [&](Index sensor, const double* values) {
    std::transform(values, values + rows_, &distances_[cell(0, sensor)],
                   [](double value) { return std::isinf(value) ? infinity : value; });
  };
  model.distances->for_each_column(landmarks_, all_indices(rows_), store);
  if (model.network != nullptr) return;
  double largest = 0;
  for (std::size_t i = 0; i < distances_.size(); ++i) {
    if (distances_[i] < infinity) largest = std::max(largest, std::abs(distances_[i]));
  }
  if (std::isnormal(largest)) unit_ = largest;
}

/// As many as about a second and the room allow. They are kept if a whole batch fits.
Index Arrivals::choose_spreads(double arcs, double sample_room) {
  const double affordable = work::per_second / (arcs * sensors() * work::step / floats_width);
  const double storable = sample_room / sizeof(float) / (arcs + 1.0 * rows_ * sensors());
  const bool are_kept = std::min(affordable, storable) >= max_lanes;
  const double most =
      are_kept ? storable : std::min<double>(max_lanes, sample_room / sizeof(float) / arcs);
  Index count = most_spreads;
  while (count > fewest_spreads && count > std::min(affordable, most)) count /= 2;
  sample_size_ = are_kept ? count : 0;
  return count;
}

void Arrivals::follow_paths(const Model& model, const Indices& ranks, double sample_room,
                            Context& context) {
  Network& network = *model.network;
  next_ = Buffer<Index>(distances_.size());
  variances_ = Buffer<float>(distances_.size());
  const auto arc_count = static_cast<double>(network.forward().arc_count());
  std::optional<ArcTimes> arcs;
  if (has_competing_paths(network)) {
    arcs.emplace(network, variation_, choose_spreads(arc_count, sample_room), unit_,
                 exact_range(network, landmarks_[0], unit_));
    savings_ = Buffer<float>(distances_.size());
    samples_ = Buffer<float>(distances_.size() * sample_size_);
    sample_variances_ = Buffer<float>(sample_size_ > 0 ? distances_.size() : 0);
  }
  std::vector<std::optional<PathTree>> trees(context.threads());
  context.parallel_ranges(sensors(), max_lanes * arc_count, [&](Index sensor, int worker) {
    context.report("timing the spread", 1.0 * sensor / sensors());
    if (!trees[worker]) trees[worker].emplace(network, PathTree::to_sensor, unit_);
    PathTree& tree = *trees[worker];
    tree.search(landmarks_[sensor], model.range);
    std::copy_n(tree.distances(), rows_, &distances_[cell(0, sensor)]);
    if (!ranks.empty() && ranks[sensor] >= most_readings()) return;
    tree.trace();
    for (Index vertex = 0; vertex < rows_; ++vertex) {
      const std::size_t at = cell(vertex, sensor);
      if (distances_[at] == infinity) continue;
      next_[at] = tree.parent(vertex);
      variances_[at] = static_cast<float>(variation_ * variation_ * tree.squares(vertex));
    }
    if (arcs) record_spreads(sensor, tree.reached(), *arcs, context);
  });
}

void Arrivals::record_spreads(Index sensor, const Indices& order, const ArcTimes& arcs,
                              Context& context) {
  LaneSearch search(arcs, context);
  const Index lanes = arcs.lanes();
  std::vector<double> totals(order.size(), 0);
  for (Index batch = 0; batch < arcs.batches(); ++batch) {
    search.run(order, batch);
    for (Index position = 0; position < length(order); ++position) {
      const float* const times = search.times(position);
      totals[position] = std::accumulate(times, times + lanes, totals[position]);
      if (sample_size_ == 0) continue;
      const std::size_t start = sample_start(order[position], sensor);
      std::copy_n(times, lanes, &samples_[start + static_cast<std::size_t>(batch) * lanes]);
    }
  }
  for (Index position = 0; position < length(order); ++position) {
    const std::size_t at = cell(order[position], sensor);
    const double mean = totals[position] / (lanes * arcs.batches());
    savings_[at] = static_cast<float>(std::min(distances_[at] / unit_, longest_span) - mean);
    if (sample_size_ == 0) continue;
    const float* const times = sample(order[position], sensor);
    Floats squares{};
    for (Index i = 0; i < sample_size_; i += floats_width) {
      const Floats deviations = floats_at(times + i) - static_cast<float>(mean);
      squares += deviations * deviations;
    }
    sample_variances_[at] = sum_of(squares) / static_cast<float>(sample_size_);
  }
}

}  // namespace metricdim::spread
