#include <map>
#include <tuple>

#include "spread/blend.hpp"
#include "spread/example_gains.hpp"
#include "spread/misfits.hpp"
#include "spread/posterior.hpp"
#include "support/fail.hpp"

namespace metricdim::locating {
namespace {

/// Examples that are left out and located, for each kind of log: as many as so many operations
/// allow. Where fewer than the last are of its kind, others make up for them.
constexpr double lesson_work = 1e9;
constexpr double most_lessons = 400;
constexpr double fewest_lessons = 100;
/// Examples that are looked through for each lesson.
constexpr Index tries_per_lesson = 50;
/// Operations to compare an example, and each vector of its sensors, and for a source's sensor.
constexpr double work_per_example = 5;
constexpr double work_per_code_vector = 3;
/// The examples of a source among which the nearest gives its error.
constexpr Index measured_examples = 64;
/// It takes so many other alarms to say that the first was false.
constexpr Index least_later_alarms = 3;

class ExampleModel final : public Model {
 public:
  ExampleModel(Tables& source, const Indices& landmarks)
      : source_(source),
        options_(source.options()),
        landmarks_(landmarks),
        examples_(source, landmarks),
        log_shares_(source.rows(), 0) {
    const EventTable* const events = source.input().events();
    if (events == nullptr) return;
    std::vector<double> shares(source.rows(), 0);
    for (const Examples::Example& example : examples_.all()) {
      shares[example.source] = events->weight.empty() ? 1 : shares[example.source] + example.weight;
    }
    std::transform(shares.begin(), shares.end(), log_shares_.begin(),
                   [](double share) { return std::log(share); });
    is_testable_ = flags(events->testable(), events->times.rows);
  }

  [[nodiscard]] Estimator estimator() const override { return Estimator::examples; }

  void prepare(const Log& log) override {
    if (!has_evidence(log)) return;
    const Kind kind = kind_of(log);
    if (tunings_.count(kind) == 0) tunings_.emplace(kind, tuned(kind));
  }

  Verdict rank(const Log& log, Index /*top*/, int /*worker*/) override {
    Verdict verdict;
    if (source_.rows() == 0) return verdict;
    std::vector<double> priors = log_shares_;
    for (Index source = 0; source < length(options_.prior); ++source)
      priors[source] += std::log(options_.prior[source]);
    if (*std::max_element(priors.begin(), priors.end()) == -infinity) {
      fail("`prior` must give a weight above 0 to some source that has an event.");
    }
    std::vector<double> odds;
    if (has_evidence(log)) {
      const Tuning& tuning = tunings_.at(kind_of(log));
      Examples::Comparison found = examples_.compare(log);
      verdict.fit = tuning.misfits.share_worse(misfit_of(found, log));
      // Any other wild reading adds little to a distance, but the first sets the clock for all.
      if (verdict.fit < spoilt_fit && alarms_in(log) > least_later_alarms && !options_.snapshot) {
        const Index first = in_order_of_arrival(log.readings)[0];
        const Log rest = log.without(first);
        Examples::Comparison other = examples_.compare(rest);
        if (tuning.misfits.share_worse(misfit_of(other, rest)) > mended_fit) {
          found = std::move(other);
          verdict.left_out = first;
        }
      }
      odds = tuning.blend.odds(priors, found.likeness);
    } else {
      for (Index source = 0; source < source_.rows(); ++source)
        priors[source] += std::log(silent_share(log, source));
      odds = shares_from(priors);
    }
    for (Index source = 0; source < source_.rows(); ++source) {
      verdict.suspects.push_back({source, 0, std::log(odds[source]), odds[source], std::nan("")});
    }
    std::sort(verdict.suspects.begin(), verdict.suspects.end(),
              [](const Suspect& a, const Suspect& b) {
                return std::pair(-a.probability, a.vertex) < std::pair(-b.probability, b.vertex);
              });
    return verdict;
  }

