#pragma once

#include <cmath>

#include "metricdim/sbm.hpp"

namespace metricdim::testing {

/// The collision bound as the paper writes it, without logarithms.
inline double plain_bound(const SbmModel& model, const Counts& counts, Pairs pairs) {
  const auto left = [&](Index i) {
    return static_cast<double>(model.block_sizes[i] - (pairs == Pairs::remaining ? counts[i] : 0));
  };
  double sum = 0;
  for (Index j = 0; j < model.block_count(); ++j) {
    for (Index i = 0; i <= j; ++i) {
      double term = i == j ? left(i) * (left(i) - 1) / 2 : left(i) * left(j);
      for (Index l = 0; l < model.block_count(); ++l) {
        const double p = model.probability(i, l);
        const double q = model.probability(j, l);
        term *= std::pow(p * q + (1 - p) * (1 - q), counts[l]);
      }
      sum += term;
    }
  }
  return sum;
}

}  // namespace metricdim::testing
