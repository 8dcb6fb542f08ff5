#include <map>
#include <optional>
#include <tuple>

#include "spread/by_residuals.hpp"
#include "spread/forecast.hpp"
#include "spread/gaussian/misfit.hpp"
#include "spread/gaussian/several_sources.hpp"
#include "spread/goodness_of_fit.hpp"
#include "spread/simulator.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// The null distribution has as many spreads as the work allows, but at least these.
constexpr double fewest_null_spreads = 24;

/// It takes so many other readings for each source to say which one is an outlier.
constexpr Index least_witnesses = 5;

/// Counts that are about the same give the same one.
Index typical_count(Index count) {
  return count == 0 ? 0 : static_cast<Index>(std::lround(std::exp2(half_octave_of(count) / 2.0)));
}

/// The earliest rank of each sensor in any order of arrival, if an outlier is left out. A silent
/// one is always needed. Empty where all are.
Indices earliest_ranks(const Model& model, const std::vector<Log>& logs) {
  if (logs.empty() || model.sources > 1) return {};
  Indices ranks(logs[0].readings.size(), std::numeric_limits<Index>::max());
  for (const Log& log : logs) {
    const Indices reached = log.alarms();
    for (Index i = 0; i < length(reached); ++i)
      ranks[reached[i]] = std::min(ranks[reached[i]], i - 1);
    if (log.until == infinity) continue;
    for (const Index sensor : log.silent()) ranks[sensor] = 0;
  }
  return ranks;
}

/// Where every edge passes the spread on, the arrivals from one source are nearly Gaussian.
class GaussianLocator final : public Locator {
 public:
  GaussianLocator(const Model& model, const Indices& landmarks, const std::vector<Log>& logs,
                  Context& context)
      : model_(model),
        context_(context),
        landmarks_(landmarks),
        arrivals_(model, landmarks, earliest_ranks(model, logs), context) {
    if (model.rows > 0) draw_null_spreads();
  }

  void calibrate(const Log& log) override {
    const Kind kind = kind_of(log);
    if (nulls_.count(kind) > 0) return;
    std::vector<double> misfits(null_spreads_.size());
    context_.parallel_ranges(length(misfits), misfit_work(),
                             [&](Index i, int) { misfits[i] = misfit_of(censored(kind, i)); });
    nulls_.emplace(kind, std::move(misfits));
  }

  [[nodiscard]] Ranking rank(const Log& log, Index top) const override {
    if (model_.rows == 0) return {};
    const NullDistribution& null = nulls_.at(kind_of(log));
    Ranking ranking{{}, null.p_value(misfit_of(log))};
    if (ranking.fit < outlier_level) ranking.left_out = outlier_in(log, null);
    const Log used = log.without(ranking.left_out);
    ranking.suspects = model_.sources > 1 ? rank_several(model_, arrivals_, used, context_)
                                          : posterior(model_, arrivals_, used, top, context_);
    return ranking;
  }

  [[nodiscard]] double error(const Log& log, Index source) const override {
    if (model_.sources > 1) return std::nan("");
    std::vector<double> distances(landmarks_.size());
    for (Index i = 0; i < length(landmarks_); ++i) distances[i] = arrivals_.distances(i)[source];
    return residual_error(model_, log, distances);
  }

  [[nodiscard]] std::vector<NextLandmark> gains(const Log& log,
                                                const std::vector<Suspect>& suspects,
                                                const Indices& candidates) const override {
    return forecast_gains(model_, landmarks_, log, suspects, candidates, context_);
  }

 private:
  /// About how many readings are not lost and, if the log ended early, how many were in by then.
  using Kind = std::pair<Index, Index>;

  [[nodiscard]] Kind kind_of(const Log& log) const {
    const Index present = length(log.present());
    const Index reached = present - length(log.silent());
    return {present == arrivals_.sensors() ? present : typical_count(present),
            log.until < infinity && reached < present ? typical_count(reached) : none};
  }

  [[nodiscard]] double misfit_work() const {
    return (model_.sources > 1 ? work::setup * arrivals_.sensors() : work::jump) * model_.rows;
  }

  [[nodiscard]] double misfit_of(const Log& log) const {
    return (model_.sources > 1 ? least_set_misfit : least_misfit)(model_, arrivals_, log);
  }

  void draw_null_spreads() {
    std::optional<Simulator> simulator;
    if (model_.variation > 0) simulator.emplace(model_, context_);
    const double each = misfit_work() + (simulator ? model_.sources * spread_work(model_) : 0);
    const auto count = static_cast<Index>(
        std::clamp<double>(work::spell / each, fewest_null_spreads, most_realisations));
    null_spreads_.assign(count, std::vector<double>(landmarks_.size(), infinity));
    context_.parallel_ranges(count, each, [&](Index spread, int) {
      Random random(0, spread);
      std::vector<double>& readings = null_spreads_[spread];
      for (Index member = 0; member < model_.sources; ++member) {
        const Index source = random.below(model_.rows);
        const std::vector<double> times =
            simulator ? simulator->replay({source, spread}, landmarks_) : std::vector<double>();
        for (Index i = 0; i < length(readings); ++i) {
          const double due = arrivals_.distances(i)[source] / model_.speed;
          if (due < infinity) readings[i] = std::min(readings[i], simulator ? times[i] : due);
        }
      }
      for (double& reading : readings) reading += model_.noise * draw_normal(random);
    });
  }

  /// One of the model's own spreads, as a log of this kind.
  [[nodiscard]] Log censored(Kind kind, Index spread) const {
    Log log{null_spreads_[spread]};
    Random random(1, spread);
    Indices present = all_indices(arrivals_.sensors());
    while (length(present) > kind.first) log.readings[random.take(present)] = std::nan("");
    const Indices reached = log.alarms();
    const Index count = std::min(kind.second, length(present) - 1);
    if (count < 0 || count >= length(reached)) return log;
    log.until =
        ((count > 0 ? log.readings[reached[count - 1]] : 0) + log.readings[reached[count]]) / 2;
    for (const Index sensor : Span(reached).from(count)) log.readings[sensor] = infinity;
    return log;
  }

  /// The one sensor without which a log fits, or `none`.
  [[nodiscard]] Index outlier_in(const Log& log, const NullDistribution& null) const {
    if (length(log.alarms()) <= least_witnesses * model_.sources) return none;
    Index outlier = none;
    double least = infinity;
    for (const Index sensor : log.present()) {
      context_.checkpoint();
      const double misfit = misfit_of(log.without(sensor));
      if (misfit < least) std::tie(least, outlier) = std::pair(misfit, sensor);
    }
    return null.p_value(least) > acceptance_level ? outlier : none;
  }

  const Model& model_;
  Context& context_;
  const Indices& landmarks_;
  const Arrivals arrivals_;
  std::vector<std::vector<double>> null_spreads_;
  std::map<Kind, NullDistribution> nulls_;
};

}  // namespace

std::unique_ptr<Locator> make_gaussian_locator(const Model& model, const Indices& sensors,
                                               const std::vector<Log>& logs, Context& context) {
  return std::make_unique<GaussianLocator>(model, sensors, logs, context);
}

}  // namespace metricdim::spread
