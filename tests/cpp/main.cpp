#define CATCH_CONFIG_RUNNER
#include <igraph.h>

#include "catch.hpp"

int main(int argc, char* argv[]) {
#if IGRAPH_VERSION_MAJOR >= 1
  igraph_setup();
#endif
  return Catch::Session().run(argc, argv);
}
