#include "solve/paper_methods.hpp"

#include "heuristics/ich/pooled.hpp"
#include "solve/difference.hpp"
#include "solve/lower_bound.hpp"
#include "solve/orders.hpp"
#include "solve/result.hpp"
#include "solve/stages.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

class Finder {
 public:
  explicit Finder(Run& run)
      : run_(run),
        tables_(run.tables),
        options_(run.tables.options()),
        random_(options_.seed),
        include_(run.problem.include),
        candidates_(run.problem.candidates),
        fixed_(include_) {}

  ResolvingSet find() {
    const Method method = options_.method;
    if (method == Method::ich && !tables_.input().is_sparse_matrix() && include_.empty()) {
      check_ich_fits(Shape{}, tables_.rows(), length(candidates_), tables_.context());
    }
    if (tables_.rows() < 2 || candidates_.empty() || length(include_) == run_.problem.max_size) {
      return result_of(run_, solve(run_, Ambition::none, random_));
    }
    switch (method) {
      case Method::random:
        stages_ = "at random";
        return by_order(random_order(candidates_, random_));
      case Method::greedy:
        stages_ = "greedy by blocks";
        return by_order(greedy_order(tables_, include_, candidates_, random_));
      case Method::preorder:
        stages_ = "preorder by blocks";
        return by_order(preorder(tables_, include_, candidates_));
      case Method::mine:
        stages_ = "drawn by the plan of MINE";
        return by_plan();
      default:
        stages_ = "exact ICH";
        return by_ich();
    }
  }

 private:
  [[nodiscard]] bool is_difference() const { return options_.metric == Metric::difference; }

  /// The problem after the fixed landmarks, to which the difference metric adds an anchor.
  template <class Anchor>
  Residual open_problem(Anchor&& anchor) {
    if (is_difference() && fixed_.empty()) fixed_.push_back(anchor());
    return {tables_.table_for(fixed_), fixed_, candidates_, run_.problem.max_size};
  }

  /// A bound on the whole size, from one on what `residual` still needs.
  double total_bound(const Residual& residual, double known) {
    const double bound =
        length(fixed_) + (known == infinity ? known : std::max(known, cheap_lower_bound(residual)));
    return is_difference() ? bound_without_anchor(tables_, include_, fixed_[0], bound) : bound;
  }

  ResolvingSet by_ich() {
    const Residual residual = open_problem([&] { return choose_anchor(tables_, candidates_); });
    const Selection selection = select_ich(residual, random_);
    return verified(after_fixed(selection.landmarks), total_bound(residual, selection.lower_bound));
  }

  ResolvingSet by_order(const Order& next) {
    const Residual residual = open_problem(next);
    ResolutionCurve curve(residual.table);
    curve.add(fixed_);
    bool exhausted = false;
    while (!curve.classes().all_resolved() && !exhausted) {
      const Index room = run_.problem.max_size - length(curve.landmarks());
      if (room == 0) break;
      if (length(curve.landmarks()) > length(fixed_) && tables_.context().out_of_time()) {
        Classes classes = curve.classes();
        const Residual rest = residual.after(Span(curve.landmarks()).from(length(fixed_)), {});
        const Indices last = finish_quickly(rest, classes, random_);
        curve.add(Span(last).slice(0, room));
        return result(curve, total_bound(residual, classes.all_resolved() ? 0 : infinity));
      }
      Indices batch;
      for (Index wanted = std::min(curve.step(), room); length(batch) < wanted && !exhausted;) {
        tables_.context().checkpoint();
        batch.push_back(next());
        exhausted = batch.back() == none;
      }
      curve.add_until(Span(batch).slice(0, length(batch) - (exhausted ? 1 : 0)), 0);
    }
    if (curve.classes().all_resolved() ||
        length(curve.landmarks()) < length(include_) + length(candidates_)) {
      return result(curve, total_bound(residual, 0));
    }
    // Nothing resolves this table, so stop where the order separates all that it can.
    ResolutionCurve shortest(residual.table);
    shortest.add(fixed_);
    shortest.add_until(Span(curve.landmarks()).from(length(fixed_)), curve.classes().surplus());
    return result(shortest, infinity);
  }

