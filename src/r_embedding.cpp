#include "embed/fit.hpp"
#include "embed/queries.hpp"
#include "r_call.h"

using namespace metricdim;
using namespace metricdim::r;

namespace {

/// Frees the matrix, so that only one is ever held twice. An empty one gives NULL.
SEXP handed_over(Matrix& matrix) {
  if (matrix.columns == 0) return R_NilValue;
  const Rcpp::RObject copy = allocate_matrix(matrix.rows, matrix.columns);
  const std::vector<double> values = std::move(matrix.values);
  std::copy(values.begin(), values.end(), REAL(copy));
  return copy;
}

embed::View to_view(SEXP embedding) {
  SEXP distances = field(embedding, "distances");
  SEXP returns = field(embedding, "returns");
  SEXP presmoothed = field(embedding, "presmoothed");
  return {Rf_nrows(distances),
          Rf_ncols(distances),
          REAL(distances),
          REAL(returns == R_NilValue ? distances : returns),
          presmoothed == R_NilValue ? nullptr : REAL(presmoothed),
          INTEGER(field(embedding, "component")),
          number(embedding, "least_length"),
          number(embedding, "rounding"),
          to_doubles(field(embedding, "blend"))};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP core_embedding(SEXP input, SEXP settings) {
  Arguments arguments(input, settings);
  LandmarkEmbedding found =
      embed::fit(arguments.call(), static_cast<Index>(number(settings, "size")),
                 to_enum<Purpose>(field(settings, "purpose")),
                 {to_doubles(field(settings, "labels")), number(settings, "are_classes") != 0});
  Record fields;
  fields.set("vertices", from_indices(found.vertices));
  fields.set("distances", handed_over(found.distances));
  fields.set("returns", handed_over(found.returns));
  fields.set("features", handed_over(found.features));
  fields.set("presmoothed", handed_over(found.presmoothed));
  fields.set("component", from_indices(found.component));
  fields.set("blend", from_doubles(found.blend));
  return fields.set("least_length", found.least_length).set("rounding", found.rounding).list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_bound_distances(SEXP embedding, SEXP from, SEXP to, SEXP settings) {
  Control control;
  read_control(settings, control);
  Context context(control);
  const DistanceBounds bounds =
      embed::bound_distances(to_view(embedding), to_indices(from), to_indices(to), context);
  return Record()
      .set("lower", from_doubles(bounds.lower))
      .set("upper", from_doubles(bounds.upper))
      .set("estimate", from_doubles(bounds.estimate))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_place_vertices(SEXP embedding, SEXP vertices, SEXP neighbours, SEXP lengths) {
  std::vector<NewEdge> edges(Rf_xlength(vertices));
  for (Index i = 0; i < length(edges); ++i)
    edges[i] = {INTEGER_ELT(vertices, i) - 1, INTEGER_ELT(neighbours, i) - 1, REAL_ELT(lengths, i)};
  Matrix placed = embed::place_vertices(to_view(embedding), std::move(edges));
  return handed_over(placed);
}
