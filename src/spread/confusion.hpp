#pragma once

#include <vector>

#include "spread/sites.hpp"

namespace metricdim::locating {

/// A quick estimate of how many sources a set of sensors finds, which follows as sensors come and
/// go. A source is found unless it is mistaken for a rival, and a sensor tells the two apart by how
/// far their gap in arrival time departs from the gap at the other sensors.
class Confusion {
 public:
  /// `has_rim` says that a sensor may never see some sources. One that none sees is then missed.
  Confusion(const Rivals& rivals, const Options& options, double unit, bool has_rim, int threads);

  /// Removes all sensors. `start_variance` is how well the start is known, in squared units.
  void reset(double start_variance);
  void add(const Site& site) { change(site, 1); }
  void remove(const Site& site) { change(site, -1); }

  /// The sources that `site` would add. Threads may ask at once, each as its own `worker`.
  double gain(const Site& site, int worker);
  [[nodiscard]] double found() const;

 private:
  /// The gaps at the sensors that see both of a pair, weighted by their precision.
  struct Gaps {
    double weight = 0;
    double mean = 0;
    double squares = 0;
    /// Sensors that see just one of the two.
    Index splits = 0;
    /// Turns `squares` into the separation that `odds_` is indexed by.
    float scale = 0;
  };

  void change(const Site& site, int sign);
  /// Calls `visit(sighting, weight, means)` for each source, where `means` holds the site's mean
  /// for any vertex.
  template <class Visit>
  void for_each_sighting(const Site& site, int worker, Visit&& visit);
  [[nodiscard]] double weight_of(double variance) const;
  /// Of mistaking a source for those that this rival stands for.
  [[nodiscard]] float odds(std::size_t pair, double squares) const;
  /// What a source is worth, where its rivals have these `odds` together.
  [[nodiscard]] double worth(Index source, bool is_seen, double odds) const;
  [[nodiscard]] double worth(Index source) const;

  const Rivals& rivals_;
  const double noise_variance_;
  const double variation_;
  const bool has_rim_;
  /// Of mistaking a source for one rival.
  std::vector<float> odds_;
  std::vector<Gaps> gaps_;
  Indices sensors_seeing_;
  std::vector<double> worths_;
  /// For each worker. NaN between calls.
  std::vector<std::vector<float>> means_;
};

}  // namespace metricdim::locating
