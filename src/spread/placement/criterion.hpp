#pragma once

#include <memory>

#include "spread/model.hpp"
#include "support/random.hpp"

namespace metricdim::spread {

/// What an alarm is worth whose source is not found, beside 1 for one that is. Without it, sensors
/// would single out a few likely sources and leave the rest unseen.
inline constexpr double alarm_worth = 0.1;

/// Under a time limit, the share of the time left for preparing the sites, and then for trying each
/// once.
inline constexpr double stage_time_share = 1.0 / 3;

/// A quick estimate of how many sources a set of sensors finds. A site is a position in
/// `vertices()`.
class Criterion {
 public:
  Criterion() = default;
  virtual ~Criterion() = default;
  Criterion(const Criterion&) = delete;
  Criterion& operator=(const Criterion&) = delete;

  /// Where a sensor may stand. Those that must be taken come first.
  [[nodiscard]] virtual const Indices& vertices() const = 0;
  /// Makes these sites the current set, and returns its worth.
  virtual double assign(Span sites) = 0;
  /// What one more site would add. Threads may ask at once, each as its own `worker`. With a
  /// `share` below 1 it is a rougher estimate, for that share of the work.
  virtual double gain(Index site, int worker, double share) = 0;
  /// A smaller share would save little, or tell too little.
  [[nodiscard]] virtual double least_share() const { return 1; }
  /// Rough operations for a gain.
  [[nodiscard]] virtual double gain_work() const = 0;
  /// Up to `count` of the `open` sites that would see much the same as this one.
  virtual Indices similar_to(Index site, Indices open, Index count, Random& random) const = 0;
};

/// Where sensors may stand: a criterion takes all that are `included`, and as many of the
/// `candidates` as it can. These are in random order.
struct Sites {
  Indices included;
  Indices candidates;
  /// About how many sensors the budget buys, and at least 1.
  Index expected = 1;
};

/// For Gaussian arrivals: how often each source is mistaken for a vertex near it.
std::unique_ptr<Criterion> make_pairwise_confusion(const Model& model, const Sites& sites,
                                                   Random& random, Context& context);
/// For examples: the cross-validated accuracy on a sample of scenarios or simulated spreads.
std::unique_ptr<Criterion> make_cross_validation(const Model& model, const Sites& sites,
                                                 double horizon, Random& random, Context& context);

}  // namespace metricdim::spread
