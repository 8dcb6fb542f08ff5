#pragma once

#include <vector>

#include "spread/gaussian/batch_simulator.hpp"
#include "spread/model.hpp"
#include "support/buffer.hpp"

namespace metricdim::spread {

/// Only the earliest readings are used, since later ones came along the same paths. A rough
/// covariance supports so many, and a better one more: see `Arrivals::most_readings()`.
inline constexpr Index fewest_readings = 32;

/// When a spread from each vertex reaches each sensor, at speed 1. A sensor is a position among
/// the landmarks. All but `distances()` are in `unit()`s of weight. Where paths compete, the
/// quickest beats the shortest, and simulated spreads correct for it. Each sensor costs a search,
/// and one more for each batch of spreads.
class Arrivals {
 public:
  /// Throws if they outgrow the memory budget. `ranks` may give the earliest rank that each sensor
  /// has in any order of arrival: those past `most_readings()` then get only their distances.
  Arrivals(const Model& model, const Indices& landmarks, const Indices& ranks, Context& context);

  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index sensors() const { return length(landmarks_); }
  [[nodiscard]] double unit() const { return unit_; }
  /// Whether every sensor sees every vertex.
  [[nodiscard]] bool all_seen() const { return all_seen_; }
  /// Whether paths compete, so that the times were simulated and are only roughly Gaussian.
  [[nodiscard]] bool is_simulated() const { return savings_.size() > 0; }
  /// How many of the earliest readings are worth using.
  [[nodiscard]] Index most_readings() const;

  /// For each vertex. Infinite where the sensor does not see it.
  [[nodiscard]] const double* distances(Index sensor) const {
    return distances_.data() + cell(0, sensor);
  }
  [[nodiscard]] double mean(Index vertex, Index sensor) const {
    const std::size_t at = cell(vertex, sensor);
    if (distances_[at] == infinity) return infinity;
    return std::min(distances_[at] * per_unit_, longest_span) - (is_simulated() ? savings_[at] : 0);
  }

  // The shortest path from a vertex to a sensor that sees it, if there is `variation`.
  [[nodiscard]] Index next(Index vertex, Index sensor) const { return next_[cell(vertex, sensor)]; }
  [[nodiscard]] double path_variance(Index vertex, Index sensor) const {
    return variation_ > 0 ? variances_[cell(vertex, sensor)] : 0;
  }

  /// That of the simulated times if they were kept, and otherwise that of the path.
  [[nodiscard]] double variance(Index vertex, Index sensor) const {
    return sample_size_ > 0 ? sample_variances_[cell(vertex, sensor)]
                            : path_variance(vertex, sensor);
  }

  /// How many simulated times are kept for each vertex and sensor, perhaps none.
  [[nodiscard]] Index sample_size() const { return sample_size_; }
  [[nodiscard]] const float* sample(Index vertex, Index sensor) const {
    return samples_.data() + sample_start(vertex, sensor);
  }

 private:
  [[nodiscard]] std::size_t cell(Index vertex, Index sensor) const {
    return static_cast<std::size_t>(sensor) * rows_ + vertex;
  }
  [[nodiscard]] std::size_t sample_start(Index vertex, Index sensor) const {
    return (static_cast<std::size_t>(vertex) * sensors() + sensor) * sample_size_;
  }
  void read_table(const Model& model);
  void follow_paths(const Model& model, const Indices& ranks, double sample_room, Context& context);
  Index choose_spreads(double arcs, double sample_room);
  void record_spreads(Index sensor, const Indices& order, const ArcTimes& arcs, Context& context);

  const Indices& landmarks_;
  const Index rows_;
  const double variation_;
  double unit_ = 1;
  double per_unit_ = 1;
  bool all_seen_ = true;
  Index sample_size_ = 0;
  Buffer<double> distances_;
  Buffer<Index> next_;
  Buffer<float> variances_;
  /// By how much the quickest path beats the shortest, on average.
  Buffer<float> savings_;
  Buffer<float> samples_;
  Buffer<float> sample_variances_;
};

}  // namespace metricdim::spread
