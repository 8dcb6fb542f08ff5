#include <cmath>

#include "spread/abc/time_codes.hpp"
#include "spread/assess.hpp"
#include "spread/placement/scenario_sample.hpp"

namespace metricdim::spread {
namespace {

// The figures are for net3, where another seed alone moves the shares by up to 4 points.

/// Codes. A sensor that is no later than this after an event's first alarm might have been first.
/// Half of it changes nothing, and twice it loses 5 points among the first five.
constexpr int early_code = 32;
/// Being among the leading sources counts 1, and being the first this much more. Twice it trades 3
/// points among the first five for 3 in first place.
constexpr double worth_of_first = 1.4;
/// Pairs of vectors that are compared for one set. Beyond that, only some events are located.
/// Half of it finds as many.
constexpr double most_compared_vectors = 6e5;

/// Leave-one-run-out accuracy: each event is located among the other runs, by the distance of
/// `time_codes.hpp` and the middle kernel of the summary statistics. This is the ABC estimator cut
/// down to a layout that one more site can update: only events that could have the same first alarm
/// are compared, and a site changes only some of those groups. It stays because, with 7,200 events
/// and 10 sensors on a grid, a gain takes 1/400 of the time of `assess_landmarks()`.
class CrossValidation final : public Criterion {
 public:
  CrossValidation(ScenarioSample sample, double horizon, int threads)
      : sample_(std::move(sample)), trials_(threads) {
    const TimeRange range = range_of(sample_.times.data(), sample_.times.size());
    scale_ = std::min(time_scale_share * horizon, range.scale);
    cap_ = std::max<std::uint8_t>(
        time_code(silence_factor * std::min(horizon, range.longest) / scale_), early_code + 1);
    // Where the runs of a source agree, the kernel narrows to twice their scatter.
    bandwidth_ = std::clamp<double>(2 * scatter(), std::numeric_limits<float>::epsilon(),
                                    least_bandwidth / 4);
    const auto has_other_run = [](const Event& a, const Event& b) {
      return a.source == b.source && a.run != b.run;
    };
    leaves_out_ = std::adjacent_find(sample_.events.begin(), sample_.events.end(), has_other_run) !=
                  sample_.events.end();
  }

  [[nodiscard]] const Indices& vertices() const override { return sample_.sites; }
  [[nodiscard]] double gain_work() const override { return work_; }

  double assign(Span sites) override {
    const std::size_t events = sample_.events.size();
    sites_ = sites.copy();
    width_ = ceil_div(sites_.size() + (sample_.has_start ? 2 : 1), code_lanes) * code_lanes;
    logs_ = {std::vector<std::uint8_t>(width_ * events, 0),
             std::vector<float>(events),
             Indices(events),
             std::vector<Indices>(sites_.size() + 1),
             {},
             logs_.round + 1};
    for (std::size_t event = 0; event < events; ++event) write(logs_, event, none);
    for (Index sensor = 0; sensor < length(sites_); ++sensor) list_early(logs_, sensor);
    // A first site may see all events.
    double pairs = sites.empty() ? std::pow(events, 2) / code_lanes : 0;
    for (const Index sensor : logs_.first_sensors)
      pairs += sensor == none ? 0 : length(logs_.early[sensor]);
    const auto stride = static_cast<Word>(stride_for(pairs));
    work_ = work::step *
            (vectors_in(pairs) / static_cast<double>(stride) + static_cast<double>(events));
    probes_ = filtered(all_indices(static_cast<Index>(events)), [&](Index event) {
      return scramble(event + events * logs_.round) % stride == 0;
    });
    worths_.clear();
    for (const Index event : probes_) worths_.push_back(worth_of(logs_, event));
    return std::accumulate(worths_.begin(), worths_.end(), 0.0) * static_cast<double>(stride);
  }

