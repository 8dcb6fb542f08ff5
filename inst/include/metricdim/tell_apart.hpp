#pragma once

#include <igraph.h>

#include "metricdim/assessment.hpp"
#include "metricdim/family.hpp"
#include "metricdim/matrix.hpp"
#include "metricdim/scenarios.hpp"

namespace metricdim {

/// A graph, a matrix or a family, which must outlive it, and what of it is told apart.
struct Question {
  /// One of these two, or `family`, is set.
  const igraph_t* graph = nullptr;
  const MatrixView* matrix = nullptr;
  Targets targets;
  const NetworkFamily* family = nullptr;
};

inline Question tell_apart(const igraph_t& graph, What what = What::vertices, double spacing = 0,
                           Indices groups = {}) {
  return {&graph, nullptr, {what, spacing, std::move(groups)}};
}

inline Question tell_apart(const MatrixView& matrix, Indices groups = {}) {
  return {nullptr, &matrix, {What::vertices, 0, std::move(groups)}};
}

inline Question tell_apart(const NetworkFamily& family, What what = What::vertices,
                           double spacing = 0, Indices groups = {}) {
  return {nullptr, nullptr, {what, spacing, std::move(groups)}, &family};
}

/// Where each row of a graph lies. Points need the options' `weights`.
std::vector<Place> places(const Question& question, const Options& options = {});

// These do what their namesakes do for a graph. Landmarks stay vertices. The ids in groups, pairs,
// matches and trials, and the sources of a spread, are rows.
ResolvingSet resolving_set(const Question& question, const Options& options = {});
ResolvingSet metric_dimension(const Question& question, const Options& options = {});
bool is_resolving(const Question& question, const Indices& landmarks, const Options& options = {});
std::vector<Indices> unresolved(const Question& question, const Indices& landmarks,
                                const Options& options = {});
Matrix embed_landmarks(const Question& question, const Indices& landmarks,
                       const Options& options = {});
std::vector<Match> locate_vertex(const Question& question, const Indices& landmarks,
                                 const Matrix& observed, const Options& options = {});
std::vector<NextLandmark> next_landmark(const Question& question, const Indices& landmarks = {},
                                        const std::vector<double>& observed = {},
                                        const Options& options = {});
Assessment assess_landmarks(const Question& question, const Indices& landmarks,
                            const Options& options = {});
Assessment assess_landmarks(const Question& question, const Indices& landmarks,
                            const Scenarios& events, const Options& options);
Placement place_sensors(const Question& question, Index size, const Options& options = {});
Scenarios simulate_spread(const Question& question, Index reps = 1, const Indices& sources = {},
                          const Options& options = {});

// The same for the vertices of a family.
ResolvingSet resolving_set(const NetworkFamily& family, const Options& options = {});
ResolvingSet metric_dimension(const NetworkFamily& family, const Options& options = {});
bool is_resolving(const NetworkFamily& family, const Indices& landmarks,
                  const Options& options = {});
std::vector<Indices> unresolved(const NetworkFamily& family, const Indices& landmarks,
                                const Options& options = {});

}  // namespace metricdim
