#include "problem/problem.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {

Problem::Problem(Tables& tables)
    : input(tables.input()),
      goal(goal_of(tables)),
      include(input.included()),
      candidates(input.candidates()),
      cost_scale(input, include, candidates),
      max_cost(input.spendable()),
      max_size(input.options().max_size) {
  const double effort = input.options().effort;
  if (!(effort >= 0)) fail("`effort` must be 0 or more, not ", effort, ".");
  if (!cost_scale.is_flat() || candidates.empty()) return;
  const double each = input.cost_of(Span(candidates).slice(0, 1)).value();
  const double affordable = std::floor((max_cost - input.cost_of(include)).value() / each);
  max_size = static_cast<Index>(std::min<double>(max_size, length(include) + affordable));
}

std::optional<Problem> Problem::stricter() const {
  if (goal.tolerance > 0 || goal.failures > 0 || goal.detect || input.is_family()) return {};
  Problem other = without_budget();
  if (goal.excuses_pairs()) {
    other.goal.radius = 0;
    other.goal.has_rule = false;
    return other;
  }
  if (cost_scale.is_flat() || !goal.has_sharp_table) return {};
  const std::vector<double> prices = input.prices();
  double least = infinity;
  for (const Index id : candidates) least = std::min(least, prices[id]);
  other.candidates = filtered(candidates, [&](Index id) { return prices[id] == least; });
  other.cost_scale = CostScale(input, include, other.candidates);
  return other;
}

Problem Problem::without_budget() const {
  Problem other = *this;
  other.max_size = std::numeric_limits<Index>::max();
  other.max_cost = infinity;
  return other;
}

Problem Problem::by_count() const {
  Problem other = without_budget();
  other.cost_scale = CostScale(input, include, Indices{});
  return other;
}

Indices Problem::include_first(Span landmarks) const {
  Indices all = include;
  append(all, without_include(landmarks));
  return all;
}

Indices Problem::without_include(Span landmarks) const {
  const std::vector<char> is_included = flags(include, input.columns());
  return filtered(landmarks, [&](Index id) { return is_included[id] == 0; });
}

std::vector<char> Problem::allowed() const {
  std::vector<char> is_allowed = flags(candidates, input.columns());
  for (const Index id : include) is_allowed[id] = 1;
  return is_allowed;
}

bool Problem::affords(Span landmarks) const {
  return landmarks.size() <= max_size &&
         (max_cost == infinity || input.cost_of(landmarks) <= max_cost);
}

}  // namespace metricdim
