#pragma once

#include <memory>

#include "problem/tables/tables.hpp"
#include "support/random.hpp"

namespace metricdim::locating {

struct Suspect {
  Index vertex = 0;
  /// Readings that it could never give: from a sensor that does not see it, or the reverse.
  Index contradictions = 0;
  /// The logarithm of its prior times its likelihood.
  double score = 0;
  double probability = 0;
  /// That which fits it best, if the speed is unknown.
  double speed = 1;
};

/// About `count` that stand for all: the likeliest with their own shares, and an even sample.
std::vector<Suspect> thinned(const std::vector<Suspect>& suspects, Index count);

/// What the sensors had recorded by some time.
struct Log {
  /// One for each sensor: infinite where it is silent, and NaN where it is lost.
  std::vector<double> readings;
  double until = infinity;
  /// A run of the scenarios that must not be used on it, or `none`.
  Index hidden_run = none;

  /// With one reading lost, unless it is `none`.
  [[nodiscard]] Log without(Index sensor) const {
    Log rest = *this;
    if (sensor != none) rest.readings[sensor] = std::numeric_limits<double>::quiet_NaN();
    return rest;
  }
};

struct Verdict {
  /// Likeliest first: at least `top`, and all whose probability is not negligible. Those that tie
  /// have the same `score`.
  std::vector<Suspect> suspects;
  /// As in `Match`.
  double fit = std::numeric_limits<double>::quiet_NaN();
  Index left_out = none;
};

/// How a spread shows at some sensors. Threads may ask at once, each as its own `worker`.
class Model {
 public:
  /// The one that the options ask for. With `observed`, it need serve only those readings.
  static std::unique_ptr<Model> make(Tables& source, const Indices& landmarks,
                                     const Matrix* observed = nullptr);

  Model() = default;
  virtual ~Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  [[nodiscard]] virtual Estimator estimator() const = 0;
  /// Compares itself with its own spreads that are like this log. Call it before `rank`, and on
  /// the calling thread.
  virtual void prepare(const Log& log) = 0;
  /// Screens the vertices and scores the rest. `top` changes neither their order nor their odds.
  virtual Verdict rank(const Log& log, Index top, int worker) = 0;
  /// The root mean square gap between the readings and what a source leads one to expect.
  [[nodiscard]] virtual double error(const Log& log, Index source) const = 0;
  /// What a reading at each of the candidates, or at a sample of very many, would tell. Ties are in
  /// their best order.
  virtual std::vector<NextLandmark> gains(const Log& log, const std::vector<Suspect>& suspects,
                                          const Indices& candidates) = 0;
};

/// Every edge passes the spread on, so the arrivals from one source are nearly Gaussian.
std::unique_ptr<Model> make_gaussian_model(Tables& source, const Indices& landmarks,
                                           const Matrix* observed);
/// Compares a log with the scenarios, or with simulated spreads.
std::unique_ptr<Model> make_example_model(Tables& source, const Indices& landmarks);

}  // namespace metricdim::locating
