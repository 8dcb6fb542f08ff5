#include "solve/pipeline.hpp"

#include "heuristics/neighbourhood_search.hpp"
#include "heuristics/ranking.hpp"
#include "heuristics/reverse_delete.hpp"
#include "heuristics/shortfall.hpp"
#include "hitting_set/greedy.hpp"
#include "solve/by_orbits.hpp"
#include "solve/covering.hpp"
#include "solve/difference.hpp"
#include "solve/forest.hpp"
#include "solve/lower_bound.hpp"
#include "solve/narrowness.hpp"
#include "solve/size_limit.hpp"

namespace metricdim {
namespace {

/// The stages, in their order. Each leaves a draft alone that has nothing to gain from it.
class Pipeline {
 public:
  Pipeline(const Request& request, Ambition ambition, Random& random)
      : request_(request),
        source_(request.source),
        ambition_(ambition),
        random_(random),
        first_random_(random) {
    solution_.landmarks = request.include;
  }

  Solution find() {
    if (by_theorem() || by_symmetry()) return std::move(solution_);
    const Listing constraints = listing_for(request_, ambition_);
    if (constraints != Listing::none) meet_constraints(constraints);
    // A radius excuses few pairs, so a set for all is a good start. A rule may excuse most.
    const bool has_rule = request_.goal.has_rule;
    const bool is_eased = request_.goal.has_radius() && !has_rule;
    if (is_eased) try_stricter();
    if (request_.is_plain()) {
      resolve();
    } else if (!has_rule) {
      lead_by_ich();
    }
    mend();
    if (!is_eased && try_stricter() && has_rule) mend();
    const bool may_prove =
        ambition_ == Ambition::proof && !is_proved() && !source_.context().timed_out();
    if (!request_.is_plain() && constraints != Listing::all &&
        (!solution_.is_complete || may_prove) && !source_.context().timed_out()) {
      meet_constraints(Listing::all);
    }
    if (covered_ && !request_.goal.shifts) solution_.attainable_bound = covered_->bound;
    if (!is_proved() && solution_.bound < infinity)
      raise_counted_bound(request_, is_searched_ && !request_.goal.shifts, solution_);
    return std::move(solution_);
  }

 private:
  [[nodiscard]] bool is_proved() const {
    return solution_.is_complete &&
           solution_.bound >= request_.cost_scale.total(solution_.landmarks);
  }

  /// Returns whether it was taken.
  bool offer(const Solution& other) {
    const CostScale& cost_scale = request_.cost_scale;
    if (solution_.is_complete &&
        cost_scale.total(solution_.landmarks) <= cost_scale.total(other.landmarks))
      return false;
    solution_.landmarks = other.landmarks;
    solution_.is_complete = true;
    solution_.stages = other.stages;
    may_have_spare_ = true;
    return true;
  }

  /// Its stream of random numbers is that of a call of its own, so no such call does better.
  bool try_stricter() {
    if (is_proved() || source_.context().out_of_time()) return false;
    const std::optional<Request> stricter = request_.stricter();
    if (!stricter ||
        (stricter->candidates.size() < request_.candidates.size() && !can_resolve(*stricter)))
      return false;
    if (request_.goal.has_rule && solution_.is_complete) {
      Solution counted;
      raise_counted_bound(*stricter, false, counted);
      if (counted.bound >= request_.cost_scale.total(solution_.landmarks)) return false;
    }
    Random random = first_random_;
    const Solution other = Pipeline(*stricter, ambition_, random).find();
    return other.is_complete && other.bound < infinity && offer(other);
  }

  bool by_theorem() {
    if (!request_.is_plain() || length(request_.candidates) < source_.columns()) return false;
    const std::optional<Indices> basis = basis_by_theorem(source_);
    if (!basis || length(*basis) > request_.max_size) return false;
    solution_.landmarks = *basis;
    solution_.is_complete = solution_.is_by_theorem = true;
    solution_.note("leaves of a forest");
    solution_.raise_bound(length(*basis), "the theorem for forests");
    return true;
  }

