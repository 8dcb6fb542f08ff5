#include "spread/least_squares.hpp"

#include "spread/posterior.hpp"

namespace metricdim::locating {
namespace {

/// The squares of the earliest readings bound those of all. Up to so many vertices are fitted to
/// all, unless that bound passes the best so far.
constexpr Index screening_readings = 12;
constexpr Index screened_vertices = 2048;
/// Squared units. The least variance of a reading, below which a gap is rounding.
constexpr double rounding_variance = 1e-10;
/// Variances that a silent sensor, or one that cannot see the vertex, adds at most.
constexpr double contradiction_squares = 1e4;

/// Starts for a gang, and the sweeps over its members after which one is given up.
constexpr Index gang_starts = 16;
constexpr int max_gang_sweeps = 6;
/// The variance of a reading is taken to grow with its time, from this share of the span before
/// the first.
constexpr double lead_share = 0.15;

/// A weighted regression of times on distances.
struct Sums {
  void add(double time, double distance, double weight) {
    weights += weight;
    times += weight * time;
    distances += weight * distance;
    time_squares += weight * time * time;
    distance_squares += weight * distance * distance;
    products += weight * time * distance;
  }
  /// A time is `(distance + start) / pace`. Returns the squares, in distances.
  double fit(bool has_start, bool has_speed) {
    const double share = has_start || weights == 0 ? 0 : 1 / weights;
    const double squares = time_squares - share * times * times;
    const double shared = products - share * times * distances;
    if (!has_speed) pace = squares > 0 ? std::max(shared / squares, 0.0) : 0;
    start = share * (pace * times - distances);
    return std::max(distance_squares - share * distances * distances - 2 * pace * shared +
                        pace * pace * squares,
                    0.0);
  }

  double weights = 0;
  double times = 0;
  double distances = 0;
  double time_squares = 0;
  double distance_squares = 0;
  double products = 0;
  double pace = 1;
  double start = 0;
};

/// A log in the arrivals' unit, from its first reading on where the start is unknown.
struct UnitLog {
  UnitLog(const Arrivals& arrivals, const Options& options, const Log& log)
      : reached(in_order_of_arrival(log.readings)) {
    const double scale = (std::isnan(options.speed) ? 1 : options.speed) / arrivals.unit();
    const double origin =
        options.metric != Metric::difference || reached.empty() ? 0 : log.readings[reached[0]];
    const auto in_units = [&](double time) {
      return std::clamp(scale * time, -longest_span, longest_span);
    };
    for (const Index sensor : reached) times.push_back(in_units(log.readings[sensor] - origin));
    until = in_units(log.until - origin);
    noise_variance = in_units(options.noise) * in_units(options.noise) + rounding_variance;
  }

