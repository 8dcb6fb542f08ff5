#include "hitting_set/reductions.hpp"

#include <utility>

#include "support/disjoint_sets.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

/// Operations for each entry of the instance. Dense instances would take far more, and gain little.
/// Half as many lower the default bound for indochina by distance by 5%.
constexpr double max_rule_work_per_entry = 200;

/// One side of the instance: its items with their constraints, or its constraints with their items.
/// An id that dies stays in the lists of the other side until they are next read.
class Side {
 public:
  explicit Side(const Groups& lists)
      : entries_(lists.members()), alive_(lists.size(), 1), queued_(lists.size(), 1) {
    for (Index id = 0; id < lists.size(); ++id) {
      const auto start = static_cast<Index>(lists[id].begin() - lists.members().data());
      lists_.push_back({start, lists[id].size(), lists[id].size()});
    }
    queue_ = all_indices(lists.size());
  }

  [[nodiscard]] bool is_alive(Index id) const { return alive_[id] != 0; }
  [[nodiscard]] Index size(Index id) const { return lists_[id].live; }
  /// Ascending, with some dead ids.
  [[nodiscard]] Span stored(Index id) const {
    return {entries_.data() + lists_[id].start, static_cast<std::size_t>(lists_[id].stored)};
  }
  /// Ascending. It stays valid until the next call for this id.
  Span live(Index id, const Side& other) {
    List& list = lists_[id];
    if (list.stored > list.live) {
      Index* const first = entries_.data() + list.start;
      const auto is_dead = [&](Index entry) { return !other.is_alive(entry); };
      list.stored = static_cast<Index>(std::remove_if(first, first + list.stored, is_dead) - first);
    }
    return stored(id);
  }
  /// At most half of it is dead, so that reading a long list does not rewrite it each time.
  Span mostly_live(Index id, const Side& other) {
    return lists_[id].stored > 2 * size(id) ? live(id, other) : stored(id);
  }

  void kill(Index id, Side& other) {
    alive_[id] = 0;
    for (const Index entry : stored(id)) {
      if (!other.is_alive(entry)) continue;
      --other.lists_[entry].live;
      other.revisit(entry);
    }
  }
  void revisit(Index id) {
    if (std::exchange(queued_[id], 1) == 0) queue_.push_back(id);
  }
  /// Calls `visit(id)` for the living ids that have changed, and returns whether any had.
  template <class Visit>
  bool visit_changed(Visit&& visit) {
    const Indices changed = std::exchange(queue_, {});
    for (const Index id : changed) {
      queued_[id] = 0;
      if (is_alive(id)) visit(id);
    }
    return !changed.empty();
  }

 private:
  struct List {
    Index start;
    Index stored;
    Index live;
  };

  Indices entries_;
  std::vector<List> lists_;
  std::vector<char> alive_;
  std::vector<char> queued_;
  Indices queue_;
};

