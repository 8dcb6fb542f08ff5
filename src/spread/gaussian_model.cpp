#include <map>
#include <optional>

#include "spread/by_residuals.hpp"
#include "spread/forecast.hpp"
#include "spread/least_squares.hpp"
#include "spread/misfits.hpp"
#include "spread/several_sources.hpp"
#include "spread/worlds.hpp"

namespace metricdim::locating {
namespace {

/// The model's own spreads, by which a fit is judged: as many as so many operations allow.
constexpr double own_spread_work = 2e8;
constexpr double fewest_own_spreads = 24;
constexpr double most_own_spreads = 1000;
/// Operations to fit one source, for each vertex, and a gang, for each vertex and sensor.
constexpr double screening_work = 30;
constexpr double gang_work = 200;
/// Counts of readings within this factor share those spreads.
constexpr double count_step = 1.25;

/// It takes so many other readings for each source to say which one is wild.
constexpr Index least_witnesses = 5;

/// Counts that are about the same give the same one.
Index typical_count(Index count) {
  return count == 0 ? 0
                    : static_cast<Index>(std::lround(std::pow(
                          count_step, std::round(std::log(count) / std::log(count_step)))));
}

/// The best place that each sensor takes in the order of arrival, if a wild one is left out. A
/// silent one is always needed.
Indices best_places(const Matrix& observed, double until) {
  Indices places(observed.columns, std::numeric_limits<Index>::max());
  for (Index row = 0; row < observed.rows; ++row) {
    const std::vector<double> readings = row_of(observed, row);
    const Indices reached = in_order_of_arrival(readings);
    for (Index i = 0; i < length(reached); ++i)
      places[reached[i]] = std::min(places[reached[i]], i - 1);
    for (Index sensor = 0; sensor < observed.columns && until < infinity; ++sensor) {
      if (readings[sensor] == infinity) places[sensor] = 0;
    }
  }
  return places;
}

class GaussianModel final : public Model {
 public:
  GaussianModel(Tables& source, const Indices& landmarks, const Matrix* observed)
      : source_(source),
        options_(source.options()),
        context_(source.context()),
        landmarks_(landmarks),
        arrivals_(source, landmarks,
                  observed == nullptr || options_.sources > 1
                      ? Indices{}
                      : best_places(*observed, options_.until)),
        posteriors_(context_.threads()) {}

  [[nodiscard]] Estimator estimator() const override { return Estimator::gaussian; }

  void prepare(const Log& log) override {
    const Kind kind = kind_of(log);
    if (misfits_.count(kind) > 0) return;
    if (own_spreads_.empty() && arrivals_.rows() > 0) draw_own_spreads();
    std::vector<double> misfits(own_spreads_.size());
    context_.parallel_ranges(length(misfits), misfit_work(),
                             [&](Index i, int) { misfits[i] = misfit_of(cut_like(kind, i)); });
    misfits_.emplace(kind, std::move(misfits));
  }

  Verdict rank(const Log& log, Index top, int worker) override {
    if (!posteriors_[worker]) posteriors_[worker].emplace(arrivals_, options_, context_);
    const Misfits& own = misfits_.at(kind_of(log));
    Verdict verdict{{}, own.share_worse(misfit_of(log))};
    if (verdict.fit < spoilt_fit) verdict.left_out = wild_sensor(log, own);
    const Log used = log.without(verdict.left_out);
    verdict.suspects = options_.sources > 1 && arrivals_.rows() > 0
                           ? rank_several(arrivals_, options_, used, *posteriors_[worker])
                           : posteriors_[worker]->rank(used, top);
    return verdict;
  }

  [[nodiscard]] double error(const Log& log, Index source) const override {
    if (options_.sources > 1) return std::nan("");
    return std::isnan(options_.speed) ? error_by<AnySpeed>(log, source)
                                      : error_by<MeanSquare>(log, source);
  }

  std::vector<NextLandmark> gains(const Log& log, const std::vector<Suspect>& suspects,
                                  const Indices& candidates) override {
    return forecast_gains(source_, landmarks_, log, suspects, candidates);
  }

 private:
  /// About how many readings are not lost and, if the log ended early, how many were in by then.
  using Kind = std::pair<Index, Index>;

  [[nodiscard]] Kind kind_of(const Log& log) const {
    Index present = 0;
    Index reached = 0;
    for (const double reading : log.readings) {
      present += std::isnan(reading) ? 0 : 1;
      reached += std::isfinite(reading) ? 1 : 0;
    }
    return {present == arrivals_.sensors() ? present : typical_count(present),
            log.until < infinity && reached < present ? typical_count(reached) : none};
  }