  double gain(Index site, int worker) override {
    Logs& logs = trials_[worker];
    if (logs.round != logs_.round) logs = logs_;
    const Index trial = length(sites_);
    const float* const times = sample_.at(site);
    const Indices changed = filtered(all_indices(length(sample_.events)), [&](Index event) {
      return times[event] < HUGE_VALF && code_of(times[event], logs_.first_times[event]) < cap_;
    });
    // 1 for a sensor with a changed event among its early ones, and 2 where that may have left
    // them.
    std::vector<char> touched(logs.early.size(), 0);
    for (const Index event : changed) {
      const bool is_first = times[event] < logs_.first_times[event];
      for (Index sensor = 0; sensor < trial; ++sensor) {
        if (logs_.codes[width_ * event + sensor] <= early_code)
          touched[sensor] = std::max<char>(touched[sensor], is_first ? 2 : 1);
      }
      is_first ? write(logs, event, site)
               : void(logs.codes[width_ * event + trial] =
                          code_of(times[event], logs_.first_times[event]));
    }
    for (Index sensor = 0; sensor <= trial; ++sensor) {
      if (touched[sensor] != 2 && sensor != trial) continue;
      logs.early[sensor] =
          filtered(sensor == trial ? changed : logs_.early[sensor],
                   [&](Index event) { return logs.codes[width_ * event + sensor] <= early_code; });
    }
    // The site may be the first to see many events, which the probes were not thinned for.
    const double share = 1.0 * length(probes_) / length(sample_.events);
    const Index stride = stride_for(share * std::pow(length(logs.early[trial]), 2));
    double gain = 0;
    Index turn = 0;
    for (std::size_t i = 0; i < probes_.size(); ++i) {
      const Index first = logs.first_sensors[probes_[i]];
      if (first == trial ? turn++ % stride == 0 : first != none && touched[first] != 0)
        gain += (first == trial ? stride : 1) * (worth_of(logs, probes_[i]) - worths_[i]);
    }
    for (const Index event : changed) {
      std::copy_n(&logs_.codes[width_ * event], width_, &logs.codes[width_ * event]);
      logs.first_times[event] = logs_.first_times[event];
      logs.first_sensors[event] = logs_.first_sensors[event];
    }
    for (Index sensor = 0; sensor < trial; ++sensor) {
      if (touched[sensor] == 2) logs.early[sensor] = logs_.early[sensor];
    }
    return gain * length(sample_.events) / std::max(length(probes_), 1);
  }

  /// Each is the one that a random event reaches at most nearly the same time.
  Indices similar_to(Index site, Indices open, Index count, Random& random) const override {
    const float* const times = sample_.at(site);
    const Indices noticed = filtered(all_indices(length(sample_.events)), [&](Index event) {
      return times[event] < HUGE_VALF && times[event] <= sample_.horizons[event];
    });
    Indices similar;
    while (length(similar) < count && !open.empty() && !noticed.empty()) {
      const Index event = random.choose(noticed);
      const auto gap = [&](Index other) {
        return std::pair(std::abs(sample_.at(other)[event] - times[event]), other);
      };
      const auto nearest = std::min_element(open.begin(), open.end(),
                                            [&](Index a, Index b) { return gap(a) < gap(b); });
      similar.push_back(*nearest);
      open.erase(nearest);
    }
    return similar;
  }

 private:
  /// What the sensors show of every event. The last sensor is the one on trial. Codes count from
  /// the first alarm, and where the start is known one more gives the time of that.
  struct Logs {
    std::vector<std::uint8_t> codes;
    std::vector<float> first_times;
    /// `none` for an event that is missed.
    Indices first_sensors;
    /// For each sensor, the events in which it is about the first.
    std::vector<Indices> early;
    std::vector<float> distances;
    int round = 0;
  };

  /// Codes. The mean gap between two runs of one source, each pair at a random site.
  [[nodiscard]] double scatter() const {
    Random random(0);
    double gaps = 0;
    double count = 0;
    for (Index event = 0; event + 1 < length(sample_.events); ++event) {
      const float* const times = sample_.at(random.below(length(sample_.sites))) + event;
      if (sample_.events[event].source != sample_.events[event + 1].source ||
          std::max(times[0], times[1]) == HUGE_VALF)
        continue;
      gaps += std::abs(time_code(times[0] / scale_) - time_code(times[1] / scale_));
      ++count;
    }
    return count > 0 ? gaps / count : infinity;
  }

  [[nodiscard]] std::uint8_t code_of(float time, float first) const {
    return time == HUGE_VALF ? cap_ : std::min(time_code((time - first) / scale_), cap_);
  }

  /// Codes an event for the current sensors, and for one more at `trial_site` unless that is
  /// `none`.
  void write(Logs& logs, std::size_t event, Index trial_site) const {
    const auto time_at = [&](Index sensor) {
      const Index site = sensor < length(sites_) ? sites_[sensor] : trial_site;
      return site == none ? HUGE_VALF : sample_.at(site)[event];
    };
    Index first = 0;
    for (Index sensor = 1; sensor <= length(sites_); ++sensor)
      first = time_at(sensor) < time_at(first) ? sensor : first;
    const float time = logs.first_times[event] = time_at(first);
    const bool is_noticed = time < HUGE_VALF && time <= sample_.horizons[event];
    logs.first_sensors[event] = is_noticed ? first : none;
    for (Index sensor = 0; sensor <= length(sites_); ++sensor)
      logs.codes[width_ * event + sensor] = code_of(time_at(sensor), time);
    if (sample_.has_start) logs.codes[width_ * event + sites_.size() + 1] = code_of(time, 0);
  }

