#include "select/difference.hpp"

#include "select/forest.hpp"

namespace metricdim {
namespace {

bool is_leaf(Network& network, Index vertex) {
  return network.symmetric() && network.forward().degree(vertex) == 1;
}

Selection solve_from(Source& source, const Indices& fixed, Span candidates, Ambition ambition,
                     double effort, Random& random, Index enough) {
  const Problem problem(source.table_for(fixed), fixed, candidates, source.options().max_size);
  Selection selection = select_best(problem, ambition, effort, random, enough - length(fixed));
  selection.landmarks.insert(selection.landmarks.begin(), fixed.begin(), fixed.end());
  selection.lower_bound += length(fixed);
  return selection;
}

Index surplus_under(Source& source, Span landmarks) {
  return classes_under(source.table_for(landmarks), landmarks).surplus();
}

/// Every set has a lowest landmark, so trying each as the anchor with the later candidates covers
/// all sets.
void try_all_anchors(Source& source, const Indices& candidates, Ambition ambition, double effort,
                     Random& random, Selection& best) {
  double lowest = infinity;
  for (Index i = 0; i + 1 < length(candidates); ++i) {
    if (best.lower_bound >= length(best.landmarks) || source.context().out_of_time()) return;
    Selection other = solve_from(source, {candidates[i]}, Span(candidates).from(i + 1), ambition,
                                 effort, random, length(best.landmarks));
    lowest = std::min(lowest, other.lower_bound);
    if (other.lower_bound < infinity && other.landmarks.size() < best.landmarks.size()) {
      best.landmarks = std::move(other.landmarks);
    }
  }
  best.lower_bound = std::max(best.lower_bound, lowest);
}

}  // namespace

Index choose_anchor(Source& source, Span candidates) {
  Network& network = source.network();
  for (const Index vertex : candidates) {
    if (is_leaf(network, vertex)) return vertex;
  }
  Index rim = candidates[0];
  source.plain_table().for_each_column(
      candidates.slice(0, 1), candidates, [&](Index, const double* distances) {
        rim = candidates[static_cast<Index>(
            std::max_element(distances, distances + candidates.size()) - distances)];
      });
  return rim;
}

double bound_without_anchor(Source& source, Span include, Index anchor, double bound) {
  const bool is_forced = !include.empty() || is_leaf(source.network(), anchor);
  return std::max({bound - (is_forced ? 0 : 1), 2.0, 1.0 * length(leaves(source.network()))});
}

Selection best_doubly_resolving(Source& source, const Indices& include, const Indices& candidates,
                                Ambition ambition, Random& random) {
  const Options& options = source.options();
  constexpr Index no_limit = std::numeric_limits<Index>::max();
  Indices fixed = include;
  const std::vector<char> is_candidate = flags(candidates, source.columns());
  const Indices forced =
      filtered(leaves(source.network()), [&](Index v) { return is_candidate[v] != 0; });
  if (length(fixed) + length(forced) <= options.max_size) append(fixed, forced);
  if (!fixed.empty()) {
    Selection best =
        solve_from(source, fixed, candidates, ambition, options.effort, random, no_limit);
    best.lower_bound = bound_without_anchor(source, fixed, fixed[0], best.lower_bound);
    return best;
  }
  const Index anchor = choose_anchor(source, candidates);
  Selection best =
      solve_from(source, {anchor}, candidates, ambition, options.effort, random, no_limit);
  best.lower_bound = bound_without_anchor(source, include, anchor, best.lower_bound);
  // Pruning cannot remove the anchor, so each one in turn is tested by itself.
  const Index surplus = surplus_under(source, best.landmarks);
  while (!best.landmarks.empty() &&
         surplus_under(source, Span(best.landmarks).from(1)) == surplus) {
    best.landmarks.erase(best.landmarks.begin());
  }
  const bool affordable = ambition == Ambition::proof ||
                          length(candidates) <= (ambition == Ambition::search ? 500 : 64);
  if (surplus == 0 && affordable && best.lower_bound + 1 >= length(best.landmarks)) {
    try_all_anchors(source, candidates, ambition, options.effort / length(candidates), random,
                    best);
  }
  return best;
}

}  // namespace metricdim
