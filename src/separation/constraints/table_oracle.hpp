#pragma once

#include "hitting_set/oracle.hpp"
#include "separation/refinement/bit_table.hpp"

namespace metricdim {

/// The constraints of the plain goal on a table that is held whole. The items are its columns.
/// Several threads may ask at once.
class TableOracle final : public hitting_set::Oracle {
 public:
  /// The columns `resolving` must resolve the classes.
  TableOracle(const BitTable& bits, const Classes& classes, Indices resolving, Context& context)
      : bits_(bits), classes_(classes), resolving_(std::move(resolving)), context_(context) {}

  double seed(hitting_set::Constraints& constraints) override;
  Answer check(Span chosen, hitting_set::Constraints& missed, Random& random) override;

  /// Rough operations of `seed`.
  [[nodiscard]] double seed_work() const;

 private:
  const BitTable& bits_;
  const Classes& classes_;
  const Indices resolving_;
  Context& context_;
};

/// Up to `limit` of the narrowest constraints among the pairs within `classes`, narrowest first,
/// and none containing another. It looks at every pair, but holds only a few times `limit`.
hitting_set::Constraints narrowest_constraints(const BitTable& bits, const Classes& classes,
                                               Index limit, Context& context);

}  // namespace metricdim
