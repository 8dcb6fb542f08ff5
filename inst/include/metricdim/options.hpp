#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "metricdim/sbm.hpp"
#include "metricdim/solver.hpp"
#include "metricdim/types.hpp"

namespace metricdim {

enum class Method { automatic, ich, greedy, preorder, random, mine, search };
enum class What { vertices, edges, mixed, points, neighbours };
/// How sources are judged: by Gaussian arrivals, by example spreads or, where readings are exact,
/// by their residuals. No result holds `automatic`.
enum class Estimator { automatic, gaussian, examples, residuals };

/// What is told apart. The rows are the vertices, if `what` has them, and then for each edge in
/// turn the edge itself or its points, from its `from` on.
struct Targets {
  What what = What::vertices;
  /// For points: edges are cut into equal pieces no longer than this.
  double spacing = 0;
  /// A label for each row, or none. Only rows with different labels must be told apart, and those
  /// labelled -1 are left out.
  Indices groups;
};

/// Where a row lies. A vertex is its own `from` and `to`, and has the `edge` -1.
struct Place {
  Index edge = -1;
  Index from = 0;
  Index to = 0;
  /// Of a point, from `from`. Otherwise 0.
  double offset = 0;
  /// In a family, its position. The ends are then the family's ids.
  Index network = 0;
};

struct Options : Control {
  // What a landmark observes. A matrix takes none of these four.
  Metric metric = Metric::distance;
  Mode mode = Mode::all;
  /// One for each edge, or none.
  std::vector<double> weights;
  /// Distances beyond it look like "unreachable".
  double cutoff = infinity;

  // How landmarks are chosen.
  Method method = Method::automatic;
  std::uint64_t seed = 0;
  /// Seconds. `metric_dimension()` takes 60 when it is not set, the others no limit.
  std::optional<double> time_limit;
  /// Scales the work that `automatic` and `search` spend on a smaller set.
  double effort = 1;

  // For greedy, preorder and mine. With neither, communities are detected.
  /// The block of each vertex, numbered from 0.
  Indices membership;
  /// Replaces the fit. Without `membership`, its blocks are consecutive ids.
  std::optional<SbmModel> model;
  double alpha = 0.01;

  // Constraints.
  /// Landmarks that are already there. They count in the size.
  Indices include;
  /// The only vertices that may be added. Not set: all.
  std::optional<Indices> candidates;
  Index max_size = std::numeric_limits<Index>::max();

  /// What `embed_landmarks()` writes for "unreachable".
  double unreachable = infinity;
  /// How many vertices `locate_vertex()` keeps for each observation, beside ties.
  Index top = 10;

  // The goal: what "told apart" means for real sensors.
  /// The most by which one reading may be wrong.
  double tolerance = 0;
  /// Vertices this close need not be told apart, but 0 excuses no pair, even at distance 0. Not
  /// set: twice the tolerance. A matrix has none.
  std::optional<double> radius;
  /// How many landmarks may be lost.
  Index failures = 0;
  /// Every vertex must be seen by a landmark.
  bool detect = false;
  /// A positive number for each vertex or column, or none. The total is minimised, not the count.
  /// Infinity is no candidate.
  std::vector<double> costs;
  /// A budget, spent like `max_size`.
  double max_cost = infinity;

  // A spread with random times.
  /// The standard deviation of an edge's time, as a share of its mean.
  double variation = 0;
  /// The standard deviation of a reading's error.
  double noise = 0;
  /// Length covered in a unit of time. NaN estimates it.
  double speed = 1;
  /// A weight for each vertex, or none: how likely a source it is beforehand.
  std::vector<double> prior;
  /// An infinite reading means that nothing had arrived by this time.
  double until = infinity;
  /// The share of readings that `assess_landmarks()` drops.
  double lost = 0;
  /// Its spreads. Spread i depends on `seed` and i alone, so a study can be cut into ranges.
  Count reps = 1000;
  Count first_rep = 0;

  /// Gets the parts that `metric_dimension()` cannot close by itself. Not set: none.
  CoverSolver solver;

