#include "separation/constraints/pair_constraints.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by 0.2%, and bounds by up to 5%.

/// Arcs for the first search around each pair, and how the next limit grows.
constexpr double first_arc_limit = 128;
constexpr double arc_limit_growth = 6;
/// A search around a pair may cost this share of its whole rows, in arcs for operations.
constexpr double max_near_share = 1.0 / 40;
/// Pairs that try a limit before the rest do. It is kept if a success costs less than this share
/// of reading whole rows.
constexpr Index trial_pairs = 256;
constexpr double near_worth = 0.125;
/// Whole rows are read for these operations at a time.
constexpr double whole_work_at_once = 3e7;
/// So many more pairs, to reach the end of a large class.
constexpr double max_class_pairs = 1024;
/// Members. A constraint with more is wide: it is dear to hold, and seldom binds.
constexpr Index max_narrow_width = 64;
/// So is one that holds more than one landmark in this many.
constexpr Index columns_per_narrow_member = 8;
/// Wide constraints that the likely landmarks meet are kept too, up to this many members in all.
/// Without them the default call no longer proves adjnoun.
constexpr double max_spare_entries = 3e4;

Index narrow_width(const Readings& readings) {
  return std::min(max_narrow_width, readings.tables().columns() / columns_per_narrow_member);
}

}  // namespace

void PairConstraints::find(std::vector<ShortPair> pairs, Span chosen, bool are_sure,
                           hitting_set::Constraints& constraints) {
  const Index known = constraints.size();
  is_likely_ = is_chosen_ = flags(chosen, readings_.tables().columns());
  trusts_served_ = !are_sure;
  given_.clear();
  if (readings_.follows_paths()) {
    for (double limit = first_arc_limit;
         limit < max_near_share * separators_.whole_work() && !pairs.empty();
         limit *= arc_limit_growth) {
      find_near(pairs, limit, constraints);
    }
  }
  const Index near_constraints = constraints.size() - known;
  // Reading whole rows is dear. While the searches find constraints, the next choice will
  // separate most of the other pairs anyway.
  const double rest_work = separators_.whole_work(pairs);
  const bool is_affordable = rest_work <= limits.whole_work;
  const bool is_cheap = rest_work <= whole_work_at_once;
  if (!is_cheap && near_constraints > 0 && (!are_narrow_rows_ || !is_affordable)) return;
  // Rows are read until they give a constraint, and then for as long as those are narrow.
  for (bool goes_on = true; goes_on && !pairs.empty();) {
    is_exhausted_ =
        wide_entries_ > limits.wide_entries || separators_.whole_work(pairs) > limits.whole_work;
    if (is_exhausted_) return;
    const Index before = constraints.size();
    const Index wide = find_whole(pairs, constraints);
    are_narrow_rows_ = 2 * wide < constraints.size() - before;
    // Once time is up, a short pair without a constraint is an answer too: no set meets the goal.
    const bool has_answer = constraints.size() > known || are_sure;
    goes_on = (constraints.size() == known ||
               (are_narrow_rows_ && constraints.entries() < max_entries_at_once)) &&
              !(has_answer && readings_.context().out_of_time());
  }
}

void PairConstraints::find_near(std::vector<ShortPair>& pairs, double arc_limit,
                                hitting_set::Constraints& constraints) {
  std::vector<Separators::Local> found(pairs.size());
  const auto stride = static_cast<Index>(ceil_div(pairs.size(), trial_pairs));
  const auto search = [&](bool trials) {
    const Indices some =
        filtered(all_indices(length(pairs)), [&](Index i) { return (i % stride == 0) == trials; });
    readings_.context().parallel_ranges(length(some), arc_limit, [&](Index i, int worker) {
      found[some[i]] = separators_.near(pairs[some[i]], arc_limit, is_likely_, worker);
    });
  };
  // A few pairs show whether this limit saves more than it costs.
  search(true);
  double saved = 0;
  for (const Separators::Local& local : found) {
    saved +=
        (local.found == Separators::Found::too_far ? 0 : near_worth * separators_.whole_work()) -
        local.work;
  }
  if (saved >= 0) search(false);
  std::vector<Indices> lists;
  std::size_t kept = 0;
  const Goal& goal = readings_.goal();
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    Separators::Local& local = found[i];
    readings_.work += local.work;
    // For differences, a list shorter than the demand would force all its members, though another
    // window of the pair might do without them. Whole rows decide those.
    const bool is_sound = !goal.shifts || length(local.members) >= goal.demand();
    if (local.found == Separators::Found::all && is_sound) {
      if (separators_.is_missed(local.members, is_chosen_)) {
        lists.push_back(std::move(local.members));
        continue;
      }
      if (!separators_.are_equal_rows() && !goal.shifts && length(local.members) < goal.demand())
        continue;
    }
    if (local.found != Separators::Found::served || !trusts_served_) pairs[kept++] = pairs[i];
  }
  pairs.resize(kept);
  admit(lists, constraints);
}

Index PairConstraints::find_whole(std::vector<ShortPair>& pairs,
                                  hitting_set::Constraints& constraints) {
  const double affordable = std::ceil(whole_work_at_once / separators_.whole_work());
  auto first = pairs.end() - std::min(length(pairs), static_cast<Index>(affordable));
  // A large class that is read together gives the constraints of all its pairs.
  while (first != pairs.begin() && first->large_class != none &&
         first[-1].large_class == first->large_class &&
         static_cast<double>(pairs.end() - first) < affordable + max_class_pairs)
    --first;
  std::vector<Indices> lists = separators_.whole({first, pairs.end()}, is_chosen_);
  pairs.erase(first, pairs.end());
  const Index known = constraints.size();
  admit(lists, constraints);
  Index wide = 0;
  for (Index constraint = known; constraint < constraints.size(); ++constraint) {
    if (constraints[constraint].size() <= narrow_width(readings_)) continue;
    ++wide;
    wide_entries_ += constraints[constraint].size();
  }
  return wide;
}

void PairConstraints::admit(std::vector<Indices>& lists, hitting_set::Constraints& constraints) {
  const Index demand = readings_.goal().demand();
  std::stable_sort(lists.begin(), lists.end(),
                   [](const Indices& a, const Indices& b) { return a.size() < b.size(); });
  Indices votes(is_likely_.size(), 0);
  for (const Indices& list : lists) {
    for (const Index landmark : list) ++votes[landmark];
  }
  double spare_entries = 0;
  for (const Indices& list : lists) {
    if (list.empty() || !given_.insert(hitting_set::hash_of(list)).second) continue;
    const Index missing = std::min(demand, length(list)) - count_flagged(list, is_likely_);
    if (missing <= 0 && length(list) > narrow_width(readings_) &&
        (spare_entries += length(list)) > max_spare_entries)
      continue;
    constraints.add(list, demand);
    trusts_served_ = true;
    for (Index added = 0; added < missing; ++added) {
      const auto rank = [&](Index id) { return is_likely_[id] != 0 ? 0 : votes[id]; };
      is_likely_[*std::max_element(list.begin(), list.end(),
                                   [&](Index a, Index b) { return rank(a) < rank(b); })] = 1;
    }
  }
}

}  // namespace metricdim