  /// For the proof of a goal: a brief set, and then its orbits. A plain request branches on those
  /// in its table.
  bool by_symmetry() {
    if (ambition_ != Ambition::proof || request_.is_plain()) return false;
    const hitting_set::Group::Pointer group = useful_group(request_);
    if (!group) return false;
    Solution brief = Pipeline(request_, Ambition::brief, random_).find();
    if (!brief.is_complete) return false;
    const Audit audit(request_.readings(), brief.landmarks);
    if (!audit.passes(request_.readings().goal())) return false;
    solution_ = std::move(brief);
    if (!is_proved())
      source_.context().within_time([&] { prove_by_orbits(request_, group, solution_, random_); });
    return is_proved() || source_.context().out_of_time();
  }

  void meet_constraints(Listing constraints) {
    covered_ = cover_goal(request_, constraints, ambition_, random_);
    solution_.raise_bound(covered_->bound, "the covering engine");
    Solution found{request_.include_first(covered_->chosen)};
    found.note(constraints == Listing::all ? "all needs" : "narrow needs");
    if (covered_->is_met) {
      offer(found);
      may_have_spare_ = covered_->may_have_spare;
    } else if (!solution_.is_complete) {
      solution_.landmarks = std::move(found.landmarks);
      solution_.stages = std::move(found.stages);
    }
  }

  /// ICH for a plain request: for what the narrow constraints leave, or on the table if that is at
  /// hand.
  void resolve() {
    Known known{solution_.bound.value()};
    if (covered_ &&
        (covered_->is_met || !holds_table(request_, ambition_) || source_.context().timed_out())) {
      if (!solution_.is_complete) add_by_ich();
      if (!solution_.is_complete || may_have_spare_)
        source_.context().within_time([&] { drop_spare(); });
      solution_.is_complete = length(solution_.landmarks) <= request_.max_size;
      if (solution_.is_complete) return;
      known.passes_budget = true;
    }
    const Selection best = request_.goal.shifts
                               ? best_doubly_resolving(request_, ambition_, random_, known)
                               : select_after(request_, request_.include, request_.candidates,
                                              ambition_, request_.options.effort, random_, known);
    solution_.landmarks = best.landmarks;
    solution_.is_complete = length(best.landmarks) < request_.max_size;
    solution_.stages = best.is_from_table ? "ICH on the table, swaps" : "ICH on pools";
    solution_.raise_bound(best.lower_bound, best.bound_by);
    is_searched_ = best.is_from_table;
  }

  /// Any other goal starts from a set that tells equal rows apart.
  void lead_by_ich() {
    if (solution_.is_complete || (source_.context().out_of_time() && !tops_up_quickly())) return;
    if (source_.has_table() && !request_.candidates.empty()) add_by_ich();
  }

  void add_by_ich() {
    Indices& landmarks = solution_.landmarks;
    if (request_.goal.shifts && landmarks.empty()) {
      landmarks = {choose_anchor(source_, request_.candidates)};
    }
    Residual rest(source_.table_for(landmarks), landmarks, request_.candidates, source_.columns());
    if (!request_.cost_scale.is_flat()) rest.prices = &request_.cost_scale.ticks();
    const Index width =
        pool_width(rest.table, rest.classes.row_count(), length(rest.candidates), Ambition::brief);
    append(landmarks, select_streaming(rest, width, false, random_).landmarks);
    solution_.note("ICH on pools");
  }

  /// For a plain request: prunes the landmarks that no known constraint relies on.
  void drop_spare() {
    if (source_.context().out_of_time()) return;
    Indices& landmarks = solution_.landmarks;
    Table& table = source_.table_for(landmarks);
    std::vector<char> stays = hitting_set::indispensable(covered_->instance, landmarks);
    if (request_.goal.shifts) stays[landmarks[0]] = 1;
    const auto is_staying = [&](Index id) { return stays[id] != 0; };
    const Indices doubtful = filtered(landmarks, std::not_fn(is_staying));
    may_have_spare_ = false;
    if (doubtful.empty()) return;
    for (const Index id :
         prune(table, classes_under(table, filtered(landmarks, is_staying)), doubtful)) {
      stays[id] = 1;
    }
    landmarks = filtered(landmarks, is_staying);
  }

