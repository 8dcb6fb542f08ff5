#pragma once

#include <igraph.h>

#include "metricdim/assessment.hpp"
#include "metricdim/matrix.hpp"
#include "metricdim/scenarios.hpp"

namespace metricdim {

/// Simulates `reps` spreads with the options' `variation`, `noise`, `speed` and `lost`, from
/// sources drawn by `prior` or else uniformly, and locates each as `locate_vertex()` would.
Assessment assess_landmarks(const igraph_t& graph, const Indices& landmarks,
                            const Options& options = {});
/// A matrix has no edges, so it takes `noise` but no `variation`.
Assessment assess_landmarks(const MatrixView& matrix, const Indices& landmarks,
                            const Options& options = {});
/// Locates each event by the events of the other runs.
Assessment assess_landmarks(const Scenarios& scenarios, const Indices& landmarks,
                            const Options& options = {});
/// Locates the `events`, whose sources and sites are numbered as in the first argument.
Assessment assess_landmarks(const igraph_t& graph, const Indices& landmarks,
                            const Scenarios& events, const Options& options);
Assessment assess_landmarks(const Scenarios& scenarios, const Indices& landmarks,
                            const Scenarios& events, const Options& options);

/// Puts the parts together. Throws unless they fit.
Scenarios spread_scenarios(Matrix times, Indices source, Indices run = {},
                           std::vector<double> weight = {});
/// `reps` events for each of `sources`, by default all, with the options' `variation`,
/// `transmission`, `speed` and `seed`. Every vertex is a site.
Scenarios simulate_spread(const igraph_t& graph, Index reps = 1, const Indices& sources = {},
                          const Options& options = {});

/// Spends `size` sensors on finding the source. The start is unknown only with
/// `Metric::difference`, and always on scenarios.
Placement place_sensors(const igraph_t& graph, Index size, const Options& options = {});
Placement place_sensors(const Scenarios& scenarios, Index size, const Options& options = {});

/// `Match::vertex` is a source.
std::vector<Match> locate_vertex(const Scenarios& scenarios, const Indices& landmarks,
                                 const Matrix& observed, const Options& options = {});

/// The `top` best of the `candidates` to read next, given a reading for each landmark so far.
std::vector<NextLandmark> next_landmark(const igraph_t& graph, const Indices& landmarks = {},
                                        const std::vector<double>& observed = {},
                                        const Options& options = {});
std::vector<NextLandmark> next_landmark(const MatrixView& matrix, const Indices& landmarks = {},
                                        const std::vector<double>& observed = {},
                                        const Options& options = {});
std::vector<NextLandmark> next_landmark(const Scenarios& scenarios, const Indices& landmarks = {},
                                        const std::vector<double>& observed = {},
                                        const Options& options = {});

}  // namespace metricdim
