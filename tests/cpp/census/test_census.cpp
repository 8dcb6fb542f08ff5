#include <sstream>

#include "catch.hpp"
#include "census/graph6.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;
using Catch::Contains;

namespace {

/// A random graph, and its line.
std::string random_graph6(Index vertices, Random& random, PlainGraph& graph) {
  graph = {vertices, {}, {}};
  Indices digits = vertices < 63 ? Indices{vertices} : Indices{63, 0, vertices / 64, vertices % 64};
  for (Index to = 1, bits = 0; to < vertices; ++to) {
    for (Index from = 0; from < to; ++from, ++bits) {
      if (bits % 6 == 0) digits.push_back(0);
      if (random.below(3) != 0) continue;
      digits.back() += 32 >> bits % 6;
      graph.from.push_back(from);
      graph.to.push_back(to);
    }
  }
  std::string line;
  for (const Index digit : digits) line += static_cast<char>(63 + digit);
  return line;
}

}  // namespace

TEST_CASE("graph6 is read as it was written, and a damaged line is read or refused") {
  Random random(1);
  int refused = 0;
  for (int turn = 0; turn < 20000; ++turn) {
    PlainGraph written;
    std::string line = random_graph6(random.below(turn % 100 == 0 ? 140 : 12), random, written);
    PlainGraph read;
    read_graph6(graph6_text(line), 1, read);
    if (read.vertex_count != written.vertex_count || read.from != written.from ||
        read.to != written.to)
      FAIL(line);
    for (int damage = random.below(3); damage >= 0; --damage) {
      const std::string pieces[] = {
          "", "~", "~~", ":", ">>graph6<<", "\r", {static_cast<char>(random.below(256))}};
      line.replace(random.below(line.size() + 1), random.below(3),
                   pieces[random.below(std::size(pieces))]);
    }
    try {
      read_graph6(graph6_text(line), 1, read);
      if (!read.to.empty() && read.to.back() >= read.vertex_count) FAIL(line);
    } catch (const Error&) {
      ++refused;
    }
  }
  CHECK((refused > 10000 && refused < 20000));
}

TEST_CASE("A census agrees with single calls, from graphs, lines and a stream") {
  Random random(2);
  std::vector<std::string> lines;
  std::string file = ">>graph6<<";
  Indices sizes;
  for (int turn = 0; turn < 60; ++turn) {
    PlainGraph plain;
    file += lines.emplace_back(random_graph6(random.below(14), random, plain)) + "\r\n\n";
    Counts ends;
    for (std::size_t i = 0; i < plain.from.size(); ++i)
      ends.insert(ends.end(), {plain.from[i], plain.to[i]});
    OwnedGraph graph([&](igraph_t* made) {
      return igraph_create(made, integers(ends).get(), plain.vertex_count, false);
    });
    sizes.push_back(metric_dimension(tell_apart(*graph.get(), What::mixed)).size);
    CHECK(metric_census(std::vector<const igraph_t*>{graph.get()}, {}, What::mixed)[0].size ==
          sizes.back());
  }
  std::istringstream stream(file);
  for (const auto& census :
       {metric_census(lines, {}, What::mixed), metric_census(stream, {}, What::mixed)}) {
    Indices found;
    for (const CensusRow& row : census) found.push_back(row.optimal ? row.size : none);
    CHECK(found == sizes);
  }
  lines[40] = lines[20] = ":Fa";
  CHECK_THROWS_WITH(metric_census(lines), Contains("Line 21 ") && Contains("sparse6"));
}
