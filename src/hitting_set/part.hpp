#pragma once

#include <array>
#include <memory>

#include "hitting_set/bit_branch.hpp"
#include "hitting_set/cut_and_branch.hpp"
#include "hitting_set/local_search.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {

/// A *lane* is one worker of a deterministic parallel portfolio. Their number is fixed, and they
/// exchange results only between rounds, so the number of threads cannot change the outcome.
inline constexpr std::size_t lanes = 2;

/// Solves one connected component, in rounds. `LocalSearch` lowers the cost of the incumbent, and
/// an exact method raises the bound: `BitBranch` for wide constraints with unit costs, and
/// otherwise `CutAndBranch`. The part is *closed* when the two meet.
class Part {
 public:
  enum class Turn { search, proof, search_in_one_lane };
  /// Operations for a lane in one round on bit sets, where nothing is lost by pausing.
  static constexpr double max_bit_quota = work::spell;

  /// It completes `start`. With an `oracle`, `instance` lists no constraints, `start` must meet
  /// them all, and both lanes may ask at once.
  Part(Instance instance, Span start, Oracle* oracle, Word seed, Context& context);
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Bracket& best() const { return best_; }
  [[nodiscard]] Total cost() const { return cost_; }
  [[nodiscard]] bool is_closed() const { return best_.bound >= cost_; }
  [[nodiscard]] bool is_new() const { return is_first_round_; }
  [[nodiscard]] bool branches_on_bits() const { return layout_ == Layout::bits && has_unit_costs_; }
  /// Whether its own linear programme and cuts have done what they can.
  [[nodiscard]] bool has_only_branching_left() const {
    return layout_ == Layout::lists && cut_and_branch_ && cut_and_branch_->is_branching();
  }
  /// Rough operations so far, and those among them that went into the bound.
  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] double proof_work() const { return proof_work_; }

  /// Takes a choice that meets all constraints, if it is cheaper. Returns whether it was.
  bool offer(Indices chosen);
  /// Counts operations that were spent on it elsewhere.
  void spend(double work) { work_ += work; }
  /// Takes a bound that is proved.
  void raise_bound(Total bound);

  /// From now on `BitBranch` branches on the orbits of this group.
  void use_group(Group::Pointer group);

  /// A round is `plan`, then `run` for each lane, perhaps at once, then `merge`. Each lane gets
  /// about `quota` operations.
  void plan(double quota, Turn turn);
  void run(std::size_t number);
  /// Returns whether the best choice has improved.
  bool merge();
  /// Whether the proof has had less than its share of the work.
  [[nodiscard]] bool owes_proof(bool wants_proof) const;

  /// The seconds of the last hand-over to an outside solver that it was part of.
  double outside_seconds = 0;

 private:
  enum class Job { rest, search, prove };
  struct Lane {
    Job job = Job::rest;
    std::unique_ptr<LocalSearch> search;
    std::optional<BitBranch> branch;
    std::vector<Subproblem> open;
    std::optional<Indices> found;
    Total bound;
    double work = 0;
  };

  [[nodiscard]] double proof_share(bool wants_proof) const;
  void start_bit_branch();
  void share_subproblems();

  Instance instance_;
  Oracle* const oracle_;
  const Word seed_;
  Context& context_;
  const Layout layout_;
  const bool has_unit_costs_;
  Bracket best_;
  Total cost_;
  double quota_ = 0;
  double work_ = 0;
  double proof_work_ = 0;
  std::array<Lane, lanes> lanes_;

  /// The size that the open subproblems of the lanes ask about.
  Index asked_size_ = none;
  Group::Pointer group_;
  bool is_restarted_ = false;
  bool is_first_round_ = true;
  std::optional<CutAndBranch> cut_and_branch_;
};

}  // namespace metricdim::hitting_set
