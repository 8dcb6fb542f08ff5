#pragma once

#include <vector>

#include "problem/tables/tables.hpp"

namespace metricdim::spread {

/// In typical edges. A longer edge or path counts as this long, so that its variance fits a float.
inline constexpr double longest_span = 1e15;

/// The share of a weighted sum that rounding may lose.
inline constexpr double sum_rounding = 1e-12;

/// Whether sources get probabilities. Otherwise the readings are exact, and have residuals.
bool has_probabilities(const Input& input);
/// Whether no Gaussian describes the arrivals, so that only example spreads can.
bool needs_examples(const Input& input);
/// Whether example spreads can stand in for the Gaussian.
bool allows_examples(const Input& input);
/// Throws unless the options of a spread make sense for the input.
void check_spread(const Input& input);

/// How a spread travels and how sensors read it. An edge passes it on with the chance
/// `transmission`, after a gamma time with mean `weight / speed`, and it reaches a sensor by the
/// quickest path. Scenarios, or the entries of a matrix, may stand in for the graph.
struct Model {
  /// Throws as `check_spread` does. The tables must outlive it.
  explicit Model(Tables& tables);

  /// Throws for a table that holds no times, which only residuals can rank.
  void check_has_times() const;
  [[nodiscard]] bool is_random() const { return variation != 0 || noise != 0 || transmission != 1; }
  /// How likely the scenarios make each source, before the `prior`. Without them, all are 1.
  [[nodiscard]] std::vector<double> scenario_weights() const;

  /// The numbers of possible sources, and of places for a sensor.
  const Index rows;
  const Index columns;
  /// Null for a matrix and for scenarios.
  Network* const network;
  /// Exactly one of these two is null.
  const EventTable* const scenarios;
  Table* const distances;
  const bool holds_labels;

  /// NaN where unknown.
  const double variation;
  const double transmission;
  /// An unknown speed is 1 here.
  const bool has_speed;
  const double speed;
  /// Whether the spread is known to have started at time 0.
  const bool has_start;
  /// How many sources start together.
  const Index sources;
  /// A weight for each row, of which the largest is 1. Without a prior, all are.
  const bool has_prior;
  const std::vector<double> prior;

  const double noise;
  const double tolerance;
  /// How far a sensor sees, and the same with room for the rounding of paths.
  const double cutoff;
  const double range;
  const bool is_snapshot;
};

/// What the sensors had recorded by some time.
struct Log {
  /// One for each sensor: infinite where it is silent, and NaN where it is lost. All alarms of a
  /// snapshot have the time 1.
  std::vector<double> readings;
  double until = infinity;
  /// A run of the scenarios that must not be used on it, or `none`.
  Index hidden_run = none;

  /// The sensors that were reached, earliest first.
  [[nodiscard]] Indices alarms() const;
  [[nodiscard]] Indices silent() const;
  /// The sensors whose readings are not lost.
  [[nodiscard]] Indices present() const;
  /// The time of the first alarm, or 0 if there is none or the start is known.
  [[nodiscard]] double origin(bool has_start) const;
  /// With one reading lost, unless it is `none`.
  [[nodiscard]] Log without(Index sensor) const;
};

}  // namespace metricdim::spread
