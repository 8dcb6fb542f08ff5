#include "solve/bases.hpp"

#include <set>

#include "hitting_set/exhaustive.hpp"
#include "separation/constraints/goal_oracle.hpp"
#include "separation/core_check.hpp"
#include "solve/entry.hpp"
#include "solve/symmetry.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these take up to 2.5 times as long.

/// Bytes for a landmark of a set, in all copies. The set's own overhead counts as 64 more.
constexpr double bytes_per_basis_landmark = 16;
/// Steps without a new set, for each landmark, after which the walk ends.
constexpr Index idle_steps_per_landmark = 4;
/// The walk holds all landmarks in place for a while, but for one in so many, up to a limit.
constexpr Index landmarks_per_loose = 6;
constexpr Index max_loose = 8;

/// First settles which landmarks are forced. A walk by swaps and symmetries then fills the list
/// with sets that differ everywhere, where branching would vary only the last few landmarks. If the
/// list still has room, branching finds the rest.
class Lister {
 public:
  Lister(Run& run, const Indices& best, Index max_count)
      : run_(run),
        context_(run.context),
        allowed_(run.problem.allowed()),
        cost_(run.problem.cost_scale.total(best)),
        max_count_(static_cast<Index>(std::clamp<double>(
            context_.memory_budget() / (bytes_per_basis_landmark * (length(best) + word_bits)), 1,
            max_count))),
        random_(run.tables.options().seed),
        group_(Symmetry(run, run.problem.include, run.problem.candidates).find(work::spell)),
        oracle_(run.readings(), allowed_, run.problem.include, random_.next(), true),
        search_(run.problem.cost_scale.ticks(), oracle_, group_, random_.next(), context_),
        is_avoided_(allowed_.size(), 0),
        first_(sorted_by(best, [](Index id) { return id; })),
        forced_(run.problem.include) {
    search_.is_known = [&](const Indices& set) {
      return known_.count(set) > 0 || (core_ && core_->passes(set));
    };
    keep(first_);
  }

  void list(Bases& found) {
    context_.within_time([&] { search(found); });
    order_.resize(std::min(length(order_), max_count_));
    for (const Indices* set : order_) found.sets.push_back(*set);
    std::sort(found.sets.begin(), found.sets.end());
    found.forced_complete = found.forced_complete || found.complete;
    found.forced = found.complete ? filtered(first_, [&](Index id) { return is_avoided_[id] == 0; })
                                  : sorted_by(forced_, [](Index id) { return id; });
  }

 private:
  void search(Bases& found) {
    found.forced_complete = settle_forced();
    const std::vector<char> is_forced = flags(forced_, length(allowed_));
    for (const Index landmark : found.best.vertices) {
      if (search_.is_cut()) break;
      context_.report("finding replacements", 1.0 * length(found.replacements) / length(first_));
      found.replacements.push_back(is_forced[landmark] == 0 ? replacements(landmark) : Indices{});
    }
    walk(is_forced);
    if (has_room())
      search_.for_each({forced_, allowed_, cost_}, [&](const Indices& set) { return keep(set); });
    found.complete = has_room() && !search_.is_cut();
  }

  /// One more than is listed shows that the list is cut.
  [[nodiscard]] bool has_room() const { return length(order_) <= max_count_; }

  bool keep(const Indices& set) {
    if (length(set) > run_.problem.max_size) return has_room();
    const std::vector<char> is_held = flags(set, length(allowed_));
    for (const Index landmark : first_) {
      if (is_held[landmark] == 0) is_avoided_[landmark] = 1;
    }
    if (has_room()) {
      const auto [at, is_new] = known_.insert(set);
      if (is_new) order_.push_back(&*at);
      context_.report("listing sets", 1.0 * length(order_) / max_count_);
    }
    return has_room();
  }

  [[nodiscard]] hitting_set::Exhaustive::Scope without(Indices chosen, Index landmark) const {
    hitting_set::Exhaustive::Scope scope{std::move(chosen), allowed_, cost_};
    scope.allowed[landmark] = 0;
    return scope;
  }

  /// Lists the sets in which others take the place of one landmark, and returns those that do so
  /// alone. Unless it `wants_all`, it ends when the list is full.
  Indices exchange_one(const Indices& set, Index landmark, bool wants_all) {
    const Indices rest = filtered(set, [&](Index id) { return id != landmark; });
    Indices others;
    search_.for_each(without(rest, landmark), [&](const Indices& other) {
      if (other.size() == set.size())
        std::set_difference(other.begin(), other.end(), rest.begin(), rest.end(),
                            std::back_inserter(others));
      return keep(other) || (wants_all && other.size() == set.size());
    });
    std::sort(others.begin(), others.end());
    return others;
  }

  void hold_core(const Indices& set, Span loose) {
    const std::vector<char> is_loose = flags(loose, length(allowed_));
    core_.emplace(run_.readings(), filtered(set, [&](Index id) { return is_loose[id] == 0; }),
                  loose.size());
  }

