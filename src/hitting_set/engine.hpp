#pragma once

#include <memory>

#include "hitting_set/part.hpp"
#include "metricdim/solver.hpp"

namespace metricdim::hitting_set {

/// Solves for the constraints known so far. It reduces them, splits them into connected components,
/// and gives each to a `Part`, on all threads. More constraints may arrive at any time: components
/// that they leave alone keep their state. Identical components are solved once.
///
/// A round costs some *passes*, each of as many operations as the open components have entries.
class Engine {
 public:
  /// What a round works on. With `choice`, a large component gets no bound until it has lasted a
  /// round, because the next constraints would throw that work away.
  enum class Aim { choice, both, proof };

  /// Passes for a first round. With 25, the edges of usgrid take 1.7 times as long.
  static constexpr double first_passes = 40;

  Engine(Instance instance, Word seed, Context& context);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// The engine is of no use afterwards.
  Instance take_instance() && { return std::move(instance_); }
  void add(const Constraints& constraints);

  /// One round for each open part, of about `passes` times its size, but `work` in all.
  void advance(double passes, double work, Aim aim);
  /// Gives an outside solver the open parts that suit it, for `seconds` in all, and checks its
  /// answers. Returns whether there were any.
  bool hand_over(const CoverSolver& solver, double seconds);

  /// Ascending. It meets the constraints that the last `advance` knew.
  [[nodiscard]] Indices choice() const;
  /// The next reduction starts from this choice.
  void restart_from(Indices choice);
  /// No choice that meets all constraints is cheaper.
  [[nodiscard]] Total bound() const { return bound_; }
  /// The choice is the cheapest for the constraints that the last `advance` knew.
  [[nodiscard]] bool is_closed() const;
  /// Rough operations so far.
  [[nodiscard]] double work() const { return work_; }

 private:
  /// A part, with the numbers that its items have in the whole instance.
  struct Placed {
    Indices item_ids;
    /// Identical parts share one.
    std::shared_ptr<Part> part;
    Word hash = 0;
  };

  void rebuild();
  [[nodiscard]] std::vector<Part*> open_parts() const;
  void update_bound();

  Instance instance_;
  const Word seed_;
  Context& context_;
  bool is_stale_ = true;
  std::optional<Indices> start_;
  Indices taken_;
  /// By their first items.
  std::vector<Placed> parts_;
  Total bound_;
  double work_ = 0;
  Word rebuilds_ = 0;
};

}  // namespace metricdim::hitting_set
