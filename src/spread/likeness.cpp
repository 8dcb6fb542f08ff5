#include "spread/examples.hpp"
#include "spread/log_product.hpp"
#include "spread/posterior.hpp"

// How the examples resemble a log.
namespace metricdim::locating {
namespace {

/// Codes. Within this a sensor agrees.
constexpr std::uint8_t agreeing_gap = 8;
/// The same for a snapshot, around the place of its last vertex.
constexpr int snapshot_gap = 3;
/// The widest kernel: so many codes, and this share of the least distance.
constexpr double least_bandwidth = 12;
constexpr double bandwidth_per_distance = 0.3;
/// Bandwidths beyond which it is 0.
constexpr double kernel_reach = 10;
/// Each kernel gives every source this share of the mean, since its next spread may be unlike all.
constexpr double kernel_floor = 1e-3;
/// Examples that behave as all sources do in the mean, which each source is taken to have more.
constexpr double common_examples = 1;
constexpr double unseen_alarms = 0.05;
/// After the first alarms, so many count as early.
constexpr Index early_alarms = 3;

enum Role { first_alarm = 3, early_alarm, late_alarm, silence, any_alarm };

}  // namespace

/// For each sensor, the codes that agree with its reading exactly.
struct Examples::Bounds {
  std::vector<std::uint8_t> lows;
  std::vector<std::uint8_t> highs;
  /// `none` where it is lost.
  Indices roles;
  /// Later codes count as this one.
  std::uint8_t cap = 0;
  std::uint8_t agreeing = agreeing_gap;
};

Examples::Bounds Examples::bounds_of(const Log& log) const {
  const bool is_snapshot = source_.options().snapshot;
  std::vector<double> times = log.readings;
  for (double& time : times) time = is_snapshot && time == 0 ? infinity : time;
  const Indices reached = in_order_of_arrival(times);
  const auto present = static_cast<double>(
      std::count_if(times.begin(), times.end(), [](double time) { return !std::isnan(time); }));
  const double origin = has_start_ || by_order_ ? 0 : times[reached[0]];
  // Lost sensors would have taken places too.
  const double scale = by_order_ ? present / sensors_ : scale_;
  if (by_order_) times = places_of(std::move(times));
  const double end = by_order_ && log.until < infinity ? length(reached) : log.until - origin;
  const int last = time_code((length(reached) - 1) / scale);
  Bounds bounds{std::vector<std::uint8_t>(width_, 0), std::vector<std::uint8_t>(width_, UINT8_MAX),
                Indices(sensors_, none)};
  const int cap = time_code(silence_factor * std::min(end / scale, longest_ / scale_));
  bounds.cap = static_cast<std::uint8_t>(is_snapshot ? last + snapshot_gap + 1
                                                     : std::max<int>(cap, agreeing_gap + 1));
  if (is_snapshot) bounds.agreeing = snapshot_gap;
  for (Index sensor = 0; sensor < sensors_; ++sensor) {
    if (times[sensor] != infinity) continue;
    bounds.lows[sensor] = bounds.cap;
    bounds.roles[sensor] = silence;
  }
  for (Index i = 0; i < length(reached); ++i) {
    const Index sensor = reached[i];
    const int code = time_code((times[sensor] - origin) / scale);
    bounds.lows[sensor] = static_cast<std::uint8_t>(is_snapshot ? 0 : code);
    bounds.highs[sensor] =
        static_cast<std::uint8_t>(is_snapshot ? std::max(last - snapshot_gap, 0) : code);
    bounds.roles[sensor] = times[sensor] == times[reached[0]] ? first_alarm
                           : i <= early_alarms                ? early_alarm
                                                              : late_alarm;
  }
  return bounds;
}

Examples::Comparison Examples::compare(const Log& log) const {
  const Bounds bounds = bounds_of(log);
  const Index sources = source_.rows();
  Comparison found{std::vector<Likeness>(sources), Indices(examples_.size(), none)};
  // For each source and sensor, the examples that agree. Bytes count them, a few at a time.
  std::vector<float> agreeing(width_ * sources, 0);
  std::vector<std::uint8_t> recent(width_, 0);
  std::vector<std::uint8_t> moved(width_, 0);
  std::vector<double> counts(sources, 0);
  const Codes cap = Codes{} + bounds.cap;
  for (Index source = 0; source < sources; ++source) {
    const auto flush = [&] {
      for (Index i = 0; i < sensors_; ++i)
        agreeing[width_ * source + i] += static_cast<float>(std::exchange(recent[i], 0));
    };
    double weight = 0;
    double noticed = 0;
    Index count = 0;
    for (Index at = starts_[source]; at < starts_[source + 1]; ++at) {
      const Example& example = examples_[at];
      if (example.run == log.hidden_run) continue;
      weight += example.weight;
      if (example.first == none && !has_start_) continue;
      const std::uint8_t* codes = &codes_[width_ * at];
      if (!has_start_ && bounds.roles[example.first] == none) {
        // Its first alarm would have been lost too, so its times count from the next.
        double origin = infinity;
        for (Index i = 0; i < sensors_; ++i)
          origin = bounds.roles[i] == none ? origin : std::min<double>(origin, times(at)[i]);
        if (origin == infinity) continue;
        for (Index i = 0; i < sensors_; ++i) moved[i] = time_code((times(at)[i] - origin) / scale_);
        codes = moved.data();
      }
      const Codes vote = example.is_typical ? Codes{} + 1 : Codes{};
      Index distance = 0;
      for (std::size_t i = 0; i < width_; i += code_lanes) {
        const Codes gaps = gaps_to(lesser(codes_at(codes + i), cap), codes_at(&bounds.lows[i]),
                                   codes_at(&bounds.highs[i]));
        store_lanes(&recent[i], codes_at(&recent[i]) + (gaps <= bounds.agreeing ? vote : Codes{}));
        distance += sum_of_gaps(gaps);
      }
      found.distances[at] = distance;
      noticed += example.weight;
      if (example.is_typical && ++count % UINT8_MAX == 0) flush();
    }
    flush();
    counts[source] = count;
    const double share = weight > 0 ? noticed / weight : 0;
    found.likeness[source][any_alarm] =
        std::log(share + unseen_alarms / std::max(starts_[source + 1] - starts_[source], 1));
    if (source % word_bits == 0) source_.context().checkpoint();
  }
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  std::vector<double> common(sensors_, 1);
  for (Index source = 0; source < sources; ++source) {
    for (Index i = 0; i < sensors_; ++i) common[i] += agreeing[width_ * source + i];
  }
  for (double& share : common) share *= common_examples / (total + 1);
  for (const int role : {first_alarm, early_alarm, late_alarm, silence}) {
    const Indices own =
        filtered(all_indices(sensors_), [&](Index i) { return bounds.roles[i] == role; });
    for (Index source = 0; source < sources && !own.empty(); ++source) {
      const double each = 1 / (counts[source] + common_examples);
      LogProduct chance;
      for (const Index i : own) chance.multiply((agreeing[width_ * source + i] + common[i]) * each);
      found.likeness[source][role] = chance.logarithm();
    }
  }
  add_kernels(found);
  return found;
}

void Examples::add_kernels(Comparison& found) const {
  // As an unsigned number, `none` is the largest.
  const auto is_nearer = [](Index a, Index b) {
    return static_cast<unsigned>(a) < static_cast<unsigned>(b);
  };
  const auto nearest = std::min_element(found.distances.begin(), found.distances.end(), is_nearer);
  if (nearest == found.distances.end() || *nearest == none) {
    found.least_distance = most_per_sensor * sensors_;
    return;
  }
  found.least_distance = *nearest;
  found.bandwidth = least_bandwidth + bandwidth_per_distance * found.least_distance;
  std::vector<double> kernel(static_cast<std::size_t>(kernel_reach * found.bandwidth), 1);
  const double step = std::exp(-1 / found.bandwidth);
  for (std::size_t i = 1; i < kernel.size(); ++i) kernel[i] = kernel[i - 1] * step;
  constexpr int kernels = first_alarm;
  double totals[kernels] = {};
  for (Index source = 0; source < source_.rows(); ++source) {
    double sums[kernels] = {};
    double weight = 0;
    for (Index at = starts_[source]; at < starts_[source + 1]; ++at) {
      if (found.distances[at] == none) continue;
      const double own = examples_[at].weight;
      weight += own;
      const Index beyond = found.distances[at] - found.least_distance;
      if (beyond >= length(kernel)) continue;
      // Each kernel is a quarter as wide as the one before.
      double value = kernel[beyond];
      for (double& sum : sums) {
        sum += own * value;
        value *= value;
        value *= value;
      }
    }
    for (int i = 0; i < kernels && weight > 0; ++i)
      totals[i] += found.likeness[source][i] = sums[i] / weight;
  }
  for (Likeness& own : found.likeness) {
    for (int i = 0; i < kernels; ++i)
      own[i] = std::log(own[i] + kernel_floor * totals[i] / source_.rows() +
                        std::numeric_limits<double>::min());
  }
}

}  // namespace metricdim::locating
