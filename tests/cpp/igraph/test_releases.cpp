// What a program written against a release may use: the first is 66a3f67, the second a7feb2a, and
// the third c5dd4af. Add to these lists, and never change them.
#include <cmath>
#include <metricdim/metricdim.hpp>
#include <sstream>
#include <type_traits>

#include "catch.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;

namespace {

using Doubles = std::vector<double>;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// A member with its default, which must be of the member's very type.
template <class Struct, class Value>
struct Field {
  Field(Value Struct::*pointer, Value value) : member(pointer), initial(std::move(value)) {}

  [[nodiscard]] Value unlike_initial() const {
    if constexpr (std::is_same_v<Value, bool>) {
      return !initial;
    } else if constexpr (std::is_pointer_v<Value>) {
      static const std::remove_pointer_t<Value> target{};
      return &target;
    } else if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>) {
      return static_cast<Value>(initial == static_cast<Value>(1) ? 2 : 1);
    } else {
      return initial;
    }
  }

  /// Only scalars are compared. Anything else out of place has the wrong type or address.
  [[nodiscard]] bool holds(const Struct& object, const Value& value) const {
    if constexpr (std::is_floating_point_v<Value>) {
      return object.*member == value || (std::isnan(object.*member) && std::isnan(value));
    } else if constexpr (std::is_scalar_v<Value>) {
      return object.*member == value;
    } else {
      return true;
    }
  }

  Value Struct::*member;
  Value initial;
};

/// Braces fill these fields first, and in this order.
template <class Struct, class... Values>
void check_fields(const Field<Struct, Values>&... fields) {
  const Struct filled = [&] {
    if constexpr (std::is_base_of_v<Control, Struct> && !std::is_same_v<Control, Struct>) {
      return Struct{Control{}, fields.unlike_initial()...};
    } else {
      return Struct{fields.unlike_initial()...};
    }
  }();
  const std::vector<bool> all(sizeof...(fields), true);
  CHECK(std::vector<bool>{fields.holds(Struct{}, fields.initial)...} == all);
  CHECK(std::vector<bool>{fields.holds(filled, fields.unlike_initial())...} == all);
  const std::vector<const void*> addresses{&(filled.*fields.member)...};
  CHECK(std::is_sorted(addresses.begin(), addresses.end(), std::less<>()));
}

template <class Enum>
bool count_from_zero(std::initializer_list<Enum> values) {
  int expected = 0;
  return std::all_of(values.begin(), values.end(),
                     [&](Enum value) { return static_cast<int>(value) == expected++; });
}

template <class Input>
void check_first_release_on_path(const Input& path) {
  const Options options;
  CHECK(resolving_set(path).size == resolving_set(path, options).size);
  CHECK(metric_dimension(path).size == 1);
  CHECK(metric_dimension(path, options).optimal);
  CHECK(is_resolving(path, {0}));
  CHECK_FALSE(is_resolving(path, {1}, options));
  CHECK(unresolved(path, {0}).empty());
  CHECK(unresolved(path, {1}, options) == std::vector<Indices>{{0, 2}});
  CHECK(embed_landmarks(path, {0}).values == Doubles{0, 1, 2});
  CHECK(embed_landmarks(path, {0, 1}, options)(2, 1) == 1);
  CHECK(locate_vertex(path, {0}, Matrix{1, 1, {2}}).at(0).vertex == 2);
  CHECK(locate_vertex(path, {0}, Matrix{1, 1, {1}}, options).at(0).vertex == 1);
}

OwnedGraph path_of_three() {
  OwnedIntegers ends = integers({0, 1, 1, 2});
  return OwnedGraph([&](igraph_t* graph) { return igraph_create(graph, ends.get(), 3, false); });
}

const double path_distances[] = {0, 1, 2, 1, 0, 1, 2, 1, 0};

}  // namespace

