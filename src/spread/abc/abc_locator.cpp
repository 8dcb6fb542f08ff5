#include <map>
#include <optional>
#include <tuple>

#include "spread/abc/conditional_logit.hpp"
#include "spread/abc/information_gain.hpp"
#include "spread/goodness_of_fit.hpp"
#include "support/fail.hpp"

namespace metricdim::spread {
namespace {

/// Examples that are left out and located, for each kind of log: as many as so many operations
/// allow, within these limits. On net3 and netscience, half the most moves shares by about a point.
constexpr double calibration_work = 1e9;
constexpr double most_left_out = 400;
constexpr double fewest_left_out = 100;

/// Approximate Bayesian computation with a classifier: a log is compared with a reference table,
/// and a conditional logit weighs the summary statistics of each source. A log costs one pass over
/// the table, and each new kind of log some hundreds.
class AbcLocator final : public Locator {
 public:
  AbcLocator(const Model& model, const Indices& landmarks, Context& context)
      : model_(model),
        context_(context),
        landmarks_(landmarks),
        simulator_(model, context),
        table_(model, simulator_, landmarks, context),
        log_weights_(model.scenario_weights()) {
    for (double& weight : log_weights_) weight = std::log(weight);
    const EventTable* const scenarios = model.scenarios;
    const std::vector<char> is_testable = scenarios == nullptr
                                              ? std::vector<char>()
                                              : flags(scenarios->testable(), scenarios->times.rows);
    testable_ = filtered(all_indices(length(table_.examples)), [&](Index at) {
      const ReferenceTable::Example& example = table_.examples[at];
      return example.first != none && example.is_counted &&
             (scenarios == nullptr || is_testable[example.id] != 0);
    });
  }

  void calibrate(const Log& log) override {
    if (log.alarms().empty()) return;
    const Kind kind = kind_of(log);
    if (calibrations_.count(kind) == 0) calibrations_.emplace(kind, calibration_for(kind));
  }

  [[nodiscard]] Ranking rank(const Log& log, Index /*top*/) const override {
    if (model_.rows == 0) return {};
    std::vector<double> priors = log_weights_;
    for (Index source = 0; source < model_.rows && model_.has_prior; ++source)
      priors[source] += std::log(model_.prior[source]);
    if (*std::max_element(priors.begin(), priors.end()) == -infinity) {
      fail("`prior` must give a weight above 0 to some source that has an event.");
    }
    const Indices alarms = log.alarms();
    if (alarms.empty()) {
      for (Index source = 0; source < model_.rows; ++source)
        priors[source] += std::log(silent_share(log, source));
      return {suspects_from(softmax(priors))};
    }
    const auto& [logit, null] = calibrations_.at(kind_of(log));
    Summary summary = summary_of(log);
    Ranking ranking{{}, null.p_value(misfit_of(summary, log))};
    // Any other outlier adds little to a distance, but the first alarm sets the clock for all.
    // It takes a full set of early alarms to say that it was false.
    if (ranking.fit < outlier_level && length(alarms) > early_alarms && !model_.is_snapshot) {
      const Log rest = log.without(alarms[0]);
      Summary other = summary_of(rest);
      if (null.p_value(misfit_of(other, rest)) > acceptance_level) {
        summary = std::move(other);
        ranking.left_out = alarms[0];
      }
    }
    ranking.suspects = suspects_from(logit.probabilities(priors, summary.statistics));
    return ranking;
  }

