#include "dispatch/dispatch.hpp"
#include "r_call.h"
#include "spread/assess.hpp"
#include "spread/locate.hpp"
#include "spread/simulator.hpp"

using namespace metricdim;
using namespace metricdim::r;

namespace {

SEXP from_estimator(Estimator estimator) {
  constexpr const char* names[] = {"auto", "gaussian", "examples", "residuals"};
  return Rf_mkString(names[static_cast<int>(estimator)]);
}

/// That of all `items`, which share it.
template <class Item>
SEXP estimator_of(const std::vector<Item>& items) {
  return from_estimator(items.empty() ? Estimator::automatic : items[0].estimator);
}

Rcpp::List from_matches(const std::vector<Match>& matches) {
  return Record()
      .set("observation", from_indices(column_of(matches, &Match::observation)))
      .set("vertex", from_indices(column_of(matches, &Match::vertex)))
      .set("error", from_doubles(column_of(matches, &Match::error)))
      .set("probability", from_doubles(column_of(matches, &Match::probability)))
      .set("speed", from_doubles(column_of(matches, &Match::speed)))
      .set("fit", from_doubles(column_of(matches, &Match::fit)))
      .set("left_out", from_indices(column_of(matches, &Match::left_out)))
      .set("unknown", Rcpp::wrap(column_of(matches, &Match::unknown)))
      .set("estimator", estimator_of(matches))
      .list();
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP core_locate(SEXP input, SEXP settings, SEXP landmarks, SEXP observed) {
  Arguments arguments(input, settings);
  const Matrix readings{Rf_nrows(observed), Rf_ncols(observed), to_doubles(observed)};
  const std::vector<Match> matches =
      spread::locate_vertex(arguments.call(), to_indices(landmarks), readings);
  return from_matches(matches);
}

// [[Rcpp::export(rng = false)]]
SEXP core_assess(SEXP input, SEXP settings, SEXP landmarks, SEXP events) {
  Arguments arguments(input, settings);
  const Indices ids = to_indices(landmarks);
  const Assessment assessment =
      events == R_NilValue ? spread::assess_landmarks(arguments.call(), ids)
                           : spread::assess_landmarks(arguments.call(), ids, to_events(events),
                                                      all_indices(length(ids)));
  const std::vector<Trial>& trials = assessment.trials;
  const std::vector<bool> detected = column_of(trials, &Trial::detected);
  const Indices shortlists = column_of(trials, &Trial::shortlist);
  return Record()
      .set("source", from_indices(column_of(trials, &Trial::source)))
      .set("located", from_indices(column_of(trials, &Trial::located)))
      .set("found", from_doubles(column_of(trials, &Trial::found)))
      .set("miss", from_doubles(column_of(trials, &Trial::miss)))
      .set("probability", from_doubles(column_of(trials, &Trial::probability)))
      .set("shortlist", Rcpp::IntegerVector(shortlists.begin(), shortlists.end()))
      .set("shortlisted", from_doubles(column_of(trials, &Trial::shortlisted)))
      .set("top_five", from_doubles(column_of(trials, &Trial::top_five)))
      .set("detected", Rcpp::LogicalVector(detected.begin(), detected.end()))
      .set("weight", from_doubles(column_of(trials, &Trial::weight)))
      .set("estimator", from_estimator(assessment.estimator))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_next(SEXP input, SEXP settings, SEXP landmarks, SEXP observed) {
  Arguments arguments(input, settings);
  const spread::Advice advice =
      spread::next_landmark(arguments.call(), to_indices(landmarks), to_doubles(observed));
  return Record()
      .set("vertex", from_indices(column_of(advice.next, &NextLandmark::vertex)))
      .set("gain", from_doubles(column_of(advice.next, &NextLandmark::gain)))
      .set("estimator", estimator_of(advice.next))
      .set("best", from_matches(advice.best))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_place(SEXP input, SEXP settings) {
  Arguments arguments(input, settings);
  const Placement placed = place_sensors(arguments.call());
  return Record()
      .set("vertices", from_indices(placed.vertices))
      .set("cost", placed.cost)
      .set("timed_out", placed.timed_out)
      .set("estimator", from_estimator(placed.estimator))
      .set("seen", placed.seen)
      .set("at_random", Rf_ScalarInteger(placed.at_random))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_spread(SEXP input, SEXP settings, SEXP sources, SEXP dimnames) {
  Arguments arguments(input, settings);
  const auto reps = static_cast<Index>(number(settings, "reps"));
  Rcpp::RObject times;
  const auto allocate = [&](Index events, Index sites) {
    times = Rcpp::unwindProtect([&] { return Rf_allocMatrix(REALSXP, events, sites); });
    Rf_setAttrib(times, R_DimNamesSymbol, dimnames);
    return REAL(times);
  };
  const Scenarios found =
      spread::simulate_spread(arguments.call(), reps, to_indices(sources), allocate);
  return Record()
      .set("times", static_cast<SEXP>(times))
      .set("source", from_indices(found.source))
      .set("run", from_indices(found.run))
      .list();
}
