#pragma once

#include <optional>

#include "hitting_set/branch_and_reduce.hpp"

namespace metricdim::hitting_set {

/// Cut-and-branch, for constraints held as lists. It solves the linear programme, adds cutting
/// planes for as long as they raise the bound, and then calls `branch_and_reduce()` with rising
/// limits. It can pause between any two of those steps.
class CutAndBranch {
 public:
  CutAndBranch(Instance instance, Context& context);
  CutAndBranch(const CutAndBranch&) = delete;
  CutAndBranch& operator=(const CutAndBranch&) = delete;

  /// Goes on for about `work` operations, from a `bound` and the `cost` of the best choice.
  Branched advance(Total bound, Total cost, double work);

  /// Whether only branching is left.
  [[nodiscard]] bool is_branching() const { return is_branching_; }

 private:
  /// Takes steps on the linear programme, and at the end of a round adds cuts. Returns the work.
  double relax(Total cost, double work);

  /// With the cuts.
  Instance instance_;
  const Index own_constraints_;
  Context& context_;
  std::optional<LagrangianBound> relaxation_;
  double bound_ = 0;
  double bound_before_cuts_ = 0;
  int steps_ = 0;
  bool is_branching_ = false;
};

}  // namespace metricdim::hitting_set
