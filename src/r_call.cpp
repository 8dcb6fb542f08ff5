#include "r_call.h"

namespace metricdim::r {
namespace {

/// An R function, which gets a list and gives one: see `solve_with_highs`.
CoverSolver to_solver(SEXP function) {
  return [function](const CoverProblem& problem) {
    Indices widths(problem.starts.size());
    std::adjacent_difference(problem.starts.begin(), problem.starts.end(), widths.begin());
    const Rcpp::List part =
        Record()
            .set("costs", from_doubles(problem.costs))
            .set("demands", Rcpp::IntegerVector(problem.demands.begin(), problem.demands.end()))
            .set("widths", Rcpp::IntegerVector(widths.begin() + 1, widths.end()))
            .set("members", from_indices(problem.members))
            .set("best", from_indices(problem.best))
            .set("seconds", problem.seconds)
            .list();
    const Rcpp::RObject answer = Rcpp::Function{function}(part);
    return CoverAnswer{to_indices(field(answer, "chosen")), number(answer, "bound"),
                       number(answer, "optimal") == 1};
  };
}

Family to_family(SEXP family) {
  Family found;
  if (family == R_NilValue) return found;
  const Counts vertices = to_counts(field(family, "vertex_counts"));
  const Counts edges = to_counts(field(family, "edge_counts"));
  for (std::size_t i = 0; i < vertices.size(); ++i)
    found.parts.push_back({static_cast<Index>(vertices[i]), static_cast<std::size_t>(edges[i])});
  found.columns = to_indices(field(family, "columns"));
  return found;
}

}  // namespace

Options to_options(SEXP settings) {
  Options options;
  read_control(settings, options);
  const auto has = [&](const char* name) { return field(settings, name) != R_NilValue; };
  if (has("metric")) options.metric = to_enum<Metric>(field(settings, "metric"));
  if (has("mode")) options.mode = to_enum<Mode>(field(settings, "mode"));
  if (has("cutoff")) options.cutoff = number(settings, "cutoff");
  options.weights = to_doubles(field(settings, "weights"));
  if (has("method")) options.method = to_enum<Method>(field(settings, "method"));
  if (has("seed")) options.seed = to_seed(field(settings, "seed"));
  if (has("time_limit")) options.time_limit = number(settings, "time_limit");
  if (has("effort")) options.effort = number(settings, "effort");
  options.membership = to_indices(field(settings, "membership"));
  if (has("model")) options.model = to_model(field(settings, "model"));
  if (has("alpha")) options.alpha = number(settings, "alpha");
  options.include = to_indices(field(settings, "include"));
  if (has("candidates")) options.candidates = to_indices(field(settings, "candidates"));
  if (has("max_size")) options.max_size = static_cast<Index>(number(settings, "max_size"));
  if (has("unreachable")) options.unreachable = number(settings, "unreachable");
  if (has("top")) options.top = static_cast<Index>(number(settings, "top"));
  if (has("tolerance")) options.tolerance = number(settings, "tolerance");
  if (has("radius")) options.radius = number(settings, "radius");
  if (has("failures")) options.failures = static_cast<Index>(number(settings, "failures"));
  if (has("detect")) options.detect = number(settings, "detect") != 0;
  options.costs = to_doubles(field(settings, "costs"));
  if (has("max_cost")) options.max_cost = number(settings, "max_cost");
  if (has("variation")) options.variation = number(settings, "variation");
  if (has("noise")) options.noise = number(settings, "noise");
  if (has("speed")) options.speed = number(settings, "speed");
  options.prior = to_doubles(field(settings, "prior"));
  if (has("until")) options.until = number(settings, "until");
  if (has("lost")) options.lost = number(settings, "lost");
  if (has("reps")) options.reps = static_cast<Count>(number(settings, "reps"));
  if (has("first_rep")) options.first_rep = static_cast<Count>(number(settings, "first_rep"));
  if (has("transmission")) options.transmission = number(settings, "transmission");
  if (has("sources")) options.sources = static_cast<Index>(number(settings, "sources"));
  if (has("horizon")) options.horizon = number(settings, "horizon");
  if (has("snapshot")) options.snapshot = number(settings, "snapshot") != 0;
  if (has("estimator")) options.estimator = to_enum<Estimator>(field(settings, "estimator"));
  if (has("outside")) options.solver = to_solver(field(settings, "outside"));
  return options;
}

Targets to_targets(SEXP settings) {
  Targets targets;
  if (field(settings, "what") != R_NilValue) targets.what = to_enum<What>(field(settings, "what"));
  if (field(settings, "spacing") != R_NilValue) targets.spacing = number(settings, "spacing");
  targets.groups = to_indices(field(settings, "groups"));
  return targets;
}

AutomorphismFinder to_finder(SEXP settings) {
  SEXP function = field(settings, "automorphisms");
  if (function == R_NilValue) return {};
  return [function](const ColouredGraph& graph) {
    const Rcpp::List coloured = Record()
                                    .set("colours", from_indices(graph.colours))
                                    .set("from", from_indices(graph.from))
                                    .set("to", from_indices(graph.to))
                                    .set("directed", graph.directed)
                                    .list();
    const Rcpp::RObject found = Rcpp::Function{function}(coloured);
    std::vector<Indices> generators(Rf_xlength(found));
    for (Index i = 0; i < length(generators); ++i) generators[i] = to_indices(VECTOR_ELT(found, i));
    return generators;
  };
}

EventTable to_events(SEXP scenarios) {
  EventTable events;
  events.times.rows = Rf_nrows(field(scenarios, "times"));
  events.times.columns = Rf_ncols(field(scenarios, "times"));
  events.times.values = REAL(field(scenarios, "times"));
  events.source = to_indices(field(scenarios, "source"));
  events.run = to_indices(field(scenarios, "run"));
  events.weight = to_doubles(field(scenarios, "weight"));
  return events;
}

Arguments::Arguments(SEXP input, SEXP settings) : options_(to_options(settings)) {
  if (field(input, "events") != R_NilValue) {
    events_ = to_events(field(input, "events"));
    call_.emplace(events_, options_);
    return;
  }
  if (field(input, "edges") != R_NilValue) {
    SEXP family = field(input, "family");
    call_.emplace(to_edges(family == R_NilValue ? input : family), options_, infinity,
                  to_targets(settings), to_finder(settings), to_family(family));
    return;
  }
  matrix_.rows = static_cast<Index>(number(input, "rows"));
  matrix_.columns = static_cast<Index>(number(input, "columns"));
  matrix_.values = REAL(field(input, "values"));
  if (field(input, "column_starts") != R_NilValue) {
    matrix_.column_starts = INTEGER(field(input, "column_starts"));
    matrix_.row_ids = INTEGER(field(input, "row_ids"));
  }
  matrix_.holds_labels = field(input, "levels") != R_NilValue;
  call_.emplace(matrix_, options_, infinity, to_targets(settings));
}

}  // namespace metricdim::r
