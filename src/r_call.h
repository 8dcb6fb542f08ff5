#pragma once

#include "problem/input.hpp"
#include "r_convert.h"

namespace metricdim::r {

Options to_options(SEXP settings);
Targets to_targets(SEXP settings);
/// Calls the R function `find_automorphisms`.
AutomorphismFinder to_finder(SEXP settings);
/// Reads the times in place.
EventTable to_events(SEXP scenarios);

/// The graph, matrix or scenarios of a call, and what it points to.
class Arguments {
 public:
  Arguments(SEXP input, SEXP settings);

  Call& call() { return *call_; }

 private:
  Options options_;
  MatrixView matrix_;
  EventTable events_;
  std::optional<Call> call_;
};

}  // namespace metricdim::r
