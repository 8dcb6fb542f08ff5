#include "heuristics/ich/sparse_ich.hpp"

#include <queue>
#include <utility>

#include "heuristics/ich/class_costs.hpp"
#include "solve/counting.hpp"

namespace metricdim {
namespace {

/// Operations for a column beside its entries, and between two looks at the clock.
constexpr double work_per_sparse_column = 10;
constexpr double work_per_look = 1e4;
/// Operations that are always allowed, so that a limit of 0 still gives a sensible set.
constexpr double free_sparse_work = 2e6;
/// `Greed::near` takes the leader after these operations, or once no other can beat it by more than
/// this share. In a random graph all gains fall together, and the leader changes thousands of
/// times.
constexpr double near_patience = 2e4;
constexpr double near_slack = 0.02;

class SparseIch {
 public:
  SparseIch(const Residual& residual, Greed greed, const Classes& classes)
      : residual_(residual),
        greed_(greed),
        reader_(residual.table.reader(0)),
        costs_(ClassCosts::information(classes.row_count())),
        labels_(residual.table.shape().rows) {
    labels_.assign(classes);
  }

  Selection run(Classes& classes) {
    Selection selection;
    double max_load = 0;
    for (const Index column : residual_.candidates) {
      if (must_stop()) return selection;
      const std::vector<Entry>& entries = reader_.entries(column);
      Code highest = 0;
      for (const Entry entry : entries) highest = std::max(highest, entry.code);
      max_load =
          std::max(max_load, 1.0 * length(entries) + std::min<double>(highest, length(entries)));
      bids_.emplace(gain(column, entries), -column);
    }
    selection.lower_bound = sparsity_bound(classes, max_load);
    while (!labels_.all_resolved() && length(selection.landmarks) < residual_.budget) {
      const Index column = add_winner();
      if (column == none) break;
      selection.landmarks.push_back(column);
    }
    classes = labels_.classes();
    return selection;
  }

 private:
  /// A gain and its column. The id is negated, so that the lowest wins a tie.
  using Bid = std::pair<Score, Index>;

  [[nodiscard]] Index own_row(Index column) const {
    return residual_.table.shape().own_row_unique ? column : none;
  }

  Score gain(Index column, const std::vector<Entry>& entries) {
    work_ += work_per_sparse_column + length(entries);
    Score sum = 0;
    labels_.for_each_part(entries, own_row(column), [&](Index size, Index part) {
      sum += costs_[size] - costs_[part] - costs_[size - part];
    });
    return sum;
  }

  bool must_stop() {
    if (work_ < next_check_) return false;
    next_check_ = work_ + work_per_look;
    residual_.context().report("choosing landmarks",
                               1 - 1.0 * labels_.surplus() / residual_.classes.surplus());
    return work_ > free_sparse_work && residual_.context().out_of_time();
  }

  /// `none` when no column splits a class, or time has run out.
  Index add_winner() {
    const double patience = greed_ == Greed::exact ? infinity : work_ + near_patience;
    const double slack = greed_ == Greed::exact ? 0 : near_slack;
    Bid best{0, 0};
    while (!bids_.empty() && (best.first == 0 || work_ < patience)) {
      const auto allowance = static_cast<Score>(slack * static_cast<double>(best.first));
      if (best.first > 0 && Bid(best.first + allowance, best.second) > bids_.top()) break;
      if (must_stop()) return none;
      const Index column = -bids_.top().second;
      bids_.pop();
      Bid other{gain(column, reader_.entries(column)), -column};
      if (other > best) std::swap(other, best);
      if (other.first > 0) losers_.push_back(other);
    }
    for (; !losers_.empty(); losers_.pop_back()) bids_.push(losers_.back());
    if (best.first == 0) return none;
    labels_.refine(reader_.entries(-best.second), own_row(-best.second));
    return -best.second;
  }

  const Residual& residual_;
  const Greed greed_;
  Reader& reader_;
  const ClassCosts costs_;
  Labels labels_;
  std::priority_queue<Bid> bids_;
  std::vector<Bid> losers_;
  double work_ = 0;
  double next_check_ = 0;
};

}  // namespace

Selection sparse_ich(const Residual& residual, Greed greed, Classes& classes) {
  return SparseIch(residual, greed, classes).run(classes);
}

}  // namespace metricdim
