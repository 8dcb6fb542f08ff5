#include "spread/arrivals.hpp"

#include <cmath>
#include <optional>

#include "spread/memory.hpp"
#include "spread/passage.hpp"
#include "spread/paths.hpp"

namespace metricdim::locating {
namespace {

/// Simulated spreads. More than the most find no more sources. Fewer than `fewest_kept` say too
/// little about covariances to be worth their memory, and the fewest still correct the means.
constexpr Index most_spreads = 256;
constexpr Index fewest_kept = 32;
constexpr Index fewest_spreads = 8;

/// Arcs times sensors times spreads, about half a second.
constexpr double simulation_work = 3e8;

/// Bytes. Past this, filling the samples takes longer than they are worth.
constexpr double most_sample_bytes = 2.7e8;

/// Readings. Their cost grows with the cube, and later ones came along the same paths as earlier
/// ones. A simulated model supports only so many, by the spreads that it has kept.
constexpr Index most_exact_readings = 128;
constexpr Index fewest_simulated_readings = 32;
constexpr Index spreads_per_reading = 4;

/// A distance, a next vertex, a variance and a saving.
constexpr double path_cell_bytes = sizeof(double) + sizeof(Index) + 2 * sizeof(float);

/// Medians of the distances from one landmark. Few pairs are farther apart.
constexpr double range_in_medians = 8;

/// Units. Simulated times up to this are summed exactly.
double exact_range(Paths& paths, Index landmark, double unit) {
  paths.run(landmark, infinity);
  const double median = paths.distances()[paths.reached()[paths.reached().size() / 2]] / unit;
  return range_in_medians * std::clamp(median, 8.0, 1e4);
}

/// A typical edge. Where landmarks are too far apart for that, their distance: the short edges
/// then count for nothing, which spreads the odds evenly instead of leaving them to rounding.
double unit_for(Tables& source, const Indices& landmarks) {
  Network& network = source.network();
  const double typical = typical_weight(network);
  const double longest = longest_span * typical;
  if (network.mean_weight() * static_cast<double>(network.edge_count()) <= longest) return typical;
  std::vector<double> farthest(landmarks.size(), 0);
  source.table().for_each_column(landmarks, landmarks, [&](Index i, const double* distances) {
    for (Index j = 0; j < length(landmarks); ++j) {
      if (distances[j] < infinity) farthest[i] = std::max(farthest[i], distances[j]);
    }
  });
  const double span = *std::max_element(farthest.begin(), farthest.end());
  return span > longest ? span : typical;
}

}  // namespace

Arrivals::Arrivals(Tables& source, const Indices& landmarks, const Indices& places)
    : landmarks_(landmarks), rows_(source.rows()), variation_(source.options().variation) {
  const double cells = 1.0 * rows_ * sensors();
  const double cell_bytes = variation_ > 0 ? path_cell_bytes : sizeof(double);
  // Where paths compete, each arc also has its times in the fewest spreads.
  const bool needs_spreads = cells > 0 && variation_ > 0 && has_rival_paths(source.network());
  const auto arcs = static_cast<double>(needs_spreads ? source.network().forward().arc_count() : 0);
  check_memory(source.context(), cells * cell_bytes + arcs * fewest_spreads * sizeof(float),
               "Use fewer landmarks", "The arrival times of ", sensors(), " landmarks");
  distances_ = Buffer<double>(cell(0, sensors()));
  if (cells == 0) return;
  if (!source.is_matrix()) unit_ = unit_for(source, landmarks);
  if (variation_ > 0) {
    follow_paths(source, places, source.context().memory_budget() - cells * cell_bytes);
  } else {
    read_table(source);
  }
  per_unit_ = 1 / unit_;
  const double* const first = distances_.data();
  all_seen_ =
      std::none_of(first, first + distances_.size(), [](double x) { return x == infinity; });
}

Index Arrivals::most_readings() const {
  if (variation_ == 0) return sensors();
  if (!is_simulated()) return most_exact_readings;
  return std::max(fewest_simulated_readings, sample_size_ / spreads_per_reading);
}

void Arrivals::read_table(Tables& source) {
  const auto store = [&](Index sensor, const double* values) {
    std::transform(values, values + rows_, &distances_[cell(0, sensor)],
                   [](double value) { return std::isinf(value) ? infinity : value; });
  };
  source.table().for_each_column(landmarks_, all_indices(rows_), store);
  if (!source.is_matrix()) return;
  double largest = 0;
  for (std::size_t i = 0; i < distances_.size(); ++i) {
    if (distances_[i] < infinity) largest = std::max(largest, std::abs(distances_[i]));
  }
  if (std::isnormal(largest)) unit_ = largest;
}

Index Arrivals::choose_spreads(double arcs, double spare_bytes) {
  const double sample_bytes = sizeof(float) * static_cast<double>(distances_.size());
  const double arc_bytes = sizeof(float) * arcs;
  const auto is_quick = [&](Index count) {
    return arcs * sensors() * count <= simulation_work && arc_bytes * count <= most_sample_bytes;
  };
  for (Index count = most_spreads; count >= fewest_kept; count /= 2) {
    const double bytes = (sample_bytes + arc_bytes) * count;
    if (is_quick(count) && bytes <= std::min(spare_bytes, most_sample_bytes)) {
      return sample_size_ = count;
    }
  }
  Index count = max_lanes;
  while (count > fewest_spreads && !(is_quick(count) && arc_bytes * count <= spare_bytes))
    count /= 2;
  return count;
}

void Arrivals::follow_paths(Tables& source, const Indices& places, double spare_bytes) {
  Network& network = source.network();
  Context& context = source.context();
  next_ = Buffer<Index>(distances_.size());
  variances_ = Buffer<float>(distances_.size());
  std::vector<std::optional<Paths>> paths(context.threads());
  std::vector<std::optional<Passage>> passages(context.threads());
  paths[0].emplace(network, unit_);
  const auto arc_count = static_cast<double>(network.forward().arc_count());
  std::optional<ArcTimes> arcs;
  if (has_rival_paths(network)) {
    arcs.emplace(network, variation_, choose_spreads(arc_count, spare_bytes), unit_,
                 exact_range(*paths[0], landmarks_[0], unit_));
    savings_ = Buffer<float>(distances_.size());
    samples_ = Buffer<float>(distances_.size() * sample_size_);
    sample_variances_ = Buffer<float>(sample_size_ > 0 ? distances_.size() : 0);
  }
  context.parallel_for(
      sensors(), max_lanes * arc_count * sensors(), [&](std::size_t i, int worker) {
        const auto sensor = static_cast<Index>(i);
        context.report("timing the spread", 1.0 * sensor / sensors());
        if (!paths[worker]) paths[worker].emplace(network, unit_);
        paths[worker]->run(landmarks_[sensor], source.options().cutoff);
        std::copy_n(paths[worker]->distances(), rows_, &distances_[cell(0, sensor)]);
        if (!places.empty() && places[sensor] >= most_readings()) return;
        paths[worker]->trace();
        record_paths(sensor, *paths[worker]);
        if (!arcs) return;
        if (!passages[worker]) passages[worker].emplace(*arcs, context);
        record_spreads(sensor, paths[worker]->reached(), *arcs, *passages[worker]);
      });
}

void Arrivals::record_paths(Index sensor, const Paths& paths) {
  for (Index vertex = 0; vertex < rows_; ++vertex) {
    const std::size_t at = cell(vertex, sensor);
    if (distances_[at] == infinity) continue;
    next_[at] = paths.next(vertex);
    variances_[at] = static_cast<float>(variation_ * variation_ * paths.squares(vertex));
  }
}

void Arrivals::record_spreads(Index sensor, const Indices& order, const ArcTimes& arcs,
                              Passage& passage) {
  const Index lanes = arcs.lanes();
  std::vector<double> totals(order.size(), 0);
  for (Index batch = 0; batch < arcs.batches(); ++batch) {
    passage.run(order, batch);
    for (Index position = 0; position < length(order); ++position) {
      const float* const times = passage.times(position);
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

}  // namespace metricdim::locating
