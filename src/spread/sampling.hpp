#pragma once

#include <vector>

#include "support/distributions.hpp"

namespace metricdim::spread {

/// Each weight over their sum, which may be past the largest double. Empty if none is above 0.
std::vector<double> shares_of(std::vector<double> weights);

/// The same from logarithms, of which all may be minus infinity.
std::vector<double> softmax(std::vector<double> logarithms);

/// Keeps up to `count` of `ids`, ascending, by priority sampling (Duffield, Lund and Thorup 2007).
/// Their `weights`, indexed by id, are raised so that they stand for the others without bias.
void sample_by_weight(Indices& ids, std::vector<double>& weights, Index count, Random& random);

/// An edge's time as a multiple of its mean: gamma, with standard deviation `variation`.
double draw_delay(double variation, Random& random);

/// `count` delays that stand for equal shares of that distribution, with a mean of exactly 1.
std::vector<double> delay_quantiles(double variation, Index count);

}  // namespace metricdim::spread