  void list_early(Logs& logs, Index sensor) const {
    logs.early[sensor].clear();
    for (Index event = 0; event < length(sample_.events); ++event) {
      if (logs.codes[width_ * event + sensor] <= early_code) logs.early[sensor].push_back(event);
    }
  }

  /// A smooth measure of how near to the top an event ranks its own source.
  [[nodiscard]] double worth_of(Logs& logs, Index event) const {
    if (logs.first_sensors[event] == none) return 0;
    const Event& own = sample_.events[event];
    const Indices& others = logs.early[logs.first_sensors[event]];
    logs.distances.resize(others.size());
    float least = HUGE_VALF;
    for (std::size_t at = 0; at < others.size(); ++at) {
      Index distance = 0;
      for (std::size_t i = 0; i < width_; i += code_lanes) {
        const Codes read = codes_at(&logs.codes[width_ * event + i]);
        distance +=
            sum_of_gaps(gaps_to(codes_at(&logs.codes[width_ * others[at] + i]), read, read));
      }
      logs.distances[at] = leaves_out_ && sample_.events[others[at]].run == own.run
                               ? HUGE_VALF
                               : static_cast<float>(distance);
      least = std::min(least, logs.distances[at]);
    }
    if (least == HUGE_VALF) return own.weight * alarm_worth;
    const double bandwidth = bandwidth_ + bandwidth_per_distance / 4 * least;
    const double reach = least - std::log(surprise) * bandwidth;
    const auto weight_at = [&](std::size_t at) {
      if (logs.distances[at] > reach) return 0.0;
      return std::exp(static_cast<float>((least - logs.distances[at]) / bandwidth)) *
             sample_.events[others[at]].weight;
    };
    const auto source_at = [&](std::size_t at) { return sample_.events[others[at]].source; };
    const auto is_before = [&](Index other) { return sample_.events[other].source < own.source; };
    double own_score = 0;
    for (std::size_t at =
             std::partition_point(others.begin(), others.end(), is_before) - others.begin();
         at < others.size() && source_at(at) == own.source; ++at)
      own_score += weight_at(at);
    if (own_score == 0) return own.weight * alarm_worth;
    // The sources that are expected to come before its own.
    double ahead = 0;
    double sum = 0;
    for (std::size_t at = 0; at < others.size(); ++at) {
      sum += weight_at(at);
      if (sum == 0 || (at + 1 < others.size() && source_at(at + 1) == source_at(at))) continue;
      ahead += source_at(at) == own.source ? 0 : sum / (sum + own_score);
      sum = 0;
    }
    // Among many that tie, both chances fall as one over their number, which is twice `ahead`.
    return own.weight * (alarm_worth + worth_of_first / (1 + 2 * ahead) +
                         1 / std::sqrt(1 + std::pow(2 * ahead / leading_places, 2)));
  }

  [[nodiscard]] double vectors_in(double pairs) const {
    return pairs * static_cast<double>(ceil_div(width_, code_lanes));
  }

  /// Of so many pairs of events, only one in this many is compared.
  [[nodiscard]] Index stride_for(double pairs) const {
    return 1 + static_cast<Index>(vectors_in(pairs) / most_compared_vectors);
  }

  const ScenarioSample sample_;
  double scale_ = 1;
  double bandwidth_ = 1;
  std::uint8_t cap_ = 0;
  /// False where each source has a single run, which must then speak for itself.
  bool leaves_out_ = true;
  Indices sites_;
  std::size_t width_ = 0;
  Logs logs_;
  /// The events that are located, and what each is worth.
  Indices probes_;
  std::vector<double> worths_;
  double work_ = 0;
  std::vector<Logs> trials_;
};

}  // namespace

std::unique_ptr<Criterion> make_cross_validation(const Model& model, const Sites& sites,
                                                 double horizon, Random& random, Context& context) {
  return std::make_unique<CrossValidation>(sample_scenarios(model, sites, horizon, random, context),
                                           horizon, context.threads());
}

}  // namespace metricdim::spread
