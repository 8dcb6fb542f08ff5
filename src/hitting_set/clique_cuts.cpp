#include "hitting_set/clique_cuts.hpp"

#include <unordered_set>

#include "support/random.hpp"

namespace metricdim::hitting_set {
namespace {

class CliqueFinder {
 public:
  CliqueFinder(const Instance& instance, const PrimalDual& point)
      : constraints_(instance.constraints), point_(point), set_of_(instance.items(), none) {
    Groups narrow;
    for (Index constraint = 0; constraint < constraints_.size(); ++constraint) {
      const Span members = constraints_[constraint];
      narrow.add(members.size() <= max_cut_source_width ? members : members.slice(0, 0));
    }
    constraints_of_ = narrow.transposed(instance.items());
  }

  void run(Constraints& cuts, Context& context) {
    Indices priced = filtered(all_indices(constraints_.size()), [&](Index constraint) {
      return point_.prices[constraint] > 0 && constraints_.demand(constraint) == 1 &&
             constraints_[constraint].size() <= max_cut_source_width;
    });
    // The point differs from round to round, and with it the order.
    Random random(priced.size());
    random.shuffle(priced);
    for (const Index constraint : priced) {
      if (work > max_cut_work_per_entry * constraints_.entries()) break;
      context.checkpoint();
      const Index item = random.choose(constraints_[constraint]);
      const Span other = constraints_[random.choose(constraints_of_[item])];
      Indices shared;
      std::set_intersection(other.begin(), other.end(), constraints_[constraint].begin(),
                            constraints_[constraint].end(), std::back_inserter(shared));
      if (length(shared) < constraints_[constraint].size()) grow_from(shared, cuts);
    }
  }

  double work = 0;

 private:
  [[nodiscard]] double value_of(Span items) const {
    double total = 0;
    for (const Index item : items) total += point_.values[item];
    return total;
  }

  /// Candidates for the clique: the rest of each constraint that holds an item of the `first` set.
  Groups partners_of(Span first) {
    Groups partners;
    Indices rest;
    for (const Index constraint : constraints_of_[first[0]]) {
      rest.clear();
      for (const Index item : constraints_[constraint]) {
        if (set_of_[item] == none) rest.push_back(item);
      }
      work += 2.0 * constraints_[constraint].size();
      if (!rest.empty() && value_of(rest) < 1) partners.add(rest);
    }
    return partners;
  }

  void add_set(Span items) {
    for (const Index item : items) set_of_[item] = sets_;
    append(union_, items);
    ++sets_;
  }

  /// Whether these items, which are in no set, contain a constraint together with each of the sets.
  bool joins_all(Span items) {
    for (const Index item : items) set_of_[item] = sets_;
    is_joined_.assign(sets_, 0);
    Index joined = 0;
    for (const Index item : items) {
      for (const Index constraint : constraints_of_[item]) {
        Index other = sets_;
        for (const Index member : constraints_[constraint]) {
          ++work;
          const Index set = set_of_[member];
          if (set != sets_) other = other == sets_ || other == set ? set : none;
          if (other == none) break;
        }
        if (other != none && other != sets_ && is_joined_[other] == 0)
          joined += is_joined_[other] = 1;
      }
    }
    for (const Index item : items) set_of_[item] = none;
    return joined == sets_;
  }

  void grow_from(Span first, Constraints& cuts) {
    if (value_of(first) >= 1) return;
    add_set(first);
    const Groups partners = partners_of(first);
    // Small sets of low value leave the most room for others. Without the penalty, the proof for
    // polbooks by adjacency takes 1.4 times as long.
    constexpr double size_penalty = 0.02;
    for (const Index i : sorted_by(all_indices(partners.size()), [&](Index other) {
           return value_of(partners[other]) + size_penalty * partners[other].size();
         })) {
      const Span items = partners[i];
      const bool is_free = std::all_of(items.begin(), items.end(),
                                       [&](Index item) { return set_of_[item] == none; });
      if (is_free && (sets_ == 1 || joins_all(items))) add_set(items);
    }
    std::sort(union_.begin(), union_.end());
    if (sets_ > 2 && sets_ - 1 - value_of(union_) > least_violation &&
        known_.insert(hash_of(union_)).second) {
      cuts.add(union_, sets_ - 1);
    }
    for (const Index item : union_) set_of_[item] = none;
    union_.clear();
    sets_ = 0;
  }

  const Constraints& constraints_;
  const PrimalDual& point_;
  Groups constraints_of_;
  /// For each item, its set in the clique that is being grown, or `none`.
  Indices set_of_;
  Index sets_ = 0;
  Indices union_;
  std::vector<char> is_joined_;
  std::unordered_set<Word> known_;
};

}  // namespace

double find_clique_cuts(const Instance& instance, const PrimalDual& point, Constraints& cuts,
                        Context& context) {
  CliqueFinder finder(instance, point);
  finder.run(cuts, context);
  return finder.work;
}

}  // namespace metricdim::hitting_set
