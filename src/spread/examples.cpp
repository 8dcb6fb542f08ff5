#include "spread/examples.hpp"

#include "spread/memory.hpp"
#include "spread/posterior.hpp"

namespace metricdim::locating {
namespace {

/// The share of all alarms that come after the `longest` time, and the times that show it.
constexpr double straggler_share = 0.005;
constexpr std::size_t sampled_times = 200000;
constexpr double max_float = std::numeric_limits<float>::max();

}  // namespace

Examples::Examples(Tables& source, const Indices& landmarks)
    : source_(source),
      sensors_(length(landmarks)),
      width_(ceil_div(landmarks.size(), code_lanes) * code_lanes),
      by_order_(source.options().snapshot || std::isnan(source.options().speed)),
      has_start_(knows_start(source) && !by_order_) {
  source.input().events() != nullptr ? read_scenarios(*source.input().events(), landmarks)
                                     : simulate(landmarks);
  starts_.assign(source.rows() + 1, 0);
  for (const Example& example : examples_) ++starts_[example.source + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  encode();
}

void Examples::allocate() {
  times_ = Buffer<float>(width_ * examples_.size());
  codes_ = Buffer<std::uint8_t>(times_.size());
}

void Examples::read_scenarios(const EventTable& events, const Indices& landmarks) {
  Context& context = source_.context();
  const double bytes =
      1.0 * events.times.rows * static_cast<double>(width_ * (sizeof(float) + 1) + sizeof(Example));
  check_memory(context, bytes, "Take fewer events", "The times of ", events.times.rows,
               " events at ", sensors_, " landmarks");
  const Indices runs = events.runs();
  const Indices likely =
      filtered(all_indices(events.times.rows), [&](Index id) { return events.weight_of(id) > 0; });
  examples_.reserve(likely.size());
  for (const Index id : sorted_by(likely, [&](Index event) { return events.source[event]; })) {
    examples_.push_back({events.source[id], id, runs[id], none, events.weight_of(id)});
  }
  std::vector<double> heaviest(source_.rows(), 0);
  for (const Example& example : examples_)
    heaviest[example.source] = std::max(heaviest[example.source], example.weight);
  Random random(0);
  for (Example& example : examples_)
    example.is_typical = example.weight / heaviest[example.source] > draw_uniform(random);
  allocate();
  context.parallel_ranges(length(examples_), 10.0 * sensors_, [&](Index example, int) {
    std::vector<double> times(sensors_);
    for (Index i = 0; i < sensors_; ++i)
      times[i] = events.time(examples_[example].id, landmarks[i]);
    align(example, times);
  });
}

void Examples::simulate(const Indices& landmarks) {
  const Options& options = source_.options();
  Context& context = source_.context();
  const Index rows = source_.rows();
  const Index count = affordable_worlds(source_, sensors_);
  if (count == 0) {
    fail("Simulated spreads from ", rows, " vertices to ", sensors_,
         " landmarks do not fit the budget of ", format_bytes(context.memory_budget()),
         ".\nUse fewer landmarks, or raise the memory budget.");
  }
  examples_.reserve(static_cast<std::size_t>(rows) * count);
  for (Index start = 0; start < rows; ++start) {
    for (Index world = 0; world < count; ++world) examples_.push_back({start, world, world});
  }
  allocate();
  worlds_.emplace(source_);
  const double speed = std::isnan(options.speed) ? 1 : options.speed;
  context.parallel_for(
      count, worlds_->work() * sensors_ * count, [&](std::size_t task, int worker) {
        const auto world = static_cast<Index>(task);
        context.report("simulating spreads", 1.0 * world / count);
        std::vector<double> all(static_cast<std::size_t>(rows) * sensors_);
        for (Index i = 0; i < sensors_; ++i) {
          std::copy_n(worlds_->to(landmarks[i], world, worker), rows,
                      all.begin() + std::ptrdiff_t{rows} * i);
        }
        Random random(0, world);
        std::vector<double> times(sensors_);
        for (Index start = 0; start < rows; ++start) {
          for (Index i = 0; i < sensors_; ++i) {
            times[i] = all[std::size_t{1} * rows * i + start] / speed +
                       (options.noise > 0 ? options.noise * draw_normal(random) : 0);
          }
          align(start * count + world, times);
        }
      });
}

void Examples::align(Index example, std::vector<double>& times) {
  const auto first = std::min_element(times.begin(), times.end());
  const bool is_noticed = first != times.end() && *first < infinity;
  if (is_noticed) examples_[example].first = static_cast<Index>(first - times.begin());
  const double origin = has_start_ || !is_noticed ? 0 : *first;
  for (Index i = 0; i < sensors_; ++i) {
    const double time = times[i] - origin;
    times_[width_ * example + i] =
        is_noticed && time < infinity
            ? static_cast<float>(std::clamp<double>(time, -max_float, max_float))
            : HUGE_VALF;
  }
}

void Examples::encode() {
  const auto measure = [&] {
    std::vector<float> sample;
    // An odd step does not fall on the same sensors again and again.
    const std::size_t step = times_.size() / sampled_times | 1;
    for (std::size_t at = 0; at < times_.size(); at += step) {
      if (times_[at] > 0 && times_[at] < HUGE_VALF) sample.push_back(times_[at]);
    }
    if (sample.empty()) return;
    std::sort(sample.begin(), sample.end());
    scale_ = time_scale_share * sample[sample.size() / 2];
    longest_ = sample[static_cast<std::size_t>((1 - straggler_share) * length(sample))];
  };
  measure();
  time_scale_ = scale_;
  Context& context = source_.context();
  if (by_order_) {
    context.parallel_ranges(length(examples_), 30.0 * sensors_, [&](Index example, int) {
      float* const own = &times_[width_ * example];
      const std::vector<double> places = places_of({own, own + sensors_});
      std::copy(places.begin(), places.end(), own);
    });
    scale_ = 1;
    longest_ = sensors_;
  }
  context.parallel_ranges(length(examples_), sensors_, [&](Index example, int) {
    for (std::size_t at = width_ * example; at < width_ * example + sensors_; ++at) {
      codes_[at] = time_code(times_[at] / scale_);
    }
  });
}

std::vector<double> places_of(std::vector<double> times) {
  const Indices reached = in_order_of_arrival(times);
  double last_time = -infinity;
  for (Index i = 0, place = 0; i < length(reached); ++i) {
    if (std::exchange(last_time, times[reached[i]]) < times[reached[i]]) place = i;
    times[reached[i]] = place;
  }
  return times;
}

}  // namespace metricdim::locating
