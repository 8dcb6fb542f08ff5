#include <map>

#include "catch.hpp"
#include "graphs.hpp"
#include "igraph/guard.hpp"

using namespace metricdim;
using namespace metricdim::testing;

namespace {

OwnedGraph from_ends(const Counts& ends, Index vertices, bool directed = false) {
  return OwnedGraph([&](igraph_t* graph) {
    return igraph_create(graph, integers(ends).get(), vertices, directed);
  });
}

OwnedGraph grid(Index side) {
  Counts ends;
  for (Count vertex = 0; vertex < Count{side} * side; ++vertex) {
    if (vertex % side > 0) ends.insert(ends.end(), {vertex - 1, vertex});
    if (vertex >= side) ends.insert(ends.end(), {vertex - side, vertex});
  }
  return from_ends(ends, side * side);
}

/// The edges of a graph on 8 vertices as bits, after igraph's canonical labelling.
Word canonical_code(const Counts& ends) {
  OwnedGraph graph = from_ends(ends, 8);
  OwnedIntegers permutation = integers(Counts(8, 0));
  call_igraph([&] {
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_canonical_permutation(graph.get(), nullptr, permutation.get());
#else
    return igraph_canonical_permutation(graph.get(), nullptr, permutation.get(), IGRAPH_BLISS_FM,
                                        nullptr);
#endif
  });
  // igraph 1.0 returns the inverse of what 0.10 does, and each version applies its own kind.
  OwnedGraph canonical([&](igraph_t* renumbered) {
    return igraph_permute_vertices(graph.get(), renumbered, permutation.get());
  });
  Word code = 0;
  for (igraph_integer_t edge = 0; edge < igraph_ecount(canonical.get()); ++edge) {
    const igraph_integer_t from = IGRAPH_FROM(canonical.get(), edge);
    const igraph_integer_t to = IGRAPH_TO(canonical.get(), edge);
    code |= bit(8 * std::min(from, to) + std::max(from, to));
  }
  return code;
}

/// Each has a vertex whose removal leaves a connected graph of the atlas, which ends with those on
/// 7 vertices.
std::map<Word, Counts> connected_graphs_on_8_vertices() {
  std::map<Word, Counts> graphs;
  for (int number = 209; number <= 1252; ++number) {
    OwnedGraph smaller([&](igraph_t* graph) { return igraph_atlas(graph, number); });
    igraph_bool_t is_connected = false;
    call_igraph([&] { return igraph_is_connected(smaller.get(), &is_connected, IGRAPH_WEAK); });
    for (Word neighbours = 1; neighbours < 128 && is_connected; ++neighbours) {
      Counts ends;
      for (igraph_integer_t edge = 0; edge < igraph_ecount(smaller.get()); ++edge) {
        ends.insert(ends.end(), {IGRAPH_FROM(smaller.get(), edge), IGRAPH_TO(smaller.get(), edge)});
      }
      for_each_bit(neighbours, 0, [&](Index vertex) { ends.insert(ends.end(), {vertex, 7}); });
      graphs.emplace(canonical_code(ends), ends);
    }
  }
  return graphs;
}

}  // namespace

TEST_CASE("The connected graphs on 8 vertices have the dimensions of OEIS A348600") {
  // Costs that differ too little to outweigh a landmark send every graph through the engine.
  Options engine;
  engine.costs = {100, 100, 100, 100, 100, 100, 100, 101};
  Indices by_default(8, 0);
  Indices by_engine(8, 0);
  for (const auto& [code, ends] : connected_graphs_on_8_vertices()) {
    OwnedGraph graph = from_ends(ends, 8);
    const ResolvingSet plain = metric_dimension(*graph.get());
    const ResolvingSet priced = metric_dimension(*graph.get(), engine);
    ++by_default[plain.optimal ? plain.size : 0];
    ++by_engine[priced.optimal ? priced.size : 0];
  }
  CHECK(by_default == Indices{0, 1, 1710, 8116, 1145, 130, 14, 1});
  CHECK(by_engine == by_default);
}

TEST_CASE("A goal is met, audited and reported through the C++ door") {
  OwnedGraph club = famous("Zachary");
  Options options;
  options.failures = 1;
  const ResolvingSet found = metric_dimension(*club.get(), options);
  CHECK(found.optimal);
  CHECK(found.cost_bound == 17);
  CHECK(found.failures == 1);
  const textbook::ByteTable table = byte_table(*club.get(), Metric::distance);
  for (const Index lost : found.vertices) {
    CHECK(textbook::resolves(table, filtered(found.vertices, [&](Index v) { return v != lost; })));
  }
  CHECK_FALSE(is_resolving(*club.get(), Span(found.vertices).from(1).copy(), options));

  options.failures = 2;
  const ResolvingSet hopeless = resolving_set(*club.get(), options);
  CHECK(hopeless.cost_bound == infinity);
  CHECK(hopeless.workable_failures == 1);
  CHECK_FALSE(hopeless.short_pairs.empty());
}

TEST_CASE("Bad goals are refused") {
  OwnedGraph club = famous("Zachary");
  const auto refuses = [&](const std::function<void(Options&)>& change) {
    Options options;
    change(options);
    CHECK_THROWS_AS(resolving_set(*club.get(), options), Error);
  };
  refuses([](Options& options) { options.tolerance = -1; });
  refuses([](Options& options) { options.radius = std::nan(""); });
  refuses([](Options& options) { options.failures = -1; });
  refuses([](Options& options) { options.costs = {1, 2}; });
  refuses([](Options& options) { options.costs.assign(34, 0); });
  refuses([](Options& options) { options.max_cost = -1; });
  refuses([](Options& options) {
    options.detect = true;
    options.method = Method::ich;
  });
}

TEST_CASE("An outside solver gets the open parts that suit it") {
  OwnedGraph graph = grid(16);
  Options options;
  options.metric = Metric::adjacency;
  options.detect = true;
  // So long that the work, and not the clock, decides when a part is handed over.
  options.time_limit = 600;
  struct Stop {};
  double seconds = 0;
  // It claims that the best choice so far is optimal, which only its word can prove.
  options.solver = [&](const CoverProblem& part) {
    seconds = part.seconds;
    CHECK(part.starts.size() == part.demands.size() + 1);
    return CoverAnswer{part.best, 1.0 * length(part.best)};
  };
  CHECK(metric_dimension(*graph.get(), options).optimal);
  CHECK(seconds > 0);
  CHECK(seconds <= 300);

  // What the built-in solver closes is never handed over, and "auto" hands over nothing.
  options.solver = [](const CoverProblem&) -> CoverAnswer { throw Stop{}; };
  options.effort = 0.1;
  CHECK(resolving_set(*graph.get(), options).resolves);
  options.time_limit = 60;
  CHECK(metric_dimension(*famous("Zachary").get(), options).optimal);
}
