#pragma once

#include <memory>
#include <optional>

#include "hitting_set/oracle.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// How constraints are held while they are worked on.
enum class Layout { lists, bits };

/// Looks for a cheaper choice by swapping one item at a time, and raising the weight of the
/// constraints that stay unmet.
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
