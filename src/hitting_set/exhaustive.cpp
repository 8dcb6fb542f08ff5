#include "hitting_set/exhaustive.hpp"

#include <utility>

#include "hitting_set/engine.hpp"
#include "hitting_set/solve.hpp"

namespace metricdim::hitting_set {
namespace {

/// Relative. It covers the rounding of the budget and of its quotient by a cost.
constexpr double slot_rounding = 1e-9;

}  // namespace

Exhaustive::Exhaustive(std::vector<double> costs, Oracle& oracle, Group::Pointer group, Word seed,
                       Context& context)
    : instance_{std::move(costs), {}},
      oracle_(oracle),
      group_(std::move(group)),
      random_(seed),
      context_(context) {
  Constraints seeds;
  work_ += oracle.seed(seeds);
  learn(seeds);
}

void Exhaustive::learn(const Constraints& constraints) {
  Constraints& known = instance_.constraints;
  Index next = known.size();
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    learned_.insert(hash_of(constraints[constraint]));
    known.add(constraints[constraint], constraints.demand(constraint));
  }
  // One orbit of constraints is about as large as one of items. More images would slow each node.
  const auto has_room = [&] {
    return known.size() < instance_.items() &&
           bytes_per_member * known.entries() < context_.cache_room();
  };
  for (; group_ && next < known.size() && has_room(); ++next) {
    for (const Indices& images : group_->generators()) {
      Indices image = pick(images, known[next]);
      std::sort(image.begin(), image.end());
      if (learned_.insert(hash_of(image)).second) known.add(image, known.demand(next));
    }
  }
}

bool Exhaustive::passes(Indices& chosen) {
  std::sort(chosen.begin(), chosen.end());
  if (is_known && is_known(chosen)) return true;
  Constraints missed;
  const Oracle::Answer answer = oracle_.check(chosen, missed, random_);
  work_ += answer.work;
  learn(missed);
  // An oracle that ran out of time may have overlooked a constraint.
  return answer.is_met && !context_.timed_out();
}

std::optional<Indices> Exhaustive::find(Scope scope, const Group::Pointer& group) {
  std::optional<Indices> found;
  const Visit keep = [&](const Indices& chosen) {
    found = chosen;
    return false;
  };
  start(std::move(scope), group, keep, true);
  return found;
}

void Exhaustive::for_each(Scope scope, const Visit& visit) {
  start(std::move(scope), nullptr, visit, false);
}

void Exhaustive::start(Scope scope, Group::Pointer group, const Visit& visit, bool wants_one) {
  scope_ = std::move(scope);
  visit_ = &visit;
  wants_one_ = wants_one;
  for (const Index item : scope_.chosen) scope_.allowed[item] = 0;
  least_cost_ = infinity;
  for (const Index item : flagged_ids(scope_.allowed))
    least_cost_ = std::min(least_cost_, instance_.costs[item]);
  scope_.budget -= instance_.cost_of(scope_.chosen);
  if (scope_.budget >= 0) explore({{}, 0, {}, std::move(group)});
}

void Exhaustive::catch_up(Node& node) {
  const Constraints& constraints = instance_.constraints;
  if (node.known == constraints.size()) return;
  const std::vector<char> is_chosen = flags(scope_.chosen, instance_.items());
  for (; node.known < constraints.size(); ++node.known) {
    const Index lacking =
        constraints.demand(node.known) - count_flagged(constraints[node.known], is_chosen);
    if (lacking > 0) node.unmet.push_back({node.known, lacking});
    work_ += work::step / 2 * constraints[node.known].size();
  }
}

bool Exhaustive::explore(Node node) {
  context_.checkpoint();
  for (catch_up(node); node.unmet.empty() && !is_cut(); catch_up(node)) {
    Indices chosen = scope_.chosen;
    if (passes(chosen)) return (*visit_)(chosen);
  }
  if (is_cut()) return false;
  // Rounding can only make it more, which costs time and loses nothing.
  const double affordable = std::floor(scope_.budget.value() / least_cost_ * (1 + slot_rounding));
  const double slots = std::min<double>(affordable, scope_.max_items - length(scope_.chosen));
  Indices items = next_items(node, slots);
  if (items.empty()) return true;
  const bool asks = slots > max_tried_slots && !node.witness;
  const bool on_bits = asks && scope_.budget <= max_bit_slots && instance_.has_unit_costs();
  if (node.group && !on_bits) {
    Indices orbits = node.group->representatives(items);
    if (slots > 1 && length(orbits) < length(items)) return branch(node, orbits);
    node.group.reset();
  }
  if (asks) {
    node.witness =
        on_bits ? by_bits(node, static_cast<Index>(scope_.budget.value())) : by_engine(node);
    if (!node.witness) return !is_cut();
    if (wants_one_ && length(*node.witness) <= scope_.max_items) return (*visit_)(*node.witness);
  }
  return branch(node, items);
}

