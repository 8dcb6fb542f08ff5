#include "separation/constraints/separators.hpp"

#include <cmath>

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, this changes no result.

/// The pairs of a large class share their rows, so in a batch each costs this share of a pair.
constexpr double class_pair_share = 0.2;

/// A streak of landmarks with one difference, at one end of its doubt.
struct Streak {
  double difference;
  Index count;
  bool is_chosen;
};

}  // namespace

Separators::Separators(Readings& readings, const Goal& goal, std::vector<char> allowed,
                       bool are_equal_rows)
    : readings_(readings),
      goal_(goal),
      allowed_(std::move(allowed)),
      are_equal_rows_(are_equal_rows),
      ties_(readings.context().threads() * readings.networks().size()) {
  if (readings.follows_paths() && !goal_.shifts && goal_.tolerance == 0 &&
      readings.networks().size() == 1 && readings.tables().table().shape().batched) {
    batches_.emplace(readings.tables().network());
  }
}

bool Separators::is_missed(Span members, const std::vector<char>& chosen) const {
  return count_flagged(members, chosen) < std::min(goal_.demand(), members.size());
}

Separators::Local Separators::near(const ShortPair& pair, double arc_limit,
                                   const std::vector<char>& likely, int worker) {
  // A batch gives all pairs of a class for the price of its rows.
  if (!pair.window.is_placed || (pair.large_class != none && batches_)) return {};
  Local all{Found::all, {}, 0};
  for (Index way = 0; way < length(readings_.networks()) && all.found == Found::all; ++way) {
    const Local own = near_one_way(pair, way, arc_limit, likely, worker);
    all.found = own.found;
    all.work += own.work;
    append(all.members, own.members);
  }
  if (all.found != Found::all) all.members.clear();
  sort_distinct(all.members);
  return all;
}

Separators::Local Separators::near_one_way(const ShortPair& pair, Index way, double arc_limit,
                                           const std::vector<char>& likely, int worker) {
  Local local;
  const double centre = (pair.window.low + pair.window.high) / 2;
  if (are_equal_rows_) {
    Network& network = *readings_.networks()[way];
    std::optional<TieSearch>& own = ties_[worker * readings_.networks().size() + way];
    TieSearch& search = own ? *own : own.emplace(network, network.places(), Origins());
    const TieSearch::Outcome outcome = search.run_pair(pair.first, pair.second, centre,
                                                       readings_.survey().span, arc_limit, likely);
    local.work = work::setup + 2 * work::step * outcome.arcs;
    if (outcome.nearest != 0) local.found = Found::served;
    if (!outcome.complete) return local;
    local.members = filtered(search.separators(), [&](Index id) { return allowed_[id] != 0; });
  } else {
    Race& race = readings_.race(worker, way);
    race.arcs = 0;
    Index served = 0;
    const auto note = [&](Index vertex) {
      if (allowed_[vertex] != 0) local.members.push_back(vertex);
      return (served += likely[vertex]) < goal_.demand();
    };
    const bool is_complete =
        race.run(pair.first, pair.second, goal_.width() / 2 - centre, arc_limit, note) &&
        race.run(pair.second, pair.first, goal_.width() / 2 + centre, arc_limit, note);
    local.work = work::setup + 2 * 2 * work::step * race.arcs;
    if (served >= goal_.demand()) local.found = Found::served;
    if (!is_complete) return {local.found, {}, local.work};
  }
  local.found = Found::all;
  return local;
}

double Separators::whole_work() const {
  if (batches_) {
    return 2 * readings_.tables().table().shape().column_cost + readings_.rows() / 2.0;
  }
  return 2 * readings_.line_work() + work::step * readings_.survey().mean_seen;
}

double Separators::whole_work(const std::vector<ShortPair>& pairs) const {
  double count = 0;
  for (const ShortPair& pair : pairs)
    count += pair.large_class != none && batches_ ? class_pair_share : 1;
  return count * whole_work();
}

std::vector<Indices> Separators::whole(const std::vector<ShortPair>& pairs,
                                       const std::vector<char>& chosen) {
  if (batches_) readings_.work += whole_work(pairs);
  std::vector<Indices> lists = batches_
                                   ? separators_by_batches(pairs, !goal_.excuses_pairs(), allowed_,
                                                           *batches_, readings_.context())
                                   : by_lines(pairs, chosen);
  const auto is_met = [&](const Indices& list) { return !is_missed(list, chosen); };
  lists.erase(std::remove_if(lists.begin(), lists.end(), is_met), lists.end());
  return lists;
}

