#include "problem/tables/plane_block.hpp"

#include <cmath>
#include <utility>
#include "support/work.hpp"

namespace metricdim {

void PlaneBlock::reset(Index row_count) {
  if (!storage_.empty() && length(storage_[0]) < row_count) storage_.clear();
  row_count_ = row_count;
  highest_ = 0;
  planes_ = 0;
  allow(1);
}

void PlaneBlock::allow(Code highest) {
  highest_ = std::max(highest_, highest);
  for (; planes_ < bit_width(highest_); ++planes_) {
    if (planes_ < length(storage_)) {
      std::fill_n(plane(planes_), row_count_, 0);
    } else {
      storage_.emplace_back(storage_.empty() ? row_count_ : storage_[0].size());
    }
  }
}

void PlaneBlock::set_column(int column, const std::vector<Entry>& entries) {
  if (work::step * length(entries) > row_count_) {
    // Scattering once and then sweeping each plane beats scattering into every plane.
    dense_.assign(row_count_, 0);
    for (const Entry entry : entries) dense_[entry.row] = entry.code;
    set_column(column, dense_);
    return;
  }
  for (const Entry entry : entries) {
    if (entry.code > highest_) allow(entry.code);
    set(entry.row, bit(column), entry.code);
  }
}

void PlaneBlock::set_column(int column, const std::vector<Code>& codes) {
  if (codes.empty()) return;
  const Code highest = *std::max_element(codes.begin(), codes.end());
  allow(highest);
  const Index rows = row_count_;
  for (int p = 0; p < bit_width(highest); ++p) {
    Word* const words = plane(p);
    for (Index row = 0; row < rows; ++row) words[row] |= Word{(codes[row] >> p) & 1} << column;
  }
}

void PlaneBlock::pair_with(const PlaneBlock& other) {
  const int own = planes_;
  allow(other.highest_ << own | highest_);
  for (int p = 0; p < other.planes_; ++p) std::copy_n(other.plane(p), row_count_, plane(own + p));
}

void PlaneBlock::copy_rows(const PlaneBlock& source, Span rows) {
  reset(rows.size());
  allow(source.highest());
  for (int p = 0; p < planes_; ++p) {
    const Word* const from = source.plane(p);
    Word* to = plane(p);
    for (const Index row : rows) *to++ = from[row];
  }
}

void encode(const double* values, Index count, double tolerance, std::vector<Code>& codes) {
  codes.resize(count);
  if (count == 0) return;
  double low = infinity;
  double high = -infinity;
  bool has_unknown = false;
  for (Index i = 0; i < count; ++i) {
    low = std::min(low, values[i]);
    high = std::max(high, values[i]);
    has_unknown |= std::isnan(values[i]);
  }
  // Whole numbers in a short range, the usual case, need no sorting.
  bool whole = !has_unknown && tolerance == 0 && low > -max_whole_entry && low < max_whole_entry &&
               high - low < count;
  for (Index i = 0; i < count && whole; ++i) {
    const auto value = static_cast<std::int64_t>(values[i]);
    whole = static_cast<double>(value) == values[i];
    codes[i] = static_cast<Code>(value - static_cast<std::int64_t>(low));
  }
  if (whole) return;
  std::vector<std::pair<double, Index>> sorted;
  sorted.reserve(count);
  for (Index i = 0; i < count; ++i) {
    codes[i] = 0;
    if (!std::isnan(values[i])) sorted.emplace_back(values[i], i);
  }
  std::sort(sorted.begin(), sorted.end());
  Code code = has_unknown ? 1 : 0;
  for (Index i = 0; i < length(sorted); ++i) {
    if (i > 0 && sorted[i].first > sorted[i - 1].first + tolerance) ++code;
    codes[sorted[i].second] = code;
  }
}

}  // namespace metricdim
