#pragma once

#include <optional>

#include "hitting_set/branch.hpp"

namespace metricdim::hitting_set {

/// Raises the bound of an instance with narrow constraints: by its linear programme, then by cuts,
/// then by branching.
class ListProof {
 public:
  ListProof(Instance instance, Context& context);
  ListProof(const ListProof&) = delete;
  ListProof& operator=(const ListProof&) = delete;

  /// Goes on for about `work` operations, from a `bound` and the `cost` of the best choice.
  Branched advance(Total bound, Total cost, double work);

  /// Whether only branching is left.
  [[nodiscard]] bool is_branching() const { return is_branching_; }

 private:
  /// Returns the work.
  double relax(Total cost, double work);

  /// With the cuts.
  Instance instance_;
  const Index own_constraints_;
  Context& context_;
  std::optional<Relaxation> relaxation_;
  double bound_ = 0;
  double bound_before_cuts_ = 0;
  int cut_rounds_ = 0;
  int steps_ = 0;
  bool is_branching_ = false;
};

}  // namespace metricdim::hitting_set
