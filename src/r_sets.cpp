#include "r_convert.h"
#include "select/find_set.hpp"
#include "table/queries.hpp"

namespace {

using namespace metricdim;
using namespace metricdim::r;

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
  return options;
}

/// The graph or matrix of a call, and what it points to.
class Call {
 public:
  Call(SEXP input, SEXP settings) : options_(to_options(settings)) {
    if (field(input, "edges") != R_NilValue) {
      source_.emplace(to_edges(input), options_);
      return;
    }
    matrix_.rows = static_cast<Index>(number(input, "rows"));
    matrix_.columns = static_cast<Index>(number(input, "columns"));
    matrix_.values = REAL(field(input, "values"));
    if (field(input, "column_starts") != R_NilValue) {
      matrix_.column_starts = INTEGER(field(input, "column_starts"));
      matrix_.row_ids = INTEGER(field(input, "row_ids"));
    }
    source_.emplace(matrix_, options_);
  }

  Source& source() { return *source_; }

 private:
  Options options_;
  MatrixView matrix_;
  std::optional<Source> source_;
};

Rcpp::List from_groups(const std::vector<Indices>& groups) {
  Rcpp::List list(length(groups));
  for (Index i = 0; i < length(groups); ++i) list[i] = from_indices(groups[i]);
  return list;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP core_find_set(SEXP input, SEXP settings, bool prove) {
  Call call(input, settings);
  const ResolvingSet found = prove ? metric_dimension(call.source()) : resolving_set(call.source());
  std::vector<double> curve;
  for (const CurvePoint point : found.curve) {
    curve.push_back(point.landmarks);
    curve.push_back(point.identified);
  }
  return Record()
      .set("vertices", from_indices(found.vertices))
      .set("resolves", found.resolves)
      .set("lower_bound", found.lower_bound)
      .set("optimal", found.optimal)
      .set("identified", found.identified)
      .set("unresolved", from_groups(found.unresolved))
      .set("curve", from_doubles(curve))
      .set("added", found.added)
      .set("timed_out", found.timed_out)
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_unresolved(SEXP input, SEXP settings, SEXP landmarks) {
  Call call(input, settings);
  return from_groups(unresolved(call.source(), to_indices(landmarks)));
}

// [[Rcpp::export(rng = false)]]
SEXP core_embed(SEXP input, SEXP settings, SEXP landmarks) {
  Call call(input, settings);
  const Indices ids = to_indices(landmarks);
  check_embedding(call.source(), ids);
  // R reports a failed allocation by a long jump, which must not skip the destructors.
  int shape[] = {call.source().rows(), length(ids)};
  const Rcpp::RObject embedding = Rcpp::unwindProtect(
      [](void* data) {
        return Rf_allocMatrix(REALSXP, static_cast<int*>(data)[0], static_cast<int*>(data)[1]);
      },
      shape);
  embed_landmarks(call.source(), ids, REAL(embedding));
  return embedding;
}

// [[Rcpp::export(rng = false)]]
SEXP core_locate(SEXP input, SEXP settings, SEXP landmarks, SEXP observed) {
  Call call(input, settings);
  const Matrix readings{Rf_nrows(observed), Rf_ncols(observed), to_doubles(observed)};
  Indices observations;
  Indices vertices;
  std::vector<double> errors;
  for (const Match& match : locate_vertex(call.source(), to_indices(landmarks), readings)) {
    observations.push_back(match.observation);
    vertices.push_back(match.vertex);
    errors.push_back(match.error);
  }
  return Record()
      .set("observation", from_indices(observations))
      .set("vertex", from_indices(vertices))
      .set("error", from_doubles(errors))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_kernels() {
  Indices kernels;
  for (const Kernel kernel : available_kernels()) kernels.push_back(static_cast<Index>(kernel));
  return from_indices(kernels);
}
