#include "solve/stages.hpp"

#include "heuristics/neighbourhood_search.hpp"
#include "heuristics/ranking.hpp"
#include "heuristics/reverse_delete.hpp"
#include "heuristics/shortfall.hpp"
#include "hitting_set/greedy.hpp"
#include "solve/branching.hpp"
#include "solve/constraint_generation.hpp"
#include "solve/difference.hpp"
#include "solve/forest.hpp"
#include "solve/lower_bound.hpp"
#include "solve/narrowness.hpp"

namespace metricdim {
namespace {

/// What the stages hand on. Each leaves it alone where it does not apply.
struct State {
  Run& run;
  const Ambition ambition;
  Random& random;
  /// As it was at the start.
  const Random first_random = random;
  const Problem& problem = run.problem;
  Solution solution{problem.include};
  /// From the last constraint generation.
  std::optional<hitting_set::Solution> generated{};
  bool has_all_constraints = false;
  /// Whether a landmark may be redundant.
  bool may_have_spare = false;
  /// Whether the whole table was searched and counted, which later stages cannot better.
  bool is_searched = false;
  /// Whether the usual effort is spent, and only the time limit ends the search.
  bool has_time_to_spare = false;

  /// Whether it is the classical metric dimension: the plain goal at equal costs. That has the
  /// fastest kernels.
  [[nodiscard]] bool is_classical() const {
    return problem.goal.is_plain() && problem.cost_scale.is_flat();
  }
  [[nodiscard]] bool has_choice() const {
    return run.tables.rows() > 1 && !problem.candidates.empty() &&
           length(problem.include) < problem.max_size;
  }
  [[nodiscard]] Total cost() const { return problem.cost_scale.total(solution.landmarks); }
  [[nodiscard]] bool is_proved() const { return solution.is_complete && solution.bound >= cost(); }

