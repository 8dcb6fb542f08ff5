#include "dispatch/dispatch.hpp"
#include "igraph/convert.hpp"
#include "metricdim/graph.hpp"
#include "metricdim/matrix.hpp"
#include "metricdim/spread.hpp"
#include "spread/assess.hpp"
#include "spread/locate.hpp"
#include "spread/simulator.hpp"

namespace metricdim {
namespace {

Options at_most(Index size, Options options) {
  options.max_size = std::min(options.max_size, size);
  return options;
}

}  // namespace

std::vector<Match> locate_vertex(const Question& question, const Indices& landmarks,
                                 const Matrix& observed, const Options& options) {
  Call call = call_of(question, options);
  return spread::locate_vertex(call, landmarks, observed);
}

std::vector<Match> locate_vertex(const igraph_t& graph, const Indices& landmarks,
                                 const Matrix& observed, const Options& options) {
  return locate_vertex(tell_apart(graph), landmarks, observed, options);
}

std::vector<Match> locate_vertex(const MatrixView& matrix, const Indices& landmarks,
                                 const Matrix& observed, const Options& options) {
  return locate_vertex(tell_apart(matrix), landmarks, observed, options);
}

Assessment assess_landmarks(const Question& question, const Indices& landmarks,
                            const Options& options) {
  Call call = call_of(question, options);
  return spread::assess_landmarks(call, landmarks);
}

Assessment assess_landmarks(const igraph_t& graph, const Indices& landmarks,
                            const Options& options) {
  return assess_landmarks(tell_apart(graph), landmarks, options);
}

Assessment assess_landmarks(const MatrixView& matrix, const Indices& landmarks,
                            const Options& options) {
  return assess_landmarks(tell_apart(matrix), landmarks, options);
}

Assessment assess_landmarks(const Scenarios& scenarios, const Indices& landmarks,
                            const Options& options) {
  const EventTable view(scenarios);
  Call call(view, options);
  return spread::assess_landmarks(call, landmarks);
}

Assessment assess_landmarks(const Question& question, const Indices& landmarks,
                            const Scenarios& events, const Options& options) {
  Call call = call_of(question, options);
  return spread::assess_landmarks(call, landmarks, EventTable(events), landmarks);
}

Assessment assess_landmarks(const igraph_t& graph, const Indices& landmarks,
                            const Scenarios& events, const Options& options) {
  return assess_landmarks(tell_apart(graph), landmarks, events, options);
}

Assessment assess_landmarks(const Scenarios& scenarios, const Indices& landmarks,
                            const Scenarios& events, const Options& options) {
  const EventTable view(scenarios);
  Call call(view, options);
  return spread::assess_landmarks(call, landmarks, EventTable(events), landmarks);
}

Scenarios spread_scenarios(Matrix times, Indices source, Indices run, std::vector<double> weight) {
  Scenarios scenarios{std::move(source), std::move(times), std::move(run), std::move(weight)};
  EventTable(scenarios).check();
  return scenarios;
}

Scenarios simulate_spread(const Question& question, Index reps, const Indices& sources,
                          const Options& options) {
  Call call = call_of(question, options);
  return spread::simulate_spread(call, reps, sources);
}

Scenarios simulate_spread(const igraph_t& graph, Index reps, const Indices& sources,
                          const Options& options) {
  return simulate_spread(tell_apart(graph), reps, sources, options);
}

Placement place_sensors(const Question& question, Index size, const Options& options) {
  const Options limited = at_most(size, options);
  Call call = call_of(question, limited);
  return place_sensors(call);
}

Placement place_sensors(const igraph_t& graph, Index size, const Options& options) {
  return place_sensors(tell_apart(graph), size, options);
}

Placement place_sensors(const Scenarios& scenarios, Index size, const Options& options) {
  const Options limited = at_most(size, options);
  const EventTable view(scenarios);
  Call call(view, limited);
  return place_sensors(call);
}

std::vector<Match> locate_vertex(const Scenarios& scenarios, const Indices& landmarks,
                                 const Matrix& observed, const Options& options) {
  const EventTable view(scenarios);
  Call call(view, options);
  return spread::locate_vertex(call, landmarks, observed);
}

std::vector<NextLandmark> next_landmark(const Question& question, const Indices& landmarks,
                                        const std::vector<double>& observed,
                                        const Options& options) {
  Call call = call_of(question, options);
  return spread::next_landmark(call, landmarks, observed).next;
}

std::vector<NextLandmark> next_landmark(const igraph_t& graph, const Indices& landmarks,
                                        const std::vector<double>& observed,
                                        const Options& options) {
  return next_landmark(tell_apart(graph), landmarks, observed, options);
}

std::vector<NextLandmark> next_landmark(const MatrixView& matrix, const Indices& landmarks,
                                        const std::vector<double>& observed,
                                        const Options& options) {
  return next_landmark(tell_apart(matrix), landmarks, observed, options);
}

std::vector<NextLandmark> next_landmark(const Scenarios& scenarios, const Indices& landmarks,
                                        const std::vector<double>& observed,
                                        const Options& options) {
  const EventTable view(scenarios);
  Call call(view, options);
  return spread::next_landmark(call, landmarks, observed).next;
}

}  // namespace metricdim
