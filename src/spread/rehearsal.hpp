#pragma once

#include "spread/drills.hpp"
#include "spread/time_codes.hpp"

namespace metricdim::locating {

/// How well a set of sites finds the sources of the drills: each is located by one kernel over the
/// other runs. Only drills that could have the same first alarm are compared, and a further site
/// changes only some of those groups, so it takes far less than locating does.
class Rehearsal {
 public:
  Rehearsal(const Drills& drills, double horizon, int threads);

  /// Returns the worth of these sites.
  double start(Span sites);
  /// What one more site adds to that. Threads may ask at once, each as its own `worker`.
  double gain(Index site, int worker);
  /// Rough operations of `gain`, at most.
  [[nodiscard]] double work() const { return work_; }

 private:
  /// What the sensors show of every drill. The last sensor is the one on trial. Codes count from
  /// the first alarm, and where the start is known one more gives the time of that.
  struct Logs {
    std::vector<std::uint8_t> codes;
    std::vector<float> first_times;
    /// `none` for a drill that is missed.
    Indices first_sensors;
    /// For each sensor, the drills in which it is about the first.
    std::vector<Indices> early;
    Indices distances;
    int round = 0;
  };

  [[nodiscard]] std::uint8_t code_of(float time, float first) const;
  /// Codes. The mean gap between two runs of one source at one site.
  double scatter(Random& random) const;
  [[nodiscard]] double vectors_in(double pairs) const;
  /// Of so many pairs of drills, only one in this many is compared.
  [[nodiscard]] Index stride_for(double pairs) const;
  void write(Logs& logs, std::size_t drill, Index trial_site) const;
  void list_early(Logs& logs, Index sensor) const;
  [[nodiscard]] double worth_of(Logs& logs, Index drill) const;

  const Drills& drills_;
  double scale_ = 1;
  double bandwidth_ = 1;
  std::uint8_t cap_ = 0;
  /// False where each source has a single run, which must then speak for itself.
  bool leaves_out_ = true;
  std::vector<float> kernel_;
  Indices sites_;
  std::size_t width_ = 0;
  Logs logs_;
  /// The drills that are located, and what each is worth.
  Indices probes_;
  std::vector<double> worths_;
  double work_ = 0;
  std::vector<Logs> trials_;
};

}  // namespace metricdim::locating