  Indices replacements(Index landmark) {
    hold_core(first_, {&landmark, 1});
    return exchange_one(first_, landmark, true);
  }

  /// Lists a cheapest set without the landmark if it finds one. Returns whether a bound shows that
  /// there is none.
  bool proves_forced(Index landmark) {
    const Indices others = filtered(first_, [&](Index id) { return id != landmark; });
    std::optional<Indices> other = search_.find(without(others, landmark));
    // Where landmarks miss rows, only the stages have a strong bound.
    const bool is_exhaustive = !run_.readings().survey().may_miss;
    if (!other && is_exhaustive) other = search_.find(without(forced_, landmark));
    if (other) keep(*other);
    if (other || search_.is_cut()) return false;
    if (is_exhaustive) return true;
    Problem rest = run_.problem.without_budget();
    rest.candidates = filtered(rest.candidates, [&](Index id) { return id != landmark; });
    Run banned = run_.on(std::move(rest));
    const ResolvingSet found = metric_dimension(banned);
    if (found.resolves && run_.problem.cost_scale.total(found.vertices) <= cost_) {
      keep(sorted_by(found.vertices, [](Index id) { return id; }));
      return false;
    }
    return found.optimal || found.cost_bound > run_.problem.input.cost_of(first_);
  }

  Indices random_image(const Indices& set) {
    Indices element = set;
    group_->stir(element, random_);
    std::sort(element.begin(), element.end());
    return element;
  }

  /// Returns whether each landmark of the first set is now known to be forced, or not to be.
  bool settle_forced() {
    const Indices open = run_.problem.without_include(first_);
    Indices image = first_;
    for (Index turn = 0; group_ && turn < idle_steps_per_landmark * max_loose; ++turn)
      keep(image = random_image(image));
    bool is_settled = true;
    for (Index i = 0; i < length(open); ++i) {
      context_.report("finding forced landmarks", 1.0 * i / length(open));
      if (is_avoided_[open[i]] != 0) continue;
      if (search_.is_cut()) return false;
      if (proves_forced(open[i])) {
        forced_.push_back(open[i]);
      } else {
        is_settled = is_settled && is_avoided_[open[i]] != 0;
      }
    }
    return is_settled;
  }

  void walk(const std::vector<char>& is_forced) {
    const Index patience = idle_steps_per_landmark * (length(first_) + max_loose);
    const Index width = run_.problem.goal.failures > 0
                            ? 1
                            : std::clamp(length(first_) / landmarks_per_loose, 1, max_loose);
    Indices set = first_;
    for (Index idle = 0; idle < patience && has_room() && !search_.is_cut();) {
      Indices loose = filtered(set, [&](Index id) { return is_forced[id] == 0; });
      if (loose.empty()) return;
      random_.shuffle(loose);
      hold_core(set, Span(loose).slice(0, width));
      const Index before = length(order_);
      for (Index step = 0; step < width * width && has_room(); ++step) set = step_from(set);
      if (group_) keep(random_image(set));
      idle = length(order_) > before ? 0 : idle + width;
      if (idle > 0) set = *order_[random_.below(order_.size())];
    }
  }

  /// Swaps a landmark outside the core, and returns a new set if that gives any.
  Indices step_from(const Indices& set) {
    const Indices& core = core_->core();
    Indices loose;
    std::set_difference(set.begin(), set.end(), core.begin(), core.end(),
                        std::back_inserter(loose));
    const Index before = length(order_);
    exchange_one(set, random_.choose(loose), false);
    return length(order_) == before ? set
                                    : *order_[before + random_.below(length(order_) - before)];
  }

  Run& run_;
  Context& context_;
  const std::vector<char> allowed_;
  const Total cost_;
  const Index max_count_;
  Random random_;
  const hitting_set::Group::Pointer group_;
  GoalOracle oracle_;
  hitting_set::Exhaustive search_;
  /// For the landmarks of the first set: whether another goes without.
  std::vector<char> is_avoided_;
  const Indices first_;
  Indices forced_;
  std::optional<CoreCheck> core_;
  std::set<Indices> known_;
  /// As they were found.
  std::vector<const Indices*> order_;
};

}  // namespace

Bases metric_bases(Call& call, Index max_count) {
  if (max_count < 1) fail("`max_count` must be 1 or more, not ", max_count, ".");
  Bases found;
  Tables tables(call, Lengths::in_ticks);
  Run run(tables);
  found.best = metric_dimension(run);
  const ResolvingSet& best = found.best;
  if (best.optimal) {
    Lister(run, best.vertices, max_count).list(found);
  } else if (best.resolves) {
    found.sets = {sorted_by(best.vertices, [](Index id) { return id; })};
    found.forced = sorted_by(run.problem.include, [](Index id) { return id; });
  } else {
    found.complete = best.status == Status::infeasible;
    found.forced_complete = found.complete;
  }
  found.timed_out = tables.context().timed_out() && !found.complete;
  return found;
}

}  // namespace metricdim