  /// Takes a complete set if it is the cheapest so far, and returns whether it was.
  bool offer(const Solution& other) {
    if (solution.is_complete && cost() <= problem.cost_scale.total(other.landmarks)) return false;
    solution.landmarks = other.landmarks;
    solution.stages = other.stages;
    return solution.is_complete = may_have_spare = true;
  }
};

State search(Run& run, Ambition ambition, Random& random);

void by_theorem(State& state) {
  if (!state.is_classical() || !state.has_choice() ||
      length(state.problem.candidates) < state.run.tables.columns())
    return;
  const std::optional<Indices> basis = basis_by_theorem(state.run.tables);
  if (!basis) return;
  Solution& solution = state.solution;
  solution.landmarks = *basis;
  solution.is_complete = solution.is_by_theorem = true;
  solution.note("leaves of a forest");
  solution.raise_bound(length(*basis), "the theorem for forests");
}

/// To prove any other problem on a symmetric graph, or with few landmarks: finds a set quickly, and
/// branches, on the orbits of the vertices if it can. The classical problem does that in its table.
void by_orbits(State& state) {
  Run& run = state.run;
  if (state.ambition != Ambition::proof || state.is_classical() || !suits_branching(run)) return;
  const hitting_set::Group::Pointer group = useful_group(run);
  if (!group && !state.problem.cost_scale.is_flat()) return;
  // Many proofs take less than the search for a good set, so a short try goes first. With a time
  // limit, the second leaves about half to the stages after it.
  const double most_work = work::per_second * run.context.time_limit();
  for (const auto& [ambition, quota] : {std::pair(Ambition::none, std::min(work::spell, most_work)),
                                        std::pair(Ambition::brief, most_work)}) {
    const Solution start = search(run, ambition, state.random).solution;
    if (!start.is_complete || !(group || are_few_to_branch_on(run, start.landmarks)) ||
        !Audit(run.readings(), start.landmarks).passes(run.readings().goal()))
      return;
    state.offer(start);
    state.solution.raise_bound(start.bound, start.bound_by);
    if (state.is_proved()) return;
    run.context.within_time([&, work = quota] {
      branch_and_bound(run, group, run.tables.columns(), work, state.solution, state.random);
    });
    if (state.is_proved() || run.context.out_of_time()) return;
  }
}

void generate(State& state, bool wants_all) {
  Run& run = state.run;
  const Problem& problem = state.problem;
  Solution& solution = state.solution;
  if (solution.is_complete && run.context.out_of_time()) return;
  const bool needs_leaves =
      state.is_classical() && problem.goal.shifts && run.tables.table().is_geodesic();
  const bool has_table = state.is_classical() && holds_table(run, state.ambition);
  const hitting_set::Solution& found = state.generated.emplace(generate_constraints(
      run, needs_leaves ? with_leaves(run) : problem.include,
      wants_all ? PairConstraints::Limits() : narrow_limits(run, state.ambition, has_table),
      state.ambition, state.random));
  state.has_all_constraints = wants_all;
  solution.raise_bound(found.bound, "the hitting-set solver");
  if (!problem.goal.shifts) solution.attainable_bound = found.bound;
  Solution chosen{problem.include_first(found.chosen)};
  chosen.note(wants_all ? "all constraints" : "narrow constraints");
  if (found.is_met) {
    state.offer(chosen);
    state.may_have_spare = found.may_have_spare;
  } else if (!solution.is_complete) {
    solution.landmarks = std::move(chosen.landmarks);
    solution.stages = std::move(chosen.stages);
  }
}

void by_constraints(State& state) {
  Run& run = state.run;
  if (!state.is_classical() && suits_all_constraints(run)) return generate(state, true);
  if ((state.is_classical() && !state.has_choice()) ||
      !has_narrow_constraints(run, state.ambition, state.is_classical()))
    return;
  // Parallel edges are common, and would otherwise leave a whole road network to ICH.
  const bool has_edge_rows = !run.tables.is_matrix() && !run.tables.has_vertex_rows();
  if (!state.is_classical() || has_edge_rows || can_resolve(run)) generate(state, false);
}

/// Solves `Problem::stricter()` with the random numbers that a call of its own would have, so that
/// no such call does better. Returns whether that gave a cheaper set.
bool try_stricter(State& state) {
  const std::optional<Problem> problem = state.problem.stricter();
  if (!problem || state.run.context.out_of_time()) return false;
  Run stricter = state.run.on(*problem);
  if (problem->candidates.size() < state.problem.candidates.size() && !can_resolve(stricter))
    return false;
  if (state.problem.goal.has_rule && state.solution.is_complete) {
    Solution counted;
    raise_counted_bound(stricter, false, counted);
    if (counted.bound >= state.cost()) return false;
  }
  Random random = state.first_random;
  const Solution other = search(stricter, state.ambition, random).solution;
  return other.is_complete && other.bound < infinity && state.offer(other);
}

/// A radius excuses few pairs, so a set for all of them is a good start. A rule may excuse most.
bool starts_from_stricter(const Goal& goal) { return goal.has_radius() && !goal.has_rule; }

void from_stricter(State& state) {
  if (starts_from_stricter(state.problem.goal)) try_stricter(state);
}

/// The best set for the classical problem that ICH and swaps find from nothing, within the budget.
void select_afresh(State& state, bool passes_budget) {
  Run& run = state.run;
  const Problem& problem = state.problem;
  Solution& solution = state.solution;
  const Known known{solution.bound.value(), infinity, passes_budget};
  const Selection best =
      problem.goal.shifts ? best_doubly_resolving(run, state.ambition, state.random, known)
                          : select_after(run, problem.include, problem.candidates, state.ambition,
                                         run.tables.options().effort, state.random, known);
  solution.landmarks = best.landmarks;
  solution.is_complete = length(best.landmarks) < problem.max_size;
  solution.stages = best.is_from_table ? "ICH on the table, swaps" : "ICH on pools";
  solution.raise_bound(best.lower_bound, best.bound_by);
  state.is_searched = best.is_from_table;
}

/// With batches of searches, topping up is the quickest way to a set, even once time is up.
bool tops_up_quickly(Run& run) {
  return run.readings().has_codes() && !run.readings().sees_few_rows();
}

/// Tells apart the rows that are still equal. That solves the classical problem, and gives any
/// other a set to start from.
void by_ich(State& state) {
  Run& run = state.run;
  Solution& solution = state.solution;
  if (solution.is_complete || state.problem.goal.has_rule) return;
  if (state.is_classical()) {
    solution.is_complete = state.problem.candidates.empty() || run.tables.rows() < 2;
    if (solution.is_complete && !can_resolve(run)) solution.raise_bound(infinity, "counting");
    if (!state.has_choice()) return solution.note("as given");
    if (!state.generated || (holds_table(run, state.ambition) && !run.context.timed_out()))
      return select_afresh(state, false);
  } else if (!run.tables.has_table() || state.problem.candidates.empty() ||
             (run.context.out_of_time() && !tops_up_quickly(run))) {
    return;
  }
  solution.landmarks = extended_by_ich(run, solution.landmarks, state.random);
  solution.note("ICH on pools");
  solution.is_complete = state.may_have_spare = state.is_classical();
}

/// Drops redundant landmarks in the classical problem. One that a known constraint relies on needs
/// no check.
void by_reverse_delete(State& state) {
  Run& run = state.run;
  if (!state.is_classical() || !state.may_have_spare || run.context.out_of_time()) return;
  Indices& landmarks = state.solution.landmarks;
  std::vector<char> stays = state.generated
                                ? hitting_set::indispensable(state.generated->instance, landmarks)
                                : std::vector<char>(run.tables.columns(), 0);
  for (const Index id : state.problem.include) stays[id] = 1;
  // The anchor of the difference metric defines the table.
  if (state.problem.goal.shifts) stays[landmarks[0]] = 1;
  run.context.within_time([&] {
    landmarks = reverse_delete(*run.tables.table_for(landmarks), landmarks, std::move(stays));
  });
  state.may_have_spare = false;
}

/// Whether a set can be checked again and again. Only the solver keeps up with a larger one.
bool is_quick_to_check(State& state) {
  Run& run = state.run;
  const Goal& goal = state.problem.goal;
  const Shape& shape = run.tables.table().shape();
  if (shape.sparse) return false;
  // With all constraints at hand, the solver's own swaps do better.
  if (state.generated && state.generated->is_met && !goal.excuses_pairs()) return false;
  if (state.is_classical()) return !goal.shifts && (shape.batched || run.tables.is_matrix());
  return length(state.solution.landmarks) <= strip_bits && !run.readings().sees_few_rows() &&
         (!state.generated || run.readings().has_codes());
}

/// Tops up a set that falls short, and improves one that is not proved.
void by_neighbourhood_search(State& state) {
  Run& run = state.run;
  Solution& solution = state.solution;
  const bool tops_up = !solution.is_complete && !state.is_classical();
  if (state.is_searched || solution.bound == infinity || state.problem.candidates.empty() ||
      !(tops_up || (solution.is_complete && is_quick_to_check(state))))
    return;
  const Index size = length(solution.landmarks);
  NeighbourhoodEffort effort = neighbourhood_effort(
      run, state.ambition, size, state.is_classical() ? solution.bound.value() : 0,
      !state.is_classical());
  if (state.has_time_to_spare) effort.total = infinity;
  NeighbourhoodSearch search(run, effort.round, state.is_classical(), state.random);
  const auto top_up = [&] { solution.is_complete = search.top_up(solution.landmarks); };
  if (tops_up && tops_up_quickly(run)) {
    top_up();
  } else if (tops_up) {
    run.context.within_time(top_up);
  }
  if (length(solution.landmarks) > size) solution.note("topped up");
  if (!solution.is_complete) return;
  run.context.within_time([&] {
    const bool has_changed = is_quick_to_check(state) &&
                             search.improve(solution.landmarks, effort.total, solution.bound);
    if (has_changed) solution.note("large neighbourhood search");
    state.may_have_spare = state.may_have_spare || has_changed || tops_up;
    if (state.may_have_spare && !state.is_classical()) search.prune(solution.landmarks);
  });
}

void against_stricter(State& state) {
  const Goal& goal = state.problem.goal;
  if (!starts_from_stricter(goal) && try_stricter(state) && goal.has_rule)
    by_neighbourhood_search(state);
}

/// Where the heuristics fell short of a goal, or a proof is wanted.
void by_all_constraints(State& state) {
  if (!state.is_classical() && !state.has_all_constraints && !state.run.context.timed_out() &&
      (!state.solution.is_complete || state.ambition == Ambition::proof))
    generate(state, true);
}

void by_counting(State& state) {
  if (state.solution.bound < infinity)
    raise_counted_bound(state.run, state.is_searched && !state.problem.goal.shifts, state.solution);
}

/// Looks for the cheapest set, whatever the budget.
State search(Run& run, Ambition ambition, Random& random) {
  State state{run, ambition, random};
  for (const auto stage : {by_theorem, by_orbits, by_constraints, from_stricter, by_ich,
                           by_reverse_delete, by_neighbourhood_search, by_reverse_delete,
                           against_stricter, by_all_constraints, by_counting}) {
    if (!state.is_proved()) stage(state);
  }
  return state;
}

/// With costs, a dearer set may fit `max_size` where the cheapest does not.
void fit_size(State& state) {
  Run& run = state.run;
  const Index max_size = state.problem.max_size;
  Solution& solution = state.solution;
  if (state.problem.cost_scale.is_flat() || length(solution.landmarks) <= max_size ||
      run.context.out_of_time())
    return;
  Run by_count = run.on(state.problem.by_count());
  const Solution fewest = search(by_count, state.ambition, state.random).solution;
  if (fewest.bound < infinity) solution.size_bound = fewest.bound.value();
  if (!fewest.is_complete || length(fewest.landmarks) > max_size) return;
  const double work =
      state.ambition == Ambition::proof ? infinity : spending_work(run, state.ambition);
  Solution fitting{fewest.landmarks};
  run.context.within_time(
      [&] { branch_and_bound(run, nullptr, max_size, work, fitting, state.random); });
  solution.landmarks = std::move(fitting.landmarks);
  solution.is_complete = true;
  solution.note("the cheapest within `max_size`");
}

/// A goal's set is still short where the time or the memory has run out.
void complete(State& state) {
  Solution& solution = state.solution;
  if (state.is_classical() || solution.is_complete) return;
  const std::size_t before = solution.landmarks.size();
  solution.completion = complete_quickly(state.run, solution.landmarks, state.random);
  if (solution.landmarks.size() > before) solution.rule_out(state.problem.include);
  solution.is_complete = solution.completion->meets_goal;
  solution.note("completed quickly");
}

/// A set that is beyond the budget gives way to the best one within it.
void spend_budget(State& state) {
  Solution& solution = state.solution;
  if (state.problem.affords(solution.landmarks)) return;
  solution.is_complete = solution.is_by_theorem = false;
  if (solution.completion) solution.completion->meets_goal = false;
  if (state.is_classical()) return select_afresh(state, true);
  solution.landmarks = within_budget(state.run, solution.landmarks,
                                     spending_work(state.run, state.ambition), state.random);
  solution.note("swaps within the budget");
}

/// A "search" with a time limit goes on until then, or until it has a proof.
void use_time_limit(State& state) {
  Run& run = state.run;
  Solution& solution = state.solution;
  if (state.ambition != Ambition::search || run.context.time_limit() == infinity ||
      run.tables.options().effort == 0 || !solution.is_complete || solution.completion ||
      !state.has_choice())
    return;
  const Solution first = solution;
  state.has_time_to_spare = true;
  while (!state.is_proved() && !run.context.out_of_time()) {
    run.context.report("searching", run.context.elapsed() / run.context.time_limit());
    if (!state.is_searched && is_quick_to_check(state)) {
      by_neighbourhood_search(state);
      continue;
    }
    run.context.within_time([&] {
      const Solution other = search(run, Ambition::proof, state.random).solution;
      if (other.is_complete) state.offer(other);
      solution.raise_bound(other.bound, other.bound_by);
    });
  }
  // With costs, a cheaper set may be larger than `max_size`.
  if (!state.problem.affords(solution.landmarks)) solution = first;
}

void order(State& state) {
  Run& run = state.run;
  const Problem& problem = state.problem;
  Solution& solution = state.solution;
  if (solution.is_by_theorem && !is_checked_forest(run.tables, solution.landmarks)) return;
  solution.landmarks =
      problem.goal.is_plain()
          ? most_useful_first(run.tables, problem.include_first(solution.landmarks),
                              length(problem.include))
          : in_order_of_use(run, solution.landmarks, state.random, solution.curve);
}

}  // namespace

Solution solve(Run& run, Ambition ambition, Random& random) {
  State state = search(run, ambition, random);
  for (const auto stage : {fit_size, complete, spend_budget, use_time_limit, order}) stage(state);
  return std::move(state.solution);
}

}  // namespace metricdim