  [[nodiscard]] double misfit_work() const {
    return (options_.sources > 1 ? gang_work * arrivals_.sensors() : screening_work) *
           arrivals_.rows();
  }

  [[nodiscard]] double misfit_of(const Log& log) const {
    if (options_.sources == 1 || arrivals_.rows() == 0)
      return least_misfit(arrivals_, options_, log);
    const GangFit fit(arrivals_, options_, log);
    return fit.mean_square(fit.search()[0]);
  }

  void draw_own_spreads() {
    std::optional<Worlds> worlds;
    if (options_.variation > 0) worlds.emplace(source_);
    const double work = misfit_work() + (worlds ? options_.sources * worlds->work() : 0);
    const auto count = static_cast<Index>(
        std::clamp(own_spread_work / work, fewest_own_spreads, most_own_spreads));
    const double speed = std::isnan(options_.speed) ? 1 : options_.speed;
    own_spreads_.assign(count, std::vector<double>(landmarks_.size(), infinity));
    context_.parallel_ranges(count, work, [&](Index world, int worker) {
      Random random(0, world);
      std::vector<double>& readings = own_spreads_[world];
      for (Index member = 0; member < options_.sources; ++member) {
        const Index start = random.below(arrivals_.rows());
        const double* const times = worlds ? worlds->from(start, world, worker) : nullptr;
        for (Index i = 0; i < length(readings); ++i) {
          const double due = arrivals_.distances(i)[start];
          if (due < infinity)
            readings[i] = std::min(readings[i], (worlds ? times[landmarks_[i]] : due) / speed);
        }
      }
      for (double& reading : readings) reading += options_.noise * draw_normal(random);
    });
  }

  /// One of the model's own spreads, as a log of this kind.
  [[nodiscard]] Log cut_like(Kind kind, Index spread) const {
    Log log{own_spreads_[spread]};
    Random random(1, spread);
    Indices present = all_indices(arrivals_.sensors());
    while (length(present) > kind.first) log.readings[random.take(present)] = std::nan("");
    const Indices reached = in_order_of_arrival(log.readings);
    const Index count = std::min(kind.second, length(present) - 1);
    if (count < 0 || count >= length(reached)) return log;
    log.until =
        ((count > 0 ? log.readings[reached[count - 1]] : 0) + log.readings[reached[count]]) / 2;
    for (const Index sensor : Span(reached).from(count)) log.readings[sensor] = infinity;
    return log;
  }

  /// The one sensor without which a log fits, or `none`.
  Index wild_sensor(const Log& log, const Misfits& own) {
    if (length(in_order_of_arrival(log.readings)) <= least_witnesses * options_.sources)
      return none;
    Index wildest = none;
    double least = infinity;
    for (Index sensor = 0; sensor < length(log.readings); ++sensor) {
      context_.checkpoint();
      const double misfit =
          std::isnan(log.readings[sensor]) ? infinity : misfit_of(log.without(sensor));
      if (misfit < least) std::tie(least, wildest) = std::pair(misfit, sensor);
    }
    return own.share_worse(least) > mended_fit ? wildest : none;
  }

  /// The error that a ranking by residuals would give the vertex.
  template <class Fit>
  [[nodiscard]] double error_by(const Log& log, Index vertex) const {
    const double speed = std::isnan(options_.speed) ? 1 : options_.speed;
    Yardstick yardstick = yardstick_of(source_, log.readings);
    Fit fit;
    for (Index sensor = 0; sensor < arrivals_.sensors(); ++sensor) {
      if (std::isnan(log.readings[sensor])) continue;
      ++yardstick.readings;
      compare(log.readings[sensor] - yardstick.origin, arrivals_.distances(sensor)[vertex] / speed,
              yardstick, fit);
    }
    const double error = fit.error(yardstick);
    return fit.contradictions > 0 || std::isnan(error) ? infinity : error;
  }

  Tables& source_;
  const Options& options_;
  Context& context_;
  const Indices& landmarks_;
  const Arrivals arrivals_;
  std::vector<std::optional<Posterior>> posteriors_;
  std::vector<std::vector<double>> own_spreads_;
  std::map<Kind, Misfits> misfits_;
};

}  // namespace

std::unique_ptr<Model> make_gaussian_model(Tables& source, const Indices& landmarks,
                                           const Matrix* observed) {
  return std::make_unique<GaussianModel>(source, landmarks, observed);
}

}  // namespace metricdim::locating
