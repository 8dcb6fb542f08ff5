#include "catch.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;

namespace {

template <class Input>
void check_all_kernels(const Input& input, Options options, const textbook::ByteTable& table) {
  const Indices expected = textbook::ich(table);
  options.method = Method::ich;
  for (const Kernel kernel : available_kernels()) {
    for (const int threads : {1, 3}) {
      options.kernel = kernel;
      options.threads = threads;
      CHECK(resolving_set(input, options).vertices == expected);
    }
  }
}

}  // namespace

TEST_CASE("Every kernel and thread count follows the textbook on block models") {
  Options options;
  options.metric = GENERATE(Metric::distance, Metric::adjacency);
  OwnedGraph graph = sampled(sbm_example(GENERATE("polblogs", "school"), 600), 1);
  check_all_kernels(*graph.get(), options, byte_table(*graph.get(), options.metric));
}

TEST_CASE("ICH follows the textbook on sparse, deep and directed graphs") {
  Random random(GENERATE(range(0, 12)));
  Options options;
  options.mode = static_cast<Mode>(random.below(3));
  const Index spine = random.below(2) * 200;
  OwnedGraph graph = messy(230, spine > 0 ? 4 : 330, true, random, spine);
  check_all_kernels(*graph.get(), options, byte_table(*graph.get(), options.metric, options.mode));
}

TEST_CASE("ICH follows the textbook on matrices with few or many values") {
  Random random(1);
  const textbook::ByteTable table =
      random_table(700, GENERATE(5, 70, 530), GENERATE(2, 3, 20, 250), random);
  check_all_kernels(DenseTable(table).view, {}, table);
}

TEST_CASE("ICH on sparse columns is the same ICH") {
  Random random(GENERATE(range(0, 6)));
  textbook::ByteTable table = random_table(150, 200, 40, random);
  const int highest = 1 + random.below(3);
  std::vector<double> values;
  Indices starts{0};
  Indices rows;
  for (auto& column : table) {
    for (Index row = 0; row < 150; ++row) {
      if (column[row] > highest) column[row] = 0;
      if (column[row] == 0) continue;
      values.push_back(column[row]);
      rows.push_back(row);
    }
    starts.push_back(length(rows));
  }
  Options options;
  options.memory_budget = 1;
  check_all_kernels(MatrixView{150, 200, values.data(), starts.data(), rows.data()}, options,
                    table);
}
