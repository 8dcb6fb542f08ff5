#include "solve/paper_methods.hpp"

#include "heuristics/ich/pooled.hpp"
#include "solve/difference.hpp"
#include "solve/entry.hpp"
#include "solve/lower_bound.hpp"
#include "solve/orders.hpp"
#include "solve/pipeline.hpp"
#include "solve/result.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

class Finder {
 public:
  explicit Finder(const Request& request)
      : request_(request),
        source_(request.source),
        options_(request.options),
        random_(options_.seed),
        include_(request.include),
        candidates_(request.candidates),
        fixed_(include_) {}

  ResolvingSet find() {
    const Method method = options_.method;
    if (method == Method::ich && !source_.is_sparse_matrix() && include_.empty()) {
      check_ich_fits(Shape{}, source_.rows(), length(candidates_), source_.context());
    }
    if (source_.rows() < 2 || candidates_.empty() || length(include_) == request_.max_size) {
      return without_choice();
    }
    switch (method) {
      case Method::random:
        stages_ = "at random";
        return by_order(random_order(candidates_, random_));
      case Method::greedy:
        stages_ = "greedy by blocks";
        return by_order(greedy_order(source_, include_, candidates_, random_));
      case Method::preorder:
        stages_ = "preorder by blocks";
        return by_order(preorder(source_, include_, candidates_));
      case Method::mine:
        stages_ = "drawn by the plan of MINE";
        return by_plan();
      default:
        stages_ = "exact ICH";
        return by_ich();
    }
  }

  ResolvingSet without_choice() {
    const Residual problem(source_.table_for(include_), include_, candidates_, request_.max_size);
    if (problem.classes.all_resolved()) return verified(include_, length(include_));
    if (candidates_.empty()) return verified(include_, infinity);
    return verified(include_, is_difference() && include_.empty() ? 2 : total_bound(problem, 0));
  }

 private:
  [[nodiscard]] bool is_difference() const { return options_.metric == Metric::difference; }

  /// The problem after the fixed landmarks, to which the difference metric adds an anchor.
  template <class Anchor>
  Residual open_problem(Anchor&& anchor) {
    if (is_difference() && fixed_.empty()) fixed_.push_back(anchor());
    return {source_.table_for(fixed_), fixed_, candidates_, request_.max_size};
  }

  /// A bound on the whole size, from one on what `problem` still needs.
  double total_bound(const Residual& problem, double known) {
    const double bound =
        length(fixed_) + (known == infinity ? known : std::max(known, cheap_lower_bound(problem)));
    return is_difference() ? bound_without_anchor(source_, include_, fixed_[0], bound) : bound;
  }

  ResolvingSet by_ich() {
    const Residual problem = open_problem([&] { return choose_anchor(source_, candidates_); });
    const Selection selection = select_ich(problem, random_);
    return verified(after_fixed(selection.landmarks), total_bound(problem, selection.lower_bound));
  }

  ResolvingSet by_order(const Order& next) {
    const Residual problem = open_problem(next);
    ResolutionCurve curve(problem.table);
    curve.add(fixed_);
    bool exhausted = false;
    while (!curve.classes().all_resolved() && !exhausted) {
      const Index room = request_.max_size - length(curve.landmarks());
      if (room == 0) break;
      if (length(curve.landmarks()) > length(fixed_) && source_.context().out_of_time()) {
        Classes classes = curve.classes();
        const Residual rest = problem.after(Span(curve.landmarks()).from(length(fixed_)), {});
        const Indices last = finish_quickly(rest, classes, random_);
        curve.add(Span(last).slice(0, room));
        return result(curve, total_bound(problem, classes.all_resolved() ? 0 : infinity));
      }
      Indices batch;
      for (Index wanted = std::min(curve.step(), room); length(batch) < wanted && !exhausted;) {
        source_.context().checkpoint();
        batch.push_back(next());
        exhausted = batch.back() == none;
      }
      curve.add_until(Span(batch).slice(0, length(batch) - (exhausted ? 1 : 0)), 0);
    }
    if (curve.classes().all_resolved() ||
        length(curve.landmarks()) < length(include_) + length(candidates_)) {
      return result(curve, total_bound(problem, 0));
    }
    // Nothing resolves this table, so stop where the order separates all that it can.
    ResolutionCurve shortest(problem.table);
    shortest.add(fixed_);
    shortest.add_until(Span(curve.landmarks()).from(length(fixed_)), curve.classes().surplus());
    return result(shortest, infinity);
  }

  ResolvingSet by_plan() {
    Indices drawn = draw_plan(source_, include_, candidates_, random_);
    const Index planned = length(include_) + length(drawn);
    const Residual problem = open_problem(
        [&] { return drawn.empty() ? choose_anchor(source_, candidates_) : random_.take(drawn); });
    drawn.resize(std::min(length(drawn), problem.budget));
    ResolutionCurve curve(problem.table);
    curve.add(after_fixed(drawn));
    double bound = 0;
    if (!curve.classes().all_resolved() && length(drawn) < problem.budget) {
      Request rest = request_;
      rest.include = curve.landmarks();
      rest.candidates = problem.after(drawn, {}).candidates;
      const Solution whole = solve(rest, Ambition::none, random_);
      curve.add(Span(whole.landmarks).from(length(rest.include)));
      if (whole.bound == infinity) bound = infinity;
    }
    ResolvingSet found = result(curve, total_bound(problem, bound));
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
    if (request_.tells_equal_rows()) solution.raise_bound(lower_bound, "counting");
    return result_of(request_, std::move(solution), curve);
  }

  const Request& request_;
  Source& source_;
  const Options& options_;
  Random random_;
  const Indices& include_;
  const Indices& candidates_;
  Indices fixed_;
  const char* stages_ = "as given";
};

void check_method(const Request& request) {
  const Options& options = request.options;
  if (request.goal.has_rule) {
    fail("This `method` is the paper's, and tells all pairs apart, not `groups` or neighbours.\n",
         "Use `method` \"auto\" or \"search\".");
  }
  if (!request.goal.is_plain() || !options.costs.empty() || options.max_cost < infinity) {
    fail("This `method` is the paper's, and knows no `tolerance`, `radius`, `failures`, `detect`, ",
         "`costs` or `max_cost`.\nUse `method` \"auto\" or \"search\".");
  }
  const bool has_unknown =
      request.source.is_matrix() && request.source.plain_table().shape().has_unknown;
  if (has_unknown) {
    fail("This `method` is the paper's, and knows no unknown entries.\n",
         "Use `method` \"auto\" or \"search\".");
  }
  if (uses_communities(options.method) && request.source.targets().what != What::vertices) {
    fail("This `method` uses the communities of vertices, so it tells only vertices apart.\n",
         "Use `method` \"auto\", \"search\", \"ich\" or \"random\".");
  }
  if (!request.source.has_table()) {
    fail("This `method` takes `metric` \"difference\" only on a graph where every vertex sees ",
         "every other.\nUse `method` \"auto\" or \"search\".");
  }
  if (uses_communities(options.method) && !options.model && options.membership.empty() &&
      request.source.rows() > 1) {
    fail("This `method` needs the communities of a matrix.\nSet `membership` or `model`.");
  }
}

}  // namespace

ResolvingSet by_paper_method(const Request& request) {
  check_method(request);
  return Finder(request).find();
}

ResolvingSet without_choice(const Request& request) { return Finder(request).without_choice(); }

}  // namespace metricdim
