#include "hitting_set/local_search.hpp"

#include <climits>
#include <unordered_set>
#include <utility>

#include "hitting_set/hit_counts.hpp"
#include "hitting_set/item_heap.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

/// Weights start again past this, so that their sums fit the kernels' 32 bits.
constexpr Index max_weight = 100000;
/// Learned constraints are forgotten past this many, because each slows every swap.
constexpr double max_learned_constraints = 16384;

template <class HitCounts>
class WeightedSearch final : public LocalSearch {
 public:
  WeightedSearch(const Instance& instance, Span first, Oracle* oracle, Random random,
                 Context& context)
      : instance_(instance),
        oracle_(oracle),
        random_(random),
        context_(context),
        least_cost_(*std::min_element(instance.costs.begin(), instance.costs.end())),
        is_flat_(*std::max_element(instance.costs.begin(), instance.costs.end()) == least_cost_),
        counts_(instance.items(), most_chosen(first), context),
        chosen_(instance.items()),
        states_(instance.items()),
        gains_(instance.items()) {
    for (Index item = 0; item < instance.items(); ++item) {
      states_[item].cheapness = 1 / instance.costs[item];
    }
    reset_constraints();
  }

  std::optional<Indices> run(const Bracket& best, double work) override {
    if (instance_.cost_of(best.chosen) < limit_) restart(best.chosen);
    std::optional<Indices> found;
    double next_look = worth_threads;
    for (counts_.work = 0; counts_.work < work && best.bound < limit_;) {
      ++step_;
      if (counts_.work >= next_look) {
        next_look = counts_.work + worth_threads;
        context_.checkpoint();
        if (context_.out_of_time()) break;
      }
      if (unmet_.empty() && !learn()) {
        found = current();
        limit_ = cost_ = instance_.cost_of(*found);
        if (found->empty()) break;
        release(cheapest_loss(none));
      } else if (!unmet_.empty()) {
        swap();
      }
    }
    return found;
  }

  // The events of hit_counts.hpp.
  void critical(Index constraint, Index item, int sign) {
    change_loss(item, sign * weights_[constraint]);
  }
  void met(Index constraint) {
    places_[unmet_.back()] = places_[constraint];
    unmet_[places_[constraint]] = unmet_.back();
    unmet_.pop_back();
  }
  void unmet(Index constraint) {
    places_[constraint] = length(unmet_);
    unmet_.push_back(constraint);
  }

 private:
  struct State {
    /// While chosen, the weight of the constraints for which it is critical.
    std::int64_t loss = 0;
    std::int64_t last_move = 0;
    double cheapness = 1;
    bool is_stale = false;
  };

  [[nodiscard]] Index most_chosen(Span first) const {
    return static_cast<Index>(
        std::min<double>(instance_.cost_of(first).value() / least_cost_ + 2, instance_.items()));
  }

  void swap() {
    // With equal costs it is best to make room first. With others, how much depends on the item.
    if (is_flat_ && chosen_.size() > 0 && cost_ + least_cost_ >= limit_) {
      release(cheapest_loss(newest_));
    }
    choose(newest_ = best_gain(last_released_));
    while (chosen_.size() > 0 && cost_ >= limit_) release(cheapest_loss(newest_));
    bool overflows = false;
    for (const Index constraint : unmet_) {
      overflows |= ++weights_[constraint] > max_weight;
      counts_.for_each_chosen(constraint, [&](Index item) { change_loss(item, 1); });
    }
    counts_.work += 3 * work::jump + 2.0 * length(unmet_);
    if (overflows) reset_constraints();
  }

  void change_loss(Index item, Index change) {
    states_[item].loss += change;
    if (!std::exchange(states_[item].is_stale, true)) stale_.push_back(item);
  }

  void place(Index item) {
    const State& state = states_[item];
    chosen_.put(item, static_cast<double>(state.loss) * state.cheapness, state.last_move);
    counts_.work += 2 * work::step;
  }

  void choose(Index item) {
    states_[item].loss = 0;
    states_[item].last_move = step_;
    counts_.choose(item, *this);
    place(item);
    cost_ += instance_.costs[item];
  }

  void release(Index item) {
    states_[item].last_move = step_;
    last_released_ = item;
    chosen_.erase(item);
    counts_.release(item, *this);
    cost_ -= instance_.costs[item];
  }

