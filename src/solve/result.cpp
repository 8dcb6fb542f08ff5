#include "solve/result.hpp"

#include <cmath>

#include "separation/audit.hpp"
#include "separation/witness.hpp"
#include "solve/forest.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Short pairs that a result names.
constexpr std::size_t named_pairs = 10;
/// Entries of the embedding, up to which the margin is worked out, and advice on a plain request.
constexpr double max_insight_entries = 1e6;

/// The fewest landmarks that can have this many ticks.
double size_bound(const Request& request, Total bound) {
  if (request.cost_scale.is_flat() || bound == infinity) return bound.value();
  const std::vector<double>& ticks = request.cost_scale.ticks();
  double size = length(request.include);
  bound -= size;
  for (const Index id : sorted_by(request.candidates, [&](Index other) { return -ticks[other]; })) {
    if (bound <= 0) break;
    bound -= ticks[id];
    ++size;
  }
  return size;
}

void check_equal_rows(const ResolutionCurve& curve, ResolvingSet& found) {
  found.unresolved = curve.classes().sorted();
  found.curve = curve.curve();
  for (std::size_t i = 0; i < std::min(named_pairs, found.unresolved.size()); ++i) {
    found.short_pairs.emplace_back(found.unresolved[i][0], found.unresolved[i][1]);
  }
}

/// Returns a few of the pairs that fall short, and of the rows that are not detected.
std::vector<ShortPair> check_goal(const Audit& audit, const Readings& readings,
                                  ResolvingSet& found) {
  std::vector<ShortPair> pairs = audit.scan(readings.goal(), all_indices(readings.rows()), 1).pairs;
  pairs.resize(std::min(named_pairs, pairs.size()));
  for (const ShortPair& pair : pairs) found.short_pairs.emplace_back(pair.first, pair.second);
  const Indices undetected = audit.undetected(readings.goal());
  for (const Index row : Span(undetected).slice(0, named_pairs)) pairs.push_back({row, none, {}});
  return pairs;
}

/// A set that fails though the search took it for complete says that no set can do better. That
/// takes a witness, unless time cut the search short.
void seek_witness(const Request& request, const std::vector<ShortPair>& pairs, Solution& solution,
                  ResolvingSet& found) {
  // A plain set that fills its budget may have been cut to it.
  const bool is_complete =
      solution.is_complete && (!request.is_plain() || found.size < request.max_size);
  if (solution.completion) found.witness = solution.completion->witness;
  if (found.witness.empty() && (is_complete || solution.bound == infinity)) {
    found.witness = request.tells_equal_rows()
                        ? witness_among(request, found.vertices, found.unresolved)
                        : witness_among(request, pairs);
    if (found.witness.empty() &&
        (solution.bound == infinity || !request.source.context().timed_out()))
      fail_internally("a set of ", found.size, " landmarks failed its final check");
  }
  if (!found.witness.empty()) solution.bound = infinity;
}

void advise(const Audit& audit, const LengthScale& length_scale, ResolvingSet& found) {
  const double ticks = audit.workable_radius();
  double radius = length_scale.length(ticks);
  // Beside an enormous edge, the short ones of a path are lost in rounding.
  if (length_scale.limit(radius) < ticks) radius = std::nextafter(radius, infinity);
  if (ticks != 0) found.workable_radius = radius;
  found.workable_failures = audit.workable_failures();
}

