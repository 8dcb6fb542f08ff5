#include "catch.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;
using Catch::Contains;

TEST_CASE("Every method resolves a block model, with communities from igraph") {
  OwnedGraph graph = sampled(sbm_example("polbooks", 200), 1);
  OwnedIntegers membership = integers({});
  igraph_community_multilevel(graph.get(), nullptr, 1, membership.get(), nullptr, nullptr);
  Options options;
  options.method = static_cast<Method>(GENERATE(range(0, 7)));
  options.metric = GENERATE(Metric::distance, Metric::adjacency);
  options.effort = 0.001;
  const textbook::ByteTable table = byte_table(*graph.get(), options.metric);
  const ResolvingSet found = resolving_set(*graph.get(), *membership.get(), options);
  CHECK(textbook::resolves(table, found.vertices));
  CHECK(is_resolving(*graph.get(), found.vertices, options));
  CHECK(textbook::resolves(table, resolving_set(*graph.get(), options).vertices));
}

TEST_CASE("Without the table, sparse graphs get a set with no redundant landmark") {
  Random random(GENERATE(range(0, 4)));
  Options options;
  options.mode = static_cast<Mode>(random.below(3));
  options.memory_budget = 1e4;
  OwnedGraph graph = messy(1300, 1100, true, random);
  const textbook::ByteTable table = byte_table(*graph.get(), options.metric, options.mode);
  const ResolvingSet found = resolving_set(*graph.get(), options);
  CHECK(textbook::resolves(table, found.vertices));
  for (int trial = 0; trial < 5; ++trial) {
    Indices fewer = found.vertices;
    random.take(fewer);
    CHECK_FALSE(textbook::resolves(table, fewer));
    CHECK_FALSE(is_resolving(*graph.get(), fewer, options));
  }
}

TEST_CASE("A set embeds and locates the vertices") {
  OwnedGraph club = famous("Zachary");
  const textbook::ByteTable table = byte_table(*club.get(), Metric::distance);
  Options options;
  options.metric = GENERATE(Metric::distance, Metric::difference);
  options.top = 1;
  const Indices landmarks = resolving_set(*club.get(), options).vertices;
  const Matrix embedding = embed_landmarks(*club.get(), landmarks);
  const std::vector<Match> matches = locate_vertex(*club.get(), landmarks, embedding, options);
  REQUIRE(matches.size() == 34);
  for (Index vertex = 0; vertex < 34; ++vertex) {
    CHECK(embedding(vertex, 1) == table[landmarks[1]][vertex]);
    CHECK(matches[vertex].vertex == vertex);
  }
}

TEST_CASE("Weights and constraints reach the core") {
  OwnedGraph petersen = famous("Petersen");
  Options options;
  options.include = {9};
  options.candidates = Indices{0, 1, 2};
  options.max_size = 2;
  const ResolvingSet found = resolving_set(*petersen.get(), options);
  CHECK(found.vertices[0] == 9);
  CHECK(found.vertices[1] < 3);
  CHECK(found.unresolved == unresolved(*petersen.get(), found.vertices));
  for (int edge = 0; edge < 15; ++edge) options.weights.push_back(1 + std::ldexp(1, -edge));
  CHECK(resolving_set(*petersen.get(), options).size == 1);
}

TEST_CASE("Graphs without edges are ordinary") {
  const Index vertices = GENERATE(0, 1, 2, 3);
  OwnedGraph graph([&](igraph_t* empty) { return igraph_empty(empty, vertices, false); });
  Options options;
  options.method = static_cast<Method>(GENERATE(range(0, 7)));
  CHECK(resolving_set(*graph.get(), options).size == std::max(vertices - 1, 0));
}

