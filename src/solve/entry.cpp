#include "solve/entry.hpp"

#include "solve/paper_methods.hpp"
#include "solve/result.hpp"
#include "solve/stages.hpp"
#include "support/fail.hpp"

namespace metricdim {

ResolvingSet find_set(Call& call) {
  Tables tables(call, Lengths::in_ticks);
  Run run(tables);
  const Method method = tables.options().method;
  if (method != Method::automatic && method != Method::search) return by_paper_method(run);
  Random random(tables.options().seed);
  return result_of(
      run, solve(run, method == Method::search ? Ambition::search : Ambition::brief, random));
}

ResolvingSet metric_dimension(Call& call) {
  Tables tables(call, Lengths::in_ticks);
  Run run(tables);
  return metric_dimension(run);
}

ResolvingSet metric_dimension(Run& run) {
  if (is_random_spread(run.tables.options())) {
    fail("With `variation` or `noise` no set finds every source, so none is smallest.\n",
         "Use `resolving_set()` with `max_size`.");
  }
  Random random(run.tables.options().seed);
  ResolvingSet found = result_of(run, solve(run, Ambition::proof, random));
  found.method = Method::search;
  return found;
}

}  // namespace metricdim
