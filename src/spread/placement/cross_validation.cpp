#include <cmath>

#include "spread/abc/time_codes.hpp"
#include "spread/assess.hpp"
#include "spread/placement/scenario_sample.hpp"

namespace metricdim::spread {
namespace {

// The figures are for net3, where another seed alone moves the shares by up to 4 points.

/// Being among the leading sources counts 1, and being the first this much more. Twice it trades 3
/// points among the first five for 3 in first place.
constexpr double worth_of_first = 1.4;
/// Pairs of vectors that are compared for one set. Beyond that, only some events are located.
/// Half of it loses about two points.
constexpr double most_compared_vectors = 6e5;

/// Leave-one-run-out accuracy: each event is located among the other runs, by the distance of
/// `time_codes.hpp` and the middle kernel of the summary statistics. This is the ABC estimator cut
/// down to a layout that one more site can update: only events that could have the same first alarm
/// are compared, and a site changes only some of those groups. It stays because, with 7,200 events
/// and 10 sensors on a grid, a gain takes under 1/400 of the time of `assess_landmarks()`.
class CrossValidation final : public Criterion {
 public:
  CrossValidation(ScenarioSample sample, double horizon, int threads)
      : sample_(std::move(sample)), trials_(threads) {
    const TimeRange range = range_of(sample_.times.data(), sample_.times.size());
    scale_ = static_cast<float>(std::min(time_scale_share * horizon, range.scale));
    cap_ = std::max<std::uint8_t>(
        time_code(silence_factor * std::min(horizon, range.longest) / scale_), early_code_ + 1);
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
  /// Recoding the events is a fixed cost. And a site wins about one in k of the probes, so a rough
  /// gain takes k for each of k sensors. With fewer, ky4 loses two points among the first five.
  [[nodiscard]] double least_share() const override {
    return std::max(work::step * length(sample_.events) / work_,
                    std::pow(sites_.size(), 2) / std::max(length(probes_), 1));
  }

  double assign(Span sites) override {
    const std::size_t events = sample_.events.size();
    sites_ = sites.copy();
    width_ = ceil_div(sites_.size() + (sample_.has_start ? 2 : 1), code_lanes) * code_lanes;
    logs_ = {std::vector<std::uint8_t>(width_ * events, 0), Indices(events), logs_.round + 1};
    first_times_.assign(events, HUGE_VALF);
    early_.assign(sites_.size(), {});
    for (Index event = 0; event < length(first_times_); ++event) {
      Index first = none;
      for (Index sensor = 0; sensor < length(sites_); ++sensor) {
        const float time = sample_.at(sites_[sensor])[event];
        first = time < first_times_[event] ? sensor : first;
        first_times_[event] = std::min(first_times_[event], time);
      }
      write(logs_, event, first, first_times_[event]);
      for (Index sensor = 0; sensor < length(sites_); ++sensor) {
        if (logs_.codes[width_ * event + sensor] <= early_code_) early_[sensor].push_back(event);
      }
    }
    // A first site may see all events.
    double pairs = sites.empty() ? std::pow(events, 2) / code_lanes : 0;
    for (const Index sensor : logs_.first_sensors)
      pairs += sensor == none ? 0 : length(early_[sensor]);
    const auto stride = static_cast<Word>(stride_for(pairs));
    work_ = work::step *
            (vectors_in(pairs) / static_cast<double>(stride) + static_cast<double>(events));
    probes_ = filtered(all_indices(static_cast<Index>(events)), [&](Index event) {
      return scramble(event + events * logs_.round) % stride == 0;
    });
    Random(logs_.round).shuffle(probes_);
    worths_.clear();
    for (const Index event : probes_) {
      const Index first = logs_.first_sensors[event];
      worths_.push_back(first == none ? 0 : worth_of(logs_, event, early_[first], trials_[0]));
    }
    return std::accumulate(worths_.begin(), worths_.end(), 0.0) * static_cast<double>(stride);
  }

  double gain(Index site, int worker, double share) override {
    Trial& own = trials_[worker];
    Logs& logs = own.logs;
    if (logs.round != logs_.round) logs = logs_;
    const Index trial = length(sites_);
    const Index events = length(sample_.events);
    const float* const times = sample_.at(site);
    // The events that the site sees first, and those in which it is about the first.
    Indices won(events);
    Indices early(events);
    Index won_count = 0;
    Index early_count = 0;
    // Each sensor's least code in the events that the site sees. If late, its probes stay as they
    // are.
    std::vector<std::uint8_t> earliest(width_, UINT8_MAX);
    for (Index event = 0; event < events; ++event) {
      std::uint8_t* const row = &logs.codes[width_ * event];
      const std::uint8_t code = code_of(times[event], first_times_[event]);
      won[won_count] = early[early_count] = event;
      won_count += static_cast<Index>(times[event] < first_times_[event]);
      early_count += static_cast<Index>(code <= early_code_);
      for (std::size_t i = 0; i < width_ && code < cap_; i += code_lanes)
        store_lanes(&earliest[i], lesser(codes_at(&earliest[i]), codes_at(row + i)));
      row[trial] = code;
    }
    won.resize(won_count);
    early.resize(early_count);
    for (const Index event : won) write(logs, event, trial, times[event]);
    // The site may be the first to see many events, which the probes were not thinned for.
    const Index stride = stride_for(std::pow(early_count, 2) * length(probes_) / events);
    double gain = 0;
    // A share is of the work, so a site that changes few probes is tried on more of them.
    double work_left = share < 1 ? share * work_ : infinity;
    Index i = 0;
    for (Index turn = 0; i < length(probes_) && work_left > 0; ++i) {
      const Index first = logs.first_sensors[probes_[i]];
      if (first == trial ? turn++ % stride != 0 : first == none || earliest[first] > early_code_)
        continue;
      const Span others = first == trial ? early : early_[first];
      work_left -= work::step * vectors_in(others.size());
      gain +=
          (first == trial ? stride : 1) * (worth_of(logs, probes_[i], others, own) - worths_[i]);
    }
    for (const Index event : won) {
      for (std::size_t i = width_ * event; i < width_ * (event + 1); i += code_lanes)
        store_lanes(&logs.codes[i], codes_at(&logs_.codes[i]));
      logs.first_sensors[event] = logs_.first_sensors[event];
    }
    return gain * length(sample_.events) / std::max(i, 1);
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
  struct Neighbour {
    Index event = 0;
    Index distance = 0;
  };

  /// What the sensors show of every event. The last sensor is the one on trial. Codes count from
  /// the first alarm, and where the start is known one more gives the time of that.
  struct Logs {
    std::vector<std::uint8_t> codes;
    /// `none` for an event that is missed.
    Indices first_sensors;
    int round = 0;
  };

  /// A thread's copy of the logs, and its room for `worth_of()`.
  struct Trial {
    Logs logs;
    std::vector<Neighbour> near;
    std::vector<double> totals;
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

  /// Codes an event whose first alarm comes from this sensor at this time.
  void write(Logs& logs, Index event, Index first, float time) const {
    const bool is_noticed = time < HUGE_VALF && time <= sample_.horizons[event];
    logs.first_sensors[event] = is_noticed ? first : none;
    std::uint8_t* code = &logs.codes[width_ * event];
    for (const Index site : sites_) *code++ = code_of(sample_.at(site)[event], time);
    code[0] = 0;
    if (sample_.has_start) code[1] = code_of(time, 0);
  }

  /// A smooth measure of how near to the top an event ranks its own source. The `others` include
  /// all in which its first sensor is early.
  [[nodiscard]] double worth_of(const Logs& logs, Index event, Span others, Trial& room) const {
    const std::size_t width = width_;
    const std::uint8_t* const codes = logs.codes.data();
    const Event* const events = sample_.events.data();
    const Event& own = events[event];
    const Codes read = codes_at(codes + width * event);
    const auto distance_to = [&](Index other) {
      Index distance = sum_of_gaps(gaps_to(codes_at(codes + width * other), read, read));
      for (std::size_t i = code_lanes; i < width; i += code_lanes) {
        const Codes more = codes_at(codes + width * event + i);
        distance += sum_of_gaps(gaps_to(codes_at(codes + width * other + i), more, more));
      }
      return distance;
    };
    const auto counts = [&](Index other) {
      return (!leaves_out_ || events[other].run != own.run) &&
             codes[width * other + logs.first_sensors[event]] <= early_code_;
    };
    const auto bandwidth_at = [&](Index least) {
      return bandwidth_ + bandwidth_per_distance / 4 * least;
    };
    // The source's own events are likely to be near, so they bound the kernel's reach at once.
    const auto is_before = [&](Index other) { return events[other].source < own.source; };
    Index least = std::numeric_limits<Index>::max();
    for (const Index* at = std::partition_point(others.begin(), others.end(), is_before);
         at != others.end() && events[*at].source == own.source; ++at)
      least = counts(*at) ? std::min(least, distance_to(*at)) : least;
    if (least == std::numeric_limits<Index>::max()) return own.weight * alarm_worth;
    const Index reach = least + kernel_reach(bandwidth_at(least));
    room.near.resize(std::max<std::size_t>(room.near.size(), others.size()));
    room.totals.resize(room.near.size() + 1, 0);
    Neighbour* const near = room.near.data();
    Index count = 0;
    // Which events are near cannot be foreseen, so these loops do not branch on it.
    for (const Index other : others) {
      const Index distance = distance_to(other);
      near[count].event = other;
      near[count].distance = distance;
      count += static_cast<Index>(distance < reach);
    }
    for (Index at = 0; at < count; ++at) {
      near[at].distance = counts(near[at].event) ? near[at].distance : reach;
      least = std::min(least, near[at].distance);
    }
    std::vector<double> kernel = kernel_of(bandwidth_at(least));
    kernel.resize(reach - least + 1, 0);
    // The running total of the kernel at the end of each source that is within reach.
    double* const totals = room.totals.data();
    Index sources = 0;
    Index own_place = 0;
    Index last = none;
    double total = 0;
    for (Index at = 0; at < count; ++at) {
      const Event& other = events[near[at].event];
      sources += static_cast<Index>(std::exchange(last, other.source) != other.source);
      totals[sources] = total += kernel[near[at].distance - least] * other.weight;
      own_place = other.source == own.source ? sources : own_place;
    }
    const double own_score = totals[own_place] - totals[own_place - 1];
    if (own_score == 0) return own.weight * alarm_worth;
    // The sources that are expected to come before its own, which ties with itself.
    double ahead = -0.5;
    for (Index i = 0; i < sources; ++i)
      ahead += (totals[i + 1] - totals[i]) / (totals[i + 1] - totals[i] + own_score);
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

  /// A sensor within one `scale_` of an event's first alarm might have been first.
  const std::uint8_t early_code_ = time_code(1.0);
  const ScenarioSample sample_;
  float scale_ = 1;
  double bandwidth_ = 1;
  std::uint8_t cap_ = 0;
  /// False where each source has a single run, which must then speak for itself.
  bool leaves_out_ = true;
  Indices sites_;
  std::size_t width_ = 0;
  Logs logs_;
  std::vector<float> first_times_;
  /// For each sensor, the events in which it is about the first.
  std::vector<Indices> early_;
  /// The events that are located, in random order, and what each is worth.
  Indices probes_;
  std::vector<double> worths_;
  double work_ = 0;
  std::vector<Trial> trials_;
};

}  // namespace

std::unique_ptr<Criterion> make_cross_validation(const Model& model, const Sites& sites,
                                                 double horizon, Random& random, Context& context) {
  return std::make_unique<CrossValidation>(sample_scenarios(model, sites, horizon, random, context),
                                           horizon, context.threads());
}

}  // namespace metricdim::spread
