#include "problem/problem.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {

Request::Request(Source& asked)
    : source(asked),
      options(asked.options()),
      goal(goal_of(asked)),
      include(asked.included()),
      candidates(asked.candidates()),
      cost_scale(asked, include, candidates),
      max_cost(asked.spendable()),
      max_size(options.max_size) {
  if (!(options.effort >= 0)) fail("`effort` must be 0 or more, not ", options.effort, ".");
  if (!cost_scale.is_flat() || candidates.empty()) return;
  const double each = source.cost_of(Span(candidates).slice(0, 1)).value();
  const double affordable = std::floor((max_cost - source.cost_of(include)).value() / each);
  max_size = static_cast<Index>(std::min<double>(max_size, length(include) + affordable));
}

std::optional<Request> Request::stricter() const {
  if (is_plain() || goal.tolerance > 0 || goal.failures > 0 || goal.detect) return {};
  Request other = *this;
  other.max_size = std::numeric_limits<Index>::max();
  other.max_cost = infinity;
  if (goal.excuses_pairs()) {
    other.goal.radius = 0;
    other.goal.has_rule = false;
    other.readings_.reset();
    return other;
  }
  if (!tells_equal_rows()) return {};
  const std::vector<double> prices = source.prices();
  double least = infinity;
  for (const Index id : candidates) least = std::min(least, prices[id]);
  other.candidates = filtered(candidates, [&](Index id) { return prices[id] == least; });
  other.cost_scale = CostScale(source, include, other.candidates);
  return other;
}

Request Request::by_count() const {
  Request other = *this;
  other.max_size = std::numeric_limits<Index>::max();
  other.max_cost = infinity;
  other.cost_scale = CostScale(source, include, Indices{});
  return other;
}

Readings& Request::readings() const {
  if (!readings_) readings_ = std::make_shared<Readings>(source, goal);
  return *readings_;
}

Indices Request::include_first(Span landmarks) const {
  Indices all = include;
  append(all, without_include(landmarks));
  return all;
}

Indices Request::without_include(Span landmarks) const {
  const std::vector<char> is_included = flags(include, source.columns());
  return filtered(landmarks, [&](Index id) { return is_included[id] == 0; });
}

std::vector<char> Request::allowed() const {
  std::vector<char> is_allowed = flags(candidates, source.columns());
  for (const Index id : include) is_allowed[id] = 1;
  return is_allowed;
}

bool Request::affords(Span landmarks) const {
  return landmarks.size() <= max_size &&
         (max_cost == infinity || source.cost_of(landmarks) <= max_cost);
}

}  // namespace metricdim
