#include "catch.hpp"
#include "hitting_set/bit_branch.hpp"
#include "hitting_set/copies.hpp"
#include "hitting_set/cut_and_branch.hpp"
#include "hitting_set/cuts.hpp"
#include "hitting_set/exhaustive.hpp"
#include "hitting_set/greedy.hpp"
#include "hitting_set/local_search.hpp"
#include "hitting_set/reductions.hpp"
#include "hitting_set/solve.hpp"

namespace metricdim::hitting_set {
namespace {

constexpr int instances = 2500;

/// Up to 14 items. Its constraints are random, or unions of two private sets, as those of pairs
/// are.
Instance random_instance(Random& random, bool has_unit_costs) {
  Instance instance;
  const Index items = 2 + random.below(13);
  const int kind = has_unit_costs ? 0 : random.below(4);
  for (Index item = 0; item < items; ++item) {
    // Small ones, large ones that nearly tie, and a few enormous ones whose sums no double holds.
    const double extra[] = {0, 0, 0x1p52 * random.below(2), random.below(4) == 0 ? 0x1p80 : 0};
    instance.costs.push_back(kind == 0 ? 1 : 1 + random.below(kind == 1 ? 4 : 3000) + extra[kind]);
  }
  const auto random_set = [&](Index draws) {
    Word set = 0;
    for (Index i = 0; i < draws; ++i) set |= bit(random.below(items));
    return set;
  };
  const Index width = 2 + random.below(4);
  const Index most = 1 + random.below(3);
  std::vector<Word> privates(random.below(2) == 0 ? 0 : 3 + random.below(6));
  for (Word& set : privates) set = random_set(1 + random.below(2));
  for (Index constraints = 1 + random.below(3 * items); constraints > 0; --constraints) {
    const Word set = privates.empty() ? random_set(width + random.below(2))
                                      : privates[random.below(privates.size())] |
                                            privates[random.below(privates.size())] |
                                            random_set(random.below(4) / 3);
    Indices members;
    for_each_bit(set, 0, [&](Index item) { members.push_back(item); });
    instance.constraints.add(members, 1 + random.below(most));
  }
  return instance;
}

/// Calls `visit(set, cost)` for every choice that meets all constraints.
template <class Visit>
void for_each_cover(const Instance& instance, Visit&& visit) {
  std::vector<Word> sets(instance.constraints.size(), 0);
  for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
    for (const Index item : instance.constraints[constraint]) sets[constraint] |= bit(item);
  }
  for (Word set = 0; set < bit(instance.items()); ++set) {
    Index constraint = 0;
    while (constraint < length(sets) &&
           __builtin_popcountll(set & sets[constraint]) >= instance.constraints.demand(constraint))
      ++constraint;
    if (constraint < length(sets)) continue;
    Total cost;
    for_each_bit(set, 0, [&](Index item) { cost += instance.costs[item]; });
    visit(set, cost);
  }
}

Bracket brute_force(const Instance& instance) {
  Bracket best{{}, infinity};
  for_each_cover(instance, [&](Word set, Total cost) {
    if (cost >= best.bound) return;
    best = {{}, cost};
    for_each_bit(set, 0, [&](Index item) { best.chosen.push_back(item); });
  });
  return best;
}

bool is_best(const Instance& instance, const Indices& chosen) {
  return instance.is_covered_by(chosen) && instance.cost_of(chosen) == brute_force(instance).bound;
}

/// The first seed for which `holds` fails, or `none`.
template <class Holds>
Index first_failure(int count, bool has_unit_costs, Holds&& holds) {
  const Control control;
  Context context(control);
  for (Index seed = 0; seed < count; ++seed) {
    Random random(seed);
    if (!holds(random_instance(random, has_unit_costs), random, context)) return seed;
  }
  return none;
}

/// Gives out the constraints of an instance, a few at a time.
class ListOracle final : public Oracle {
 public:
  explicit ListOracle(const Instance& instance) : instance_(instance) {}

