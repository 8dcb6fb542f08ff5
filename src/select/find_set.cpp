#include "select/find_set.hpp"

#include "ich/pooled.hpp"
#include "select/difference.hpp"
#include "select/entry.hpp"
#include "select/forest.hpp"
#include "select/lower_bound.hpp"
#include "select/orders.hpp"
#include "support/fail.hpp"
#include "table/tracer.hpp"

namespace metricdim {
namespace {

/// Runs one method under the constraints, and verifies what it finds.
class Finder {
 public:
  Finder(Source& source, Method method)
      : source_(source),
        options_(source.options()),
        method_(method),
        random_(options_.seed),
        include_(source.distinct_columns(options_.include, "include")),
        fixed_(include_) {
    check_options();
    const std::vector<char> is_included = flags(include_, source.columns());
    Indices allowed = options_.candidates
                          ? source.distinct_columns(*options_.candidates, "candidates")
                          : all_indices(source.columns());
    if (options_.candidates) std::sort(allowed.begin(), allowed.end());
    candidates_ = filtered(allowed, [&](Index id) { return is_included[id] == 0; });
  }

  ResolvingSet find(Ambition ambition) {
    if (method_ == Method::ich && !source_.is_sparse_matrix() && include_.empty()) {
      check_ich_fits(Shape{}, source_.rows(), length(candidates_), source_.context());
    }
    Table& table = source_.plain_table();
    if (source_.rows() < 2 || candidates_.empty() || length(include_) == options_.max_size) {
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

  void check_options() const {
    if (options_.max_size < length(include_)) {
      fail("`max_size` is ", options_.max_size, ", but `include` alone holds ", include_.size(),
           " landmarks.\nRaise `max_size`: it counts the included landmarks too.");
    }
    if (!(options_.effort >= 0)) fail("`effort` must be 0 or more, not ", options_.effort, ".");
    if (uses_communities(method_) && !options_.model && options_.membership.empty() &&
        source_.rows() > 1) {
      fail("This `method` needs the communities of a matrix.\nSet `membership` or `model`.");
    }
  }

  /// The problem after the fixed landmarks, to which the difference metric adds an anchor.
  template <class Anchor>
  Problem open_problem(Anchor&& anchor) {
    if (is_difference() && fixed_.empty()) fixed_.push_back(anchor());
    return {source_.table_for(fixed_), fixed_, candidates_, options_.max_size};
  }

  /// A bound on the whole size, from one on what `problem` still needs.
  double total_bound(const Problem& problem, double known) {
    const double bound =
        length(fixed_) + (known == infinity ? known : std::max(known, cheap_lower_bound(problem)));
    return is_difference() ? bound_without_anchor(source_, include_, fixed_[0], bound) : bound;
  }

  ResolvingSet without_choice() {
    const Problem problem(source_.table_for(include_), include_, candidates_, options_.max_size);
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
      const Index room = options_.max_size - length(tracer.landmarks());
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
    Selection completion;
    if (!tracer.classes().all_resolved() && length(drawn) < problem.budget) {
      completion = select_best(problem.after(drawn, tracer.classes()), Ambition::none, 0, random_);
      tracer.add(completion.landmarks);
    }
    ResolvingSet found =
        result(tracer, total_bound(problem, completion.lower_bound == infinity ? infinity : 0));
    found.added = std::max(0, found.size - planned);
    return found;
  }

  ResolvingSet by_best_effort(Table& table, Ambition ambition) {
    if (const std::optional<Indices> basis = basis_by_theorem(table)) return proved(*basis);
    if (is_difference()) {
      const Selection best =
          best_doubly_resolving(source_, include_, candidates_, ambition, random_);
      return verified(best.landmarks, best.lower_bound);
    }
    const Problem problem(table, include_, candidates_, options_.max_size);
    const Selection best = select_best(problem, ambition, options_.effort, random_);
    return verified(after_fixed(best.landmarks), best.lower_bound + length(include_));
  }

  std::optional<Indices> basis_by_theorem(Table& table) {
    if (!table.is_geodesic() || length(candidates_) < source_.columns()) return {};
    std::optional<Indices> basis;
    if (!is_difference()) {
      basis = forest_basis(table);
    } else if (is_forest(source_.network()) && source_.network().tolerance() == 0) {
      basis = leaves(source_.network());
    }
    return basis && length(*basis) <= options_.max_size ? basis : std::nullopt;
  }

  /// The theorem stands in for the check, which small trees still get for the sake of the curve.
  ResolvingSet proved(const Indices& basis) {
    if (1.0 * source_.rows() * length(basis) < 1e7) return verified(basis, length(basis));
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
    found.size = length(landmarks);
    found.resolves = remaining.all_resolved();
    found.method = method_;
    found.metric = options_.metric;
    found.lower_bound = lower_bound;
    found.optimal = found.resolves && found.size == lower_bound;
    found.identified = found.resolves ? 1 : 1 - 1.0 * remaining.row_count() / source_.rows();
    found.unresolved = remaining.sorted();
    found.curve = curve;
    found.timed_out = source_.context().timed_out() && !found.optimal;
    return found;
  }

  Source& source_;
  const Options& options_;
  const Method method_;
  Random random_;
  const Indices include_;
  Indices fixed_;
  Indices candidates_;
};

}  // namespace

ResolvingSet find_set(Source& source, Method method, Ambition ambition) {
  return Finder(source, method).find(ambition);
}

ResolvingSet describe_set(Source& source, const Indices& landmarks, double lower_bound) {
  return Finder(source, source.options().method).verified(landmarks, lower_bound);
}

}  // namespace metricdim