class Reducer {
 public:
  Reducer(const Instance& instance, Span incumbent, Context& context)
      : instance_(instance),
        context_(context),
        constraints_(instance.constraints.sets()),
        items_(instance.constraints.sets().transposed(instance.items())),
        max_work_(max_rule_work_per_entry * instance.constraints.entries()),
        is_partner_(instance.items(), 0) {
    for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
      demands_.push_back(instance.constraints.demand(constraint));
    }
    result_.is_incumbent = flags(incumbent, instance.items());
  }

  Reduction run(const Decisions& decisions, const Rules& rules) {
    for (const Index item : decisions.taken) take(item);
    for (const Index item : decisions.dropped) items_.kill(item, constraints_);
    for (bool changed = true; changed && result_.is_feasible;) {
      changed = constraints_.visit_changed([&](Index constraint) {
        if (constraints_.size(constraint) < demands_[constraint]) {
          result_.is_feasible = false;
        } else if (constraints_.size(constraint) == demands_[constraint] && rules.take_forced) {
          take_forced(constraint);
        } else {
          if (rules.drop_implied && may_go_on()) drop_implied_by(constraint);
          if (constraints_.size(constraint) > 2) return;
          for (const Index item : constraints_.live(constraint, items_)) items_.revisit(item);
        }
      });
      if (!result_.is_feasible) break;
      changed |= items_.visit_changed([&](Index item) {
        if (items_.size(item) == 0) return items_.kill(item, constraints_);
        if (rules.drop_dominated && may_go_on()) drop_if_dominated(item);
        if (rules.take_dominant && items_.is_alive(item) && may_go_on()) take_if_dominant(item);
      });
    }
    if (result_.is_feasible) split();
    // Each entry is copied into both sides.
    result_.work += 2 * work::step * instance_.constraints.entries() +
                    work::jump * (instance_.items() + instance_.constraints.size());
    return std::move(result_);
  }

 private:
  bool may_go_on() {
    context_.checkpoint_every(steps_);
    return result_.work < max_work_;
  }

  void take(Index item) {
    result_.taken.push_back(item);
    items_.kill(item, constraints_);
    for (const Index constraint : items_.stored(item)) {
      if (constraints_.is_alive(constraint) && --demands_[constraint] == 0)
        constraints_.kill(constraint, items_);
    }
  }

  void take_forced(Index constraint) {
    for (const Index item : constraints_.live(constraint, items_)) take(item);
  }

  /// Whether the list of `id` lacks at most `spare` of the `wanted`.
  bool holds_most(const Side& side, Index id, Span wanted, Index spare) {
    const Span list = side.stored(id);
    const Index* at = list.begin();
    for (const Index entry : wanted) {
      result_.work += work::step;
      at = std::lower_bound(at, list.end(), entry);
      if ((at == list.end() || *at != entry) && --spare < 0) return false;
    }
    return true;
  }

  /// If this constraint is met, another has at least its demand chosen, less the members that the
  /// other lacks. The other is implied if that reaches its own demand.
  void drop_implied_by(Index constraint) {
    const Span members = constraints_.live(constraint, items_);
    const auto is_rarer = [&](Index a, Index b) { return items_.size(a) < items_.size(b); };
    // An implied constraint lacks fewer members than this demand, so it holds one of the rarest.
    rarest_.resize(demands_[constraint]);
    std::partial_sort_copy(members.begin(), members.end(), rarest_.begin(), rarest_.end(),
                           is_rarer);
    result_.work += members.size();
    for (const Index item : rarest_) {
      for (const Index other : items_.mostly_live(item, constraints_)) {
        const Index spare = demands_[constraint] - demands_[other];
        ++result_.work;
        if (other == constraint || !constraints_.is_alive(other) || spare < 0) continue;
        if (constraints_.size(other) + spare >= members.size() &&
            holds_most(constraints_, other, members, spare)) {
          constraints_.kill(other, items_);
        }
      }
    }
  }

  /// A rival dominates `item` if it is in all its constraints and costs no more. A solution can
  /// swap `item` for a rival, unless it has them all. Then it needs no `item`, provided that the
  /// rivals are as many as the highest demand on it.
  void drop_if_dominated(Index item) {
    const Span own = items_.live(item, constraints_);
    Index smallest = own[0];
    Index missing = 0;
    for (const Index constraint : own) {
      if (constraints_.size(constraint) < constraints_.size(smallest)) smallest = constraint;
      missing = std::max(missing, demands_[constraint]);
    }
    std::vector<char>& is_incumbent = result_.is_incumbent;
    const Span rivals = constraints_.mostly_live(smallest, items_);
    // Items are dropped in ascending order, so those after this one are the likeliest to be left.
    const auto start = std::upper_bound(rivals.begin(), rivals.end(), item) - rivals.begin();
    Index replacement = none;
    for (Index i = 0; i < rivals.size() && missing > 0; ++i) {
      const Index rival = rivals[static_cast<Index>((start + i) % rivals.size())];
      ++result_.work;
      if (rival == item || !items_.is_alive(rival) || items_.size(rival) < own.size() ||
          instance_.costs[rival] > instance_.costs[item] || !holds_most(items_, rival, own, 0)) {
        continue;
      }
      if (is_incumbent[item] > is_incumbent[rival] && items_.size(rival) == own.size() &&
          instance_.costs[rival] == instance_.costs[item]) {
        items_.revisit(rival);
        continue;
      }
      --missing;
      if (replacement == none || is_incumbent[rival] == 0) replacement = rival;
    }
    if (missing > 0) return;
    if (is_incumbent[item] != 0) is_incumbent[replacement] = 1;
    items_.kill(item, constraints_);
  }

  /// Calls `visit(partner)` for each item that makes a constraint of two with `item`.
  template <class Visit>
  void for_each_partner(Index item, Visit&& visit) {
    for (const Index constraint : items_.live(item, constraints_)) {
      if (constraints_.size(constraint) != 2 || demands_[constraint] != 1) continue;
      const Span both = constraints_.live(constraint, items_);
      visit(both[both[0] == item ? 1 : 0]);
    }
  }

  /// A solution without `item` has all its partners. It can swap one of them for `item` if that one
  /// costs no less, and if `item` and the other partners meet all its constraints.
  void take_if_dominant(Index item) {
    partners_.clear();
    for_each_partner(item, [&](Index partner) {
      if (std::exchange(is_partner_[partner], 1) == 0) partners_.push_back(partner);
    });
    const auto is_replaceable = [&](Index partner) {
      if (instance_.costs[partner] < instance_.costs[item]) return false;
      for (const Index constraint : items_.live(partner, constraints_)) {
        const Span members = constraints_.live(constraint, items_);
        result_.work += members.size();
        const Index others = count_flagged(members, is_partner_) - 1;
        if (others + (holds(constraints_.stored(constraint), item) ? 1 : 0) < demands_[constraint])
          return false;
      }
      return true;
    };
    const bool is_dominant = std::any_of(partners_.begin(), partners_.end(), is_replaceable);
    for (const Index partner : partners_) is_partner_[partner] = 0;
    if (is_dominant) take(item);
  }

  void split() {
    const auto is_open = [&](Index constraint) { return constraints_.is_alive(constraint); };
    const Indices open = filtered(all_indices(instance_.constraints.size()), is_open);
    DisjointSets linked(instance_.items());
    for (const Index constraint : open) {
      const Span members = constraints_.live(constraint, items_);
      for (const Index item : members.from(1)) linked.merge(members[0], item);
    }
    std::vector<Subinstance>& parts = result_.parts;
    Indices part_of(instance_.items());
    Indices position(instance_.items());
    for (Index item = 0; item < instance_.items(); ++item) {
      if (!items_.is_alive(item)) continue;
      if (linked.root(item) == item) {
        part_of[item] = length(parts);
        parts.emplace_back();
      }
      Subinstance& part = parts[part_of[item] = part_of[linked.root(item)]];
      position[item] = length(part.item_ids);
      part.item_ids.push_back(item);
      part.instance.costs.push_back(instance_.costs[item]);
    }
    Indices renamed;
    for (const Index constraint : open) {
      const Span members = constraints_.stored(constraint);
      renamed.clear();
      for (const Index item : members) renamed.push_back(position[item]);
      Subinstance& part = parts[part_of[members[0]]];
      part.instance.constraints.add(renamed, demands_[constraint]);
      part.constraint_ids.push_back(constraint);
    }
  }

  const Instance& instance_;
  Context& context_;
  Side constraints_;
  Side items_;
  Indices demands_;
  const double max_work_;
  std::size_t steps_ = 0;
  Reduction result_;
  Indices rarest_;
  Indices partners_;
  std::vector<char> is_partner_;
};

}  // namespace

Reduction reduce(const Instance& instance, Context& context, Span incumbent,
                 const Decisions& decisions, const Rules& rules) {
  return Reducer(instance, incumbent, context).run(decisions, rules);
}

}  // namespace metricdim::hitting_set
