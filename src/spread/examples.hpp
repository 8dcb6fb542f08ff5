#pragma once

#include <array>

#include "spread/model.hpp"
#include "spread/time_codes.hpp"
#include "spread/worlds.hpp"

namespace metricdim::locating {

/// Ways in which the examples of a source resemble a log, all logarithms: three kernels from wide
/// to narrow, the chances of its first, early, late and silent sensors each taken alone, and that
/// of any alarm.
inline constexpr int likeness_count = 8;
using Likeness = std::array<double, likeness_count>;

/// Replaces each finite time by the number of earlier ones.
std::vector<double> places_of(std::vector<double> times);

/// What example spreads show at some sensors: the scenarios, or simulated worlds. Times count from
/// each example's first alarm unless the start is known, and are held as `time_code`s. Without a
/// speed, and for a snapshot, places in the order of arrival stand in for them.
class Examples {
 public:
  /// Throws if they outgrow the memory budget.
  Examples(Tables& source, const Indices& landmarks);

  struct Example {
    Index source = 0;
    /// Its row in the scenarios, or its world.
    Index id = 0;
    Index run = 0;
    /// The first sensor to raise an alarm, or `none`.
    Index first = none;
    double weight = 1;
    /// Where examples are counted and not weighed, each counts by the chance of its weight.
    bool is_typical = true;
  };

  struct Comparison {
    /// For each source.
    std::vector<Likeness> likeness;
    /// For each example. `none` for those that are hidden, or raise no alarm.
    Indices distances;
    Index least_distance = 0;
    /// Of the widest kernel.
    double bandwidth = 1;
  };

  [[nodiscard]] const std::vector<Example>& all() const { return examples_; }
  /// The examples of a source are those from its start to the next one's.
  [[nodiscard]] Index start_of(Index source) const { return starts_[source]; }
  [[nodiscard]] bool counts_from_start() const { return has_start_; }
  [[nodiscard]] bool goes_by_order() const { return by_order_; }
  /// The time whose code is 16, even where places stand in for times.
  [[nodiscard]] double time_scale() const { return time_scale_; }
  /// After this, the examples show hardly any alarm.
  [[nodiscard]] double longest() const { return longest_; }
  /// A time or a place for each sensor.
  [[nodiscard]] const float* times(Index example) const { return &times_[width_ * example]; }
  [[nodiscard]] std::optional<Worlds>& worlds() { return worlds_; }

  /// The log must hold an alarm, unless the start is known.
  [[nodiscard]] Comparison compare(const Log& log) const;

 private:
  struct Bounds;

  void read_scenarios(const EventTable& events, const Indices& landmarks);
  void simulate(const Indices& landmarks);
  void allocate();
  void align(Index example, std::vector<double>& times);
  void encode();
  [[nodiscard]] Bounds bounds_of(const Log& log) const;
  void add_kernels(Comparison& found) const;

  Tables& source_;
  const Index sensors_;
  /// Rows of the tables are padded to this.
  const std::size_t width_;
  const bool by_order_;
  const bool has_start_;
  std::optional<Worlds> worlds_;
  std::vector<Example> examples_;
  Indices starts_;
  Buffer<float> times_;
  Buffer<std::uint8_t> codes_;
  double time_scale_ = 1;
  double scale_ = 1;
  double longest_ = 1;
};

}  // namespace metricdim::locating
