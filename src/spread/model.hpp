#pragma once

#include <memory>

#include "question/source.hpp"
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

/// How a spread shows at some sensors. Readings have one value for each sensor: infinite where it
/// stays silent, and NaN where it is lost. Threads may ask at once, each as its own `worker`.
class Model {
 public:
  /// The one that the options ask for. With `observed`, it need serve only those readings.
  static std::unique_ptr<Model> make(Source& source, const Indices& landmarks,
                                     const Matrix* observed = nullptr);

  Model() = default;
  virtual ~Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  /// The readings of a spread that starts at time 0.
  virtual std::vector<double> draw(Index source, Random& random, int worker) = 0;
  /// Screens the vertices and scores the rest. Likeliest first: at least `top`, and all whose
  /// probability is not negligible. Those that tie have the same `score`.
  virtual const std::vector<Suspect>& rank(const std::vector<double>& readings, Index top,
                                           int worker) = 0;
  /// When a spread at speed 1 is due at a sensor. Infinite if never.
  [[nodiscard]] virtual double due(Index source, Index sensor) const = 0;
};

}  // namespace metricdim::locating
