#include "problem/tables/event_table.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Sources that need have no event. Each takes memory, so a stray number must not make millions.
constexpr Index max_idle_sources = 10000000;

Indices in_several_runs(const EventTable& events, const Indices& runs) {
  constexpr Index several = -2;
  Indices run_of(events.source_count(), none);
  const Indices likely =
      filtered(all_indices(length(runs)), [&](Index event) { return events.weight_of(event) > 0; });
  for (const Index event : likely) {
    Index& run = run_of[events.source[event]];
    run = run == none || run == runs[event] ? runs[event] : several;
  }
  return filtered(likely, [&](Index event) { return run_of[events.source[event]] == several; });
}

}  // namespace

EventTable::EventTable(const Scenarios& scenarios)
    : source(scenarios.source), run(scenarios.run), weight(scenarios.weight) {
  const Matrix& own = scenarios.times;
  if (own.rows < 0 || own.columns < 0 ||
      own.values.size() != static_cast<std::size_t>(own.rows) * own.columns) {
    fail("`times` must have a value for each of its rows and columns.");
  }
  times.rows = own.rows;
  times.columns = own.columns;
  times.values = own.values.data();
}

void EventTable::check() const {
  if (times.rows == 0) fail("Scenarios need at least one event.");
  const auto fits = [&](const auto& values) {
    return values.empty() || length(values) == times.rows;
  };
  if (source.empty() || !fits(source) || !fits(run) || !fits(weight)) {
    fail("`source`, `run` and `weight` must have a value for each of the ", times.rows, " events.");
  }
  double total = 0;
  for (Index event = 0; event < times.rows; ++event) {
    if (source[event] < 0 || source[event] - times.rows > max_idle_sources ||
        (!run.empty() && run[event] < 0)) {
      fail("Sources and runs must be numbered from 0, but those of event ", event, " are not.");
    }
    if (!(weight_of(event) >= 0)) fail("`weight` must be 0 or more, not ", weight_of(event), ".");
    total += weight_of(event);
  }
  if (total == 0 || total == infinity) fail("`weight` must have a finite sum above 0.");
  const double* const end = times.values + static_cast<std::size_t>(times.rows) * times.columns;
  if (std::any_of(times.values, end, [](double time) { return !(time > -infinity); })) {
    fail("`times` must not be missing or -Inf.\nWrite Inf for a site that an event never reaches.");
  }
}

Index EventTable::source_count() const {
  const Index highest = source.empty() ? none : *std::max_element(source.begin(), source.end());
  return std::min(highest, std::numeric_limits<Index>::max() - 1) + 1;
}

Indices EventTable::runs() const {
  return in_several_runs(*this, run).empty() ? all_indices(times.rows) : run;
}

Indices EventTable::testable() const { return in_several_runs(*this, runs()); }

}  // namespace metricdim
