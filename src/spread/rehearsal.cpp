#include "spread/rehearsal.hpp"

#include <cmath>

#include "spread/spending.hpp"

namespace metricdim::locating {
namespace {

/// Codes. A sensor that is no later than this after a drill's first alarm might have been first.
constexpr int early_code = 32;
/// The kernel's bandwidth: this multiple of the scatter, within so many codes, and this share of
/// the least distance. Its table has so many steps for each bandwidth, and ends after so many.
constexpr double bandwidth_per_scatter = 2;
constexpr double drill_bandwidth = 3;
constexpr double least_drill_bandwidth = 0.1;
constexpr double drill_bandwidth_per_distance = 0.15;
constexpr int kernel_steps = 16;
constexpr int kernel_bandwidths = 12;
/// Being among so many first counts 1, and being the first this much more.
constexpr double leading_sources = 5;
constexpr double worth_of_first = 1.4;
/// Pairs of vectors that are compared for one set. Beyond that, only some drills are located.
constexpr double most_compared_vectors = 6e5;
constexpr double work_per_compared_vector = 5;
/// Times that show the scale.
constexpr Index scale_draws = 20000;

}  // namespace

Rehearsal::Rehearsal(const Drills& drills, double horizon, int threads)
    : drills_(drills), trials_(threads) {
  Random random(0);
  std::vector<float> sample;
  for (Index draw = 0; draw < scale_draws && !drills.times.empty(); ++draw) {
    const float time = drills.times[random.below(drills.times.size())];
    if (time > 0 && time < infinity) sample.push_back(time);
  }
  std::sort(sample.begin(), sample.end());
  const double longest = std::min<double>(horizon, sample.empty() ? 1 : sample.back());
  scale_ =
      time_scale_share * std::min<double>(longest, sample.empty() ? 1 : sample[sample.size() / 2]);
  cap_ = std::max<std::uint8_t>(time_code(silence_factor * longest / scale_), early_code + 1);
  bandwidth_ =
      std::clamp(bandwidth_per_scatter * scatter(random), least_drill_bandwidth, drill_bandwidth);
  const auto has_other_run = [](const Drills::Event& a, const Drills::Event& b) {
    return a.source == b.source && a.run != b.run;
  };
  leaves_out_ = std::adjacent_find(drills.events.begin(), drills.events.end(), has_other_run) !=
                drills.events.end();
  for (int step = 0; step < kernel_steps * kernel_bandwidths; ++step)
    kernel_.push_back(static_cast<float>(std::exp(-1.0 * step / kernel_steps)));
}

double Rehearsal::scatter(Random& random) const {
  const std::size_t drills = drills_.events.size();
  double gaps = 0;
  double count = 0;
  for (Index draw = 0; draw < scale_draws && drills > 1; ++draw) {
    const std::size_t drill = random.below(drills - 1);
    const float* const times = drills_.at(random.below(length(drills_.sites))) + drill;
    if (drills_.events[drill].source != drills_.events[drill + 1].source ||
        std::max(times[0], times[1]) == HUGE_VALF)
      continue;
    gaps += std::abs(time_code(times[0] / scale_) - time_code(times[1] / scale_));
    ++count;
  }
  return count > 0 ? gaps / count : infinity;
}

std::uint8_t Rehearsal::code_of(float time, float first) const {
  return time == HUGE_VALF ? cap_ : std::min(time_code((time - first) / scale_), cap_);
}

void Rehearsal::write(Logs& logs, std::size_t drill, Index trial_site) const {
  const auto time_at = [&](Index sensor) {
    const Index site = sensor < length(sites_) ? sites_[sensor] : trial_site;
    return site == none ? HUGE_VALF : drills_.at(site)[drill];
  };
  Index first = 0;
  for (Index sensor = 1; sensor <= length(sites_); ++sensor)
    first = time_at(sensor) < time_at(first) ? sensor : first;
  const float time = logs.first_times[drill] = time_at(first);
  const bool is_noticed = time < HUGE_VALF && time <= drills_.horizons[drill];
  logs.first_sensors[drill] = is_noticed ? first : none;
  for (Index sensor = 0; sensor <= length(sites_); ++sensor)
    logs.codes[width_ * drill + sensor] = code_of(time_at(sensor), time);
  if (drills_.has_start) logs.codes[width_ * drill + sites_.size() + 1] = code_of(time, 0);
}

void Rehearsal::list_early(Logs& logs, Index sensor) const {
  logs.early[sensor].clear();
  for (Index drill = 0; drill < length(drills_.events); ++drill) {
    if (logs.codes[width_ * drill + sensor] <= early_code) logs.early[sensor].push_back(drill);
  }
}

double Rehearsal::worth_of(Logs& logs, Index drill) const {
  if (logs.first_sensors[drill] == none) return 0;
  const Drills::Event& own = drills_.events[drill];
  const Indices& others = logs.early[logs.first_sensors[drill]];
  constexpr Index hidden = std::numeric_limits<Index>::max();
  logs.distances.resize(others.size());
  Index least = hidden;
  for (std::size_t at = 0; at < others.size(); ++at) {
    Index distance = 0;
    for (std::size_t i = 0; i < width_; i += code_lanes) {
      const Codes read = codes_at(&logs.codes[width_ * drill + i]);
      distance += sum_of_gaps(gaps_to(codes_at(&logs.codes[width_ * others[at] + i]), read, read));
    }
    logs.distances[at] =
        leaves_out_ && drills_.events[others[at]].run == own.run ? hidden : distance;
    least = std::min(least, logs.distances[at]);
  }
  if (least == hidden) return own.weight * alarm_worth;
  const double steps = kernel_steps / (bandwidth_ + drill_bandwidth_per_distance * least);
  const auto weight_at = [&](std::size_t at) {
    const double step = steps * (logs.distances[at] - least);
    return step < length(kernel_)
               ? kernel_[static_cast<std::size_t>(step)] * drills_.events[others[at]].weight
               : 0;
  };
  const auto source_at = [&](std::size_t at) { return drills_.events[others[at]].source; };
  const auto is_before = [&](Index other) { return drills_.events[other].source < own.source; };
  double kin = 0;
  for (std::size_t at =
           std::partition_point(others.begin(), others.end(), is_before) - others.begin();
       at < others.size() && source_at(at) == own.source; ++at)
    kin += weight_at(at);
  if (kin == 0) return own.weight * alarm_worth;
  // The sources that are expected to come before its own.
  double ahead = 0;
  double sum = 0;
  for (std::size_t at = 0; at < others.size(); ++at) {
    sum += weight_at(at);
    if (sum == 0 || (at + 1 < others.size() && source_at(at + 1) == source_at(at))) continue;
    ahead += source_at(at) == own.source ? 0 : sum / (sum + kin);
    sum = 0;
  }
  // Among many that tie, both chances fall as one over their number, which is twice `ahead`.
  return own.weight * (alarm_worth + worth_of_first / (1 + 2 * ahead) +
                       1 / std::sqrt(1 + std::pow(2 * ahead / leading_sources, 2)));
}

double Rehearsal::vectors_in(double pairs) const {
  return pairs * static_cast<double>(ceil_div(width_, code_lanes));
}

Index Rehearsal::stride_for(double pairs) const {
  return 1 + static_cast<Index>(vectors_in(pairs) / most_compared_vectors);
}

double Rehearsal::start(Span sites) {
  const std::size_t drills = drills_.events.size();
  sites_ = sites.copy();
  width_ = ceil_div(sites_.size() + (drills_.has_start ? 2 : 1), code_lanes) * code_lanes;
  logs_ = {std::vector<std::uint8_t>(width_ * drills, 0),
           std::vector<float>(drills),
           Indices(drills),
           std::vector<Indices>(sites_.size() + 1),
           {},
           logs_.round + 1};
  for (std::size_t drill = 0; drill < drills; ++drill) write(logs_, drill, none);
  for (Index sensor = 0; sensor < length(sites_); ++sensor) list_early(logs_, sensor);
  // A first site may see all drills.
  double pairs = sites.empty() ? std::pow(drills, 2) / code_lanes : 0;
  for (const Index sensor : logs_.first_sensors)
    pairs += sensor == none ? 0 : length(logs_.early[sensor]);
  const auto stride = static_cast<Word>(stride_for(pairs));
  work_ = work_per_compared_vector *
          (vectors_in(pairs) / static_cast<double>(stride) + static_cast<double>(drills));
  probes_ = filtered(all_indices(static_cast<Index>(drills)), [&](Index drill) {
    return scramble(drill + drills * logs_.round) % stride == 0;
  });
  worths_.clear();
  for (const Index drill : probes_) worths_.push_back(worth_of(logs_, drill));
  return std::accumulate(worths_.begin(), worths_.end(), 0.0) * static_cast<double>(stride);
}

double Rehearsal::gain(Index site, int worker) {
  Logs& logs = trials_[worker];
  if (logs.round != logs_.round) logs = logs_;
  const Index trial = length(sites_);
  const float* const times = drills_.at(site);
  const Indices changed = filtered(all_indices(length(drills_.events)), [&](Index drill) {
    return times[drill] < HUGE_VALF && code_of(times[drill], logs_.first_times[drill]) < cap_;
  });
  // 1 for a sensor with a changed drill among its early ones, and 2 where that may have left them.
  std::vector<char> touched(logs.early.size(), 0);
  for (const Index drill : changed) {
    const bool is_first = times[drill] < logs_.first_times[drill];
    for (Index sensor = 0; sensor < trial; ++sensor) {
      if (logs_.codes[width_ * drill + sensor] <= early_code)
        touched[sensor] = std::max<char>(touched[sensor], is_first ? 2 : 1);
    }
    is_first ? write(logs, drill, site)
             : void(logs.codes[width_ * drill + trial] =
                        code_of(times[drill], logs_.first_times[drill]));
  }
  for (Index sensor = 0; sensor <= trial; ++sensor) {
    if (touched[sensor] != 2 && sensor != trial) continue;
    logs.early[sensor] =
        filtered(sensor == trial ? changed : logs_.early[sensor],
                 [&](Index drill) { return logs.codes[width_ * drill + sensor] <= early_code; });
  }
  // The site may be the first to see many drills, which the probes were not thinned for.
  const double share = 1.0 * length(probes_) / length(drills_.events);
  const Index stride = stride_for(share * std::pow(length(logs.early[trial]), 2));
  double gain = 0;
  Index turn = 0;
  for (std::size_t i = 0; i < probes_.size(); ++i) {
    const Index first = logs.first_sensors[probes_[i]];
    if (first == trial ? turn++ % stride == 0 : first != none && touched[first] != 0)
      gain += (first == trial ? stride : 1) * (worth_of(logs, probes_[i]) - worths_[i]);
  }
  for (const Index drill : changed) {
    std::copy_n(&logs_.codes[width_ * drill], width_, &logs.codes[width_ * drill]);
    logs.first_times[drill] = logs_.first_times[drill];
    logs.first_sensors[drill] = logs_.first_sensors[drill];
  }
  for (Index sensor = 0; sensor < trial; ++sensor) {
    if (touched[sensor] == 2) logs.early[sensor] = logs_.early[sensor];
  }
  return gain * length(drills_.events) / std::max(length(probes_), 1);
}

}  // namespace metricdim::locating
