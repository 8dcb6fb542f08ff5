#include <set>

#include "catch.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;

namespace {

/// Whether the landmarks' columns of all these tables together give each row its own entries.
bool resolves_together(const std::vector<textbook::ByteTable>& ways, Span landmarks) {
  std::set<std::vector<std::uint8_t>> rows;
  for (std::size_t row = 0; row < ways[0].size(); ++row) {
    std::vector<std::uint8_t> entries;
    for (const textbook::ByteTable& table : ways) {
      for (const Index id : landmarks) entries.push_back(table[id][row]);
    }
    rows.insert(entries);
  }
  return rows.size() == ways[0].size();
}

}  // namespace

TEST_CASE("A family, read one way or both, has the dimension that brute force finds") {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    const Index vertices = 2 + random.below(7);
    OwnedGraph first = messy(vertices, 2 * vertices, true, random);
    OwnedGraph second = messy(vertices, random.below(3 * vertices), true, random);
    const NetworkFamily family = network_family({first.get(), second.get()});
    Options options;
    options.mode = trial % 2 == 0 ? Mode::both : Mode::out;
    const auto serves = [&](const Indices& landmarks) {
      return std::all_of(family.graphs.begin(), family.graphs.end(), [&](const igraph_t* graph) {
        std::vector<textbook::ByteTable> ways{byte_table(*graph, Metric::distance, Mode::out)};
        if (options.mode == Mode::both)
          ways.push_back(byte_table(*graph, Metric::distance, Mode::in));
        return resolves_together(ways, landmarks);
      });
    };
    Index least = vertices;
    for (Word bits = 0; bits < bit(vertices); ++bits) {
      Indices some;
      for_each_bit(bits, 0, [&](Index id) { some.push_back(id); });
      if (length(some) < least && serves(some)) least = length(some);
    }
    const ResolvingSet found = metric_dimension(family, options);
    CHECK((found.optimal && found.size == least && serves(found.vertices)));
    CHECK(is_resolving(family, resolving_set(family, options).vertices, options));
    CHECK(embed_landmarks(tell_apart(family), {0}, options).columns == (trial % 2 == 0 ? 2 : 1));
  }
}

TEST_CASE("The networks of a family may have different vertices, if their ids are given") {
  Random random(2);
  OwnedGraph path = messy(3, 0, false, random, 3);
  OwnedGraph edge = messy(2, 0, false, random, 2);
  const NetworkFamily family = network_family({path.get(), edge.get()}, {{0, 1, 2}, {3, 2}});
  CHECK(metric_dimension(family).vertices == Indices{2});
  CHECK(unresolved(family, {0}) == std::vector<Indices>{{3, 4}});
  const Place place = places(tell_apart(family))[3];
  CHECK((place.network == 1 && place.from == 3));
  CHECK_THROWS_AS(resolving_set(network_family({path.get(), edge.get()})), Error);
  CHECK_THROWS_AS(resolving_set(network_family({edge.get()}, {{1, 1}})), Error);
  CHECK_THROWS_AS(resolving_set(network_family({edge.get()}, {{-5, -2}})), Error);
  CHECK_THROWS_AS(resolving_set(network_family({})), Error);
}