  ResolvingSet by_plan() {
    Indices drawn = draw_plan(tables_, include_, candidates_, random_);
    const Index planned = length(include_) + length(drawn);
    const Residual residual = open_problem(
        [&] { return drawn.empty() ? choose_anchor(tables_, candidates_) : random_.take(drawn); });
    drawn.resize(std::min(length(drawn), residual.budget));
    ResolutionCurve curve(residual.table);
    curve.add(after_fixed(drawn));
    double bound = 0;
    if (!curve.classes().all_resolved() && length(drawn) < residual.budget) {
      Problem rest = run_.problem;
      rest.include = curve.landmarks();
      rest.candidates = residual.after(drawn, {}).candidates;
      Run beyond_plan = run_.on(rest);
      const Solution whole = solve(beyond_plan, Ambition::none, random_);
      curve.add(Span(whole.landmarks).from(length(rest.include)));
      if (whole.bound == infinity) bound = infinity;
    }
    ResolvingSet found = result(curve, total_bound(residual, bound));
    found.added = std::max(0, length(found.vertices) - planned);
    return found;
  }

  [[nodiscard]] Indices after_fixed(Span landmarks) const {
    Indices all = fixed_;
    append(all, landmarks);
    return all;
  }

  ResolvingSet result(const ResolutionCurve& curve, double lower_bound) {
    return verified(curve.landmarks(), lower_bound, &curve);
  }

  ResolvingSet verified(const Indices& landmarks, double lower_bound,
                        const ResolutionCurve* curve = nullptr) {
    Solution solution{landmarks};
    solution.note(stages_);
    // These methods need the table even where it is not sharp, but it then proves nothing.
    if (run_.problem.goal.has_sharp_table) solution.raise_bound(lower_bound, "counting");
    return result_of(run_, std::move(solution), curve);
  }

  Run& run_;
  Tables& tables_;
  const Options& options_;
  Random random_;
  const Indices& include_;
  const Indices& candidates_;
  Indices fixed_;
  const char* stages_ = nullptr;
};

void check_method(Run& run) {
  const Options& options = run.tables.options();
  const Goal& goal = run.problem.goal;
  const Input& input = run.problem.input;
  if (input.is_family() || (input.is_two_way() && uses_communities(options.method))) {
    fail("This `method` is the paper's, and knows no ",
         input.is_family() ? "family of networks" : "`mode` \"both\"",
         ".\nUse `method` \"auto\" or \"search\".");
  }
  if (goal.has_rule) {
    fail("This `method` is the paper's, and tells all pairs apart, not `groups` or neighbours.\n",
         "Use `method` \"auto\" or \"search\".");
  }
  if (goal.tolerance > 0 || goal.has_radius() || goal.failures > 0 || goal.detect ||
      !options.costs.empty() || options.max_cost < infinity) {
    fail("This `method` is the paper's, and knows no `tolerance`, `radius`, `failures`, `detect`, ",
         "`costs` or `max_cost`.\nUse `method` \"auto\" or \"search\".");
  }
  const bool has_unknown = run.tables.is_matrix() && run.tables.table().shape().has_unknown;
  if (has_unknown) {
    fail("This `method` is the paper's, and knows no unknown entries.\n",
         "Use `method` \"auto\" or \"search\".");
  }
  if (uses_communities(options.method) && run.problem.input.targets().what != What::vertices) {
    fail("This `method` uses the communities of vertices, so it tells only vertices apart.\n",
         "Use `method` \"auto\", \"search\", \"ich\" or \"random\".");
  }
  if (!run.tables.has_table()) {
    fail("This `method` takes `metric` \"difference\" only on a graph where every vertex sees ",
         "every other.\nUse `method` \"auto\" or \"search\".");
  }
  if (uses_communities(options.method) && !options.model && options.membership.empty() &&
      run.tables.rows() > 1) {
    fail("This `method` needs the communities of a matrix.\nSet `membership` or `model`.");
  }
}

}  // namespace

ResolvingSet by_paper_method(Run& run) {
  check_method(run);
  return Finder(run).find();
}

}  // namespace metricdim
