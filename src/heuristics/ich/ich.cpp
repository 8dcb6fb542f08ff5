#include "heuristics/ich/ich.hpp"

#include <mutex>

#include "heuristics/ich/strip_scorer.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, this changes no result.

/// Classes sorted into what the strips need: pairs end to end, and each strip's own columns.
class Workload {
 public:
  Workload(const Groups& classes, const BitTable& bits)
      : classes_(classes), own_starts_(bits.strips().size() + 2, 0) {
    for (const Index row : classes.members()) {
      if (bits.own_column(row) != none) ++own_starts_[bits.own_column(row) / strip_bits + 2];
    }
    std::partial_sum(own_starts_.begin(), own_starts_.end(), own_starts_.begin());
    own_columns_.resize(own_starts_.back());
    own_classes_.resize(own_starts_.back());
    for (Index i = 0; i < classes.size(); ++i) {
      if (classes[i].size() == 2) {
        append(pairs_, classes[i]);
      } else {
        larger_.push_back(i);
      }
      for (const Index row : classes[i]) {
        const Index column = bits.own_column(row);
        if (column == none) continue;
        const Index at = own_starts_[column / strip_bits + 1]++;
        own_columns_[at] = column % strip_bits;
        own_classes_[at] = i;
      }
    }
  }

  /// Scores one of `parts` shares of the classes.
  void score(const BitTable& bits, std::size_t strip, Index part, Index parts,
             StripScorer& scorer) const {
    const StripView view = bits.strips()[strip].view;
    const Index* const own_end = own_classes_.data() + own_starts_[strip + 1];
    const Index* own = own_classes_.data() + own_starts_[strip];
    for (Index i = part; i < length(larger_); i += parts) {
      if (i + parts < length(larger_)) {
        for (const Index row : classes_[larger_[i + parts]].slice(0, prefetched_rows))
          __builtin_prefetch(view.row(row));
      }
      while (own != own_end && *own < larger_[i]) ++own;
      const Index* const first = own;
      while (own != own_end && *own == larger_[i]) ++own;
      scorer.add_class(classes_[larger_[i]], {own_columns_.data() + (first - own_classes_.data()),
                                              static_cast<std::size_t>(own - first)});
    }
    const auto share = static_cast<Index>(2 * ceil_div(pairs_.size() / 2, parts));
    scorer.add_pairs(Span(pairs_).slice(std::min(part * share, length(pairs_)), share));
    for (Index at = own_starts_[strip]; at < own_starts_[strip + 1] && part == 0; ++at) {
      const Span rows = classes_[own_classes_[at]];
      if (rows.size() != 2) continue;
      const auto column = static_cast<Index>(strip * strip_bits + own_columns_[at]);
      scorer.correct_own(own_columns_[at], rows[bits.own_column(rows[0]) == column ? 1 : 0]);
    }
  }

 private:
  const Groups& classes_;
  Indices pairs_;
  Indices larger_;
  Indices own_starts_;
  Indices own_columns_;
  Indices own_classes_;
};

}  // namespace

Ich::Ich(const BitTable& bits, const ClassCosts& costs, Classes classes, Context& context)
    : bits_(&bits),
      costs_(&costs),
      context_(&context),
      classes_(std::move(classes)),
      gains_(bits.column_count(), 0) {
  score(classes_, {});
}

Index Ich::best() const {
  Index best = none;
  Score highest = 0;
  for (Index column = 0; column < length(gains_); ++column) {
    const bool is_better = prices_.empty() || best == none
                               ? gains_[column] > highest
                               : static_cast<double>(gains_[column]) / prices_[column] >
                                     static_cast<double>(highest) / prices_[best];
    if (!is_better) continue;
    highest = gains_[column];
    best = column;
  }
  return best;
}

void Ich::add(Index column) {
  work_ += 2 * work::step * classes_.row_count() + 2.0 * bits_->column_count();
  Splits splits;
  bits_->refine(classes_, column, &splits);
  chosen_.push_back(column);
  if (operations(splits.before) + operations(splits.after) < operations(classes_)) {
    score(splits.after, splits.before);
  } else {
    std::fill(gains_.begin(), gains_.end(), 0);
    score(classes_, {});
  }
}

void Ich::complete(Index limit) {
  const double surplus = classes_.surplus();
  for (Index column = best(); column != none && length(chosen_) < limit; column = best()) {
    context_->report("choosing landmarks", 1 - classes_.surplus() / surplus);
    add(column);
  }
}

double Ich::operations(const Groups& classes) const {
  double sum = 0;
  for (Index i = 0; i < classes.size() && !bits_->strips().empty(); ++i) {
    sum += StripScorer::operations(bits_->strips()[0], classes[i].size());
  }
  return sum * length(bits_->strips());
}

void Ich::score(const Groups& added, const Groups& removed) {
  if (added.empty() && removed.empty()) return;
  const Workload loads[] = {{added, *bits_}, {removed, *bits_}};
  const Score before = costs_->total(added) - costs_->total(removed);
  const std::size_t strips = bits_->strips().size();
  const double work = operations(added) + operations(removed);
  work_ += work + 2.0 * bits_->column_count();
  // Where the strips cannot keep the threads evenly busy, they share the classes too.
  const Index threads = context_->threads();
  const Index parts =
      work > worth_threads * threads ? threads / std::gcd(threads, length(bits_->strips())) : 1;
  std::mutex writing;
  context_->parallel_for(strips * parts, work, [&](std::size_t task, int) {
    const std::size_t index = task / parts;
    const auto part = static_cast<Index>(task % parts);
    const BitTable::Strip& strip = bits_->strips()[index];
    alignas(64) Score after[2][strip_bits] = {};
    for (int side = 0; side < (removed.empty() ? 1 : 2); ++side) {
      StripScorer scorer(strip, *costs_, *context_, after[side]);
      loads[side].score(*bits_, index, part, parts, scorer);
    }
    std::unique_lock<std::mutex> lock(writing, std::defer_lock);
    if (parts > 1) lock.lock();
    Score* const gains = &gains_[index * strip_bits];
    const Score base = part == 0 ? before : 0;
    for (Index i = 0; i < strip.width; ++i) gains[i] += base - after[0][i] + after[1][i];
  });
}

}  // namespace metricdim