TEST_CASE("Released types and constants are what they were") {
  STATIC_REQUIRE(std::is_same_v<Indices, std::vector<std::int32_t>>);
  STATIC_REQUIRE(std::is_same_v<Counts, std::vector<std::int64_t>>);
  STATIC_REQUIRE(std::is_base_of_v<std::invalid_argument, Error>);
  STATIC_REQUIRE(max_blocks >= 256);
  CHECK(count_from_zero({Mode::all, Mode::out, Mode::in}));
  CHECK(count_from_zero({Kernel::best, Kernel::portable, Kernel::avx2, Kernel::avx512}));
  CHECK(count_from_zero({Method::automatic, Method::ich, Method::greedy, Method::preorder,
                         Method::random, Method::mine, Method::search}));
  CHECK(count_from_zero({Metric::distance, Metric::adjacency, Metric::difference}));
  CHECK(count_from_zero({Pairs::remaining, Pairs::all}));
  CHECK(count_from_zero({Solver::automatic, Solver::walk, Solver::branch, Solver::greedy}));
  CHECK(count_from_zero({Regime::at_most_two, Regime::more_than_two, Regime::undetermined}));
  CHECK(
      count_from_zero({What::vertices, What::edges, What::mixed, What::points, What::neighbours}));
  STATIC_REQUIRE(default_basis_count == 10000);
}