  Index cheapest_loss(Index spared) {
    for (const Index item : stale_) {
      states_[item].is_stale = false;
      if (counts_.is_chosen(item)) place(item);
    }
    stale_.clear();
    return chosen_.lowest(spared);
  }

  /// The best member of a random unmet constraint, and `barred` only if it is the last.
  Index best_gain(Index barred) {
    const Index constraint = random_.choose(unmet_);
    counts_.weigh(constraint, unmet_, weights_, gains_);
    Index best = none;
    double highest = 0;
    counts_.for_each_member(constraint, [&](Index item) {
      const double gain = gains_[item] * states_[item].cheapness;
      if (gain < highest || item == barred || counts_.is_chosen(item)) return;
      if (gain == highest && states_[item].last_move >= states_[best].last_move) return;
      highest = gain;
      best = item;
    });
    return best == none ? barred : best;
  }

  [[nodiscard]] Indices current() const {
    Indices items(chosen_.size());
    for (Index i = 0; i < chosen_.size(); ++i) items[i] = chosen_.item_at(i);
    return items;
  }

  void restart(Span best) {
    const std::vector<char> is_best = flags(best, instance_.items());
    for (const Index item : current()) {
      if (is_best[item] == 0) release(item);
    }
    for (const Index item : best) {
      if (!counts_.is_chosen(item)) choose(item);
    }
    limit_ = cost_ = instance_.cost_of(best);
    newest_ = none;
    if (chosen_.size() > 0) release(cheapest_loss(none));
  }

  void add_constraint(Span members, Index demand) {
    const Index constraint = length(weights_);
    weights_.push_back(1);
    places_.push_back(none);
    const Index surplus = counts_.add_constraint(members, demand);
    if (surplus <= 0)
      counts_.for_each_chosen(constraint, [&](Index item) { change_loss(item, 1); });
    if (surplus < 0) unmet(constraint);
  }

  void reset_constraints() {
    counts_.forget_constraints();
    weights_.clear();
    places_.clear();
    unmet_.clear();
    known_.clear();
    for (const Index item : current()) {
      states_[item].loss = 0;
      place(item);
    }
    for (Index constraint = 0; constraint < instance_.constraints.size(); ++constraint) {
      add_constraint(instance_.constraints[constraint], instance_.constraints.demand(constraint));
    }
  }

  /// Bit sets hold each constraint twice. Fewer constraints than chosen items could not steer it.
  [[nodiscard]] double max_learned() const {
    const double bytes_each = 2.0 * instance_.items() / CHAR_BIT;
    return std::min(max_learned_constraints,
                    std::max<double>(context_.cache_room() / bytes_each, chosen_.size()));
  }

  /// Returns whether the choice violates any of the oracle's constraints, and adds those.
  bool learn() {
    if (oracle_ == nullptr) return false;
    missed_.clear();
    const Oracle::Answer answer = oracle_->check(current(), missed_, random_);
    counts_.work += answer.work;
    if (answer.is_met) return false;
    if (length(known_) >= max_learned()) reset_constraints();
    for (Index constraint = 0; constraint < missed_.size(); ++constraint) {
      if (known_.insert(hash_of(missed_[constraint])).second || unmet_.empty()) {
        add_constraint(missed_[constraint], missed_.demand(constraint));
      }
    }
    return true;
  }

  const Instance& instance_;
  Oracle* const oracle_;
  Random random_;
  Context& context_;
  const double least_cost_;
  const bool is_flat_;

  HitCounts counts_;
  Indices weights_;
  Indices unmet_;
  /// Where each unmet constraint stands in `unmet_`.
  Indices places_;
  std::unordered_set<Word> known_;
  Constraints missed_;

  ItemHeap chosen_;
  std::vector<State> states_;
  /// Chosen items whose place in the heap no longer follows their loss.
  Indices stale_;
  Indices gains_;
  Total cost_;
  /// The cost of the best choice so far, which the current one stays below.
  Total limit_ = infinity;
  Index newest_ = none;
  Index last_released_ = none;
  std::int64_t step_ = 0;
};

}  // namespace

std::unique_ptr<LocalSearch> LocalSearch::make(const Instance& instance, Layout layout, Span first,
                                               Oracle* oracle, Random random, Context& context) {
  if (layout == Layout::bits) {
    return std::make_unique<WeightedSearch<BitCounts>>(instance, first, oracle, random, context);
  }
  return std::make_unique<WeightedSearch<ListCounts>>(instance, first, oracle, random, context);
}

}  // namespace metricdim::hitting_set
