#pragma once

#include <memory>
#include <optional>

#include "hitting_set/oracle.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// How constraints are held while they are worked on.
enum class Layout { lists, bits };

/// Row-weighting local search (Gao, Yao, Weise and Li, 2015). It keeps a choice that is cheaper
/// than the incumbent, swaps one item at a time, and raises the weights of the constraints that
/// stay unmet. A swap costs the entries around its items: see hit_counts.hpp.
class LocalSearch {
 public:
  /// It starts from the constraints of `instance`, which must outlive it. With an `oracle` it
  /// learns more whenever it has met all that it knows. No later choice may cost more than `first`.
  static std::unique_ptr<LocalSearch> make(const Instance& instance, Layout layout, Span first,
                                           Oracle* oracle, Random random, Context& context);

  LocalSearch() = default;
  virtual ~LocalSearch() = default;
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;

  /// Goes on for about `work` operations, and returns a choice cheaper than `best` if it finds
  /// one. It stops at the bound.
  virtual std::optional<Indices> run(const Bracket& best, double work) = 0;
};

}  // namespace metricdim::hitting_set