TEST_CASE("The structs of the first release keep their fields, in order and with their defaults") {
  check_fields(Field(&Control::threads, 2),
               Field(&Control::memory_budget, 1024.0 * 1024.0 * 1024.0),
               Field(&Control::kernel, Kernel::best),
               Field(&Control::progress, std::function<void(std::string_view, double)>{}));
  check_fields(Field(&MatrixView::rows, 0), Field(&MatrixView::columns, 0),
               Field(&MatrixView::values, static_cast<const double*>(nullptr)),
               Field(&MatrixView::column_starts, static_cast<const Index*>(nullptr)),
               Field(&MatrixView::row_ids, static_cast<const Index*>(nullptr)),
               // From the third release on.
               Field(&MatrixView::holds_labels, false));
  check_fields(
      Field(&Options::metric, Metric::distance), Field(&Options::mode, Mode::all),
      Field(&Options::weights, Doubles{}), Field(&Options::cutoff, infinity),
      Field(&Options::method, Method::automatic), Field(&Options::seed, std::uint64_t{0}),
      Field(&Options::time_limit, std::optional<double>{}), Field(&Options::effort, 1.0),
      Field(&Options::membership, Indices{}), Field(&Options::model, std::optional<SbmModel>{}),
      Field(&Options::alpha, 0.01), Field(&Options::include, Indices{}),
      Field(&Options::candidates, std::optional<Indices>{}),
      Field(&Options::max_size, std::numeric_limits<Index>::max()),
      Field(&Options::unreachable, infinity), Field(&Options::top, 10),
      // From the second release on.
      Field(&Options::tolerance, 0.0), Field(&Options::radius, std::optional<double>{}),
      Field(&Options::failures, 0), Field(&Options::detect, false),
      Field(&Options::costs, Doubles{}), Field(&Options::max_cost, infinity),
      Field(&Options::variation, 0.0), Field(&Options::noise, 0.0), Field(&Options::speed, 1.0),
      Field(&Options::prior, Doubles{}), Field(&Options::until, infinity),
      Field(&Options::lost, 0.0), Field(&Options::reps, Count{1000}),
      Field(&Options::first_rep, Count{0}), Field(&Options::solver, CoverSolver{}),
      // From the third release on.
      Field(&Options::transmission, 1.0), Field(&Options::sources, 1),
      Field(&Options::horizon, infinity), Field(&Options::snapshot, false));
  check_fields(Field(&CurvePoint::landmarks, 0), Field(&CurvePoint::identified, 0));
  check_fields(
      Field(&ResolvingSet::vertices, Indices{}), Field(&ResolvingSet::size, 0),
      Field(&ResolvingSet::resolves, false), Field(&ResolvingSet::method, Method::automatic),
      Field(&ResolvingSet::metric, Metric::distance), Field(&ResolvingSet::lower_bound, 0.0),
      Field(&ResolvingSet::optimal, false), Field(&ResolvingSet::identified, 0.0),
      Field(&ResolvingSet::unresolved, std::vector<Indices>{}),
      Field(&ResolvingSet::curve, std::vector<CurvePoint>{}), Field(&ResolvingSet::added, 0),
      Field(&ResolvingSet::timed_out, false),
      // From the second release on.
      Field(&ResolvingSet::tolerance, 0.0), Field(&ResolvingSet::radius, 0.0),
      Field(&ResolvingSet::failures, 0), Field(&ResolvingSet::detect, false),
      Field(&ResolvingSet::cost, 0.0), Field(&ResolvingSet::cost_bound, 0.0),
      Field(&ResolvingSet::margin, not_a_number), Field(&ResolvingSet::variation, 0.0),
      Field(&ResolvingSet::noise, 0.0),
      Field(&ResolvingSet::short_pairs, std::vector<std::pair<Index, Index>>{}),
      Field(&ResolvingSet::workable_radius, infinity), Field(&ResolvingSet::workable_failures, -1),
      // From the third release on.
      Field(&ResolvingSet::route, std::string{}), Field(&ResolvingSet::attainable_bound, 0.0));
  check_fields(Field(&Matrix::rows, 0), Field(&Matrix::columns, 0),
               Field(&Matrix::values, Doubles{}));
  check_fields(Field(&Match::observation, 0), Field(&Match::vertex, 0), Field(&Match::error, 0.0),
               // From the second release on.
               Field(&Match::probability, not_a_number), Field(&Match::speed, not_a_number),
               // From the third release on.
               Field(&Match::fit, not_a_number), Field(&Match::left_out, -1),
               Field(&Match::place, Place{}), Field(&Match::unknown, 0));
  check_fields(Field(&SbmModel::pref_matrix, Doubles{}), Field(&SbmModel::block_sizes, Counts{}),
               Field(&SbmModel::directed, false),
               // From the second release on.
               Field(&SbmModel::membership, Indices{}),
               Field(&SbmModel::classes, std::vector<DegreeClass>{}),
               Field(&SbmModel::edges, Indices{}));
  check_fields(Field(&BoundOptions::pairs, Pairs::remaining), Field(&BoundOptions::mode, Mode::all),
               Field(&BoundOptions::log, false));
  check_fields(Field(&MineOptions::alpha, 0.01), Field(&MineOptions::pairs, Pairs::remaining),
               Field(&MineOptions::solver, Solver::automatic), Field(&MineOptions::mode, Mode::all),
               Field(&MineOptions::time_limit, 60.0));
  check_fields(Field(&Allocation::counts, Counts{}), Field(&Allocation::size, Count{0}),
               Field(&Allocation::bound, 0.0), Field(&Allocation::alpha, 0.0),
               Field(&Allocation::lower_bound, Count{0}), Field(&Allocation::optimal, false),
               // From the second release on.
               Field(&Allocation::network_collisions, not_a_number));
  check_fields(Field(&Diameter::far_pairs, Doubles{}), Field(&Diameter::far_fraction, 0.0),
               Field(&Diameter::prob_bound, 0.0), Field(&Diameter::constant_at_most_2, infinity),
               Field(&Diameter::constant_more_than_2, infinity),
               Field(&Diameter::regime, Regime::undetermined));
  check_fields(Field(&GnpBounds::lower, 0.0), Field(&GnpBounds::asymptotic, 0.0),
               Field(&GnpBounds::upper, 0.0), Field(&GnpBounds::any_set, 0.0));
  check_fields(Field(&SimulateOptions::reps, Count{1000}),
               Field(&SimulateOptions::first_rep, Count{0}),
               Field(&SimulateOptions::seed, std::uint64_t{0}),
               Field(&SimulateOptions::mode, Mode::all), Field(&SimulateOptions::conf_level, 0.95));
  check_fields(Field(&Interval::lower, 0.0), Field(&Interval::upper, 1.0));
  check_fields(Field(&Simulation::failures, Count{0}), Field(&Simulation::reps, Count{0}),
               Field(&Simulation::rate, 0.0), Field(&Simulation::conf_int, Interval{}),
               Field(&Simulation::collisions, 0.0), Field(&Simulation::mean_collisions, 0.0),
               Field(&Simulation::bound, 0.0),
               // From the second release on.
               Field(&Simulation::twins, Count{0}), Field(&Simulation::twin_failures, Count{0}),
               Field(&Simulation::unseen_failures, Count{0}));
}