Indices Exhaustive::next_items(const Node& node, double slots) {
  const Constraints& constraints = instance_.constraints;
  const Unmet* tightest = &node.unmet[0];
  Index least_spare = instance_.items();
  for (const Unmet& unmet : node.unmet) {
    if (unmet.lacking > slots) return {};
    if (slots == 1) continue;
    const Index spare =
        count_flagged(constraints[unmet.constraint], scope_.allowed) - unmet.lacking;
    work_ += work::step / 2 * constraints[unmet.constraint].size();
    if (spare < 0) return {};
    if (spare < least_spare) tightest = &unmet;
    least_spare = std::min(least_spare, spare);
  }
  return filtered(constraints[tightest->constraint], [&](Index item) {
    const auto meets = [&](const Unmet& unmet) {
      return holds(constraints[unmet.constraint], item);
    };
    return scope_.allowed[item] != 0 && instance_.costs[item] <= scope_.budget &&
           (slots > 1 || std::all_of(node.unmet.begin(), node.unmet.end(), meets));
  });
}

bool Exhaustive::branch(Node& node, const Indices& items) {
  Indices banned;
  bool goes_on = true;
  for (Index i = 0; i < length(items) && goes_on; ++i) {
    const Index item = items[i];
    catch_up(node);
    Node child{{}, node.known, {}, node.group ? node.group->stabiliser(item) : nullptr};
    for (Unmet unmet : node.unmet) {
      unmet.lacking -= holds(instance_.constraints[unmet.constraint], item) ? 1 : 0;
      if (unmet.lacking > 0) child.unmet.push_back(unmet);
    }
    work_ += work::jump * length(node.unmet);
    if (node.witness && holds(*node.witness, item)) child.witness = std::exchange(node.witness, {});
    // Later branches go without this item and its images, so that no choice is visited twice.
    scope_.allowed[item] = 0;
    banned.push_back(item);
    scope_.chosen.push_back(item);
    scope_.budget -= instance_.costs[item];
    goes_on = explore(std::move(child));
    scope_.budget += instance_.costs[item];
    scope_.chosen.pop_back();
    for (const Index image : node.group ? node.group->orbit(item) : Span(nullptr, 0)) {
      if (std::exchange(scope_.allowed[image], 0) != 0) banned.push_back(image);
    }
  }
  for (const Index item : banned) scope_.allowed[item] = 1;
  return goes_on;
}

/// Unlike the engine, it learns constraints as it goes, and asks about one size only. Without it,
/// `detect` by adjacency on the Paley graph of order 89 is not proved in 4 s, where it takes 0.3.
std::optional<Indices> Exhaustive::by_bits(const Node& node, Index slots) {
  class Checker final : public Oracle {
   public:
    explicit Checker(Exhaustive& search) : search_(search) {}
    double seed(Constraints& /*constraints*/) override { return 0; }
    Answer check(Span added, Constraints& missed, Random& /*random*/) override {
      const Constraints& known = search_.instance_.constraints;
      const Index first_new = known.size();
      chosen = added.copy();
      is_met = search_.passes(chosen);
      const std::vector<char> is_chosen = flags(chosen, search_.instance_.items());
      for (Index constraint = first_new; constraint < known.size(); ++constraint) {
        if (!known.is_met(constraint, is_chosen))
          missed.add(known[constraint], known.demand(constraint));
      }
      return {is_met};
    }
    Indices chosen;
    bool is_met = false;

   private:
    Exhaustive& search_;
  };
  Constraints constraints;
  for (const Unmet& unmet : node.unmet)
    constraints.add(instance_.constraints[unmet.constraint],
                    instance_.constraints.demand(unmet.constraint));
  Checker checker(*this);
  BitBranch branch(instance_.items(), constraints, &checker, context_);
  std::vector<Subproblem> open{
      {scope_.chosen, std::vector<Word>(padded_words(instance_.items())), node.group}};
  for (const Index item : flagged_ids(scope_.allowed)) set_bit(open[0].allowed.data(), item);
  while (!open.empty() && !is_cut()) {
    const bool is_found = branch.run(open, length(scope_.chosen) + slots, work::moment).has_value();
    work_ += work::moment - branch.work_left();
    if (is_found && checker.is_met) return checker.chosen;
  }
  return {};
}

std::optional<Instance> Exhaustive::rest_of(const Node& node) const {
  Instance rest{instance_.costs, {}};
  for (const Unmet& unmet : node.unmet) {
    const Indices members = filtered(instance_.constraints[unmet.constraint],
                                     [&](Index item) { return scope_.allowed[item] != 0; });
    if (length(members) < unmet.lacking) return {};
    rest.constraints.add(members, unmet.lacking);
  }
  return rest;
}

std::optional<Indices> Exhaustive::by_engine(Node& node) {
  for (Indices last; !is_cut(); catch_up(node)) {
    std::optional<Instance> rest = rest_of(node);
    if (!rest) return {};
    Engine engine(std::move(*rest), random_.next(), context_);
    engine.restart_from(last);
    for (double passes = Engine::first_passes;; passes *= 2) {
      const double before = engine.work();
      engine.advance(passes, work_limit - work_,
                     passes == Engine::first_passes ? Engine::Aim::choice : Engine::Aim::proof);
      work_ += engine.work() - before;
      last = engine.choice();
      if (instance_.cost_of(last) <= scope_.budget) break;
      if (engine.bound() > scope_.budget || is_cut()) return {};
    }
    Indices chosen = scope_.chosen;
    append(chosen, last);
    if (passes(chosen)) return chosen;
  }
  return {};
}

}  // namespace metricdim::hitting_set
