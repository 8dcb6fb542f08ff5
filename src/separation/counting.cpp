#include "separation/counting.hpp"

#include <cmath>

namespace metricdim {
namespace {

/// Planes. The entries of a table with more are too many to count one by one.
constexpr int max_counted_planes = 5;
/// The share by which rounding may have lowered a sum of entropies.
constexpr double entropy_rounding = 1e-9;

/// The fewest rare entries that so many distinct rows have in all, if each of `columns` has `kinds`
/// of them: few rows can have few.
double least_rare_entries(double rows, Index columns, Index kinds) {
  double total = 0;
  double patterns = 1;
  for (Index each = 0; rows > 0; ++each) {
    if (each > columns || patterns == 0) return infinity;
    total += each * std::min(rows, patterns);
    rows -= patterns;
    patterns = std::round(patterns * kinds * (columns - each) / (each + 1));
  }
  return total;
}

}  // namespace

Index counting_bound(const Classes& classes, const Shape& shape, double max_values) {
  const Index largest = std::max(classes.largest().size(), 1);
  Index landmarks = 0;
  for (double patterns = 1; patterns + (shape.own_row_unique ? landmarks : 0) < largest;
       ++landmarks) {
    patterns *= std::max(max_values, 2.0);
  }
  if (shape.max_entries == infinity) return landmarks;
  return std::max(landmarks, sparsity_bound(classes, shape.max_entries + 1));
}

Index sparsity_bound(const Classes& classes, double max_load) {
  // One row may be seen by no landmark, and for each landmark and code one row by it alone. The
  // others take two entries each. A landmark's own row is one more entry, and one more code.
  return static_cast<Index>(
      std::ceil(2.0 * std::max(classes.largest().size() - 1, 0) / (max_load + 2)));
}

void EntryCounts::add(Indices counts) {
  std::sort(counts.rbegin(), counts.rend());
  counts.resize(std::max<std::size_t>(counts.size(), 2), 0);
  double entropy = 0;
  for (const Index count : counts) {
    if (count > 0) entropy += count * std::log2(1.0 * rows_ / count) / rows_;
  }
  entropies_.push_back(entropy);
  second_.push_back(counts[1]);
  odd_.push_back(rows_ - counts[0] - counts[1]);
  const auto singles = static_cast<Index>(std::count(counts.begin() + 1, counts.end(), 1));
  const auto absent = static_cast<Index>(std::count(counts.begin(), counts.end(), 0));
  rare_.push_back(rows_ - counts[0] - singles);
  max_single_ = std::max(max_single_, singles);
  max_repeated_ = std::max(max_repeated_, length(counts) - singles - absent);
}

bool EntryCounts::add(const BitTable& bits, Span rows, Context& context) {
  if (bits.max_values() > bit(max_counted_planes)) return false;
  std::vector<Indices> counts(bits.column_count());
  const auto count_strip = [&](std::size_t index, int) {
    const BitTable::Strip& strip = bits.strips()[index];
    Word pattern[(max_counted_planes + 1) * strip_words];
    Counter counter;
    for (Code code = 0; code <= strip.highest; ++code) {
      for (int p = 0; p < strip.view.planes; ++p) {
        std::fill_n(&pattern[std::size_t{1} * p * strip.view.words], strip_words,
                    ((code >> p) & 1) != 0 ? ~Word{0} : 0);
      }
      context.kernels().count_equal(strip.view, rows.begin(), rows.size(), pattern, counter);
      for (Index i = 0; i < strip.width; ++i)
        counts[index * strip_bits + i].push_back(counter.at(i));
    }
  };
  context.parallel_for(bits.strips().size(),
                       bits.max_values() * rows.size() * length(bits.strips()), count_strip);
  // An own row was counted among the zeros, but stands alone.
  for (const Index row : rows) {
    if (bits.own_column(row) == none) continue;
    --counts[bits.own_column(row)][0];
    counts[bits.own_column(row)].push_back(1);
  }
  for (Indices& column : counts) add(std::move(column));
  return true;
}

double EntryCounts::entropy_cost(const std::vector<double>& costs) const {
  double lacking = std::log2(rows_) * (1 - entropy_rounding);
  double cost = 0;
  const auto price = [&](Index column) { return costs[column] / entropies_[column]; };
  for (const Index column : sorted_by(all_indices(length(costs)), price)) {
    // Buying a share of the last column can only be cheaper.
    if (lacking <= entropies_[column]) return std::ceil(cost + lacking * price(column));
    lacking -= entropies_[column];
    cost += costs[column];
  }
  return 0;
}

Index EntryCounts::least_count() const {
  if (rows_ < 2) return 0;
  std::vector<Indices> richest{rare_, second_, odd_};
  for (Indices& counts : richest) std::sort(counts.rbegin(), counts.rend());
  double rare = 0;
  double second = 0;
  double odd = 0;
  Index count = 0;
  while (count < length(rare_)) {
    rare += richest[0][count];
    second += richest[1][count];
    odd += richest[2][count++];
    // Rows with an entry of their own are left out. So, for a second try, are all with odd ones.
    if (rare >= least_rare_entries(rows_ - 1.0 * count * max_single_, count, max_repeated_ - 1) &&
        second >= least_rare_entries(rows_ - odd, count, 1)) {
      break;
    }
  }
  return std::max(count, static_cast<Index>(entropy_cost(std::vector<double>(rare_.size(), 1))));
}

}  // namespace metricdim