std::vector<Indices> Separators::by_lines(const std::vector<ShortPair>& pairs,
                                          const std::vector<char>& chosen) {
  std::vector<Indices> lists(pairs.size());
  Context& context = readings_.context();
  const Index step = readings_.lines_at_once() / 2;
  for (Index start = 0; start < length(pairs); start += step) {
    const Index count = std::min(step, length(pairs) - start);
    Indices ids;
    for (Index i = start; i < start + count; ++i)
      ids.insert(ids.end(), {pairs[i].first, pairs[i].second});
    const Readings::Lines rows = readings_.rows(ids);
    const double each = work::step * (readings_.survey().mean_seen + 1);
    context.parallel_ranges(count, each, [&](Index i, int) {
      const Line& first = *rows[std::size_t{2} * i];
      const Line& second = *rows[std::size_t{2} * i + 1];
      Indices& list = lists[start + i];
      if (!goal_.shifts) {
        list = between(first, second);
        return;
      }
      // The windows that hold the pair's own are few. Others matter only if those need no more.
      const Window& own = pairs[start + i].window;
      if (own.is_placed) list = outside_window(first, second, own, chosen);
      if (list.empty()) list = outside_window(first, second, {}, chosen);
    });
    readings_.work += each * count;
  }
  return lists;
}

Indices Separators::newcomers(const ShortPair& pair, const std::vector<char>& chosen) {
  const Readings::Lines rows = readings_.rows(Indices{pair.first, pair.second});
  const double centre = (pair.window.low + pair.window.high) / 2;
  Indices members;
  for_each_entry(*rows[0], *rows[1], [&](Index id, double left, double right) {
    const bool may_separate =
        std::isinf(left - right) ||
        std::abs(left - right - centre) - goal_.doubt(left, right) > goal_.width() / 2;
    if (may_separate && allowed_[id] != 0 && chosen[id] == 0) members.push_back(id);
  });
  return members;
}

Indices Separators::between(const Line& first, const Line& second) const {
  Indices members;
  for_each_entry(first, second, [&](Index id, double left, double right) {
    if (goal_.separates(left, right) && allowed_[id] != 0) members.push_back(id);
  });
  return members;
}

/// Of the windows that no other contains and that `chosen` misses, the fullest. It looks only at
/// those that hold `near`, if that is placed.
Indices Separators::outside_window(const Line& first, const Line& second, const Window& near,
                                   const std::vector<char>& chosen) const {
  const double width = goal_.width();
  const double lowest = near.is_placed ? near.high - width : -infinity;
  const double highest = near.is_placed ? near.low + width : infinity;
  std::vector<Streak> leasts;
  std::vector<Streak> mosts;
  Index seeing = 0;
  Index seeing_chosen = 0;
  for_each_entry(first, second, [&](Index id, double left, double right) {
    if (allowed_[id] == 0 || std::isunordered(left, right)) return;
    ++seeing;
    seeing_chosen += chosen[id];
    if (std::isinf(left - right)) return;
    const double least = left - right - goal_.doubt(left, right);
    const double most = left - right + goal_.doubt(left, right);
    if (most < lowest || least > highest) return;
    // Far landmarks mostly agree, so runs of them share an entry.
    if (chosen[id] == 0 && !leasts.empty() && !leasts.back().is_chosen &&
        leasts.back().difference == least && mosts.back().difference == most) {
      mosts.back().count = ++leasts.back().count;
    } else {
      leasts.push_back({least, 1, chosen[id] != 0});
      mosts.push_back({most, 1, chosen[id] != 0});
    }
  });
  const auto is_lower = [](const Streak& a, const Streak& b) {
    return a.difference < b.difference;
  };
  std::sort(leasts.begin(), leasts.end(), is_lower);
  if (goal_.rounding == 0) {
    mosts = leasts;
  } else {
    std::sort(mosts.begin(), mosts.end(), is_lower);
  }
  Index fullest = none;
  double best_low = infinity;
  const auto consider = [&](Index inside, Index inside_chosen, double low) {
    if (inside > fullest &&
        seeing_chosen - inside_chosen < std::min(goal_.demand(), seeing - inside)) {
      fullest = inside;
      best_low = low;
    }
  };
  if (leasts.empty() && !near.is_placed) consider(0, 0, infinity);
  Index inside = 0;
  Index inside_chosen = 0;
  const auto count = [&](const Streak& run, Index sign) {
    inside += sign * run.count;
    inside_chosen += run.is_chosen ? sign : 0;
  };
  for (std::size_t low = 0, high = 0; high < leasts.size(); count(mosts[low++], -1)) {
    const std::size_t last_high = high;
    while (high < leasts.size() && leasts[high].difference - mosts[low].difference <= width) {
      count(leasts[high++], 1);
    }
    if (high > last_high) consider(inside, inside_chosen, mosts[low].difference);
  }
  Indices members;
  if (fullest == none) return members;
  for_each_entry(first, second, [&](Index id, double left, double right) {
    const double difference = left - right;
    const bool is_inside = !std::isinf(difference) &&
                           difference + goal_.doubt(left, right) >= best_low &&
                           difference - goal_.doubt(left, right) - best_low <= width;
    if (allowed_[id] != 0 && !is_inside && !std::isunordered(left, right)) members.push_back(id);
  });
  return members;
}

}  // namespace metricdim
