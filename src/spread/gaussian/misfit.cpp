#include "spread/gaussian/misfit.hpp"

#include "spread/gaussian/observation.hpp"

namespace metricdim::spread {

double least_misfit(const Model& model, const Arrivals& arrivals, const Log& log) {
  const Observation own(model, log, arrivals.unit(), model.speed);
  const Index freedom = length(own.reached) - (model.has_start ? 0 : 1) - (model.has_speed ? 0 : 1);
  if (freedom < 0 || arrivals.rows() == 0) return 0;
  const double per_unit = 1 / arrivals.unit();
  // Half an edge more keeps a sensor at the vertex from fixing the start all alone.
  const auto weight_at = [&](double distance) {
    return 1 / (model.variation * model.variation * (std::abs(distance) + 0.5) +
                own.noise_variance + rounding_variance);
  };
  const auto squares_of = [&](Index vertex, Index count, Span quiet) {
    Regression regression;
    double squares = 0;
    for (Index i = 0; i < count; ++i) {
      const double distance = arrivals.distances(own.reached[i])[vertex] * per_unit;
      squares += distance == infinity ? contradiction_squares : 0;
      if (distance < infinity)
        regression.add(own.times[i], std::min(distance, longest_span), weight_at(distance));
    }
    const Regression::Fit fit = regression.fit(model);
    squares += fit.squares;
    for (const Index sensor : quiet) {
      const double distance = arrivals.distances(sensor)[vertex] * per_unit;
      const double overdue =
          log.until == infinity ? infinity : fit.pace * own.until - fit.start - distance;
      if (distance < infinity && overdue > 0)
        squares += std::min(weight_at(distance) * overdue * overdue, contradiction_squares);
    }
    return squares;
  };
  // The squares of the earliest readings bound those of all.
  std::vector<std::pair<double, Index>> screened(arrivals.rows());
  const bool is_screened = length(own.reached) > screening_readings;
  for (Index vertex = 0; vertex < arrivals.rows(); ++vertex) {
    screened[vertex] = {is_screened ? squares_of(vertex, screening_readings, Indices{}) : 0,
                        vertex};
  }
  std::iter_swap(screened.begin(), std::min_element(screened.begin(), screened.end()));
  double least = infinity;
  for (const auto& [bound, vertex] : screened) {
    if (bound < least) least = std::min(least, squares_of(vertex, length(own.reached), own.silent));
  }
  return least / std::max(freedom, 1);
}

}  // namespace metricdim::spread
