#include "plan/degree_fit.hpp"
#include "r_convert.h"
#include "sbm/fit.hpp"
#include "sbm/sample_limits.hpp"
#include "sbm/simulate.hpp"

using namespace metricdim;
using namespace metricdim::r;

// [[Rcpp::export(rng = false)]]
SEXP core_fit(SEXP graph, SEXP membership, SEXP settings) {
  FitOptions options;
  read_control(settings, options);
  options.by_degree = number(settings, "by_degree") != 0;
  options.type = to_flags(field(settings, "type"));
  return from_model(fit_graph(to_edges(graph), to_indices(membership), options));
}

// [[Rcpp::export(rng = false)]]
SEXP core_pool(SEXP membership) { return from_indices(pool_smallest(to_indices(membership))); }

// [[Rcpp::export(rng = false)]]
SEXP core_example(SEXP name) { return from_model(sbm_example(CHAR(STRING_ELT(name, 0)))); }

// [[Rcpp::export(rng = false)]]
SEXP core_rescale(SEXP model, double n) {
  return from_counts(sbm_rescale(to_model(model), static_cast<Count>(n)).block_sizes);
}

// [[Rcpp::export(rng = false)]]
void core_check_sample(SEXP model, double memory) { check_sample(to_model(model), memory); }

// [[Rcpp::export(rng = false)]]
double core_bound(SEXP model, SEXP counts, SEXP pairs, SEXP mode, bool log) {
  return sbm_collision_bound(to_model(model), to_counts(counts),
                             {to_enum<Pairs>(pairs), to_enum<Mode>(mode), log});
}

// [[Rcpp::export(rng = false)]]
SEXP core_mine(SEXP model, SEXP settings) {
  MineOptions options;
  read_control(settings, options);
  options.alpha = number(settings, "alpha");
  options.pairs = to_enum<Pairs>(field(settings, "pairs"));
  options.solver = to_enum<Solver>(field(settings, "solver"));
  options.mode = to_enum<Mode>(field(settings, "mode"));
  options.time_limit = number(settings, "time_limit");
  if (field(settings, "confidence") != R_NilValue)
    options.confidence = number(settings, "confidence");
  const Allocation plan = sbm_mine(to_model(model), options);
  return Record()
      .set("counts", from_counts(plan.counts))
      .set("size", plan.size)
      .set("bound", plan.bound)
      .set("alpha", plan.alpha)
      .set("lower_bound", plan.lower_bound)
      .set("optimal", plan.optimal)
      .set("network_collisions", plan.network_collisions)
      .set("chance", plan.chance)
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_draw(SEXP counts, SEXP model, SEXP membership, SEXP seed) {
  if (membership != R_NilValue) {
    return from_indices(sbm_landmarks(to_counts(counts), to_indices(membership), to_seed(seed)));
  }
  Counts ids = sbm_landmarks(to_counts(counts), to_model(model), to_seed(seed));
  for (Count& id : ids) ++id;
  return from_counts(ids);
}

// [[Rcpp::export(rng = false)]]
SEXP core_diameter(SEXP model, SEXP mode) {
  const Diameter diameter = sbm_diameter(to_model(model), to_enum<Mode>(mode));
  return Record()
      .set("far_pairs", from_doubles(diameter.far_pairs))
      .set("far_fraction", diameter.far_fraction)
      .set("prob_bound", diameter.prob_bound)
      .set("constant_at_most_2", diameter.constant_at_most_2)
      .set("constant_more_than_2", diameter.constant_more_than_2)
      .set("regime", static_cast<Index>(diameter.regime) + 1)
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_gnp(double n, double p, double constant) {
  const GnpBounds bounds = gnp_bounds(n, p, constant);
  return from_doubles({bounds.lower, bounds.asymptotic, bounds.upper, bounds.any_set});
}

// [[Rcpp::export(rng = false)]]
SEXP core_simulate(SEXP model, SEXP counts, SEXP network, SEXP settings) {
  SimulateOptions options;
  read_control(settings, options);
  options.reps = static_cast<Count>(number(settings, "reps"));
  options.first_rep = static_cast<Count>(number(settings, "first_rep"));
  options.seed = to_seed(field(settings, "seed"));
  options.mode = to_enum<Mode>(field(settings, "mode"));
  options.metric = to_enum<Metric>(field(settings, "metric"));
  const ReplicateSums sums =
      network == R_NilValue
          ? simulate_range(to_model(model), to_counts(counts), options)
          : simulate_network(to_edges(network), to_indices(field(network, "membership")),
                             to_model(model), to_counts(counts), options);
  return Record()
      .set("failures", sums.failures)
      .set("collisions", sums.collisions)
      .set("twin_failures", sums.twin_failures)
      .set("unseen_failures", sums.unseen_failures)
      .set("twins", sums.twins)
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_interval(double successes, double trials, double conf_level) {
  const Interval interval =
      binomial_interval(static_cast<Count>(successes), static_cast<Count>(trials), conf_level);
  return from_doubles({interval.lower, interval.upper});
}
