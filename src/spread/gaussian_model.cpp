#include <cmath>
#include <optional>

#include "graph/search.hpp"
#include "spread/by_residuals.hpp"
#include "spread/posterior.hpp"

namespace metricdim::locating {
namespace {

/// The best place that each sensor takes in the order of arrival. A silent one is always needed.
Indices best_places(const Matrix& observed, double until) {
  Indices places(observed.columns, std::numeric_limits<Index>::max());
  for (Index row = 0; row < observed.rows; ++row) {
    const std::vector<double> readings = row_of(observed, row);
    const Indices reached = in_order_of_arrival(readings);
    for (Index i = 0; i < length(reached); ++i)
      places[reached[i]] = std::min(places[reached[i]], i);
    for (Index sensor = 0; sensor < observed.columns && until < infinity; ++sensor) {
      if (readings[sensor] == infinity) places[sensor] = 0;
    }
  }
  return places;
}

/// Every edge passes the spread on, so the arrivals from one source are nearly Gaussian.
class GaussianModel final : public Model {
 public:
  GaussianModel(Source& source, const Indices& landmarks, const Matrix* observed)
      : options_(source.options()),
        context_(source.context()),
        landmarks_(landmarks),
        arrivals_(source, landmarks,
                  observed == nullptr ? Indices{} : best_places(*observed, options_.until)),
        arcs_(options_.variation > 0 ? &source.network().backward() : nullptr),
        is_landmark_(flags(landmarks, source.columns())),
        posteriors_(context_.threads()),
        searches_(context_.threads()) {}

  std::vector<double> draw(Index source, Random& random, int worker) override {
    const double* const times = arcs_ == nullptr ? nullptr : spread_from(source, random, worker);
    const double speed = std::isnan(options_.speed) ? 1 : options_.speed;
    std::vector<double> readings(landmarks_.size());
    for (Index sensor = 0; sensor < length(readings); ++sensor) {
      double& reading = readings[sensor] = due(source, sensor);
      if (times != nullptr && reading < infinity) reading = times[landmarks_[sensor]];
      if (reading < infinity) reading = reading / speed + options_.noise * draw_normal(random);
      if (reading > options_.until) reading = infinity;
      if (draw_uniform(random) < options_.lost) reading = std::nan("");
    }
    return readings;
  }

  const std::vector<Suspect>& rank(const std::vector<double>& readings, Index top,
                                   int worker) override {
    if (!posteriors_[worker]) posteriors_[worker].emplace(arrivals_, options_, context_);
    return posteriors_[worker]->rank(readings, top);
  }

  [[nodiscard]] double due(Index source, Index sensor) const override {
    return arrivals_.distances(sensor)[source];
  }

 private:
  /// The times of one spread, as far as the last landmark.
  const double* spread_from(Index source, Random& random, int worker) {
    if (!searches_[worker]) searches_[worker].emplace(*arcs_, context_);
    Search& search = *searches_[worker];
    search.start(source);
    const auto time_of = [&](double weight) {
      return weight * draw_delay(options_.variation, random);
    };
    for (Index left = distinct_landmarks_, vertex = 0;
         left > 0 && (vertex = search.next(time_of, [](Index, Index) {})) != none;) {
      left -= is_landmark_[vertex];
    }
    return search.distances();
  }

  const Options& options_;
  Context& context_;
  const Indices& landmarks_;
  const Arrivals arrivals_;
  const Adjacency* const arcs_;
  const std::vector<char> is_landmark_;
  const Index distinct_landmarks_ = length(flagged_ids(is_landmark_));
  std::vector<std::optional<Posterior>> posteriors_;
  std::vector<std::optional<Search>> searches_;
};

}  // namespace

std::unique_ptr<Model> Model::make(Source& source, const Indices& landmarks,
                                   const Matrix* observed) {
  return std::make_unique<GaussianModel>(source, landmarks, observed);
}

}  // namespace metricdim::locating
