#pragma once

#include "goal/goal.hpp"
#include "select/ambition.hpp"

namespace metricdim {

/// The costs of the landmarks, in a unit that suits the engine.
struct Tariff {
  /// One for each column. Those of the options are `unit` times these.
  std::vector<double> costs;
  double unit = 1;
  /// They are whole numbers.
  bool whole = true;
  /// They are all 1.
  bool is_flat = true;
};

/// What a call asks for, checked.
struct Request {
  explicit Request(Source& asked);

  /// Whether just the equal rows of a table fall short, and all landmarks cost the same.
  [[nodiscard]] bool is_plain() const {
    return goal.is_plain() && tariff.is_flat && source.has_table();
  }
  /// A flag for each column that is included or a candidate.
  [[nodiscard]] std::vector<char> allowed() const;
  [[nodiscard]] Indices without_include(Span landmarks) const;
  /// In the unit of the options.
  [[nodiscard]] double cost_of(Span landmarks) const;
  [[nodiscard]] bool affords(Span landmarks) const;

  Source& source;
  const Options& options;
  Goal goal;
  Tariff tariff;
  /// Distinct.
  Indices include;
  /// Ascending, and without `include`.
  Indices candidates;
  /// Where costs are flat, `max_cost` lowers it too.
  Index max_size;
};

}  // namespace metricdim
