#include "hitting_set/cuts.hpp"

#include <unordered_set>

#include "hitting_set/clique_cuts.hpp"
#include "support/bits.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

// Halving or doubling either moves the bounds of bench/field.R by adjacency by under 0.8%.
/// A constraint that the values exceed by more than this is no part of a cut.
constexpr double most_slack = 0.6;
/// The constraints that one cut may combine.
constexpr int max_cut_sources = 12;

/// Adds up constraints so that no item is in more than two. Their union must then hold half their
/// demands, and where those are odd, the half rounds up.
class OddSumFinder {
 public:
  OddSumFinder(const Instance& instance, const PrimalDual& point)
      : constraints_(instance.constraints), values_(point.values), uses_(instance.items(), 0) {
    Groups supports;
    for (Index constraint = 0; constraint < constraints_.size(); ++constraint) {
      double total = 0;
      for (const Index item : constraints_[constraint]) total += values_[item];
      if (total > constraints_.demand(constraint) + most_slack ||
          constraints_[constraint].size() > max_cut_source_width) {
        continue;
      }
      tight_.push_back(constraint);
      totals_.push_back(total);
      supports.add(
          filtered(constraints_[constraint], [&](Index item) { return values_[item] > 0; }));
    }
    tight_at_ = supports.transposed(instance.items());
    overlaps_.assign(tight_.size(), 0);
    is_source_.assign(tight_.size(), 0);
  }

  Constraints run(Context& context) {
    std::size_t turns = 0;
    for (Index first = 0; first < length(tight_); ++first) {
      context.checkpoint_every(turns);
      if (work > max_cut_work_per_entry * constraints_.entries()) break;
      grow_from(first);
    }
    return std::move(cuts_);
  }

  double work = 0;

 private:
  /// Always takes the constraint that overlaps the union most, and keeps the best odd sum on the
  /// way.
  void grow_from(Index first) {
    Index demands = 0;
    double covered = 0;
    double best_violation = least_violation;
    Index best_size = 0;
    Index best_demand = 0;
    for (Index next = first; next != none; next = best_neighbour()) {
      sources_.push_back(next);
      is_source_[next] = 1;
      demands += constraints_.demand(tight_[next]);
      for (const Index item : constraints_[tight_[next]]) covered += use(item);
      const Index demand = (demands + 1) / 2;
      if (demand - covered > best_violation) {
        best_violation = demand - covered;
        best_size = length(union_);
        best_demand = demand;
      }
      if (length(sources_) == max_cut_sources) break;
    }
    if (best_size > 0) keep(Span(union_).slice(0, best_size).copy(), best_demand);
    for (const Index item : union_) uses_[item] = 0;
    for (const Index source : sources_) is_source_[source] = 0;
    for (const Index neighbour : neighbours_) overlaps_[neighbour] = 0;
    union_.clear();
    sources_.clear();
    neighbours_.clear();
  }

  /// Returns the value that the item adds to the union.
  double use(Index item) {
    const bool is_new = uses_[item]++ == 0;
    if (is_new) union_.push_back(item);
    for (const Index other : tight_at_[item]) {
      if (overlaps_[other] == 0) neighbours_.push_back(other);
      overlaps_[other] += is_new ? values_[item] : -infinity;
    }
    work += 2.0 * tight_at_[item].size() + 2;
    return is_new ? values_[item] : 0;
  }

  Index best_neighbour() {
    Index best = none;
    double highest = -infinity;
    work += 2.0 * length(neighbours_);
    for (const Index other : neighbours_) {
      const double gain =
          overlaps_[other] - totals_[other] + 0.5 * constraints_.demand(tight_[other]);
      if (gain <= highest || is_source_[other] != 0) continue;
      const Span members = constraints_[tight_[other]];
      work += members.size();
      if (std::any_of(members.begin(), members.end(), [&](Index i) { return uses_[i] == 2; })) {
        overlaps_[other] = -infinity;
        continue;
      }
      highest = gain;
      best = other;
    }
    return best;
  }

  void keep(Indices members, Index demand) {
    std::sort(members.begin(), members.end());
    if (known_.insert(hash_of(members, demand)).second) cuts_.add(members, demand);
  }

  const Constraints& constraints_;
  const std::vector<double>& values_;
  /// The nearly tight constraints, their sums of values, and for each item those that hold
  /// it.
  Indices tight_;
  std::vector<double> totals_;
  Groups tight_at_;

  Indices sources_;
  std::vector<char> is_source_;
  Indices union_;
  std::vector<char> uses_;
  Indices neighbours_;
  /// The values that a tight constraint has in the union, or minus infinity once it cannot be
  /// added.
  std::vector<double> overlaps_;

  Constraints cuts_;
  std::unordered_set<Word> known_;
};

}  // namespace

double add_cuts(Instance& instance, const PrimalDual& point, Context& context) {
  OddSumFinder finder(instance, point);
  Constraints cuts = finder.run(context);
  const double work = finder.work + find_clique_cuts(instance, point, cuts, context);
  instance.constraints.add(cuts);
  return work + work::jump * instance.constraints.entries();
}

void drop_idle_cuts(Constraints& constraints, Index first_cut, PrimalDual& point) {
  Constraints kept;
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    if (constraint >= first_cut && point.prices[constraint] == 0) continue;
    point.prices[kept.size()] = point.prices[constraint];
    kept.add(constraints[constraint], constraints.demand(constraint));
  }
  point.prices.resize(kept.size());
  constraints = std::move(kept);
}

}  // namespace metricdim::hitting_set
