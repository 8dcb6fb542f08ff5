#define CATCH_CONFIG_RUNNER
#include <igraph.h>

#include "catch.hpp"

int main(int argc, char* argv[]) {
#if IGRAPH_VERSION_MAJOR >= 1
  igraph_setup();
#endif
  igraph_rng_seed(igraph_rng_default(), 1);
  return Catch::Session().run(argc, argv);
}
