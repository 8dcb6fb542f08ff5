#pragma once

#include "question/goal.hpp"
#include "question/tariff.hpp"
#include "solve/ambition.hpp"

namespace metricdim {

/// What a call asks for, checked.
struct Request {
  explicit Request(Source& asked);

  /// Whether just the equal rows of a table fall short, and all landmarks cost the same.
  [[nodiscard]] bool is_plain() const {
    return goal.is_plain() && tariff.is_flat() && source.has_sharp_table();
  }
  /// A flag for each column that is included or a candidate.
  [[nodiscard]] std::vector<char> allowed() const;
  [[nodiscard]] Indices without_include(Span landmarks) const;
  [[nodiscard]] bool affords(Span landmarks) const;

  Source& source;
  const Options& options;
  Goal goal;
  /// Distinct.
  Indices include;
  /// Ascending, and without `include`.
  Indices candidates;
  Tariff tariff;
  /// See `Source::spendable`.
  double max_cost;
  /// Where costs are flat, `max_cost` lowers it too.
  Index max_size;
};

}  // namespace metricdim