TEST_CASE("Bad input throws with its cause") {
  OwnedGraph club = famous("Zachary");
  const igraph_t& graph = *club.get();
  CHECK_THROWS_WITH(is_resolving(graph, {34}), Contains("`landmarks` holds 34"));
  CHECK_THROWS_WITH(resolving_set(graph, *integers({0, 1}).get()), Contains("34 vertices"));
  CHECK_THROWS_WITH(locate_vertex(graph, {0}, Matrix{1, 2, {1, 1}}), Contains("`observed`"));
  const auto refusal = [&](const char* cause, auto&& change) {
    Options options;
    change(options);
    CHECK_THROWS_WITH(resolving_set(graph, options), Contains(cause));
  };
  refusal("`threads`", [](Options& options) { options.threads = 0; });
  refusal("`weights`", [](Options& options) { options.weights.assign(78, -1); });
  refusal("78 edges", [](Options& options) { options.weights = {1}; });
  refusal("`time_limit`", [](Options& options) { options.time_limit = -1; });
  refusal("`include`", [](Options& options) { options.include = {-1}; });
  CHECK_THROWS_AS(resolving_set(MatrixView{1, 1, nullptr}), Error);
}

TEST_CASE("Throwing from the progress callback cancels a call on all threads") {
  OwnedGraph graph = sampled(sbm_example("school", 400), 1);
  Options options;
  options.time_limit = infinity;
  int calls = 0;
  options.progress = [&](std::string_view, double) {
    if (++calls == 4) throw std::runtime_error("stop");
  };
  CHECK_THROWS_WITH(metric_dimension(*graph.get(), options), "stop");
}

// igraph 1.0 changed the arguments of its generator, and lets it draw repeated edges.
TEST_CASE("A sample has no loops or repeats, and its arcs go from row to column") {
  OwnedGraph complete = sampled(sbm_model(std::vector<double>(9, 1), {3, 0, 2}), 1);
  CHECK(igraph_ecount(complete.get()) == 10);
  CHECK(sbm_fit(*complete.get(), *integers(Counts(5, 0)).get()).probability(0, 0) == 1);
  const SbmModel one_way = sbm_model({0, 0, 1, 1}, {2, 3}, true);
  OwnedGraph arcs = sampled(one_way, 1);
  CHECK(igraph_ecount(arcs.get()) == 2 * 3 + 3 * 2);
  CHECK(sbm_fit(*arcs.get(), *integers({0, 0, 1, 1, 1}).get()).pref_matrix == one_way.pref_matrix);
  CHECK(detect_communities(*sampled(sbm_model({1}, {0}), 1).get()).empty());
}

TEST_CASE("Seeding igraph's generator fixes samples and communities") {
  const auto communities = [](Word seed) {
    return detect_communities(*sampled(sbm_model({0.05}, {200}), seed).get());
  };
  CHECK(communities(1) == communities(1));
  CHECK(communities(1) != communities(2));
}

TEST_CASE("A sample that igraph cannot draw is refused") {
  igraph_t graph;
  CHECK_THROWS_WITH(sbm_sample(sbm_model({1e-12}, {140000000}), graph), Contains("igraph failed"));
  CHECK_THROWS_WITH(sbm_sample(sbm_model({0.5}, {1000000}), graph), Contains("GiB of memory"));
  Control unlimited;
  unlimited.memory_budget = infinity;
  CHECK_THROWS_WITH(sbm_sample(sbm_model({0}, {Count{1} << 31}), graph, unlimited),
                    Contains("2^31"));
}

TEST_CASE("A failure in igraph is thrown, and leaves the caller's handler in place") {
  igraph_error_handler_t* const before = igraph_set_error_handler(igraph_error_handler_abort);
  CHECK_THROWS_MATCHES(famous("no such graph"), Error,
                       Catch::Matchers::Predicate<Error>([](const Error& error) {
                         return Contains("Invalid value").match(error.what());
                       }));
  CHECK_THROWS_WITH(call_igraph([]() -> igraph_error_t { igraph_fatal("broken", "file", 1); }),
                    Contains("broken"));
  CHECK(igraph_set_error_handler(before) == &igraph_error_handler_abort);
  CHECK(IGRAPH_FINALLY_STACK_EMPTY);
  CHECK(igraph_vcount(famous("Petersen").get()) == 10);
}
