// ICH's selection alone, with the table built, against the textbook's on the five example models.
// It prints the seconds of both as CSV, for bench/selection.R.
#include <chrono>
#include <cstdio>

#include "graphs.hpp"
#include "heuristics/ich/ich.hpp"
#include "problem/tables/tables.hpp"

namespace {

using namespace metricdim;

template <class Action>
double median_seconds(int runs, Action&& action) {
  std::vector<double> times;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    action();
    times.push_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::sort(times.begin(), times.end());
  return times[runs / 2];
}

textbook::ByteTable adjacency_bytes(const igraph_t& graph) {
  const auto count = static_cast<std::size_t>(igraph_vcount(&graph));
  textbook::ByteTable table(count, std::vector<std::uint8_t>(count, 0));
  for (igraph_integer_t edge = 0; edge < igraph_ecount(&graph); ++edge) {
    table[IGRAPH_FROM(&graph, edge)][IGRAPH_TO(&graph, edge)] = 1;
    table[IGRAPH_TO(&graph, edge)][IGRAPH_FROM(&graph, edge)] = 1;
  }
  for (std::size_t vertex = 0; vertex < count; ++vertex) table[vertex][vertex] = 2;
  return table;
}

/// Negative when the set is not the textbook's.
double selection_seconds(const igraph_t& graph, Kernel kernel, const Indices& expected) {
  Options options;
  options.metric = Metric::adjacency;
  options.kernel = kernel;
  Call call(edges_of(graph), options);
  Tables tables(call, Lengths::as_given);
  const Indices all = all_indices(tables.rows());
  const BitTable bits = BitTable::read(tables.table(), all, all);
  Indices chosen;
  const double seconds = median_seconds(9, [&] {
    const ClassCosts costs = ClassCosts::information(tables.rows());
    Ich ich(bits, costs, Classes(tables.rows()), tables.context());
    ich.complete();
    chosen = ich.chosen();
  });
  return chosen == expected ? seconds : -1;
}

}  // namespace

int main() try {
  const char* const kernel_names[] = {"best", "portable", "AVX2", "AVX-512"};
  std::printf("model,kernel,textbook,tuned\n");
  for (const char* name : {"polblogs", "polbooks", "karate", "adjnoun", "school"}) {
    OwnedGraph graph = testing::sampled(sbm_example(name, 10000), 1);
    const textbook::ByteTable table = adjacency_bytes(*graph.get());
    Indices expected;
    const double baseline = median_seconds(1, [&] { expected = textbook::ich(table); });
    for (const Kernel kernel : available_kernels()) {
      const double seconds = selection_seconds(*graph.get(), kernel, expected);
      if (seconds < 0) {
        std::fprintf(stderr, "The sets differ on %s.\n", name);
        return 1;
      }
      std::printf("%s,%s,%g,%g\n", name, kernel_names[static_cast<int>(kernel)], baseline, seconds);
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
