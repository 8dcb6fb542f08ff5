#include <thread>

#include "catch.hpp"
#include "graphs.hpp"
#include "solve/bases.hpp"
#include "solve/entry.hpp"
#include "solve/result.hpp"

using namespace metricdim;
using namespace metricdim::testing;

namespace {

/// From the definition, on the distances of a connected graph.
bool meets_by_definition(const textbook::ByteTable& table, const Indices& landmarks,
                         const Options& options) {
  const auto entry = [&](Index landmark, std::size_t row) {
    return table[landmark][row] > options.cutoff ? 255 : table[landmark][row];
  };
  const double radius = options.radius.value_or(2 * options.tolerance);
  for (std::size_t first = 0; first < table.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      Index lacking = table[first][second] > radius ? options.failures + 1 : 0;
      for (Index i = 0; i < length(landmarks) && lacking > 0; ++i) {
        const int gap = entry(landmarks[i], first) - entry(landmarks[i], second);
        lacking -= std::abs(gap) > 2 * options.tolerance ? 1 : 0;
      }
      if (lacking > 0) return false;
    }
  }
  return true;
}

/// Goals that can be met, between them taking every stage of the pipeline.
Options goal_numbered(int number, Index vertices) {
  Options options;
  options.time_limit = 1e6;
  options.effort = 0.02;
  options.failures = number == 1 || number == 4 ? 1 : 0;
  if (number == 2) options.tolerance = 0.5;
  if (number == 3) options.radius = 1;
  if (number == 4 || number == 5) options.cutoff = 2;
  if (number == 6) options.method = Method::ich;
  for (Index id = 0; id < vertices && number == 7; ++id) options.costs.push_back(1 + id % 3);
  return options;
}

/// Checks a solution of the 5-cycle, whose dimension is 2.
ResolvingSet checked_on_ring(const Solution& solution, Index failures = 0) {
  const Indices from{0, 1, 2, 3, 4};
  const Indices to{1, 2, 3, 4, 0};
  Options options;
  options.failures = failures;
  Call call(edges_between(5, from, to, false), options);
  Tables tables(call, Lengths::in_ticks);
  Run run(tables);
  return result_of(run, solution);
}

}  // namespace

TEST_CASE("A search that is cut at any checkpoint still gives a valid set and a true bound") {
  Random random(1);
  for (const auto& [vertices, edges] : {std::pair(14, 5), {150, 30}, {1100, 3000}}) {
    OwnedGraph graph = messy(vertices, edges, false, random, vertices);
    const textbook::ByteTable table = byte_table(*graph.get(), Metric::distance);
    for (int goal = 0; goal < 8; ++goal) {
      Options options = goal_numbered(goal, vertices);
      const ResolvingSet whole = resolving_set(*graph.get(), options);
      bool is_cut = true;
      for (std::size_t cut = 0; is_cut; cut += 1 + cut / 2 + random.below(cut / 2 + 1)) {
        CAPTURE(vertices, goal, cut);
        options.threads = 1 + random.below(2);
        Call call(edges_of(*graph.get()), options);
        call.context.expire_after(cut);
        const ResolvingSet found = find_set(call);
        is_cut = call.context.elapsed() > *options.time_limit;
        CHECK(found.status == Status::feasible);
        CHECK(meets_by_definition(table, found.vertices, options));
        CHECK(found.cost_bound <= whole.cost);
      }
    }
  }
}

TEST_CASE("A search with time to spare ends at its limit or at a proof, with a valid set") {
  Random random(3);
  OwnedGraph graph = messy(150, 600, false, random, 150);
  const textbook::ByteTable table = byte_table(*graph.get(), Metric::distance);
  for (const int goal : {0, 1, 2, 3, 5, 7}) {
    CAPTURE(goal);
    Options options = goal_numbered(goal, 150);
    options.method = Method::search;
    options.effort = 1e-4;
    Call call(edges_of(*graph.get()), options);
    call.context.expire_after(3000);
    const ResolvingSet found = find_set(call);
    CHECK(found.optimal != found.timed_out);
    CHECK(meets_by_definition(table, found.vertices, options));
  }
}

TEST_CASE("A listing of bases that is cut forces no landmark wrongly") {
  Random random(2);
  for (int trial = 0; trial < 12; ++trial) {
    OwnedGraph graph = messy(12, 4, false, random, 12);
    const Options options = goal_numbered(trial % 2 == 0 ? 5 : 1, 12);
    const Bases whole = metric_bases(*graph.get(), options);
    REQUIRE(whole.complete);
    bool is_cut = true;
    for (std::size_t cut = 0; is_cut; cut += 1 + cut / 4) {
      CAPTURE(trial, cut);
      Call call(edges_of(*graph.get()), options);
      call.context.expire_after(cut);
      const Bases found = metric_bases(call, default_basis_count);
      is_cut = call.context.elapsed() > *options.time_limit;
      CHECK(std::includes(whole.forced.begin(), whole.forced.end(), found.forced.begin(),
                          found.forced.end()));
      CHECK((!found.forced_complete || found.forced == whole.forced));
      CHECK((!found.complete || found.sets == whole.sets));
    }
  }
}

TEST_CASE("A draft that contradicts its check is an internal error, and never an answer") {
  CHECK(checked_on_ring({{0, 1}, true, 2}).optimal);
  CHECK(checked_on_ring({{0}, false, 1}).status == Status::unknown);
  CHECK_THROWS_AS(checked_on_ring({{0}, true, 1}), InternalError);
  CHECK_THROWS_AS(checked_on_ring({{0}, false, infinity}), InternalError);
  CHECK_THROWS_AS(checked_on_ring({{0, 1}, true, 1}, 1), InternalError);
  CHECK_THROWS_AS(checked_on_ring({{0, 1}, true, 3}), InternalError);
}

TEST_CASE("A nested parallel loop keeps its caller's worker") {
  const Control control;
  Context context(control);
  std::atomic<int> started{0};
  std::array<std::array<int, 2>, 2> workers{};
  context.parallel_for(2, infinity, [&](std::size_t task, int outer) {
    // Each task waits for the other, so they run on different threads.
    for (++started; started < 2;) std::this_thread::yield();
    context.parallel_for(2, infinity, [&](std::size_t, int inner) {
      workers[task] = {outer, inner};
    });
  });
  CHECK(workers[0][0] != workers[1][0]);
  for (const auto& [outer, inner] : workers) CHECK(inner == outer);
}

TEST_CASE("The threads go on working after a deadline has unwound them") {
  const Control control;
  Context context(control, 1e6);
  context.expire_after(10);
  CHECK_FALSE(context.within_time([&] {
    context.parallel_for(2, infinity, [&](std::size_t, int) {
      for (;;) context.checkpoint();
    });
  }));
  CHECK(context.timed_out());
  std::atomic<int> steps{0};
  context.parallel_for(100, infinity, [&](std::size_t, int) { ++steps; });
  CHECK(steps == 100);
  context.run_beside(
      [&] {
        while (steps < 200) std::this_thread::yield();
      },
      [&] { ++steps; });
  CHECK(steps >= 200);
}
