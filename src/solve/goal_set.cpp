#include "solve/goal_set.hpp"

#include <cmath>

#include "budget/spend.hpp"
#include "check/refiner.hpp"
#include "solve/covering.hpp"

namespace metricdim {
namespace {

/// Operations for ordering a set: enough for every prefix that matters on a town's network.
constexpr double ordering_work = 1e8;
/// Operations for spending a budget, at the least and at the most. Swaps prove nothing, so they
/// end even where the effort has no limit.
constexpr double min_spending_work = 4e8;
constexpr double max_spending_work = 4e9;
/// Entries of the embedding, up to which the margin is worked out.
constexpr double max_margin_entries = 1e6;

/// The fewest landmarks that can have this many ticks.
double size_bound(const Request& request, Total bound) {
  if (request.tariff.is_flat() || bound == infinity) return bound.value();
  const std::vector<double>& ticks = request.tariff.ticks();
  double size = length(request.include);
  bound -= size;
  for (const Index id : sorted_by(request.candidates, [&](Index other) { return -ticks[other]; })) {
    if (bound <= 0) break;
    bound -= ticks[id];
    ++size;
  }
  return size;
}

double margin_of(const Audit& audit, const Source& source) {
  // Four times a margin is a difference of path lengths.
  return source.ruler().length(4 * audit.margin()) / 4;
}

double workable_radius_of(const Audit& audit, const Source& source) {
  const double ticks = audit.workable_radius();
  double radius = source.ruler().length(ticks);
  // Beside an enormous edge, the short ones of a path are lost in rounding.
  if (source.ruler().limit(radius) < ticks) radius = std::nextafter(radius, infinity);
  return radius;
}

bool is_small(const Request& request, const Indices& landmarks) {
  return 1.0 * request.source.rows() * length(landmarks) <= max_margin_entries;
}

bool has_margin(const Request& request, const Indices& landmarks) {
  Source& source = request.source;
  const bool has_lengths =
      request.goal.tolerance > 0 || (!source.is_matrix() && source.network().weighted());
  return has_lengths && is_small(request, landmarks);
}

/// `is_best_possible`: more landmarks would not help, so what falls short says what would work.
ResolvingSet described(const Request& request, Readings& readings, const Indices& landmarks,
                       Total cost_bound, bool is_best_possible, std::vector<CurvePoint> curve) {
  ResolvingSet found;
  found.vertices = landmarks;
  Audit audit(readings, landmarks);
  const Audit::Scan scan = audit.scan(readings.goal(), all_indices(readings.rows()), 1);
  found.resolves = scan.pairs.empty() && audit.undetected(readings.goal()).empty();
  for (std::size_t i = 0; i < std::min(named_pairs, scan.pairs.size()); ++i) {
    found.short_pairs.emplace_back(scan.pairs[i].first, scan.pairs[i].second);
  }
  if (found.resolves && has_margin(request, landmarks))
    found.margin = margin_of(audit, request.source);
  if (!found.resolves && is_best_possible) {
    cost_bound = infinity;
    found.workable_radius = workable_radius_of(audit, request.source);
    found.workable_failures = audit.workable_failures();
  }
  if (!found.resolves) found.unresolved = std::move(audit).groups();
  Index identified = readings.rows();
  for (const Indices& group : found.unresolved) identified -= length(group);
  found.identified = found.resolves ? 1 : 1.0 * identified / readings.rows();
  while (!curve.empty() && curve.back().landmarks >= length(landmarks)) curve.pop_back();
  found.curve = std::move(curve);
  found.curve.push_back({length(landmarks), identified});

  found.optimal = found.resolves && request.tariff.proves(cost_bound, landmarks);
  found.cost_bound = request.tariff.least_cost(cost_bound);
  found.lower_bound = size_bound(request, cost_bound);
  return found;
}

}  // namespace

ResolvingSet find_goal_set(const Request& request, Ambition ambition, Random& random) {
  Readings readings(request.source, request.goal);
  const cover::Solution best = cover_goal(request, readings, ambition, false, random);
  const auto affords = [&](Span landmarks) { return request.affords(landmarks); };
  Indices others = request.without_include(best.chosen);
  std::vector<CurvePoint> curve;
  const bool fits = affords(best.chosen);
  if (!fits) {
    const double work =
        std::clamp(covering_effort(ambition, request.options.effort, readings.rows()).work,
                   min_spending_work, max_spending_work);
    const Indices first = Spender(readings, request.tariff.ticks(), work, random)
                              .ranked(request.include, others, affords, curve);
    others = request.without_include(
        Spender(readings, request.tariff.ticks(), work, random)
            .improved(first, length(request.include), request.candidates, affords));
    curve.clear();
  }
  // The order is for the reader, so it goes by use alone, and not by cost.
  const std::vector<double> flat(request.tariff.ticks().size(), 1);
  const Indices landmarks = Spender(readings, flat, ordering_work, random)
                                .ranked(
                                    request.include, others, [](Span) { return true; }, curve);
  return described(request, readings, landmarks, best.bound, fits && best.is_met, std::move(curve));
}

ResolvingSet describe_goal_set(const Request& request, const Indices& landmarks,
                               double lower_bound) {
  Readings readings(request.source, request.goal);
  // Each landmark has at least one tick.
  return described(request, readings, landmarks, lower_bound, false, {});
}

std::vector<Indices> unresolved(Source& source, const Indices& landmarks) {
  source.measure_in_ticks();
  const Goal goal = goal_of(source);
  const Indices distinct = source.distinct_columns(landmarks, "landmarks");
  if (goal.is_plain() && source.has_sharp_table())
    return classes_under(source.table_for(distinct), distinct).sorted();
  Readings readings(source, goal);
  return Audit(readings, distinct).groups();
}

void add_insight(const Request& request, ResolvingSet& found) {
  Source& source = request.source;
  const bool is_hopeless = found.lower_bound == infinity && !source.is_matrix() &&
                           found.size < request.max_size && is_small(request, found.vertices);
  if (found.resolves ? !has_margin(request, found.vertices) : !is_hopeless) return;
  Readings readings(source, request.goal);
  const Audit audit(readings, found.vertices);
  if (found.resolves) {
    found.margin = margin_of(audit, request.source);
  } else if (const double radius = workable_radius_of(audit, source); radius > 0) {
    found.workable_radius = radius;
  }
}

}  // namespace metricdim
