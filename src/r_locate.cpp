#include "locate/locate.hpp"
#include "r_call.h"

using namespace metricdim;
using namespace metricdim::r;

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