TEST_CASE("The structs that the second release added keep theirs") {
  check_fields(Field(&DegreeClass::community, 0), Field(&DegreeClass::min_degree, Count{0}),
               Field(&DegreeClass::max_degree, Count{0}), Field(&DegreeClass::near_twins, false));
  check_fields(Field(&FitOptions::by_degree, false));
  check_fields(Field(&CoverProblem::costs, Doubles{}), Field(&CoverProblem::starts, Indices{}),
               Field(&CoverProblem::members, Indices{}), Field(&CoverProblem::demands, Indices{}),
               Field(&CoverProblem::best, Indices{}), Field(&CoverProblem::seconds, 0.0));
  check_fields(Field(&CoverAnswer::chosen, Indices{}), Field(&CoverAnswer::bound, 0.0),
               // From the third release on.
               Field(&CoverAnswer::optimal, std::optional<bool>{}));
  check_fields(Field(&Trial::source, 0), Field(&Trial::located, 0), Field(&Trial::found, 0.0),
               Field(&Trial::miss, 0.0), Field(&Trial::probability, 0.0),
               Field(&Trial::shortlist, 0), Field(&Trial::shortlisted, 0.0),
               // From the third release on.
               Field(&Trial::top_five, 0.0), Field(&Trial::detected, true),
               Field(&Trial::weight, 1.0));
  check_fields(Field(&Assessment::found, 0.0), Field(&Assessment::conf_int, Interval{}),
               Field(&Assessment::mean_miss, 0.0), Field(&Assessment::trials, std::vector<Trial>{}),
               // From the third release on.
               Field(&Assessment::top_five, 0.0), Field(&Assessment::detected, 0.0));
}

TEST_CASE("The structs that the third release added keep theirs") {
  check_fields(Field(&Targets::what, What::vertices), Field(&Targets::spacing, 0.0),
               Field(&Targets::groups, Indices{}));
  check_fields(Field(&Place::edge, -1), Field(&Place::from, 0), Field(&Place::to, 0),
               Field(&Place::offset, 0.0));
  check_fields(Field(&Bases::sets, std::vector<Indices>{}), Field(&Bases::complete, false),
               Field(&Bases::forced, Indices{}), Field(&Bases::forced_complete, false),
               Field(&Bases::best, ResolvingSet{}),
               Field(&Bases::replacements, std::vector<Indices>{}),
               Field(&Bases::timed_out, false));
  check_fields(Field(&CensusRow::n, 0), Field(&CensusRow::size, 0),
               Field(&CensusRow::lower_bound, 0.0), Field(&CensusRow::optimal, false));
  check_fields(Field(&Scenarios::source, Indices{}), Field(&Scenarios::times, Matrix{}),
               Field(&Scenarios::run, Indices{}), Field(&Scenarios::weight, Doubles{}));
  check_fields(Field(&Placement::vertices, Indices{}), Field(&Placement::size, 0),
               Field(&Placement::cost, 0.0), Field(&Placement::timed_out, false));
  check_fields(Field(&NextLandmark::vertex, 0), Field(&NextLandmark::gain, 0.0));
  const Question question{nullptr, nullptr, Targets{What::edges, 0, {}}};
  STATIC_REQUIRE(std::is_same_v<decltype(question.graph), const igraph_t*>);
  STATIC_REQUIRE(std::is_same_v<decltype(question.matrix), const MatrixView*>);
  CHECK(question.targets.what == What::edges);
}

