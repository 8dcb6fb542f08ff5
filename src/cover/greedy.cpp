#include "cover/greedy.hpp"

#include <queue>

namespace metricdim::cover {

Indices complete(const Instance& instance, Span chosen, bool prunes) {
  const Needs& needs = instance.needs;
  const Groups needs_of = needs.sets().transposed(instance.items());
  std::vector<char> is_chosen = flags(chosen, instance.items());
  Indices missing(needs.size());
  Indices gains(instance.items(), 0);
  for (Index need = 0; need < needs.size(); ++need) {
    missing[need] = needs.demand(need) - count_flagged(needs[need], is_chosen);
    if (missing[need] <= 0) continue;
    for (const Index item : needs[need]) ++gains[item];
  }
  // Gains only fall, so an old bid is an upper bound.
  const auto bid = [&](Index item) {
    return std::tuple(gains[item] / instance.costs[item], needs_of[item].size(), item);
  };
  std::priority_queue<decltype(bid(0))> bids;
  for (Index item = 0; item < instance.items(); ++item) {
    if (is_chosen[item] == 0 && gains[item] > 0) bids.push(bid(item));
  }
  while (!bids.empty()) {
    const auto top = bids.top();
    const Index item = std::get<2>(top);
    bids.pop();
    if (gains[item] == 0) continue;
    if (bid(item) < top) {
      bids.push(bid(item));
      continue;
    }
    is_chosen[item] = 1;
    for (const Index need : needs_of[item]) {
      if (--missing[need] != 0) continue;
      for (const Index member : needs[need]) --gains[member];
    }
  }
  if (!prunes) return flagged_ids(is_chosen);
  const auto worth = [&](Index item) { return needs_of[item].size() / instance.costs[item]; };
  for (const Index item : sorted_by(flagged_ids(is_chosen), worth)) {
    const Span own = needs_of[item];
    if (std::any_of(own.begin(), own.end(), [&](Index need) { return missing[need] == 0; })) {
      continue;
    }
    is_chosen[item] = 0;
    for (const Index need : own) ++missing[need];
  }
  return flagged_ids(is_chosen);
}

std::vector<char> indispensable(const Instance& instance, Span chosen) {
  const std::vector<char> is_chosen = flags(chosen, instance.items());
  std::vector<char> must_stay(instance.items(), 0);
  for (Index need = 0; need < instance.needs.size(); ++need) {
    if (count_flagged(instance.needs[need], is_chosen) > instance.needs.demand(need)) continue;
    for (const Index item : instance.needs[need]) must_stay[item] = is_chosen[item];
  }
  return must_stay;
}

}  // namespace metricdim::cover