  /// To the nearest of the source's first examples. Silence counts as an alarm when the log ends.
  [[nodiscard]] double error(const Log& log, Index source) const override {
    // With all of them, a full ranking would spend most of its time here.
    constexpr Index measured_examples = 64;
    const Indices present = log.present();
    if (table_.by_rank || present.size() == log.silent().size()) return std::nan("");
    const double origin = log.origin(table_.has_start);
    const double end = std::min(log.until - origin, table_.longest);
    double least = infinity;
    const Index first = table_.starts[source];
    for (Index at = first; at < std::min(table_.starts[source + 1], first + measured_examples);
         ++at) {
      const float* const times = table_.times_of(at);
      double own_origin = table_.has_start ? 0 : infinity;
      for (const Index i : present)
        own_origin = table_.has_start ? 0 : std::min<double>(own_origin, times[i]);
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

  [[nodiscard]] std::vector<NextLandmark> gains(const Log& log,
                                                const std::vector<Suspect>& suspects,
                                                const Indices& candidates) const override {
    std::vector<double> log_weights;
    if (log.alarms().empty()) {
      for (Index at = 0; at < length(table_.examples); ++at)
        log_weights.push_back(is_silent(log, at) ? 0 : -infinity);
    } else {
      const Summary summary = summary_of(log);
      for (const Index distance : summary.distances)
        log_weights.push_back(distance == none ? -infinity : -distance / summary.bandwidth);
    }
    return information_gains(model_, simulator_, table_, landmarks_, log, suspects, log_weights,
                             candidates, context_);
  }

 private:
  /// Logs of one kind share a calibration. It is their length over the table's longest time in half
  /// octaves, their alarms in octaves, and their sensors over those not lost in half octaves.
  using Kind = std::tuple<std::optional<int>, int, int>;

  struct Calibration {
    ConditionalLogit logit;
    NullDistribution null;
  };

  [[nodiscard]] Summary summary_of(const Log& log) const {
    return summarise(model_, table_, log, context_);
  }
  [[nodiscard]] static double misfit_of(const Summary& summary, const Log& log) {
    return 1.0 * summary.least_distance / length(log.alarms());
  }

  /// Whether an example could leave a log that holds no alarm.
  [[nodiscard]] bool is_silent(const Log& log, Index example) const {
    // With an unknown start, any spread may be yet to come. But where spreads flow one way, a
    // negative sample is taken to mean that this one flows elsewhere.
    const bool is_two_way = model_.scenarios == nullptr && model_.network->symmetric();
    if (model_.is_snapshot ? is_two_way : !table_.has_start && log.until < infinity) return true;
    const float* const times = table_.times_of(example);
    for (Index i = 0; i < length(landmarks_); ++i) {
      if (!std::isnan(log.readings[i]) && times[i] < infinity && times[i] <= log.until)
        return false;
    }
    return true;
  }

  [[nodiscard]] double silent_share(const Log& log, Index source) const {
    double silent = 0;
    double total = 0;
    for (Index at = table_.starts[source]; at < table_.starts[source + 1]; ++at) {
      total += table_.examples[at].weight;
      silent += is_silent(log, at) ? table_.examples[at].weight : 0;
    }
    return surprise + (total > 0 ? silent / total : 0);
  }

  [[nodiscard]] Kind kind_of(const Log& log) const {
    const double share = (log.until - log.origin(table_.has_start)) / table_.longest;
    std::optional<int> duration;
    if (!table_.by_rank && share < 1)
      duration = half_octave_of(std::max<double>(share, std::numeric_limits<float>::epsilon()));
    if (table_.by_rank && (log.until < infinity || model_.is_snapshot)) duration = 0;
    return {duration, bit_width(length(log.alarms())),
            half_octave_of(1.0 * table_.sensors / length(log.present()))};
  }

  /// What an example would leave in a log of this kind, but for its number of alarms.
  [[nodiscard]] Log censored(const Kind& kind, Index example, Random& random) const {
    const auto [duration, alarms, lost] = kind;
    const float* const times = table_.times_of(example);
    Log log{{times, times + landmarks_.size()}, infinity, table_.examples[example].run};
    for (double& reading : log.readings) {
      if (lost > 0 && draw_uniform(random) > std::exp2(-lost / 2.0)) reading = std::nan("");
    }
    const Indices reached = log.alarms();
    if (duration && !reached.empty()) {
      const Index least = 1 << (alarms - 1);
      log.until =
          table_.by_rank
              ? log.readings[reached[std::min(least + random.below(least), length(reached)) - 1]]
              : log.origin(table_.has_start) + table_.longest * std::exp2(*duration / 2.0);
    }
    for (double& reading : log.readings) {
      if (reading > log.until) reading = infinity;
      if (model_.is_snapshot && reading < infinity) reading = 1;
    }
    return log;
  }

  /// Logs of examples with their sources. Where too few have the kind's alarms, others fill up.
  [[nodiscard]] std::vector<std::pair<Log, Index>> left_out_logs(const Kind& kind,
                                                                 Index wanted) const {
    Random random(0);
    Indices open = testable_;
    std::vector<std::pair<Log, Index>> alike;
    std::vector<std::pair<Log, Index>> others;
    // The work bounds the search for a rare kind.
    for (double spent = 0; spent < work::spell && length(alike) < wanted && !open.empty();
         spent += work::setup * table_.sensors) {
      const Index example = random.take(open);
      Log log = censored(kind, example, random);
      const int alarms = bit_width(length(log.alarms()));
      auto& pile = alarms == std::get<1>(kind) ? alike : others;
      if (alarms > 0 && length(pile) < wanted)
        pile.emplace_back(std::move(log), table_.examples[example].source);
    }
    for (; length(alike) < fewest_left_out && !others.empty(); others.pop_back())
      alike.push_back(std::move(others.back()));
    return alike;
  }

  [[nodiscard]] Calibration calibration_for(const Kind& kind) const {
    const double vectors = static_cast<double>(table_.codes.size()) / code_lanes;
    const double each = work::step * (vectors + 1.0 * model_.rows * table_.sensors);
    const std::vector<std::pair<Log, Index>> logs = left_out_logs(
        kind,
        static_cast<Index>(std::clamp(calibration_work / each, fewest_left_out, most_left_out)));
    std::vector<ChoiceSet> sets(logs.size());
    std::vector<double> misfits(logs.size());
    context_.parallel_ranges(length(logs), each, [&](Index i, int) {
      context_.report("tuning on left-out spreads", 1.0 * i / length(logs));
      const auto& [log, truth] = logs[i];
      const Summary summary = summary_of(log);
      Random random(1, i);
      sets[i] = ConditionalLogit().choice_set(summary.statistics, log_weights_, truth, random);
      misfits[i] = misfit_of(summary, log);
    });
    return {ConditionalLogit(sets), NullDistribution(std::move(misfits))};
  }

  const Model& model_;
  Context& context_;
  const Indices& landmarks_;
  const Simulator simulator_;
  const ReferenceTable table_;
  /// The logarithms of `Model::scenario_weights()`.
  std::vector<double> log_weights_;
  /// The examples that can be left out and located.
  Indices testable_;
  std::map<Kind, Calibration> calibrations_;
};

}  // namespace

std::unique_ptr<Locator> make_abc_locator(const Model& model, const Indices& sensors,
                                          const std::vector<Log>& /*logs*/, Context& context) {
  return std::make_unique<AbcLocator>(model, sensors, context);
}

}  // namespace metricdim::spread
