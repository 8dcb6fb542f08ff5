#include "hitting_set/solve.hpp"

#include "hitting_set/engine.hpp"
#include "hitting_set/greedy.hpp"

namespace metricdim::hitting_set {
namespace {

/// Rounds of constraint generation that any solve gets, since a large graph needs as many as a
/// small one: their oracle calls do not count as effort. After as many failures in a row a choice
/// is repaired greedily, to have a solution in hand.
constexpr int usual_rounds = 20;
/// The share of the effort for work that can only raise the bound: after the oracle has given up,
/// or after a last round that left the bound alone.
constexpr double bound_only_share = 0.25;
/// The outside solver waits for a second of the built-in one, or this share of the
/// time. It then gets half of what is left, in slices that double, as it cannot be interrupted.
constexpr double time_before_handover = 0.1;
constexpr double handover_share = 0.5;
constexpr double first_handover_seconds = 60;

class Solver {
 public:
  Solver(Instance instance, Oracle& oracle, Solution start, const Effort& effort, Random& random,
         Context& context)
      : engine_(std::move(instance), random.next(), context),
        oracle_(oracle),
        best_(std::move(start)),
        effort_(effort),
        random_(random),
        context_(context),
        started_(context.elapsed()) {}

  Solution run() {
    context_.within_time([&] { search(); });
    if (!best_.is_met) best_.chosen = std::move(latest_);
    best_.work = work();
    best_.instance = std::move(engine_).take_instance();
    return std::move(best_);
  }

 private:
  void search() {
    Constraints seeds;
    oracle_.seed(seeds);
    engine_.add(seeds);
    engine_.restart_from(best_.chosen);
    bool has_failed = false;
    int failures = 0;
    for (double passes = Engine::first_passes;; ++rounds_) {
      context_.report("searching", std::max(work() / effort_.work, time_share()));
      solve_known(passes, has_failed);
      best_.bound = std::max(best_.bound, engine_.bound());
      latest_ = engine_.choice();
      const bool was_exhausted = oracle_.is_exhausted();
      has_failed = !was_exhausted && is_better(latest_) && !passes_check(latest_, true);
      failures = has_failed ? failures + 1 : 0;
      if (was_exhausted &&
          (engine_.is_closed() || engine_.work() >= bound_only_share * effort_.work ||
           time_share() >= bound_only_share))
        break;
      if (is_finished()) break;
      if (has_failed && failures % usual_rounds == 0) repair(latest_);
      // Longer rounds would be wasted while new constraints undo the work on their components.
      if (!has_failed) passes *= 2;
    }
    if (has_failed) repair(latest_);
    if (!has_bound_ && best_.is_met && !is_proved() && !context_.out_of_time()) {
      engine_.advance(infinity, bound_only_share * effort_.work, Engine::Aim::both);
      best_.bound = std::max(best_.bound, engine_.bound());
    }
  }

  [[nodiscard]] double work() const { return engine_.work() + oracle_work_; }
  [[nodiscard]] double time_share() const {
    const double spent = context_.elapsed() - started_;
    return spent > 0 ? spent / (spent + std::max(context_.seconds_left(), 0.0)) : 0;
  }

  [[nodiscard]] bool is_better(Span chosen) const {
    const Instance& instance = engine_.instance();
    return !best_.is_met || instance.cost_of(chosen) < instance.cost_of(best_.chosen);
  }

  [[nodiscard]] bool is_proved() const {
    const Instance& instance = engine_.instance();
    return best_.is_met && best_.bound >= std::min(effort_.enough, instance.cost_of(best_.chosen));
  }

  [[nodiscard]] bool is_full() const {
    return !context_.has_room_for(bytes_per_member * engine_.instance().constraints.entries());
  }

  bool is_finished() {
    return is_proved() || work() >= effort_.work || is_full() || context_.out_of_time();
  }

  /// The built-in solver keeps all the time for as long as it finds cheaper choices, and at least
  /// as much as the outside one has had.
  bool hands_over() {
    const bool has_waited =
        engine_.work() >= work::per_second || time_share() >= time_before_handover;
    if (effort_.solver == nullptr || !best_.is_met || !has_waited ||
        engine_.work() < 2 * work_at_gain_ || context_.elapsed() < next_handover_)
      return false;
    const double start = context_.elapsed();
    const double slice = std::ldexp(first_handover_seconds, handovers_);
    if (!engine_.hand_over(*effort_.solver,
                           std::min(slice, handover_share * context_.seconds_left())))
      return false;
    ++handovers_;
    next_handover_ = 2 * context_.elapsed() - start;
    return true;
  }

  void solve_known(double passes, bool has_new_constraints) {
    if (!has_new_constraints && hands_over()) return;
    // While constraints still arrive, only the round before each repair works on the bound.
    const bool is_unsettled =
        (rounds_ == 0 || has_new_constraints) && (rounds_ + 1) % usual_rounds != 0;
    has_bound_ = !is_unsettled;
    engine_.advance(passes, effort_.work - work(),
                    is_unsettled          ? Engine::Aim::choice
                    : effort_.wants_proof ? Engine::Aim::proof
                                          : Engine::Aim::both);
  }

  /// Keeps the choice if the oracle passes it, and otherwise adds the constraints that it violates.
  bool passes_check(const Indices& chosen, bool is_pruned) {
    Constraints missed;
    const Oracle::Answer answer = oracle_.check(chosen, missed, random_);
    if (rounds_ >= usual_rounds || best_.is_met) oracle_work_ += answer.work;
    engine_.add(missed);
    if (answer.is_met) {
      best_.chosen = chosen;
      best_.is_met = true;
      best_.may_have_spare = !is_pruned;
      work_at_gain_ = engine_.work();
    }
    return answer.is_met;
  }

  /// Completes a failed choice greedily until it passes, or is no longer the best.
  void repair(Indices& chosen) {
    for (int repairs = 0; !oracle_.is_exhausted() && !is_full(); ++repairs) {
      // Dropping redundant items could go on for ever. Later repairs only add, and so must end.
      const bool prunes = repairs < usual_rounds && !(repairs > 0 && context_.timed_out());
      chosen = complete(engine_.instance(), chosen, prunes);
      if (!is_better(chosen) || passes_check(chosen, prunes)) return;
    }
  }

  Engine engine_;
  Oracle& oracle_;
  Solution best_;
  /// It meets the constraints that were known when it was made.
  Indices latest_;
  const Effort& effort_;
  Random& random_;
  Context& context_;
  const double started_;
  int rounds_ = 0;
  double oracle_work_ = 0;
  /// Whether the last round worked on the bound of every part.
  bool has_bound_ = false;
  int handovers_ = 0;
  double next_handover_ = 0;
  /// The work of the engine when the best choice was found.
  double work_at_gain_ = 0;
};

}  // namespace

Solution solve(Instance instance, Oracle& oracle, Solution start, const Effort& effort,
               Random& random, Context& context) {
  return Solver(std::move(instance), oracle, std::move(start), effort, random, context).run();
}

}  // namespace metricdim::hitting_set
