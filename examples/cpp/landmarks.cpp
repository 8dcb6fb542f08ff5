// Prints the landmarks that each method finds, with ids from 0.
// Usage: landmarks [EDGE_LIST_FILE [SEED]]. Without a file it takes Zachary's karate club.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <metricdim/metricdim.hpp>
#include <utility>

namespace {

void print_landmarks(const igraph_t& graph, std::uint64_t seed) {
  using metricdim::Method;
  for (const auto& [name, method] :
       {std::pair{"auto", Method::automatic}, {"ich", Method::ich}, {"random", Method::random}}) {
    metricdim::Options options;
    options.method = method;
    options.seed = seed;
    std::cout << name;
    for (const metricdim::Index vertex : metricdim::resolving_set(graph, options).vertices) {
      std::cout << ' ' << vertex;
    }
    std::cout << '\n';
  }
}

}  // namespace

int main(int argc, char* argv[]) {
  const std::uint64_t seed = argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 1;
#if IGRAPH_VERSION_MAJOR >= 1
  igraph_setup();
#endif
  // Communities and samples come from igraph's generator, which `Options::seed` does not reach.
  igraph_rng_seed(igraph_rng_default(), seed);

  igraph_t graph;
  if (argc < 2) {
    igraph_famous(&graph, "Zachary");
  } else if (FILE* const file = std::fopen(argv[1], "r")) {
    igraph_read_graph_edgelist(&graph, file, 0, false);
    std::fclose(file);
  } else {
    std::perror(argv[1]);
    return 1;
  }
  print_landmarks(graph, seed);
  igraph_destroy(&graph);
}
