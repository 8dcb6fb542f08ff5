#pragma once

#include <vector>

#include "spread/gaussian/arrivals.hpp"

namespace metricdim::spread {

/// The covariance of the times at which a spread from one vertex reaches some sensors: that of its
/// tree of shortest paths, in which two sensors share the variance of their common edges. Where
/// simulated spreads were kept, it is their sample covariance, shrunk towards the tree's.
class Covariance {
 public:
  explicit Covariance(const Arrivals& arrivals) : arrivals_(arrivals) {}

  /// There must be `sensors`, and all must see the vertex. If `is_relative`, the times are those
  /// after the first sensor's, whose own row is then zero. Row i holds its entries from column i
  /// on.
  void fill(Index vertex, const Indices& sensors, bool is_relative, std::vector<double>& matrix);

 private:
  /// The sensors at `members_[first]` to `members_[last - 1]`, whose paths agree up to `vertex`.
  struct Branch {
    Index vertex;
    Index first;
    Index last;
  };

  void fill_from_tree(Index vertex, const Indices& sensors);
  void split(const Branch& branch, Index source, const Indices& sensors);
  void add_samples(Index vertex, const Indices& sensors, bool is_relative);
  double& entry(Index one, Index other) {
    return entries_[std::min(one, other) * size_ + std::max(one, other)];
  }

  const Arrivals& arrivals_;
  std::size_t size_ = 0;
  double* entries_ = nullptr;
  std::vector<Branch> branches_;
  Indices members_;
  std::vector<float> deviations_;
};

}  // namespace metricdim::spread
