#include "r_call.h"
#include "spread/assess.hpp"
#include "spread/locate.hpp"

using namespace metricdim;
using namespace metricdim::r;

namespace {

/// One field of each of `items`.
template <class Item, class Value>
std::vector<Value> column_of(const std::vector<Item>& items, Value Item::*member) {
  std::vector<Value> values;
  values.reserve(items.size());
  for (const Item& item : items) values.push_back(item.*member);
  return values;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP core_locate(SEXP input, SEXP settings, SEXP landmarks, SEXP observed) {
  Call call(input, settings);
  const Matrix readings{Rf_nrows(observed), Rf_ncols(observed), to_doubles(observed)};
  const std::vector<Match> matches = locate_vertex(call.source(), to_indices(landmarks), readings);
  return Record()
      .set("observation", from_indices(column_of(matches, &Match::observation)))
      .set("vertex", from_indices(column_of(matches, &Match::vertex)))
      .set("error", from_doubles(column_of(matches, &Match::error)))
      .set("probability", from_doubles(column_of(matches, &Match::probability)))
      .set("speed", from_doubles(column_of(matches, &Match::speed)))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_assess(SEXP input, SEXP settings, SEXP landmarks) {
  Call call(input, settings);
  const std::vector<Trial> trials = assess_landmarks(call.source(), to_indices(landmarks)).trials;
  const Indices shortlists = column_of(trials, &Trial::shortlist);
  return Record()
      .set("source", from_indices(column_of(trials, &Trial::source)))
      .set("located", from_indices(column_of(trials, &Trial::located)))
      .set("found", from_doubles(column_of(trials, &Trial::found)))
      .set("miss", from_doubles(column_of(trials, &Trial::miss)))
      .set("probability", from_doubles(column_of(trials, &Trial::probability)))
      .set("shortlist", Rcpp::IntegerVector(shortlists.begin(), shortlists.end()))
      .set("shortlisted", from_doubles(column_of(trials, &Trial::shortlisted)))
      .list();
}
