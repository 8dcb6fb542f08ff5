#pragma once

#include "metricdim/matrix.hpp"
#include "metricdim/scenarios.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// `Scenarios` whose times something else owns.
struct EventTable {
  EventTable() = default;
  explicit EventTable(const Scenarios& scenarios);

  /// Throws unless the parts fit, and the times are times.
  void check() const;

  [[nodiscard]] Index source_count() const;
  [[nodiscard]] double time(Index event, Index site) const {
    return times.values[event + static_cast<std::size_t>(times.rows) * site];
  }
  [[nodiscard]] double weight_of(Index event) const { return weight.empty() ? 1 : weight[event]; }
  /// For each event, what is left out with it. Where no source is in two runs, each stands alone.
  [[nodiscard]] Indices runs() const;
  /// The events whose source is still there once their run is left out.
  [[nodiscard]] Indices testable() const;

  MatrixView times;
  Indices source;
  Indices run;
  std::vector<double> weight;
};

}  // namespace metricdim
