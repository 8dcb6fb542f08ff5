#include "select/difference.hpp"

#include "select/forest.hpp"

namespace metricdim {
namespace {

constexpr Index no_limit = std::numeric_limits<Index>::max();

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

Classes left_by(Source& source, Span landmarks) {
  return classes_under(source.table_for(landmarks), landmarks);
}

/// Within a budget that does not resolve, neither the leaves nor the first anchor need be the best.
void try_other_anchors(Source& source, const Indices& include, const Indices& candidates,
                       Ambition ambition, Random& random, Selection& best) {
  const double effort = source.options().effort;
  const double scale = effort * (ambition == Ambition::brief ? 1 : 4);
  const double affordable = std::min(16.0, 2e6 / source.rows() / length(candidates)) * scale;
  const auto tries = static_cast<Index>(std::min(affordable, include.empty() ? 256.0 : 1.0));
  if (tries == 0) return;
  Index alike = left_by(source, best.landmarks).row_count();
  for (Index turn = 0; turn < tries && alike > 0 && !source.context().out_of_time(); ++turn) {
    const Indices anchor{random.choose(turn % 2 == 0 ? best.landmarks : candidates)};
    Selection other = solve_from(source, include.empty() ? anchor : include, candidates,
                                 Ambition::brief, scale / tries, random, no_limit);
    const Index other_alike = left_by(source, other.landmarks).row_count();
    if (other_alike >= alike) continue;
    alike = other_alike;
    best.landmarks = std::move(other.landmarks);
  }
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
  Indices fixed = include;
  const std::vector<char> is_candidate = flags(candidates, source.columns());
  const Indices forced =
      filtered(leaves(source.network()), [&](Index v) { return is_candidate[v] != 0; });
  if (length(fixed) + length(forced) <= options.max_size) append(fixed, forced);
  if (fixed.empty()) fixed.push_back(choose_anchor(source, candidates));
  Selection best =
      solve_from(source, fixed, candidates, ambition, options.effort, random, no_limit);
  best.lower_bound = bound_without_anchor(source, include, fixed[0], best.lower_bound);
  if (length(best.landmarks) == options.max_size) {
    try_other_anchors(source, include, candidates, ambition, random, best);
  }
  if (!include.empty() || is_leaf(source.network(), best.landmarks[0])) return best;

  const Index surplus = left_by(source, best.landmarks).surplus();
  if (surplus > 0 && length(best.landmarks) == options.max_size) return best;
  // Pruning cannot remove the anchor, so each one in turn is tested by itself.
  while (!best.landmarks.empty() &&
         left_by(source, Span(best.landmarks).from(1)).surplus() == surplus) {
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