  /// Tops up a set that falls short, and improves one that is not proved.
  void mend() {
    const bool tops_up = !solution_.is_complete && !request_.is_plain();
    if (is_proved() || is_searched_ || solution_.bound == infinity) return;
    if (!tops_up && (!solution_.is_complete || !is_quick_to_check())) return;
    const MendingEffort effort = mending_effort(request_, ambition_, length(solution_.landmarks));
    NeighbourhoodSearch search(request_, effort.round, random_);
    if (tops_up) {
      const std::size_t before = solution_.landmarks.size();
      const auto top_up = [&] { solution_.is_complete = search.top_up(solution_.landmarks); };
      tops_up_quickly() ? top_up() : void(source_.context().within_time(top_up));
      if (solution_.landmarks.size() > before) solution_.note("topped up");
      if (!solution_.is_complete) return;
    }
    source_.context().within_time([&] {
      const bool has_changed =
          is_quick_to_check() && search.improve(solution_.landmarks, effort.total, solution_.bound);
      if (has_changed) solution_.note("improved on short pairs");
      if (has_changed || tops_up || may_have_spare_) search.prune(solution_.landmarks);
    });
  }

  /// With batches of searches, topping up is the quickest way to a set, even once time is up.
  [[nodiscard]] bool tops_up_quickly() const {
    return request_.readings().has_codes() && !request_.readings().is_short_sighted();
  }

  /// Whether a set can be checked again and again. Only the engine keeps up with a larger one.
  [[nodiscard]] bool is_quick_to_check() const {
    const Shape& shape = source_.plain_table().shape();
    if (length(solution_.landmarks) > strip_bits || shape.sparse) return false;
    // With all constraints at hand, its swaps do better.
    if (covered_ && covered_->is_met && !request_.goal.excuses_pairs()) return false;
    if (!request_.is_plain())
      return !request_.readings().is_short_sighted() &&
             (!covered_ || request_.readings().has_codes());
    return !request_.goal.shifts && (shape.batched || source_.is_matrix());
  }

  const Request& request_;
  Source& source_;
  const Ambition ambition_;
  Random& random_;
  const Random first_random_;
  Solution solution_;
  std::optional<hitting_set::Solution> covered_;
  bool may_have_spare_ = false;
  /// The swaps on a whole table do all that mending could.
  bool is_searched_ = false;
};

/// With costs, a dearer set may fit `max_size` where the cheapest does not.
void fit_size(const Request& request, Ambition ambition, Solution& solution, Random& random) {
  if (request.cost_scale.is_flat() || length(solution.landmarks) <= request.max_size ||
      request.source.context().out_of_time())
    return;
  const Solution fewest = Pipeline(request.by_count(), ambition, random).find();
  if (fewest.bound < infinity) solution.size_bound = fewest.bound.value();
  if (!fewest.is_complete || length(fewest.landmarks) > request.max_size) return;
  const double work = ambition == Ambition::proof ? infinity : spending_work(request, ambition);
  solution.landmarks = cheapest_within_size(request, fewest.landmarks, work, random);
  solution.is_complete = true;
  solution.note("the cheapest within `max_size`");
}

/// A goal's set is still short where the time or the memory has run out.
void complete(const Request& request, Solution& solution, Random& random) {
  if (request.is_plain() || solution.is_complete) return;
  const std::size_t before = solution.landmarks.size();
  solution.completion = complete_quickly(request, solution.landmarks, random);
  // `include` is among the landmarks that fell short.
  if (solution.landmarks.size() > before)
    solution.raise_bound(length(request.include) + 1, "counting");
  solution.is_complete = solution.completion->meets_goal;
  solution.note("completed quickly");
}

/// Cuts a goal's set to the budget, and swaps. A plain set is within it already.
void spend_budget(const Request& request, Ambition ambition, Solution& solution, Random& random) {
  if (request.is_plain() || request.affords(solution.landmarks)) return;
  solution.landmarks =
      within_budget(request, solution.landmarks, spending_work(request, ambition), random);
  solution.is_complete = false;
  if (solution.completion) solution.completion->meets_goal = false;
  solution.note("swaps within the budget");
}

}  // namespace

Solution solve(const Request& request, Ambition ambition, Random& random) {
  Solution solution = Pipeline(request, ambition, random).find();
  fit_size(request, ambition, solution, random);
  complete(request, solution, random);
  spend_budget(request, ambition, solution, random);
  if (solution.is_by_theorem && !is_checked_forest(request.source, solution.landmarks))
    return solution;
  if (request.tells_equal_rows()) {
    solution.landmarks = most_useful_first(
        request.source, request.include_first(solution.landmarks), length(request.include));
    return solution;
  }
  solution.landmarks =
      in_order_of_use(request, solution.landmarks, ordering_work, random, solution.curve);
  return solution;
}

}  // namespace metricdim