  /// To the nearest of the source's examples. Silence counts as an alarm when the log ends.
  [[nodiscard]] double error(const Log& log, Index source) const override {
    if (examples_.goes_by_order() || !has_evidence(log)) return std::nan("");
    const double origin = origin_of(log);
    const double end = std::min(log.until - origin, examples_.longest());
    const Indices present = filtered(all_indices(length(landmarks_)),
                                     [&](Index i) { return !std::isnan(log.readings[i]); });
    double least = infinity;
    const Index first = examples_.start_of(source);
    for (Index at = first; at < std::min(examples_.start_of(source + 1), first + measured_examples);
         ++at) {
      const float* const times = examples_.times(at);
      double own_origin = examples_.counts_from_start() ? 0 : infinity;
      for (const Index i : present)
        own_origin = examples_.counts_from_start() ? 0 : std::min<double>(own_origin, times[i]);
      double squares = 0;
      for (const Index i : present) {
        const double read = log.readings[i] < infinity ? log.readings[i] - origin : end;
        const double latest =
            log.readings[i] < infinity ? silence_factor * std::max(end, read) : end;
        const double gap = read - std::min(times[i] - own_origin, latest);
        squares += gap * gap;
      }
      if (own_origin < infinity) least = std::min(least, squares);
    }
    return std::sqrt(least / std::max(length(present), 1));
  }

  std::vector<NextLandmark> gains(const Log& log, const std::vector<Suspect>& suspects,
                                  const Indices& candidates) override {
    std::vector<double> likeness;
    if (has_evidence(log)) {
      const Examples::Comparison found = examples_.compare(log);
      for (const Index distance : found.distances)
        likeness.push_back(distance == none ? -infinity : -distance / found.bandwidth);
    } else {
      for (Index at = 0; at < length(examples_.all()); ++at)
        likeness.push_back(is_silent(log, at) ? 0 : -infinity);
    }
    return example_gains(source_, examples_, landmarks_, log, suspects, likeness, candidates);
  }

 private:
  /// The half doublings in a log's length, the doublings in its alarms, and the half ones in its
  /// sensors over those that are not lost. Logs of one kind share a tuning.
  using Kind = std::tuple<int, int, int>;
  static constexpr int endless = std::numeric_limits<int>::max();

  struct Tuning {
    Blend blend;
    Misfits misfits;
  };

  [[nodiscard]] bool is_alarm(double reading) const {
    return options_.snapshot ? reading == 1 : std::isfinite(reading);
  }
  [[nodiscard]] Index alarms_in(const Log& log) const {
    return static_cast<Index>(std::count_if(log.readings.begin(), log.readings.end(),
                                            [&](double x) { return is_alarm(x); }));
  }
  [[nodiscard]] bool has_evidence(const Log& log) const { return alarms_in(log) > 0; }
  [[nodiscard]] double origin_of(const Log& log) const {
    double first = infinity;
    for (const double reading : log.readings) first = reading < first ? reading : first;
    return examples_.counts_from_start() ? 0 : first;
  }
  [[nodiscard]] double misfit_of(const Examples::Comparison& found, const Log& log) const {
    return 1.0 * found.least_distance / alarms_in(log);
  }

  /// Whether an example could leave a log that holds no alarm.
  [[nodiscard]] bool is_silent(const Log& log, Index example) const {
    // With an unknown start, any spread may be yet to come. But where spreads flow one way, a
    // negative sample is taken to mean that this one flows elsewhere.
    const bool is_two_way = source_.input().events() == nullptr && source_.network().symmetric();
    if (options_.snapshot ? is_two_way : !examples_.counts_from_start() && log.until < infinity)
      return true;
    const double end = log.until;
    const float* const times = examples_.times(example);
    for (Index i = 0; i < length(landmarks_); ++i) {
      if (!std::isnan(log.readings[i]) && times[i] < infinity && times[i] <= end) return false;
    }
    return true;
  }

  [[nodiscard]] double silent_share(const Log& log, Index source) const {
    // One spread in so many may be silent, though none of the examples is.
    constexpr double surprise = 1e-3;
    double silent = 0;
    double total = 0;
    for (Index at = examples_.start_of(source); at < examples_.start_of(source + 1); ++at) {
      total += examples_.all()[at].weight;
      silent += is_silent(log, at) ? examples_.all()[at].weight : 0;
    }
    return surprise + (total > 0 ? silent / total : 0);
  }

