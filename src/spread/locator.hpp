#pragma once

#include <memory>

#include "spread/model.hpp"

namespace metricdim::spread {

/// A vertex that may be the source.
struct Suspect {
  Index vertex = 0;
  /// Readings that it could never give: from a sensor that does not see it, or the reverse.
  Index contradictions = 0;
  /// The logarithm of its prior times its likelihood.
  double score = 0;
  double probability = 0;
  /// That which fits it best, if the speed is unknown.
  double speed = std::numeric_limits<double>::quiet_NaN();
};

/// All vertices as suspects with these probabilities, the likeliest first.
std::vector<Suspect> suspects_from(const std::vector<double>& probabilities);

/// Enough suspects to choose the next reading by. On net3, 16 to 64 do alike, within 2 points.
inline constexpr Index compared_suspects = 24;

/// About `count` that stand for all: the likeliest with their own shares, and a systematic sample.
std::vector<Suspect> thinned(const std::vector<Suspect>& suspects, Index count);

struct Ranking {
  /// Likeliest first: at least `top`, and all whose probability is not negligible. Those that tie
  /// have the same `score`.
  std::vector<Suspect> suspects;
  /// As in `Match`.
  double fit = std::numeric_limits<double>::quiet_NaN();
  Index left_out = none;
};

/// An estimator of the source, for one model and one set of sensors. Locating, assessing and
/// `next_landmark()` use nothing else. Threads may call the `const` methods at once.
class Locator {
 public:
  Locator() = default;
  virtual ~Locator() = default;
  Locator(const Locator&) = delete;
  Locator& operator=(const Locator&) = delete;

  /// Learns how it does on the model's own spreads that are like this log. Call it before `rank`.
  virtual void calibrate(const Log& log) = 0;
  /// `top` changes neither the order of the vertices nor their probabilities.
  [[nodiscard]] virtual Ranking rank(const Log& log, Index top) const = 0;
  /// The root mean square gap between the readings and what a source leads one to expect.
  [[nodiscard]] virtual double error(const Log& log, Index source) const = 0;
  /// The bits that a reading at each of the candidates would tell. Ties are in their best order.
  [[nodiscard]] virtual std::vector<NextLandmark> gains(const Log& log,
                                                        const std::vector<Suspect>& suspects,
                                                        const Indices& candidates) const = 0;
};

/// The model and the sensors must outlive the result. It need serve only the `logs`, if there are
/// any.
using LocatorFactory = std::unique_ptr<Locator>(const Model& model, const Indices& sensors,
                                                const std::vector<Log>& logs, Context& context);

/// The estimator that the options name or need, or else the more accurate one.
Estimator choose_estimator(const Call& call, const Model& model, Index sensors);
LocatorFactory& factory_of(Estimator estimator);

}  // namespace metricdim::spread
