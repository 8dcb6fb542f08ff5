#pragma once

#include "spread/abc/time_codes.hpp"
#include "spread/simulator.hpp"
#include "support/buffer.hpp"

namespace metricdim::spread {

/// The reference table of approximate Bayesian computation: what example spreads from every source
/// show at the sensors. They are the scenarios, or live-edge realisations, each of which is
/// searched from the sensors. It holds 5 bytes for each example and sensor.
struct ReferenceTable {
  /// Throws if it outgrows the memory budget.
  ReferenceTable(const Model& model, const Simulator& simulator, const Indices& landmarks,
                 Context& context);

  struct Example : Event {
    /// The first sensor to raise an alarm, or `none`.
    Index first = none;
    /// Where examples are counted and not weighed, each counts with a chance by its weight.
    bool is_counted = true;
  };

  [[nodiscard]] const float* times_of(Index example) const {
    return times.data() + width * example;
  }
  [[nodiscard]] const std::uint8_t* codes_of(Index example) const {
    return codes.data() + width * example;
  }
  /// What `times` are divided by for their codes.
  [[nodiscard]] double scale() const { return by_rank ? 1 : time_scale; }

  const Index sensors;
  /// Rows of `times` and `codes` are padded to this.
  const std::size_t width;
  /// Without a speed, and for a snapshot, ranks in the order of arrival stand in for times.
  const bool by_rank;
  /// Otherwise times count from each example's first alarm.
  const bool has_start;
  /// Those of a source are from its entry in `starts` to the next.
  std::vector<Example> examples;
  Indices starts;
  Buffer<float> times;
  Buffer<std::uint8_t> codes;
  /// The time whose code is 16, even where ranks stand in for times.
  double time_scale = 1;
  /// After this time or rank, the examples show hardly any alarm.
  double longest = 1;

 private:
  void list_scenarios(const EventTable& scenarios);
  void simulate(const Model& model, const Simulator& simulator, const Indices& landmarks,
                Context& context);
  void store(Index example, const double* arrivals);
  void encode(Context& context);
};

/// Whether a table of simulated spreads stays within the memory budget.
bool reference_table_fits(const Model& model, Index sensors, const Context& context);

/// The readings, with each finite one replaced by the number of earlier ones.
std::vector<double> ranks_of(Log log);

}  // namespace metricdim::spread
