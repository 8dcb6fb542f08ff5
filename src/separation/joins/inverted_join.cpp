#include <tuple>

#include "separation/joins/join.hpp"

namespace metricdim {
namespace {

class InvertedJoin final : public Join {
 public:
  InvertedJoin(Readings& readings, Span landmarks) : columns_(readings.columns(landmarks)) {
    Groups rows_of;
    for (const auto& column : columns_) rows_of.add(column->ids);
    seen_by_ = rows_of.transposed(readings.rows());
    values_.resize(seen_by_.members().size());
    Indices filled(readings.rows(), 0);
    known_ = filled;
    for (const auto& column : columns_) {
      largest_entry_ = std::max(largest_entry_, column->largest_way());
      for (std::size_t i = 0; i < column->ids.size(); ++i) {
        const Index row = column->ids[i];
        values_[start_of(row) + filled[row]++] = column->values[i];
        if (std::isnan(column->values[i])) continue;
        ++known_[row];
        largest_entry_ = std::max(largest_entry_, std::abs(column->values[i]));
      }
    }
    rarely_seen_ = filtered(all_indices(readings.rows()),
                            [&](Index row) { return known_[row] <= readings.goal().failures; });
    readings.work += work::jump * (length(values_) + readings.rows());
  }

  double partners(const Goal& goal, Index row, Word seed, int /*worker*/, const Skip& skip,
                  const Visit& visit) const override {
    const Span own = seen_by_[row];
    // A partner is seen by one of any `demand` that know the row, so the shortest columns are read.
    // With fewer, it shares any of the row's columns, or may go unseen too.
    const bool may_go_unseen = known_[row] <= goal.failures;
    Indices keys(may_go_unseen ? own.size() : goal.demand());
    const auto rank = [&](Index key) {
      const bool is_unknown = known_[row] < own.size() && std::isnan(columns_[key]->at(row));
      return std::tuple(is_unknown, columns_[key]->ids.size(), key);
    };
    std::partial_sort_copy(own.begin(), own.end(), keys.begin(), keys.end(),
                           [&](Index a, Index b) { return rank(a) < rank(b); });
    double work = work::jump * (own.size() + 1);
    std::vector<double> first;
    std::vector<double> second;
    // Each row is tried under the first of the keys that it passes, or under none.
    const auto try_rows = [&](Span rows, Index key) {
      const double value = key < length(keys) ? columns_[keys[key]]->at(row) : infinity;
      for (Index turn = 0, at = rows.empty() ? 0 : static_cast<Index>(seed % rows.size());
           turn < rows.size(); ++turn, at = at + 1 == rows.size() ? 0 : at + 1) {
        const Index other = rows[at];
        work += work::step;
        if (other == row || known_[other] - own.size() > goal.failures ||
            known_[row] - seen_by_[other].size() > goal.failures)
          continue;
        if (value < infinity && !agree(goal, value, columns_[keys[key]]->values[at])) continue;
        const auto passes = [&](Index earlier) {
          return agree(goal, columns_[earlier]->at(row), columns_[earlier]->at(other));
        };
        if (std::any_of(keys.begin(), keys.begin() + key, passes)) continue;
        work += work::step * own.size();
        if (!align(row, other, goal.failures, first, second)) continue;
        const std::optional<Window> window =
            confusion(goal, first.data(), second.data(), length(first));
        if (window && !skip(other) && !visit(other, *window)) return false;
      }
      return true;
    };
    for (Index key = 0; key < length(keys); ++key) {
      if (!try_rows(columns_[keys[key]]->ids, key)) return work;
    }
    if (!may_go_unseen) return work;
    for (const Span rows : other_labels(rarely_seen_, labels_, row)) {
      if (!try_rows(rows, length(keys))) break;
    }
    return work;
  }

  std::optional<Window> compare(const Goal& goal, Index row, Index other, int /*worker*/,
                                double& work) const override {
    std::vector<double> first;
    std::vector<double> second;
    work += work::jump + work::step * seen_by_[row].size();
    if (!align(row, other, goal.failures, first, second)) return {};
    return confusion(goal, first.data(), second.data(), length(first));
  }

  void set_labels(const Indices& labels) override {
    labels_ = labels;
    rarely_seen_ = by_label(rarely_seen_, labels);
  }

 private:
  static bool agree(const Goal& goal, double seen, double other) {
    return other != infinity && (goal.shifts || !goal.separates(seen, other));
  }

  [[nodiscard]] std::size_t start_of(Index row) const {
    return seen_by_[row].begin() - seen_by_.members().data();
  }

  /// Writes the entries of the landmarks that see either row. Gives up when more than `spare` see
  /// just one.
  bool align(Index row, Index other, Index spare, std::vector<double>& first,
             std::vector<double>& second) const {
    const Span left = seen_by_[row];
    const Span right = seen_by_[other];
    first.clear();
    second.clear();
    for (Index i = 0, j = 0; i < left.size() || j < right.size();) {
      const bool sees_left = j == right.size() || (i < left.size() && left[i] <= right[j]);
      const bool sees_right = i == left.size() || (j < right.size() && right[j] <= left[i]);
      const Line& column = *columns_[sees_left ? left[i] : right[j]];
      first.push_back(sees_left ? values_[start_of(row) + i++] : infinity);
      second.push_back(sees_right ? values_[start_of(other) + j++] : infinity);
      if (!column.ways.empty()) std::tie(first.back(), second.back()) = column.at(row, other);
      if (sees_left != sees_right && !std::isunordered(first.back(), second.back()) && --spare < 0)
        return false;
    }
    return true;
  }

  Readings::Lines columns_;
  /// For each row, the positions of the landmarks that see it, and beside them their entries.
  Groups seen_by_;
  std::vector<double> values_;
  /// For each row, how many of those entries are known.
  Indices known_;
  /// The rows that failures can leave unseen.
  Indices rarely_seen_;
  Indices labels_;
};

}  // namespace

std::unique_ptr<Join> make_inverted_join(Readings& readings, Span landmarks) {
  return std::make_unique<InvertedJoin>(readings, landmarks);
}

}  // namespace metricdim
