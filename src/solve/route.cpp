#include "solve/route.hpp"

#include "budget/ranking.hpp"
#include "cover/greedy.hpp"
#include "ich/prune.hpp"
#include "solve/covering.hpp"
#include "solve/difference.hpp"
#include "solve/lower_bound.hpp"
#include "solve/narrowness.hpp"

namespace metricdim {
namespace {

Selection on_table(const Request& request, Ambition ambition, Random& random, const Known& known) {
  if (request.goal.shifts) return best_doubly_resolving(request, ambition, random, known);
  const Problem problem(request.source.plain_table(), request.include, request.candidates,
                        request.max_size);
  Selection best = select_best(problem, ambition, request.options.effort, random, known);
  best.landmarks.insert(best.landmarks.begin(), request.include.begin(), request.include.end());
  best.lower_bound += length(request.include);
  return best;
}

Indices include_first(const Request& request, Span landmarks) {
  Indices all = request.include;
  append(all, request.without_include(landmarks));
  return all;
}

/// Adds to the landmarks of the narrow needs what ICH finds for the rest, and prunes those that no
/// known need relies on.
Indices completed(const Request& request, const cover::Solution& narrow, Random& random) {
  Source& source = request.source;
  Indices landmarks = include_first(request, narrow.chosen);
  if (request.goal.shifts && landmarks.empty())
    landmarks = {choose_anchor(source, request.candidates)};
  Table& table = source.table_for(landmarks);
  if (!narrow.is_met) {
    const Problem rest(table, landmarks, request.candidates, source.columns());
    append(landmarks, select_streaming(rest, false, random).landmarks);
  }
  if (source.context().out_of_time()) return landmarks;
  std::vector<char> stays = cover::indispensable(narrow.instance, landmarks);
  if (request.goal.shifts) stays[landmarks[0]] = 1;
  const auto is_staying = [&](Index id) { return stays[id] != 0; };
  const Indices doubtful = filtered(landmarks, std::not_fn(is_staying));
  if (doubtful.empty()) return landmarks;
  for (const Index id :
       prune(table, classes_under(table, filtered(landmarks, is_staying)), doubtful))
    stays[id] = 1;
  return filtered(landmarks, is_staying);
}

/// The bound of the needs, or that of counting where a large part got too little work to beat it.
double bound_beside(const Request& request, double bound, const Indices& landmarks) {
  if (bound >= length(landmarks) || request.goal.shifts) return bound;
  const Problem problem(request.source.plain_table(), request.include, request.candidates,
                        request.max_size);
  return std::max(bound, length(request.include) + cheap_lower_bound(problem));
}

/// The engine where needs are narrow, and ICH where they are wide: on the table if it is at hand,
/// and otherwise for what the narrow needs leave.
Selection by_route(const Request& request, Ambition ambition, Random& random) {
  Source& source = request.source;
  const bool has_table =
      affords_table(source.plain_table(), source.rows(), length(request.candidates), ambition);
  if (!has_narrow_needs(request, ambition)) return on_table(request, ambition, random, {});

  Readings readings(source, request.goal);
  const cover::Solution narrow = cover_goal(request, readings, ambition, has_table, random);
  Known known{narrow.bound.value()};
  if (narrow.is_met || !has_table || source.context().timed_out()) {
    const bool is_final = narrow.is_met && !narrow.may_have_spare;
    const Indices landmarks =
        is_final ? include_first(request, narrow.chosen) : completed(request, narrow, random);
    if (length(landmarks) <= request.max_size)
      return {landmarks, bound_beside(request, known.bound, landmarks)};
    known.passes_budget = true;
  }
  return on_table(request, ambition, random, known);
}

}  // namespace

Selection best_plain_set(const Request& request, Ambition ambition, Random& random) {
  Selection best = by_route(request, ambition, random);
  best.landmarks = most_useful_first(request.source, best.landmarks, length(request.include));
  return best;
}

}  // namespace metricdim