  double seed(Constraints& /*constraints*/) override { return 0; }
  Answer check(Span chosen, Constraints& missed, Random& random) override {
    const std::vector<char> is_chosen = flags(chosen, instance_.items());
    Indices unmet = filtered(all_indices(instance_.constraints.size()), [&](Index constraint) {
      return !instance_.constraints.is_met(constraint, is_chosen);
    });
    const bool is_met = unmet.empty();
    for (int given = 0; given < 2 && !unmet.empty(); ++given) {
      const Index constraint = random.take(unmet);
      missed.add(instance_.constraints[constraint], instance_.constraints.demand(constraint));
    }
    return {is_met, 100};
  }

 private:
  const Instance& instance_;
};

/// Up to 14 items at unit costs, with all images of a few constraints under x -> x + step and
/// x -> factor x. Some have no more members than they ask for.
std::pair<Instance, Group::Pointer> symmetric_instance(Random& random) {
  const Index items = 6 + random.below(9);
  const Index step = 1 + random.below(3);
  Index factor = 1 + random.below(items - 1);
  while (std::gcd(factor, items) > 1) --factor;
  std::vector<Indices> maps(2);
  for (Index item = 0; item < items; ++item) {
    maps[0].push_back((item + step) % items);
    maps[1].push_back(factor * item % items);
  }
  Instance instance{std::vector<double>(items, 1), {}};
  for (Index bases = 1 + random.below(3); bases > 0; --bases) {
    const Index demand = 1 + random.below(3);
    std::vector<Indices> orbit{all_indices(items)};
    random.shuffle(orbit[0]);
    orbit[0].resize(2 + random.below(items - 2));
    sort_distinct(orbit[0]);
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      instance.constraints.add(orbit[next], demand);
      for (const Indices& images : maps) {
        Indices image = pick(images, orbit[next]);
        sort_distinct(image);
        if (std::find(orbit.begin(), orbit.end(), image) == orbit.end()) orbit.push_back(image);
      }
    }
  }
  return {instance, Group::make(maps)};
}

}  // namespace

TEST_CASE("Each reduction alone, and all together, keep the least cost") {
  const Rules rules =
      GENERATE(Rules{true, false, false, false}, Rules{false, true, false, false},
               Rules{false, false, true, false}, Rules{false, false, false, true}, Rules{});
  int changed = 0;
  CHECK(first_failure(instances, false,
                      [&](const Instance& instance, Random& random, Context& context) {
                        const Indices incumbent{random.below(instance.items())};
                        const Reduction reduction = reduce(instance, context, incumbent, {}, rules);
                        const Reduction idle =
                            reduce(instance, context, incumbent, {}, {false, false, false, false});
                        Indices chosen = reduction.taken;
                        double entries = 0;
                        for (const Subinstance& part : reduction.parts) {
                          append(chosen, pick(part.item_ids, brute_force(part.instance).chosen));
                          entries += part.instance.constraints.entries();
                        }
                        for (const Subinstance& part : idle.parts)
                          entries -= part.instance.constraints.entries();
                        changed += entries < 0 ? 1 : 0;
                        return is_best(instance, chosen);
                      }) == none);
  CHECK(changed > instances / 10);
}

TEST_CASE("Cuts keep every choice, and the relaxation never passes the least cost") {
  int cut = 0;
  CHECK(first_failure(instances, false, [&](const Instance& instance, Random&, Context& context) {
          Instance stronger = instance;
          PrimalDual point;
          bool holds = true;
          for (int round = 0; round < 3; ++round) {
            LagrangianBound relaxation(stronger, point);
            relaxation.improve(100, infinity, context);
            for_each_cover(instance, [&](Word set, Total cost) {
              for (Index item = 0; item < instance.items(); ++item) {
                const double reduced = relaxation.reduced_cost(item);
                const bool goes_against = ((set & bit(item)) != 0) == (reduced > 0);
                holds = holds && (goes_against ? relaxation.proved_against(item)
                                               : relaxation.proved()) <= cost;
              }
            });
            point = relaxation.point();
            if (round < 2) add_cuts(stronger, point, context);
            if (stronger.constraints.size() == length(point.prices)) break;
          }
          int lost = 0;
          for_each_cover(instance, [&](Word, Total) { ++lost; });
          for_each_cover(stronger, [&](Word, Total) { --lost; });
          cut += stronger.constraints.size() > instance.constraints.size() ? 1 : 0;
          return holds && lost == 0;
        }) == none);
  CHECK(cut > instances / 20);
}

