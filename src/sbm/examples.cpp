#include "sbm/fit.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// The community sizes and edge counts behind the models of Tillquist and Lladser (2019).
struct Example {
  std::string_view name;
  Counts sizes;
  /// The upper triangle, column by column.
  Counts edges;
};

}  // namespace

SbmModel sbm_example(std::string_view name, std::optional<Count> n) {
  const Example examples[] = {
      {"polblogs", {586, 636}, {7321, 1580, 7878}},
      {"polbooks", {49, 43, 13}, {190, 12, 172, 34, 24, 9}},
      {"karate", {17, 17}, {35, 11, 31}},
      {"adjnoun", {58, 54}, {104, 306, 15}},
      {"school", {110, 112, 14}, {1187, 2510, 1667, 247, 261, 27}},
  };
  for (const Example& example : examples) {
    if (example.name != name) continue;
    const std::size_t blocks = example.sizes.size();
    Counts arcs(blocks * blocks, 0);
    const Count* edges = example.edges.data();
    for (std::size_t j = 0; j < blocks; ++j) {
      for (std::size_t i = 0; i <= j; ++i, ++edges) {
        arcs[i + blocks * j] += *edges;
        arcs[j + blocks * i] += *edges;
      }
    }
    const SbmModel model = model_from_arcs(arcs, example.sizes, false);
    return n ? sbm_rescale(model, *n) : model;
  }
  fail("`name` must be polblogs, polbooks, karate, adjnoun or school, not \"", name, "\".");
}

}  // namespace metricdim
