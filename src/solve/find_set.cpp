#include "solve/find_set.hpp"

#include "budget/ranking.hpp"
#include "check/tracer.hpp"
#include "ich/pooled.hpp"
#include "solve/difference.hpp"
#include "solve/entry.hpp"
#include "solve/forest.hpp"
#include "solve/goal_set.hpp"
#include "solve/lower_bound.hpp"
#include "solve/orders.hpp"
#include "solve/route.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Entries of the embedding. A larger tree is neither checked nor ordered, which would take far
/// longer than the theorem does.
constexpr double max_checked_tree_entries = 1e7;

/// Runs one method for a plain request, and verifies what it finds.
class Finder {
 public:
  Finder(const Request& request, Method method)
      : request_(request),
        source_(request.source),
        options_(request.options),
        method_(method),
        random_(options_.seed),
        include_(request.include),
        candidates_(request.candidates),
        fixed_(include_) {}

  ResolvingSet find(Ambition ambition) {
    if (method_ == Method::ich && !source_.is_sparse_matrix() && include_.empty()) {
      check_ich_fits(Shape{}, source_.rows(), length(candidates_), source_.context());
    }
    Table& table = source_.plain_table();
    if (source_.rows() < 2 || candidates_.empty() || length(include_) == request_.max_size) {
      return without_choice();
    }
    switch (method_) {
      case Method::ich:
        return by_ich();
      case Method::random:
        return by_order(random_order(candidates_, random_));
      case Method::greedy:
        return by_order(greedy_order(source_, include_, candidates_, random_));
      case Method::preorder:
        return by_order(preorder(source_, include_, candidates_));
      case Method::mine:
        return by_plan();
      default:
        return by_best_effort(table, ambition);
    }
  }

  ResolvingSet verified(const Indices& landmarks, double lower_bound) {
    Tracer tracer(source_.table_for(landmarks));
    tracer.add(landmarks);
    return result(tracer, lower_bound);
  }

 private:
  [[nodiscard]] bool is_difference() const { return options_.metric == Metric::difference; }

  /// The problem after the fixed landmarks, to which the difference metric adds an anchor.
  template <class Anchor>
  Problem open_problem(Anchor&& anchor) {
    if (is_difference() && fixed_.empty()) fixed_.push_back(anchor());
    return {source_.table_for(fixed_), fixed_, candidates_, request_.max_size};
  }

  /// A bound on the whole size, from one on what `problem` still needs.
  double total_bound(const Problem& problem, double known) {
    const double bound =
        length(fixed_) + (known == infinity ? known : std::max(known, cheap_lower_bound(problem)));
    return is_difference() ? bound_without_anchor(source_, include_, fixed_[0], bound) : bound;
  }

  ResolvingSet without_choice() {
    const Problem problem(source_.table_for(include_), include_, candidates_, request_.max_size);
    if (problem.classes.all_resolved()) return verified(include_, length(include_));
    if (candidates_.empty()) return verified(include_, infinity);
    return verified(include_, is_difference() && include_.empty() ? 2 : total_bound(problem, 0));
  }

  ResolvingSet by_ich() {
    const Problem problem = open_problem([&] { return choose_anchor(source_, candidates_); });
    const Selection selection = select_ich(problem, random_);
    return verified(after_fixed(selection.landmarks), total_bound(problem, selection.lower_bound));
  }

  ResolvingSet by_order(const Order& next) {
    const Problem problem = open_problem(next);
    Tracer tracer(problem.table);
    tracer.add(fixed_);
    bool exhausted = false;
    while (!tracer.classes().all_resolved() && !exhausted) {
      const Index room = request_.max_size - length(tracer.landmarks());
      if (room == 0) break;
      if (length(tracer.landmarks()) > length(fixed_) && source_.context().out_of_time()) {
        Classes classes = tracer.classes();
        const Problem rest = problem.after(Span(tracer.landmarks()).from(length(fixed_)), {});
        const Indices last = finish_quickly(rest, classes, random_);
        tracer.add(Span(last).slice(0, room));
        return result(tracer, total_bound(problem, classes.all_resolved() ? 0 : infinity));
      }
      Indices batch;
      for (Index wanted = std::min(tracer.step(), room); length(batch) < wanted && !exhausted;) {
        source_.context().checkpoint();
        batch.push_back(next());
        exhausted = batch.back() == none;
      }
      tracer.add_until(Span(batch).slice(0, length(batch) - (exhausted ? 1 : 0)), 0);
    }
    if (tracer.classes().all_resolved() ||
        length(tracer.landmarks()) < length(include_) + length(candidates_)) {
      return result(tracer, total_bound(problem, 0));
    }
    // Nothing resolves this table, so stop where the order separates all that it can.
    Tracer shortest(problem.table);
    shortest.add(fixed_);
    shortest.add_until(Span(tracer.landmarks()).from(length(fixed_)), tracer.classes().surplus());
    return result(shortest, infinity);
  }

  ResolvingSet by_plan() {
    Indices drawn = draw_plan(source_, include_, candidates_, random_);
    const Index planned = length(include_) + length(drawn);
    const Problem problem = open_problem(
        [&] { return drawn.empty() ? choose_anchor(source_, candidates_) : random_.take(drawn); });
    drawn.resize(std::min(length(drawn), problem.budget));
    Tracer tracer(problem.table);
    tracer.add(after_fixed(drawn));
    double bound = 0;
    if (!tracer.classes().all_resolved() && length(drawn) < problem.budget) {
      Request rest = request_;
      rest.include = tracer.landmarks();
      rest.candidates = problem.after(drawn, {}).candidates;
      const Selection whole = best_plain_set(rest, Ambition::none, random_);
      tracer.add(Span(whole.landmarks).from(length(rest.include)));
      if (whole.lower_bound == infinity) bound = infinity;
    }
    ResolvingSet found = result(tracer, total_bound(problem, bound));
    found.added = std::max(0, length(found.vertices) - planned);
    return found;
  }

