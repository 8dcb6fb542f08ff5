#pragma once

#include <array>
#include <memory>

#include "hitting_set/bit_branch.hpp"
#include "hitting_set/list_proof.hpp"
#include "hitting_set/local_search.hpp"

namespace metricdim::hitting_set {

/// Jobs that run side by side on a part. Their number is fixed, and they exchange results only
/// between rounds, so the threads cannot change the outcome.
inline constexpr std::size_t lanes = 2;

/// One connected instance, whose bracket is narrowed from both ends, round by round.
class Part {
 public:
  enum class Turn { search, proof, search_in_one_lane };
  /// Operations in a lane of bit sets, which can pause anywhere: about a tenth of a second.
  static constexpr double max_bit_quota = 1e8;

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
  [[nodiscard]] bool branches_on_bits() const { return layout_ == Layout::bits && is_unit_; }
  /// Whether its own linear programme and cuts have done what they can.
  [[nodiscard]] bool has_only_branching_left() const {
    return layout_ == Layout::lists && list_proof_ && list_proof_->is_branching();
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

  /// From now on its bit sets branch on the orbits of this group.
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

  void start_bit_branch();
  void share_subproblems();

  Instance instance_;
  Oracle* const oracle_;
  const Word seed_;
  Context& context_;
  const Layout layout_;
  const bool is_unit_;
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
  std::optional<ListProof> list_proof_;
};

}  // namespace metricdim::hitting_set