// The search usually finds the optimum first, which would hide a proof that refutes too much.
TEST_CASE("Branching alone finds the least cost, and bounds it when cut short") {
  CHECK(first_failure(
            instances, false, [](const Instance& instance, Random& random, Context& context) {
              const Total truth = brute_force(instance).bound;
              const Branched whole = branch_and_reduce(instance, {}, infinity, infinity, context);
              const Branched hurried =
                  branch_and_reduce(instance, {}, truth + 1, random.below(30000), context);
              const Branched refuted = branch_and_reduce(instance, {}, truth, infinity, context);
              return whole.chosen && is_best(instance, *whole.chosen) && whole.bound == truth &&
                     hurried.bound <= truth && !refuted.chosen && refuted.bound == truth;
            }) == none);
}

TEST_CASE("Branching on bit sets decides each size, from few constraints and in small steps") {
  CHECK(first_failure(2 * instances, true,
                      [](const Instance& instance, Random& random, Context& context) {
                        const Total truth = brute_force(instance).bound;
                        ListOracle oracle(instance);
                        const bool is_lazy = random.below(2) == 0;
                        Constraints first;
                        first.add(instance.constraints[0], instance.constraints.demand(0));
                        BitBranch branch(instance.items(), is_lazy ? first : instance.constraints,
                                         is_lazy ? &oracle : nullptr, context);
                        bool holds = branch.root_bound(instance.items()) <= truth;
                        for (Index size = 1; size <= truth; ++size) {
                          std::vector<Subproblem> open{branch.whole_problem()};
                          std::optional<Indices> found;
                          while (!found && !open.empty())
                            found = branch.run(open, size, 1 + random.below(3000));
                          holds = holds && found.has_value() == (size == truth) &&
                                  (!found || is_best(instance, *found));
                        }
                        return holds;
                      }) == none);
}

TEST_CASE("Branching on orbits decides each size with demands, from constraints that it learns") {
  const Control control;
  Context context(control);
  for (Index seed = 0; seed < instances; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto [instance, group] = symmetric_instance(random);
    const auto least = static_cast<Index>(brute_force(instance).bound.value());
    ListOracle oracle(instance);
    BitBranch branch(instance.items(), {}, &oracle, context);
    Exhaustive search(instance.costs, oracle, group, seed, context);
    for (const Index size : {least - 1, least}) {
      std::vector<Subproblem> open{branch.whole_problem()};
      open[0].group = group;
      std::optional<Indices> found;
      while (!found && !open.empty()) found = branch.run(open, size, 1 + random.below(30000));
      const std::vector<char> allowed(instance.items(), 1);
      for (const auto& answer : {found, search.find({{}, allowed, size}, group)}) {
        REQUIRE(answer.has_value() == (size == least));
        REQUIRE((!answer || (length(*answer) == least && instance.is_covered_by(*answer))));
      }
    }
  }
}

TEST_CASE("All cheapest choices within a scope are listed, with any demands") {
  CHECK(first_failure(
            instances, true, [](const Instance& instance, Random& random, Context& context) {
              const Index held = random.below(instance.items());
              const Index banned =
                  (held + 1 + random.below(instance.items() - 1)) % instance.items();
              Total least = instance.items();
              std::vector<Word> expected;
              for_each_cover(instance, [&](Word set, Total cost) {
                if ((set & bit(held)) == 0 || (set & bit(banned)) != 0 || cost > least) return;
                if (cost < least) expected.clear();
                least = cost;
                expected.push_back(set);
              });
              ListOracle oracle(instance);
              Exhaustive::Scope scope{{held}, std::vector<char>(instance.items(), 1), least};
              scope.allowed[banned] = 0;
              std::vector<Word> listed;
              Exhaustive(instance.costs, oracle, nullptr, 0, context)
                  .for_each(scope, [&](const Indices& chosen) {
                    listed.push_back(0);
                    for (const Index item : chosen) listed.back() |= bit(item);
                    return true;
                  });
              std::sort(listed.begin(), listed.end());
              return listed == expected;
            }) == none);
}