/// Fills in what the landmarks do and do not tell apart, and what would help.
void check(const Request& request, Solution& solution, const ResolutionCurve* curve,
           ResolvingSet& found) {
  Source& source = request.source;
  std::optional<Audit> audit;
  const auto audited = [&]() -> Audit& {
    return audit ? *audit : audit.emplace(request.readings(), found.vertices);
  };
  std::vector<ShortPair> pairs;
  if (request.tells_equal_rows()) {
    std::optional<ResolutionCurve> own;
    if (curve == nullptr) own.emplace(source.table_for(found.vertices)).add(found.vertices);
    check_equal_rows(own ? *own : *curve, found);
  } else if (!solution.completion || !solution.completion->meets_goal) {
    pairs = check_goal(audited(), request.readings(), found);
  }
  found.resolves = found.unresolved.empty() && pairs.empty();
  if (!found.resolves) seek_witness(request, pairs, solution, found);
  const bool is_small = 1.0 * source.rows() * found.size <= max_insight_entries;
  const bool has_lengths =
      request.goal.tolerance > 0 || (!source.is_matrix() && source.network().weighted());
  if (found.resolves && has_lengths && is_small) {
    // Four times a margin is a difference of path lengths.
    source.context().within_time(
        [&] { found.margin = source.length_scale().length(4 * audited().margin()) / 4; });
  }
  const bool is_hopeless = !found.resolves && solution.bound == infinity;
  if (is_hopeless &&
      (audit || (is_small && !source.is_matrix() && found.size < request.max_size))) {
    if (!source.context().within_time([&] { advise(audited(), source.length_scale(), found); }))
      found.workable_radius = std::numeric_limits<double>::quiet_NaN();
  }
  if (!found.resolves && !request.tells_equal_rows()) found.unresolved = std::move(*audit).groups();
}

}  // namespace

ResolvingSet result_of(const Request& request, Solution solution, const ResolutionCurve* curve) {
  Source& source = request.source;
  const Options& options = request.options;
  ResolvingSet found;
  found.vertices = std::move(solution.landmarks);
  found.size = length(found.vertices);
  found.curve = std::move(solution.curve);
  if (solution.is_by_theorem && !is_checked_forest(source, found.vertices)) {
    found.resolves = true;
    found.curve = {{0, 0}};
  } else {
    check(request, solution, curve, found);
  }
  const Indices& groups = source.targets().groups;
  const auto left_out = static_cast<Index>(std::count(groups.begin(), groups.end(), none));
  for (CurvePoint& point : found.curve) point.identified -= left_out;
  Index identified = source.rows() - left_out;
  for (const Indices& group : found.unresolved) identified -= length(group);
  found.identified = found.resolves ? 1 : 1.0 * identified / (source.rows() - left_out);
  while (!found.curve.empty() && found.curve.back().landmarks >= found.size) found.curve.pop_back();
  found.curve.push_back({found.size, identified});

  if (found.resolves && (solution.bound > request.cost_scale.total(found.vertices) ||
                         solution.size_bound > found.size))
    fail_internally("a set of ", found.size, " landmarks is below its lower bound");
  found.optimal = found.resolves && request.cost_scale.proves(solution.bound, found.vertices);
  found.cost = source.cost_of(found.vertices).value();
  found.cost_bound = found.optimal ? found.cost : request.cost_scale.least_cost(solution.bound);
  found.lower_bound = std::max(size_bound(request, solution.bound), solution.size_bound);
  const bool is_ruled_out =
      found.lower_bound > request.max_size || found.cost_bound > request.max_cost;
  found.status = found.resolves ? Status::feasible
                 : is_ruled_out ? Status::infeasible
                                : Status::unknown;
  const bool is_best_attainable =
      solution.bound == infinity && solution.is_complete &&
      request.cost_scale.proves(solution.attainable_bound, found.vertices);
  if (solution.bound == infinity) {
    found.attainable_bound =
        is_best_attainable ? found.cost : request.cost_scale.least_cost(solution.attainable_bound);
  }
  found.timed_out = source.context().timed_out() && !found.optimal;
  found.route = std::move(solution.stages);
  if (solution.bound_by != nullptr && solution.bound < infinity) {
    found.route.append(found.optimal ? "; proved by " : "; bounded by ").append(solution.bound_by);
  }
  found.method = options.method;
  found.metric = options.metric;
  found.tolerance = options.tolerance;
  found.radius = radius_of(source);
  found.failures = options.failures;
  found.detect = options.detect;
  found.variation = options.variation;
  found.noise = options.noise;
  return found;
}

}  // namespace metricdim