  /// The chance that an edge passes a spread on. NaN, here or in `variation`, is unknown.
  double transmission = 1;
  /// How many sources started together.
  Index sources = 1;
  /// A spread that raises no alarm this long after its start is missed, and an assessment reads
  /// the log this long after the first alarm.
  double horizon = infinity;
  /// Readings are 1 where the spread had arrived at one unknown moment, and otherwise 0.
  bool snapshot = false;
  /// For locating, assessing and placing.
  Estimator estimator = Estimator::automatic;
};

/// What is known of the goal within the budget. Only `feasible` comes with a set that meets it, and
/// only `infeasible` says that none does.
enum class Status { feasible, infeasible, unknown };

/// The first `landmarks` of a set identify `identified` vertices.
struct CurvePoint {
  Index landmarks = 0;
  Index identified = 0;
};

struct ResolvingSet {
  /// In the order chosen.
  Indices vertices;
  Index size = 0;
  bool resolves = false;
  Method method = Method::automatic;
  Metric metric = Metric::distance;
  /// No resolving set within `include` and `candidates` is smaller. Infinite when none exists.
  double lower_bound = 0;
  bool optimal = false;
  /// The share of vertices that look like no other.
  double identified = 0;
  /// The groups that still look alike.
  std::vector<Indices> unresolved;
  /// Every prefix on small inputs; on large ones the first prefixes and the whole set.
  std::vector<CurvePoint> curve;
  /// How many landmarks `mine` needed beyond its plan.
  Index added = 0;
  /// The time limit ended the run, so the seed alone does not fix the result.
  bool timed_out = false;

  /// The goal, as used.
  double tolerance = 0;
  double radius = 0;
  Index failures = 0;
  bool detect = false;
  /// The total of `Options::costs`, and a proved bound on it. Without them, `size` and
  /// `lower_bound`. `optimal` says whether they meet.
  double cost = 0;
  double cost_bound = 0;
  /// The tolerance up to which the set does its job. NaN where it was not worked out.
  double margin = std::numeric_limits<double>::quiet_NaN();
  /// The spread that the set was placed for, as used.
  double variation = 0;
  double noise = 0;

  /// A few of the pairs that fall short.
  std::vector<std::pair<Index, Index>> short_pairs;
  /// Where no set can meet the goal: the least radius, and the most failures, that would work
  /// with all else the same. Infinite and -1 when none would, and when the goal can be met.
  /// Where the best takes too long to find they are values that work, or the radius is NaN.
  double workable_radius = infinity;
  Index workable_failures = -1;

  /// How the set was found and bounded, in a few words for the reader. They may change.
  std::string route{};
  /// Where no set can meet the goal: no set that does all that can be done costs less. It is `cost`
  /// where that is proved, and otherwise may be 0.
  double attainable_bound = 0;

  Status status = Status::unknown;
  /// Where no set can meet the goal: two rows that all allowed landmarks together leave short of
  /// it, or one that too few of them detect. Empty where the bounds only rule out the budget.
  Indices witness{};

  /// The landmarks of a `SequenceSpace`, which has no `vertices`.
  std::vector<std::string> words{};
};

/// The cheapest sets.
struct Bases {
  /// Each ascending, and in lexicographic order. None where no set meets the goal within the
  /// budget. Unless `best.optimal`, they are only the best that are known.
  std::vector<Indices> sets;
  /// Whether those are all.
  bool complete = false;
  /// Those that are proved to be in every one, ascending, and whether no other is.
  Indices forced;
  bool forced_complete = false;
  /// As from `metric_dimension()`, and for each of its landmarks those that could take its place.
  ResolvingSet best;
  std::vector<Indices> replacements;
  bool timed_out = false;
};

/// One graph of a census, as from `metric_dimension()`.
struct CensusRow {
  Index n = 0;
  Index size = 0;
  double lower_bound = 0;
  bool optimal = false;
};

/// A dense matrix that owns its values, column by column.
struct Matrix {
  Index rows = 0;
  Index columns = 0;
  std::vector<double> values;

  [[nodiscard]] double operator()(Index row, Index column) const {
    return values[row + static_cast<std::size_t>(rows) * column];
  }
};

/// A vertex that may explain an observation. `error` is the root mean square of the residuals.
struct Match {
  Index observation = 0;
  Index vertex = 0;
  double error = 0;
  /// That this vertex is the source. By residuals it is its share of the prior among the rows that
  /// fit, and NaN if there is no prior or no such row.
  double probability = std::numeric_limits<double>::quiet_NaN();
  /// That which fits this vertex best. NaN unless `Options::speed` is.
  double speed = std::numeric_limits<double>::quiet_NaN();
  /// The share of the model's own spreads that their best vertex explains worse than this
  /// observation's does. NaN unless the ranking is by likelihood.
  double fit = std::numeric_limits<double>::quiet_NaN();
  /// The position of a landmark whose reading alone spoilt the fit, and was left out, or -1.
  Index left_out = -1;
  /// Where the row `vertex` lies in a graph.
  Place place{};
  /// The readings that say nothing about this row, because a matrix does not know its entries.
  Index unknown = 0;
  Estimator estimator = Estimator::residuals;
};

}  // namespace metricdim
