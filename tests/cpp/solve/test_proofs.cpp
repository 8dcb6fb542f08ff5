#include "catch.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;

namespace {

/// Tries every set, for up to 20 columns.
double brute_dimension(const textbook::ByteTable& table) {
  std::vector<char> fails(std::size_t{1} << table.size(), 0);
  for (std::size_t second = 0; second < table[0].size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      Word agreeing = 0;
      for (std::size_t column = 0; column < table.size(); ++column) {
        if (table[column][first] == table[column][second]) agreeing |= bit(column);
      }
      fails[agreeing] = 1;
    }
  }
  double smallest = infinity;
  for (Word set = fails.size(); set-- > 0;) {
    if (fails[set] == 0) smallest = std::min<double>(smallest, __builtin_popcountll(set));
    if (fails[set] != 0) for_each_bit(set, 0, [&](Index column) { fails[set ^ bit(column)] = 1; });
  }
  return smallest;
}

}  // namespace

TEST_CASE("Proofs agree with brute force on graphs of 17 vertices") {
  Random random(GENERATE(range(0, 150)));
  Options options;
  options.metric = static_cast<Metric>(random.below(2));
  options.mode = static_cast<Mode>(random.below(3));
  OwnedGraph graph = messy(17, 10 + random.below(40), true, random);
  const textbook::ByteTable table = byte_table(*graph.get(), options.metric, options.mode);
  const ResolvingSet found = metric_dimension(*graph.get(), options);
  CHECK(found.optimal);
  CHECK(found.size == brute_dimension(table));
  CHECK(textbook::resolves(table, found.vertices));
}

TEST_CASE("Search finds the dimension of a hypercube, the same on any threads") {
  Counts ends;
  for (Count vertex = 0; vertex < 256; ++vertex) {
    for (int axis = 0; axis < 8; ++axis) ends.insert(ends.end(), {vertex, vertex ^ (1 << axis)});
  }
  OwnedGraph cube(
      [&](igraph_t* graph) { return igraph_create(graph, integers(ends).get(), 256, false); });
  Options options;
  options.method = Method::search;
  options.effort = 0.005;
  const ResolvingSet found = resolving_set(*cube.get(), options);
  CHECK(found.size == 6);
  options.threads = 1;
  CHECK(resolving_set(*cube.get(), options).vertices == found.vertices);
}

TEST_CASE("Beams improve on ICH for a large table, the same on any threads") {
  OwnedGraph graph = sampled(sbm_example("polblogs", 2100), 1);
  Options options;
  options.metric = Metric::adjacency;
  options.method = Method::ich;
  const Index ich_size = resolving_set(*graph.get(), options).size;
  options.method = Method::automatic;
  const ResolvingSet found = resolving_set(*graph.get(), options);
  CHECK(found.resolves);
  CHECK(found.size < ich_size);
  options.threads = 1;
  CHECK(resolving_set(*graph.get(), options).vertices == found.vertices);
}