  ResolvingSet by_best_effort(Table& table, Ambition ambition) {
    if (const std::optional<Indices> basis = basis_by_theorem(table)) return proved(*basis);
    const Selection best = best_plain_set(request_, ambition, random_);
    return verified(best.landmarks, best.lower_bound);
  }

  std::optional<Indices> basis_by_theorem(Table& table) {
    if (!table.is_geodesic() || length(candidates_) < source_.columns()) return {};
    std::optional<Indices> basis;
    if (!is_difference()) {
      basis = forest_basis(table);
    } else if (is_forest(source_.network()) && source_.network().tolerance() == 0) {
      basis = leaves(source_.network());
    }
    return basis && length(*basis) <= request_.max_size ? basis : std::nullopt;
  }

  /// The theorem stands in for the check, which small trees still get for the sake of the curve.
  ResolvingSet proved(const Indices& basis) {
    if (1.0 * source_.rows() * length(basis) < max_checked_tree_entries)
      return verified(most_useful_first(source_, basis, 0), length(basis));
    return result(basis, {}, {{0, 0}, {length(basis), source_.rows()}}, length(basis));
  }

  [[nodiscard]] Indices after_fixed(Span landmarks) const {
    Indices all = fixed_;
    append(all, landmarks);
    return all;
  }

  ResolvingSet result(const Tracer& tracer, double lower_bound) {
    return result(tracer.landmarks(), tracer.classes(), tracer.curve(), lower_bound);
  }

  ResolvingSet result(const Indices& landmarks, const Classes& remaining,
                      const std::vector<CurvePoint>& curve, double lower_bound) {
    ResolvingSet found;
    found.vertices = landmarks;
    found.resolves = remaining.all_resolved();
    found.lower_bound = lower_bound;
    found.optimal = found.resolves && length(landmarks) == lower_bound;
    found.identified = found.resolves ? 1 : 1 - 1.0 * remaining.row_count() / source_.rows();
    found.unresolved = remaining.sorted();
    found.curve = curve;
    return found;
  }

  const Request& request_;
  Source& source_;
  const Options& options_;
  const Method method_;
  Random random_;
  const Indices& include_;
  const Indices& candidates_;
  Indices fixed_;
};

void check_method(const Request& request, Method method) {
  if (method == Method::automatic || method == Method::search) return;
  const Options& options = request.options;
  if (!request.goal.is_plain() || !options.costs.empty() || options.max_cost < infinity) {
    fail("This `method` is the paper's, and knows no `tolerance`, `radius`, `failures`, `detect`, ",
         "`costs` or `max_cost`.\nUse `method` \"auto\" or \"search\".");
  }
  if (!request.source.has_table()) {
    fail("This `method` takes `metric` \"difference\" only on a graph where every vertex sees ",
         "every other.\nUse `method` \"auto\" or \"search\".");
  }
  if (uses_communities(method) && !options.model && options.membership.empty() &&
      request.source.rows() > 1) {
    fail("This `method` needs the communities of a matrix.\nSet `membership` or `model`.");
  }
}

/// Fills in what follows from the request and the landmarks.
ResolvingSet stamped(ResolvingSet found, const Request& request, Method method) {
  found.size = length(found.vertices);
  found.method = method;
  found.metric = request.options.metric;
  found.timed_out = request.source.context().timed_out() && !found.optimal;
  found.tolerance = request.options.tolerance;
  found.radius = radius_of(request.source);
  found.failures = request.options.failures;
  found.detect = request.goal.detect;
  found.cost = request.source.cost_of(found.vertices).value();
  if (request.is_plain()) found.cost_bound = request.tariff.least_cost(found.lower_bound);
  if (found.optimal) found.cost_bound = found.cost;
  if (!request.is_plain()) return found;
  for (std::size_t i = 0; i < std::min(named_pairs, found.unresolved.size()); ++i) {
    found.short_pairs.emplace_back(found.unresolved[i][0], found.unresolved[i][1]);
  }
  add_insight(request, found);
  return found;
}

}  // namespace

ResolvingSet find_set(Source& source, Method method, Ambition ambition) {
  source.measure_in_ticks();
  const Request request(source);
  check_method(request, method);
  if (request.is_plain()) return stamped(Finder(request, method).find(ambition), request, method);
  if (method == Method::automatic || method == Method::search) {
    Random random(request.options.seed);
    return stamped(find_goal_set(request, ambition, random), request, method);
  }
  // The paper's methods need the table even where it is not sharp, but it then proves nothing.
  const Indices landmarks = Finder(request, method).find(ambition).vertices;
  return stamped(describe_goal_set(request, landmarks, 0), request, method);
}

ResolvingSet describe_set(Source& source, const Indices& landmarks, double lower_bound) {
  source.measure_in_ticks();
  const Request request(source);
  const Method method = request.options.method;
  return stamped(request.is_plain() ? Finder(request, method).verified(landmarks, lower_bound)
                                    : describe_goal_set(request, landmarks, lower_bound),
                 request, method);
}

}  // namespace metricdim