  Indices reached;
  std::vector<double> times;
  double until;
  double noise_variance;
};

}  // namespace

double least_misfit(const Arrivals& arrivals, const Options& options, const Log& log) {
  const UnitLog own(arrivals, options, log);
  const bool has_start = options.metric != Metric::difference;
  const bool has_speed = !std::isnan(options.speed);
  const Index freedom = length(own.reached) - (has_start ? 0 : 1) - (has_speed ? 0 : 1);
  if (freedom < 0 || arrivals.rows() == 0) return 0;
  const Indices silent = filtered(all_indices(arrivals.sensors()),
                                  [&](Index i) { return log.readings[i] == infinity; });
  const double per_unit = 1 / arrivals.unit();
  // Half an edge more keeps a sensor at the vertex from fixing the start all alone.
  const auto weight_at = [&](double distance) {
    return 1 / (options.variation * options.variation * (std::abs(distance) + 0.5) +
                own.noise_variance);
  };
  const auto squares_of = [&](Index vertex, Index count, Span quiet) {
    Sums sums;
    double squares = 0;
    for (Index i = 0; i < count; ++i) {
      const double distance = arrivals.distances(own.reached[i])[vertex] * per_unit;
      squares += distance == infinity ? contradiction_squares : 0;
      if (distance < infinity)
        sums.add(own.times[i], std::min(distance, longest_span), weight_at(distance));
    }
    const double fitted = sums.fit(has_start, has_speed);
    // Sums of squares lose about this share of themselves.
    constexpr double lost_share = 1e-12;
    squares += fitted > lost_share * sums.distance_squares ? fitted : 0;
    for (const Index sensor : quiet) {
      const double distance = arrivals.distances(sensor)[vertex] * per_unit;
      const double overdue =
          log.until == infinity ? infinity : sums.pace * own.until - sums.start - distance;
      if (distance < infinity && overdue > 0)
        squares += std::min(weight_at(distance) * overdue * overdue, contradiction_squares);
    }
    return squares;
  };
  std::vector<std::pair<double, Index>> screened(arrivals.rows());
  const bool is_screened = length(own.reached) > screening_readings;
  for (Index vertex = 0; vertex < arrivals.rows(); ++vertex) {
    screened[vertex] = {is_screened ? squares_of(vertex, screening_readings, Indices{}) : 0,
                        vertex};
  }
  const auto last = is_screened ? screened.begin() + std::min(screened_vertices, arrivals.rows())
                                : screened.end();
  std::nth_element(screened.begin(), last - 1, screened.end());
  std::iter_swap(screened.begin(), std::min_element(screened.begin(), last));
  double least = infinity;
  for (auto at = screened.begin(); at != last; ++at) {
    if (at->first < least)
      least = std::min(least, squares_of(at->second, length(own.reached), silent));
  }
  return least / std::max(freedom, 1);
}

GangFit::GangFit(const Arrivals& arrivals, const Options& options, const Log& log)
    : arrivals_(arrivals), options_(options) {
  UnitLog own(arrivals, options, log);
  sensors_ = std::move(own.reached);
  times_ = std::move(own.times);
  if (times_.empty()) return;
  const double span = times_.back() - times_[0] + 1;
  for (const double time : times_) {
    weights_.push_back(
        1 / (options.variation * options.variation * (time - times_[0] + lead_share * span) +
             own.noise_variance));
  }
  silent_ = filtered(all_indices(arrivals.sensors()),
                     [&](Index i) { return log.readings[i] == infinity; });
  until_ = own.until;
  silent_weight_ = weights_.back();
}

std::vector<double> GangFit::squares_instead(const Indices& members, Index place) const {
  std::vector<double> squares(arrivals_.rows(), 0);
  std::vector<double> sums(arrivals_.rows(), 0);
  const auto earliest_of = [&](Index sensor) {
    double earliest = longest_span;
    for (Index at = 0; at < length(members); ++at) {
      if (at != place) earliest = std::min(earliest, arrivals_.mean(members[at], sensor));
    }
    return earliest;
  };
  for (Index i = 0; i < length(sensors_); ++i) {
    const double others = earliest_of(sensors_[i]);
    for (Index vertex = 0; vertex < arrivals_.rows(); ++vertex) {
      const double gap = times_[i] - std::min(others, arrivals_.mean(vertex, sensors_[i]));
      sums[vertex] += weights_[i] * gap;
      squares[vertex] += weights_[i] * gap * gap;
    }
  }
  if (options_.metric != Metric::difference) std::fill(sums.begin(), sums.end(), 0);
  const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
  for (Index vertex = 0; vertex < arrivals_.rows() && total > 0; ++vertex) {
    squares[vertex] = std::max(squares[vertex] - sums[vertex] * sums[vertex] / total, 0.0);
  }
  for (const Index sensor : silent_) {
    const double others = earliest_of(sensor);
    for (Index vertex = 0; vertex < arrivals_.rows(); ++vertex) {
      const double due = std::min(others, arrivals_.mean(vertex, sensor));
      const double overdue = due < longest_span ? until_ - sums[vertex] / total - due : 0;
      if (overdue > 0)
        squares[vertex] += std::min(silent_weight_ * overdue * overdue, contradiction_squares);
    }
  }
  return squares;
}

std::vector<Gang> GangFit::search() const {
  const auto is_possible = [&](Index id) {
    return options_.prior.empty() || options_.prior[id] > 0;
  };
  const Indices possible = filtered(all_indices(arrivals_.rows()), is_possible);
  const Index size = std::min(options_.sources, length(possible));
  Random random(0);
  std::vector<Gang> found;
  for (Index start = 0; start < gang_starts * (size - 1) + 1; ++start) {
    Indices open = possible;
    Gang gang;
    while (length(gang.members) < size) gang.members.push_back(random.take(open));
    for (Index turn = 0, unchanged = 0; unchanged < size && turn < max_gang_sweeps * size; ++turn) {
      const Index place = turn % size;
      std::vector<double> squares = squares_instead(gang.members, place);
      Index best = gang.members[place];
      for (const Index other : gang.members) squares[other] += other == best ? 0 : infinity;
      for (const Index vertex : possible) best = squares[vertex] < squares[best] ? vertex : best;
      unchanged = best == gang.members[place] ? unchanged + 1 : 1;
      gang.members[place] = best;
      gang.squares = squares[best];
    }
    std::sort(gang.members.begin(), gang.members.end());
    const auto is_same = [&](const Gang& other) { return other.members == gang.members; };
    if (std::none_of(found.begin(), found.end(), is_same)) found.push_back(std::move(gang));
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Gang& a, const Gang& b) { return a.squares < b.squares; });
  return found;
}

double GangFit::mean_square(const Gang& best) const {
  return best.squares / std::max(length(sensors_) - 2 * length(best.members), 1);
}

}  // namespace metricdim::locating