  [[nodiscard]] Kind kind_of(const Log& log) const {
    const auto present = std::count_if(log.readings.begin(), log.readings.end(),
                                       [](double x) { return !std::isnan(x); });
    const double span = log.until - origin_of(log);
    int doublings = endless;
    if (examples_.goes_by_order() ? log.until < infinity || options_.snapshot
                                  : span < examples_.longest()) {
      constexpr double shortest_share = 1e-6;
      doublings = examples_.goes_by_order()
                      ? 0
                      : static_cast<int>(std::lround(
                            2 * std::log2(std::max(span / examples_.longest(), shortest_share))));
    }
    return {doublings, bit_width(alarms_in(log)),
            static_cast<int>(
                std::lround(2 * std::log2(length(landmarks_) /
                                          std::max<double>(static_cast<double>(present), 1))))};
  }

  /// What an example would leave in a log of this kind, but for its number of alarms.
  [[nodiscard]] Log log_like(const Kind& kind, Index example, Random& random) const {
    const auto [doublings, alarms, lost] = kind;
    const float* const times = examples_.times(example);
    Log log{{times, times + landmarks_.size()}, infinity, examples_.all()[example].run};
    for (double& reading : log.readings) {
      if (lost > 0 && draw_uniform(random) > std::exp2(-lost / 2.0)) reading = std::nan("");
    }
    const Indices reached = in_order_of_arrival(log.readings);
    if (doublings != endless && !reached.empty()) {
      const Index least = 1 << (alarms - 1);
      log.until =
          examples_.goes_by_order()
              ? log.readings[reached[std::min(least + random.below(least), length(reached)) - 1]]
              : origin_of(log) + examples_.longest() * std::exp2(doublings / 2.0);
    }
    for (double& reading : log.readings) {
      if (reading > log.until) reading = infinity;
      if (options_.snapshot && !std::isnan(reading)) reading = reading < infinity ? 1 : 0;
    }
    return log;
  }

  Tuning tuned(const Kind& kind) {
    const std::vector<Examples::Example>& all = examples_.all();
    const double work =
        length(all) *
            (work_per_example +
             work_per_code_vector * static_cast<double>(ceil_div(landmarks_.size(), code_lanes))) +
        work_per_example * source_.rows() * length(landmarks_);
    const auto wanted =
        static_cast<Index>(std::clamp(lesson_work / work, fewest_lessons, most_lessons));
    Random random(0);
    Indices open = filtered(all_indices(length(all)), [&](Index at) {
      return all[at].first != none && all[at].is_typical &&
             (is_testable_.empty() || is_testable_[all[at].id] != 0);
    });
    std::vector<std::pair<Log, Index>> alike;
    std::vector<std::pair<Log, Index>> others;
    for (Index tries = 0;
         tries < tries_per_lesson * wanted && length(alike) < wanted && !open.empty(); ++tries) {
      const Index example = random.take(open);
      Log log = log_like(kind, example, random);
      const int alarms = bit_width(alarms_in(log));
      auto& pile = alarms == std::get<1>(kind) ? alike : others;
      if (alarms > 0 && length(pile) < wanted)
        pile.emplace_back(std::move(log), all[example].source);
    }
    for (; length(alike) < fewest_lessons && !others.empty(); others.pop_back())
      alike.push_back(std::move(others.back()));
    std::vector<Blend::Lesson> lessons(alike.size());
    std::vector<double> misfits(alike.size());
    source_.context().parallel_for(alike.size(), work * length(alike), [&](std::size_t i, int) {
      source_.context().report("tuning on left-out spreads",
                               1.0 * static_cast<double>(i) / length(alike));
      const auto& [log, truth] = alike[i];
      const Examples::Comparison found = examples_.compare(log);
      Random own(1, i);
      lessons[i] = Blend().lesson_from(found.likeness, log_shares_, truth, own);
      misfits[i] = misfit_of(found, log);
    });
    return {Blend(lessons), Misfits(std::move(misfits))};
  }

  Tables& source_;
  const Options& options_;
  const Indices& landmarks_;
  Examples examples_;
  /// For each source, the logarithm of its weight in the scenarios. Without weights all are alike.
  std::vector<double> log_shares_;
  std::vector<char> is_testable_;
  std::map<Kind, Tuning> tunings_;
};

}  // namespace

std::unique_ptr<Model> make_example_model(Tables& source, const Indices& landmarks) {
  return std::make_unique<ExampleModel>(source, landmarks);
}

}  // namespace metricdim::locating
