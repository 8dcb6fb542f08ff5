#include "catch.hpp"
#include "graphs.hpp"
#include "hitting_set/bit_branch.hpp"
#include "hitting_set/exhaustive.hpp"
#include "separation/constraints/goal_oracle.hpp"
#include "solve/symmetry.hpp"

using namespace metricdim;
using namespace metricdim::testing;
using Catch::Contains;

namespace {

/// Options and targets that each break some of a graph's symmetry.
void break_partly(const igraph_t& graph, Random& random, Options& options, Targets& targets) {
  const auto vertices = static_cast<Index>(igraph_vcount(&graph));
  const auto one_differs = [&](std::size_t count) {
    std::vector<double> values(count, 1);
    values[random.below(count)] = 2;
    return values;
  };
  options.metric = random.below(3) == 0 ? Metric::difference : Metric::distance;
  options.failures = random.below(3);
  if (random.below(4) == 0) options.weights = one_differs(igraph_ecount(&graph));
  if (random.below(4) == 0) options.costs = one_differs(vertices);
  if (random.below(4) == 0) options.include = {random.below(vertices)};
  if (random.below(4) == 0) options.candidates = all_indices(vertices - 1);
  if (random.below(4) == 0) targets.what = What::edges;
  if (targets.what == What::edges || random.below(4) != 0) return;
  for (Index i = 0; i < vertices; ++i) targets.groups.push_back(i < 3 ? i : 3);
}

}  // namespace

TEST_CASE("Branching on orbits refutes just the sizes that brute force does") {
  Random random(1);
  int symmetric = 0;
  for (int turn = 0; turn < 60; ++turn) {
    const char* const names[] = {"Petersen", "Cubical", "Octahedron", "Icosahedron", "Franklin"};
    OwnedGraph graph = famous(names[turn % 5]);
    Options options;
    Targets targets;
    break_partly(*graph.get(), random, options, targets);
    const Question question{graph.get(), nullptr, targets};
    Call call = call_of(question, options);
    Tables tables(call, Lengths::in_ticks);
    Run run(tables);
    const hitting_set::Group::Pointer group =
        Symmetry(run, run.problem.include, run.problem.candidates).find(work::spell);
    symmetric += group ? 1 : 0;
    const std::vector<char> allowed = run.problem.allowed();
    GoalOracle oracle(run.readings(), allowed, run.problem.include, 0, true);
    hitting_set::Exhaustive search(run.problem.cost_scale.ticks(), oracle, group, 0, call.context);

    Total least = infinity;
    for (Word bits = 0; bits < bit(length(run.problem.candidates)); ++bits) {
      Indices set = run.problem.include;
      for_each_bit(bits, 0, [&](Index i) { set.push_back(run.problem.candidates[i]); });
      if (run.problem.cost_scale.total(set) < least && is_resolving(question, set, options))
        least = run.problem.cost_scale.total(set);
    }
    if (least == infinity) continue;
    CHECK(search.find({run.problem.include, allowed, least}, group));
    CHECK(!search.find({run.problem.include, allowed, least - 1}, group));
  }
  CHECK(symmetric > 30);
}

TEST_CASE("Bit sets with a group find a choice of the least size, and none below it") {
  Random random(2);
  const Control control;
  Context context(control);
  for (int turn = 0; turn < 100; ++turn) {
    // The constraints are all images of two sets under x -> x + 1 and x -> 3x, modulo 13.
    constexpr Index items = 13;
    std::vector<Indices> maps(2);
    for (Index item = 0; item < items; ++item) {
      maps[0].push_back((item + 1) % items);
      maps[1].push_back(3 * item % items);
    }
    hitting_set::Instance instance{std::vector<double>(items, 1), {}};
    for (int base = 0; base < 2; ++base) {
      Indices constraint = all_indices(items);
      random.shuffle(constraint);
      constraint.resize(3 + random.below(4));
      for (int power = 0; power < 3; ++power, constraint = pick(maps[1], constraint)) {
        for (Index shift = 0; shift < items; ++shift, constraint = pick(maps[0], constraint))
          instance.constraints.add(sorted_by(constraint, [](Index item) { return item; }));
      }
    }
    Index least = items;
    for (Word bits = 0; bits < bit(items); ++bits) {
      Indices chosen;
      for_each_bit(bits, 0, [&](Index item) { chosen.push_back(item); });
      if (length(chosen) < least && instance.is_covered_by(chosen)) least = length(chosen);
    }
    for (const Index size : {least - 1, least}) {
      hitting_set::BitBranch branch(items, instance.constraints, nullptr, context);
      std::vector<hitting_set::Subproblem> open{branch.whole_problem()};
      open[0].group = hitting_set::Group::make(maps);
      std::optional<Indices> found;
      while (!open.empty() && !found) found = branch.run(open, size, 1e4);
      CHECK(found.has_value() == (size == least));
    }
  }
}

TEST_CASE("A finder's wrong answer is not used") {
  OwnedGraph graph = famous("Petersen");
  const Options options;
  const auto wrong = [](const ColouredGraph&) {
    return std::vector<Indices>{{1, 0, 2, 3, 4, 5, 6, 7, 8, 9}};
  };
  Call call(edges_of(*graph.get()), options, infinity, Targets{}, AutomorphismFinder(wrong));
  Tables tables(call, Lengths::in_ticks);
  Run run(tables);
  CHECK(!Symmetry(run, run.problem.include, run.problem.candidates).find(work::spell));
}

TEST_CASE("The bases of the Petersen graph are its resolving triples") {
  OwnedGraph graph = famous("Petersen");
  std::vector<Indices> triples;
  for (Word bits = 0; bits < bit(10); ++bits) {
    Indices set;
    for_each_bit(bits, 0, [&](Index id) { set.push_back(id); });
    if (set.size() == 3 && is_resolving(*graph.get(), set)) triples.push_back(set);
  }
  std::sort(triples.begin(), triples.end());
  const Bases found = metric_bases(*graph.get());
  CHECK((found.sets == triples && found.complete && found.forced.empty()));
  CHECK(!metric_bases(*graph.get(), {}, 3).complete);
  CHECK_THROWS_WITH(metric_bases(*graph.get(), {}, 0), Contains("max_count"));
}
