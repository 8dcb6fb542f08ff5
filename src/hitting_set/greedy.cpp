#include "hitting_set/greedy.hpp"

#include "support/lazy_greedy.hpp"

namespace metricdim::hitting_set {

Indices complete(const Instance& instance, Span chosen, bool prunes) {
  const Constraints& constraints = instance.constraints;
  const Groups constraints_of = constraints.sets().transposed(instance.items());
  std::vector<char> is_chosen = flags(chosen, instance.items());
  Indices missing(constraints.size());
  Indices gains(instance.items(), 0);
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    missing[constraint] =
        constraints.demand(constraint) - count_flagged(constraints[constraint], is_chosen);
    if (missing[constraint] <= 0) continue;
    for (const Index item : constraints[constraint]) ++gains[item];
  }
  // Ties go to the item in most constraints, which is the likeliest to make others redundant.
  using Gain = std::pair<double, Index>;
  const auto gain_of = [&](Index item) {
    if (is_chosen[item] != 0 || gains[item] == 0) return Gain{};
    return Gain(gains[item] / instance.costs[item], constraints_of[item].size());
  };
  LazyGreedy<Gain> greedy;
  for (Index item = 0; item < instance.items(); ++item) greedy.offer(item, gain_of(item));
  for (Index item = greedy.take_best(gain_of); item != none; item = greedy.take_best(gain_of)) {
    is_chosen[item] = 1;
    for (const Index constraint : constraints_of[item]) {
      if (--missing[constraint] != 0) continue;
      for (const Index member : constraints[constraint]) --gains[member];
    }
  }
  if (!prunes) return flagged_ids(is_chosen);
  const auto worth = [&](Index item) { return constraints_of[item].size() / instance.costs[item]; };
  for (const Index item : sorted_by(flagged_ids(is_chosen), worth)) {
    const Span own = constraints_of[item];
    if (std::any_of(own.begin(), own.end(),
                    [&](Index constraint) { return missing[constraint] == 0; })) {
      continue;
    }
    is_chosen[item] = 0;
    for (const Index constraint : own) ++missing[constraint];
  }
  return flagged_ids(is_chosen);
}

std::vector<char> indispensable(const Instance& instance, Span chosen) {
  const std::vector<char> is_chosen = flags(chosen, instance.items());
  std::vector<char> must_stay(instance.items(), 0);
  for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
    if (count_flagged(instance.constraints[constraint], is_chosen) >
        instance.constraints.demand(constraint))
      continue;
    for (const Index item : instance.constraints[constraint]) must_stay[item] = is_chosen[item];
  }
  return must_stay;
}

}  // namespace metricdim::hitting_set
