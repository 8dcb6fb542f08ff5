#include "dispatch/dispatch.hpp"
#include "problem/embedding.hpp"
#include "r_call.h"
#include "solve/bases.hpp"
#include "solve/entry.hpp"
#include "solve/verification.hpp"

namespace {

using namespace metricdim;
using namespace metricdim::r;

Rcpp::List from_groups(const std::vector<Indices>& groups) {
  Rcpp::List list(length(groups));
  for (Index i = 0; i < length(groups); ++i) list[i] = from_indices(groups[i]);
  return list;
}

Rcpp::List from_set(const ResolvingSet& found) {
  std::vector<double> curve;
  for (const CurvePoint point : found.curve) {
    curve.push_back(point.landmarks);
    curve.push_back(point.identified);
  }
  Indices short_pairs;
  for (const auto& [first, second] : found.short_pairs)
    short_pairs.insert(short_pairs.end(), {first, second});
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
      .set("cost", found.cost)
      .set("cost_bound", found.cost_bound)
      .set("margin", found.margin)
      .set("short_pairs", from_indices(short_pairs))
      .set("workable_radius", found.workable_radius)
      .set("route", Rcpp::wrap(found.route))
      .set("workable_failures", found.workable_failures)
      .set("attainable_bound", found.attainable_bound)
      .set("status", static_cast<Index>(found.status) + 1)
      .set("witness", from_indices(found.witness))
      .list();
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP core_find_set(SEXP input, SEXP settings, bool prove) {
  Arguments arguments(input, settings);
  return from_set(prove ? metric_dimension(arguments.call()) : resolving_set(arguments.call()));
}

// [[Rcpp::export(rng = false)]]
SEXP core_bases(SEXP input, SEXP settings, int max_count) {
  Arguments arguments(input, settings);
  const Bases found = metric_bases(arguments.call(), max_count);
  return Record()
      .set("sets", from_groups(found.sets))
      .set("complete", found.complete)
      .set("forced", from_indices(found.forced))
      .set("forced_complete", found.forced_complete)
      .set("best", from_set(found.best))
      .set("replacements", from_groups(found.replacements))
      .set("timed_out", found.timed_out)
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_unresolved(SEXP input, SEXP settings, SEXP landmarks) {
  Arguments arguments(input, settings);
  return from_groups(unresolved(arguments.call(), to_indices(landmarks)));
}

// [[Rcpp::export(rng = false)]]
SEXP core_embed(SEXP input, SEXP settings, SEXP landmarks) {
  Arguments arguments(input, settings);
  const Indices ids = to_indices(landmarks);
  check_embedding(arguments.call(), ids);
  const Input& given = arguments.call().input;
  const Rcpp::RObject embedding = allocate_matrix(given.rows(), length(given.readings_of(ids)));
  embed_landmarks(arguments.call(), ids, REAL(embedding));
  return embedding;
}

// [[Rcpp::export(rng = false)]]
SEXP core_places(SEXP input, SEXP settings) {
  Arguments arguments(input, settings);
  const std::vector<Place> places =
      arguments.call().input.places_of(all_indices(arguments.call().input.rows()));
  return Record()
      .set("edge", from_indices(column_of(places, &Place::edge)))
      .set("from", from_indices(column_of(places, &Place::from)))
      .set("to", from_indices(column_of(places, &Place::to)))
      .set("offset", from_doubles(column_of(places, &Place::offset)))
      .set("network", from_indices(column_of(places, &Place::network)))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_kernels() {
  Indices kernels;
  for (const Kernel kernel : available_kernels()) kernels.push_back(static_cast<Index>(kernel));
  return from_indices(kernels);
}
