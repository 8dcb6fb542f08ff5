#include "heuristics/ich/class_costs.hpp"

#include <cmath>

namespace metricdim {
namespace {

/// Bits after the point in a logarithm, and of the row count, together. The sum over all rows then
/// just fits a score.
constexpr int information_bits = 56;
/// Bits after the point where the logarithm only breaks ties.
constexpr int tie_breaking_bits = 8;
/// The score of a cost of 1, where costs are powers.
constexpr double power_unit = 4096;

std::size_t table_length(Index row_count) {
  return std::max(row_count, short_table) + std::size_t{1};
}

/// ln(s!) in units of 2^-`precision`. Only the logarithms of primes are rounded.
std::vector<Score> log_factorials(Index row_count, int precision) {
  std::vector<Score> logs(table_length(row_count), 0);
  for (std::size_t prime = 2; prime < logs.size(); ++prime) {
    if (logs[prime] != 0) continue;
    const Score log = std::llround(std::ldexp(std::log(static_cast<double>(prime)), precision));
    for (std::size_t power = prime; power < logs.size(); power *= prime) {
      for (std::size_t multiple = power; multiple < logs.size(); multiple += power) {
        logs[multiple] += log;
      }
    }
  }
  std::partial_sum(logs.begin(), logs.end(), logs.begin());
  return logs;
}

}  // namespace

ClassCosts::ClassCosts(std::vector<Score> costs)
    : largest_(length(costs) - 1),
      costs_(std::move(costs)),
      reversed_(costs_.rbegin(), costs_.rend()),
      increments_(costs_.size()) {
  reversed_.resize(reversed_.size() + short_table);
  std::adjacent_difference(costs_.begin() + 1, costs_.end(), increments_.begin());
  for (Index count = 0; count <= max_pairs; ++count) pairs_[count] = count * costs_[2];
  for (Index size = 0; size < short_table; ++size) {
    for (Index part = 0; part <= size; ++part)
      halves_[size][part] = costs_[part] + costs_[size - part];
  }
}

ClassCosts ClassCosts::information(Index row_count) {
  return ClassCosts(
      log_factorials(row_count, information_bits - bit_width(table_length(row_count))));
}

ClassCosts ClassCosts::power(Index row_count, double exponent) {
  std::vector<Score> costs(table_length(row_count), 0);
  for (Index size = 2; size < length(costs); ++size) {
    costs[size] = std::llround(power_unit * (std::pow(size, exponent) - size));
  }
  return ClassCosts(std::move(costs));
}

ClassCosts ClassCosts::unidentified(Index row_count) {
  std::vector<Score> costs = log_factorials(row_count, tie_breaking_bits);
  const Score row_cost = costs.back() + 1;
  for (Index size = 2; size < length(costs); ++size) costs[size] += size * row_cost;
  return ClassCosts(std::move(costs));
}

Score ClassCosts::total(const Groups& classes) const {
  Score sum = 0;
  for (Index i = 0; i < classes.size(); ++i) sum += costs_[classes[i].size()];
  return sum;
}

}  // namespace metricdim
