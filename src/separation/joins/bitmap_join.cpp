#include "separation/joins/join.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// The ranges into which the entries of each indexed column are cut.
constexpr Index max_ranges = 16;
/// The share of the largest entry that a gap between gaps can owe to rounding, with room to spare.
constexpr double gap_rounding = 1e-12;

/// Unknown entries match anything, so no order or hash of the rows keeps confusable ones together.
/// Instead each landmark rules out, as bits, the rows that it surely tells from a given one.
class BitmapJoin final : public Join {
 public:
  BitmapJoin(Readings& readings, Span landmarks)
      : rows_(readings.rows()),
        width_(landmarks.size()),
        words_(ceil_div(rows_, word_bits)),
        entries_(readings.by_rows(landmarks)) {
    for (const double entry : entries_) {
      if (!std::isnan(entry)) largest_entry_ = std::max(largest_entry_, std::abs(entry));
    }
    // A gap between two gaps must not overflow.
    by_gaps_ = readings.goal().shifts && std::isfinite(4 * largest_entry_);
    const Index count = std::clamp(width_ - (by_gaps_ ? 1 : 0), 0, word_bits);
    // It takes more than `failures` columns to rule a row out.
    indexes_.resize(readings.goal().failures >= count ? 0 : count);
    readings.context().parallel_ranges(length(indexes_), 2 * work::jump * rows_,
                                       [&](Index column, int) { fill(column); });
    readings.work += 2 * work::jump * rows_ * length(indexes_);
  }

  double partners(const Goal& goal, Index row, Word seed, int worker, const Skip& skip,
                  const Visit& visit) const override {
    const std::vector<Word> apart = surely_apart(goal, row);
    double work = 1.0 * length(apart) * length(indexes_);
    const Word* const out = apart.data() + apart.size() - words_;
    for (std::size_t turn = 0; turn < words_; ++turn) {
      const std::size_t word = (seed % words_ + turn) % words_;
      for (Word left = ~out[word]; left != 0; left &= left - 1) {
        const auto other = static_cast<Index>(word * word_bits + lowest_bit(left));
        if (other >= rows_ || other == row || skip(other)) continue;
        const std::optional<Window> window = compare(goal, row, other, worker, work);
        if (window && !visit(other, *window)) return work;
      }
    }
    return work;
  }

  std::optional<Window> compare(const Goal& goal, Index row, Index other, int /*worker*/,
                                double& work) const override {
    work += work::step * std::min(width_, word_bits);
    return confusion(goal, entries(row), entries(other), width_);
  }

 private:
  /// The known entries of a column in ranges, with "unseen" in one of its own.
  struct Bitmaps {
    std::vector<double> lows;
    std::vector<double> highs;
    /// For each range and one more, the rows in the ranges before it.
    std::vector<Word> before;
  };

  [[nodiscard]] const double* entries(Index row) const {
    return entries_.data() + static_cast<std::size_t>(width_) * row;
  }

  /// What an index sorts by: an entry, or its gap to the next, which no shift changes.
  [[nodiscard]] double key(Index row, Index column) const {
    return entries(row)[column] - (by_gaps_ ? entries(row)[column + 1] : 0);
  }

  [[nodiscard]] bool are_apart(const Goal& goal, double own, double other) const {
    if (!goal.shifts) return goal.separates(own, other);
    if (!by_gaps_) return (own == infinity) != (other == infinity);
    const double doubt = (2 * goal.rounding + gap_rounding) * largest_entry_;
    return std::abs(own - other) - doubt > goal.width() * (1 + gap_rounding);
  }

  void fill(Index column) {
    std::vector<std::pair<double, Index>> sorted;
    for (Index row = 0; row < rows_; ++row) {
      if (!std::isnan(key(row, column))) sorted.emplace_back(key(row, column), row);
    }
    std::sort(sorted.begin(), sorted.end());
    Bitmaps& index = indexes_[column];
    std::vector<Word> below(words_, 0);
    Index filled = 0;
    for (const auto& [entry, row] : sorted) {
      const bool is_full = filled >= rows_ / max_ranges || entry == infinity;
      if (index.lows.empty() || (is_full && entry > index.highs.back())) {
        index.before.insert(index.before.end(), below.begin(), below.end());
        index.lows.push_back(entry);
        index.highs.push_back(entry);
        filled = 0;
      }
      index.highs.back() = entry;
      set_bit(below.data(), row);
      ++filled;
    }
    index.before.insert(index.before.end(), below.begin(), below.end());
  }

  /// Sets of rows, one after the other: those that more than 0, 1 and so on landmarks tell from
  /// `row`, up to the failures.
  [[nodiscard]] std::vector<Word> surely_apart(const Goal& goal, Index row) const {
    const std::size_t levels = indexes_.empty() ? 1 : goal.demand();
    std::vector<Word> apart(levels * words_, 0);
    // One failure would spoil two gaps that share a landmark.
    const Index step = by_gaps_ && goal.failures > 0 ? 2 : 1;
    for (Index column = 0; column < length(indexes_); column += step) {
      const double own = key(row, column);
      if (std::isnan(own)) continue;
      const Bitmaps& index = indexes_[column];
      const auto is_apart = [&](double other) { return are_apart(goal, own, other); };
      std::size_t first = 0;
      std::size_t last = index.lows.size();
      while (index.highs[first] < own && is_apart(index.highs[first])) ++first;
      while (index.lows[last - 1] > own && is_apart(index.lows[last - 1])) --last;
      const Word* const lower = &index.before[words_ * first];
      const Word* const not_higher = &index.before[words_ * last];
      const Word* const known = &index.before[words_ * index.lows.size()];
      for (std::size_t level = levels; level-- > 0;) {
        Word* const target = &apart[words_ * level];
        const Word* const fewer = level == 0 ? known : target - words_;
        for (std::size_t i = 0; i < words_; ++i)
          target[i] |= fewer[i] & (lower[i] | (known[i] & ~not_higher[i]));
      }
    }
    return apart;
  }

  const Index rows_;
  const Index width_;
  const std::size_t words_;
  /// Row by row.
  const std::vector<double> entries_;
  double largest_entry_ = 0;
  bool by_gaps_ = false;
  std::vector<Bitmaps> indexes_;
};

}  // namespace

std::unique_ptr<Join> make_bitmap_join(Readings& readings, Span landmarks) {
  return std::make_unique<BitmapJoin>(readings, landmarks);
}

}  // namespace metricdim
