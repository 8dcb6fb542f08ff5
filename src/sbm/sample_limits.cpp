#include "sbm/sample_limits.hpp"

#include <cmath>

#include "sbm/model.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Bytes at the peak of igraph's generator: its growing list of ends, the graph and its indices.
constexpr double sample_bytes_per_edge = 64;
constexpr double sample_bytes_per_vertex = 40;
/// Bytes. The memory budget is for tables and not for graphs, so this much is always allowed.
constexpr double least_sample_budget = 8.0 * 1024 * 1024 * 1024;

constexpr const char* smaller_sample =
    "\n`sbm_mine()` needs no graph. Otherwise shrink the model with `sbm_rescale()`.";

}  // namespace

void check_sample(const SbmModel& model, double memory_budget) {
  check_model(model);
  const double edges = expected_edges(model);
  const Count vertices = total(model.block_sizes);
  const double bytes =
      sample_bytes_per_edge * edges + sample_bytes_per_vertex * static_cast<double>(vertices);
  if (bytes > std::max(least_sample_budget, memory_budget)) {
    fail("A graph of this `model` would have ", vertices, " vertices and about ", std::round(edges),
         " edges, and need ", std::ceil(bytes / (1024 * 1024 * 1024)), " GiB of memory.",
         smaller_sample);
  }
  if (vertices >= std::numeric_limits<Index>::max()) {
    fail("A graph of this `model` would have ", vertices, " vertices, but the limit is 2^31 - 2.",
         smaller_sample);
  }
}

}  // namespace metricdim