TEST_CASE("The local search alone reaches the least cost, on lists and on bits") {
  const Layout layout = GENERATE(Layout::lists, Layout::bits);
  int missed = 0;
  CHECK(first_failure(
            instances, false, [&](const Instance& instance, Random& random, Context& context) {
              const Indices all = all_indices(instance.items());
              const Total truth = brute_force(instance).bound;
              ListOracle oracle(instance);
              const Instance bare{instance.costs, {}};
              const bool is_lazy = random.below(2) == 0;
              const auto search = LocalSearch::make(is_lazy ? bare : instance, layout, all,
                                                    is_lazy ? &oracle : nullptr, random, context);
              const Indices found = search->run({all, truth}, 1e6).value_or(all);
              missed += is_best(instance, found) ? 0 : 1;
              return instance.is_covered_by(found);
            }) == none);
  CHECK(missed < instances / 100);
}

TEST_CASE("The engine proves the least cost from constraints that arrive a few at a time") {
  CHECK(first_failure(
            2 * instances, false, [](const Instance& instance, Random& random, Context& context) {
              ListOracle oracle(instance);
              const Solution found =
                  solve({instance.costs, {}}, oracle, {}, {infinity, true}, random, context);
              return found.is_met && is_best(instance, found.chosen) &&
                     found.bound == instance.cost_of(found.chosen);
            }) == none);
}

TEST_CASE("Shuffled copies of a part become equal, and each gets its own least cost") {
  const Control control;
  Context context(control);
  Random random(GENERATE(range(0, 20)));
  // Rings of an odd size, whose neighbours are constraints, take just over half of their items. In
  // the last one of those is dearer, and can be left out.
  const Index size = (small_instance_items | 1) + 2 * random.below(10);
  constexpr Index rings = 4;
  Indices ids = all_indices(rings * size);
  random.shuffle(ids);
  Instance all{std::vector<double>(ids.size(), 1), {}};
  all.costs[ids.back()] = 2;
  for (Index at = 0; at < length(ids); ++at) {
    Indices pair{ids[at], ids[at / size * size + (at + 1) % size]};
    sort_distinct(pair);
    all.constraints.add(pair);
  }
  std::vector<Subinstance> components =
      reduce(all, context, Indices{}, {}, {false, false, false, false}).parts;
  align_copies(components, context);
  Index equal_pairs = 0;
  for (Index i = 0; i < length(components); ++i) {
    for (Index j = 0; j < i; ++j)
      equal_pairs += components[i].instance == components[j].instance ? 1 : 0;
  }
  CHECK(equal_pairs == 3);
  ListOracle oracle(all);
  const Solution found = solve(all, oracle, {}, {infinity, true}, random, context);
  CHECK(all.is_covered_by(found.chosen));
  CHECK(all.cost_of(found.chosen) == rings * (size + 1) / 2.0);
  CHECK(found.bound == all.cost_of(found.chosen));
}

TEST_CASE("Cuts and branching prove the sum of many instances that one constraint ties together") {
  const Control control;
  Context context(control);
  Random random(GENERATE(range(0, 40)));
  Instance joined;
  Total truth;
  while (joined.items() < 60) {
    const Instance next = random_instance(random, false);
    const Index offset = joined.items();
    truth += brute_force(next).bound;
    joined.costs.insert(joined.costs.end(), next.costs.begin(), next.costs.end());
    for (Index constraint = 0; constraint < next.constraints.size(); ++constraint) {
      Indices members = next.constraints[constraint].copy();
      for (Index& item : members) item += offset;
      joined.constraints.add(members, next.constraints.demand(constraint));
    }
  }
  joined.constraints.add(all_indices(joined.items()));
  const Branched proved = CutAndBranch(joined, context).advance(0, infinity, infinity);
  REQUIRE(proved.chosen);
  CHECK(joined.is_covered_by(*proved.chosen));
  CHECK(joined.cost_of(*proved.chosen) == truth);
  CHECK(proved.bound == truth);
}

}  // namespace metricdim::hitting_set