TEST_CASE("The first release's calls on graphs and matrices still work") {
  OwnedGraph path = path_of_three();
  check_first_release_on_path<igraph_t>(*path.get());
  check_first_release_on_path(MatrixView{3, 3, path_distances});
  OwnedIntegers blocks = integers({0, 0, 1});
  CHECK(resolving_set(*path.get(), *blocks.get()).resolves);
  CHECK(resolving_set(*path.get(), *blocks.get(), Options{}).resolves);
  CHECK(sbm_fit(*path.get(), *blocks.get()).probability(0, 1) == 0.5);
  CHECK(sbm_fit(*path.get()).block_count() == 1);
  CHECK(detect_communities(*path.get()) == Indices{0, 0, 0});
  CHECK(sbm_landmarks({0, 1}, *blocks.get()) == Indices{2});
  CHECK(sbm_landmarks({0, 1}, *blocks.get(), 7) == Indices{2});
  CHECK(available_kernels().at(0) == Kernel::portable);
}

TEST_CASE("The first release's calls on models still work") {
  const SbmModel model = sbm_model({0.5}, {100});
  OwnedMatrix entries([](igraph_matrix_t* matrix) { return igraph_matrix_init(matrix, 1, 1); });
  CHECK(sbm_model(*entries.get(), *integers({5}).get()).block_sizes == Counts{5});
  CHECK(sbm_model(*entries.get(), *integers({5}).get(), true).directed);
  CHECK(sbm_model({0.5}, {100}, true).directed);
  CHECK(sbm_rescale(sbm_example("karate"), 68).block_sizes ==
        sbm_example("karate", 68).block_sizes);
  CHECK(igraph_vcount(sampled(model, 1).get()) == 100);
  // Each landmark halves the pairs of the other vertices that look alike.
  CHECK(sbm_collision_bound(model, {20}) == Approx(80.0 * 79 / 2 / (1 << 20)));
  CHECK(sbm_collision_bound(model, {20}, {Pairs::all}) == Approx(100.0 * 99 / 2 / (1 << 20)));
  CHECK(sbm_mine(model).counts == Counts{19});
  CHECK(sbm_mine(model, {Control{}, 0.5}).counts == Counts{13});
  CHECK(sbm_landmarks({3}, model) == sbm_landmarks({3}, model, 0));
  CHECK(sbm_landmarks({3}, Indices(9, 0)) == sbm_landmarks({3}, Indices(9, 0), 0));
  CHECK(sbm_diameter(model).far_pairs == sbm_diameter(model, Mode::all).far_pairs);
  CHECK(gnp_bounds(100, 0.5).upper == gnp_bounds(100, 0.5, 1.5).upper);
  CHECK(sbm_simulate(model, {1}).failures == 1000);
  CHECK(sbm_simulate(model, {1}, {Control{}, 5}).failures == 5);
  CHECK(binomial_interval(0, 1).upper == Approx(0.975));
  CHECK(binomial_interval(0, 1, 0.5).upper == Approx(0.75));
}

