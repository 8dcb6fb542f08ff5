#include "solve/difference.hpp"

#include "solve/forest.hpp"
#include "solve/symmetry.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// "auto" tries as many other anchors as read this many entries.
constexpr double brief_anchor_entries = 5e5;
/// A search tries so many times more.
constexpr double search_anchor_factor = 8;

double anchor_effort(Run& run, Ambition ambition) {
  return run.tables.options().effort * (ambition == Ambition::brief ? 1 : search_anchor_factor);
}

double affordable_anchors(Run& run, Ambition ambition) {
  return anchor_effort(run, ambition) * brief_anchor_entries / run.tables.rows() /
         length(run.problem.candidates);
}

bool is_leaf(Network& network, Index vertex) {
  return network.symmetric() && vertex < network.places().vertex_rows() &&
         network.forward().degree(vertex) == 1;
}

Classes left_by(Tables& tables, Span landmarks) {
  return classes_under(*tables.table_for(landmarks), landmarks);
}

/// Within a budget that does not resolve, neither the leaves nor the first anchor need be the best.
/// Returns how many more rows than classes the best set leaves together, if it had to find out.
std::optional<Index> try_other_anchors(Run& run, Ambition ambition, Random& random,
                                       Selection& best) {
  Tables& tables = run.tables;
  const Indices& include = run.problem.include;
  const Indices& candidates = run.problem.candidates;
  const auto tries = static_cast<Index>(std::min(affordable_anchors(run, ambition),
                                                 include.empty() ? 1.0 * length(candidates) : 1.0));
  if (tries == 0) return {};
  Classes alike = left_by(tables, best.landmarks);
  for (Index turn = 0; turn < tries && !alike.empty() && !tables.context().out_of_time(); ++turn) {
    const Indices anchor{random.choose(turn % 2 == 0 ? best.landmarks : candidates)};
    Selection other =
        select_after(run, include.empty() ? anchor : include, candidates, Ambition::brief,
                     anchor_effort(run, ambition) / tries, random, {});
    Classes other_alike = left_by(tables, other.landmarks);
    if (other_alike.row_count() >= alike.row_count()) continue;
    alike = std::move(other_alike);
    best.landmarks = std::move(other.landmarks);
  }
  return alike.surplus();
}

/// Every set has a landmark in some first orbit, so trying one of each as the anchor, without the
/// orbits before it, covers all sets.
void try_all_anchors(Run& run, Ambition ambition, double effort, Random& random, Selection& best) {
  if (best.lower_bound >= length(best.landmarks)) return;
  const hitting_set::Group::Pointer group =
      Symmetry(run, Indices{}, run.problem.candidates).find(work::spell);
  double lowest = infinity;
  for (Indices open = run.problem.candidates; length(open) > 1;) {
    if (best.lower_bound >= length(best.landmarks) || run.context.out_of_time()) return;
    const Index anchor = open[0];
    const Indices orbit = group ? group->orbit(anchor).copy() : Indices{anchor};
    Selection other =
        select_after(run, {anchor}, Span(open).from(1), ambition, effort * length(orbit), random,
                     {0, 1.0 * length(best.landmarks)});
    const std::vector<char> is_tried = flags(orbit, run.tables.columns());
    open = filtered(open, [&](Index id) { return is_tried[id] == 0; });
    lowest = std::min(lowest, other.lower_bound);
    if (other.lower_bound < infinity && other.landmarks.size() < best.landmarks.size()) {
      best.landmarks = std::move(other.landmarks);
    }
  }
  best.lower_bound = std::max(best.lower_bound, lowest);
}

}  // namespace

Index choose_anchor(Tables& tables, Span candidates) {
  Network& network = tables.network();
  for (const Index vertex : candidates) {
    if (is_leaf(network, vertex)) return vertex;
  }
  Search search(network.forward(), tables.context());
  search.run(candidates[0]);
  return *std::max_element(candidates.begin(), candidates.end(), [&](Index a, Index b) {
    return search.distances()[a] < search.distances()[b];
  });
}

Indices with_leaves(Run& run) {
  Indices fixed = run.problem.include;
  append(fixed, filtered(leaves(run.tables.network()),
                         [&](Index leaf) { return holds(run.problem.candidates, leaf); }));
  return fixed;
}

double bound_without_anchor(Tables& tables, Span include, Index anchor, double bound) {
  const bool is_forced = !include.empty() || is_leaf(tables.network(), anchor);
  return std::max({bound - (is_forced ? 0 : 1), 2.0, 1.0 * length(leaves(tables.network()))});
}

Selection best_doubly_resolving(Run& run, Ambition ambition, Random& random, const Known& known) {
  Tables& tables = run.tables;
  const Options& options = run.tables.options();
  const Indices& include = run.problem.include;
  const Indices& candidates = run.problem.candidates;
  Indices fixed = with_leaves(run);
  if (length(fixed) > run.problem.max_size) fixed = include;
  if (fixed.empty()) fixed.push_back(choose_anchor(tables, candidates));
  Selection best = select_after(run, fixed, candidates, ambition, options.effort, random, known);
  best.lower_bound = bound_without_anchor(tables, include, fixed[0], best.lower_bound);
  best.lower_bound = std::max(best.lower_bound, known.bound);
  std::optional<Index> checked;
  if (length(best.landmarks) == run.problem.max_size) {
    checked = try_other_anchors(run, ambition, random, best);
  }
  if (!include.empty() || is_leaf(tables.network(), best.landmarks[0])) return best;

  const Index surplus = checked ? *checked : left_by(tables, best.landmarks).surplus();
  if (surplus > 0 && length(best.landmarks) == run.problem.max_size) return best;
  // Pruning cannot remove the anchor, so each one in turn is tested by itself.
  while (!best.landmarks.empty() &&
         left_by(tables, Span(best.landmarks).from(1)).surplus() == surplus) {
    best.landmarks.erase(best.landmarks.begin());
  }
  const bool affordable =
      ambition == Ambition::proof || affordable_anchors(run, ambition) >= length(candidates);
  if (surplus == 0 && affordable && best.lower_bound + 1 >= length(best.landmarks)) {
    try_all_anchors(run, ambition, options.effort / length(candidates), random, best);
  }
  return best;
}

}  // namespace metricdim
