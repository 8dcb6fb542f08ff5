#include <cmath>
#include <limits>

#include "metricdim/sbm.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// P(X >= successes) for a rate at or below the observed one, where the terms fall from the first.
double upper_tail(double successes, double trials, double rate) {
  double term = std::exp(std::lgamma(trials + 1) - std::lgamma(successes + 1) -
                         std::lgamma(trials - successes + 1) + successes * std::log(rate) +
                         (trials - successes) * std::log1p(-rate));
  double sum = 0;
  while (sum + term > sum) {
    sum += term;
    term *= (trials - successes) / (successes + 1) * rate / (1 - rate);
    successes += 1;
  }
  return sum;
}

/// The lower end of the interval of Clopper and Pearson (1934), by bisection to the last digit.
double lowest_rate(Count successes, Count trials, double tail) {
  if (successes == 0) return 0;
  double low = 0;
  double high = static_cast<double>(successes) / static_cast<double>(trials);
  for (int step = 0; step < std::numeric_limits<double>::digits; ++step) {
    const double middle = (low + high) / 2;
    const bool too_low =
        upper_tail(static_cast<double>(successes), static_cast<double>(trials), middle) < tail;
    (too_low ? low : high) = middle;
  }
  return low;
}

}  // namespace

Interval binomial_interval(Count successes, Count trials, double conf_level) {
  if (successes < 0 || successes > trials)
    fail("There cannot be ", successes, " of ", trials, " trials.");
  if (!(conf_level > 0 && conf_level < 1)) {
    fail("`conf_level` must be between 0 and 1, both excluded, not ", conf_level, ".");
  }
  const double tail = (1 - conf_level) / 2;
  return {lowest_rate(successes, trials, tail), 1 - lowest_rate(trials - successes, trials, tail)};
}

}  // namespace metricdim