TEST_CASE("The calls that the second release added still work") {
  STATIC_REQUIRE(std::is_same_v<CoverSolver, std::function<CoverAnswer(const CoverProblem&)>>);
  OwnedGraph path = path_of_three();
  OwnedIntegers blocks = integers({0, 0, 1});
  const MatrixView table{3, 3, path_distances};
  Options few;
  few.reps = 5;
  CHECK(assess_landmarks(*path.get(), {0, 2}).found == 1);
  CHECK(assess_landmarks(*path.get(), {0, 2}, few).trials.size() == 5);
  CHECK(assess_landmarks(table, {0, 2}).found == 1);
  CHECK(assess_landmarks(table, {0, 2}, few).trials.size() == 5);

  const FitOptions by_degree{Control{}, true};
  CHECK(sbm_fit(*path.get(), by_degree).by_degree());
  const SbmModel fit = sbm_fit(*path.get(), *blocks.get(), by_degree);
  CHECK(fit.has_graph());
  CHECK(by_community(fit.block_sizes, fit) == Counts{2, 1});
  OwnedGraph sample([&](igraph_t* graph) {
    sbm_sample(fit, *graph, Control{});
    return IGRAPH_SUCCESS;
  });
  CHECK(igraph_vcount(sample.get()) == 3);

  const SbmModel plain = sbm_fit(*path.get(), *blocks.get());
  const SimulateOptions five{Control{}, 5};
  CHECK(sbm_simulate(plain, {0, 0}, *path.get()).failures == 1000);
  CHECK(sbm_simulate(plain, {0, 0}, *path.get(), five).failures == 5);
  CHECK(sbm_simulate(plain, {0, 1}, *path.get(), *blocks.get()).failures == 0);
  CHECK(sbm_simulate(plain, {0, 1}, *path.get(), *blocks.get(), five).reps == 5);
}

TEST_CASE("The third release's questions, bases and censuses still work") {
  OwnedGraph path = path_of_three();
  const MatrixView table{3, 3, path_distances};
  check_first_release_on_path(tell_apart(*path.get()));
  check_first_release_on_path(tell_apart(table, {0, 1, 2}));
  CHECK(places(tell_apart(*path.get(), What::points, 0.5, {})).size() == 5);
  CHECK(places(tell_apart(*path.get(), What::edges), Options{}).size() == 2);
  const std::vector<Indices> ends{{0}, {2}};
  CHECK(metric_bases(*path.get()).sets == ends);
  CHECK(metric_bases(table, Options{}).sets == ends);
  CHECK(metric_bases(tell_apart(table), Options{}, 1).sets.size() == 1);
  CHECK(metric_census(std::vector<const igraph_t*>{path.get()}).at(0).size == 1);
  CHECK(metric_census(std::vector<std::string>{"C~"}, Options{}).at(0).size == 3);
  std::istringstream lines("C~\n");
  CHECK(metric_census(lines, Options{}, What::neighbours).at(0).size == 3);
}

TEST_CASE("The third release's calls on spreads still work") {
  OwnedGraph path = path_of_three();
  const Question question = tell_apart(*path.get());
  const Matrix times{3, 3, {std::begin(path_distances), std::end(path_distances)}};
  const Scenarios given = spread_scenarios(times, {0, 1, 2});
  CHECK(spread_scenarios(times, {0, 1, 2}, {0, 0, 0}, {1, 2, 1}).weight.size() == 3);
  Options options;
  options.variation = 0.1;
  options.reps = 5;
  CHECK(simulate_spread(*path.get()).source.size() == 3);
  const Scenarios events = simulate_spread(question, 2, {0, 1, 2}, options);
  CHECK(events.times.rows == 6);
  CHECK(place_sensors(*path.get(), 1).size == 1);
  CHECK(place_sensors(question, 1, options).size == 1);
  CHECK(place_sensors(given, 1).size == 1);
  CHECK(locate_vertex(given, {0, 2}, Matrix{1, 2, {2, 0}}).at(0).vertex == 2);
  CHECK(assess_landmarks(question, {0}).found == 1);
  CHECK(assess_landmarks(events, {0, 2}).trials.size() == 6);
  CHECK(assess_landmarks(given, {0, 2}, events, Options{}).trials.size() == 6);
  CHECK(assess_landmarks(*path.get(), {0, 2}, events, options).trials.size() == 6);
  CHECK(assess_landmarks(question, {0, 2}, events, options).trials.size() == 6);
  CHECK(next_landmark(*path.get()).at(0).vertex != 1);
  CHECK(next_landmark(question, {1}, {1}, Options{}).at(0).gain > 0);
  CHECK(next_landmark(MatrixView{3, 3, path_distances}).at(0).vertex != 1);
  CHECK(next_landmark(given, {1}, {1}).at(0).vertex != 1);
}
