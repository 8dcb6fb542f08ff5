#include "problem/tables/two_way_table.hpp"

namespace metricdim {
namespace {

class TwoWayReader final : public Reader {
 public:
  TwoWayReader(const Table& outward, const Table& inward)
      : Reader(outward.shape().rows),
        ways_{outward.make_reader(), inward.make_reader()},
        columns_(outward.shape().columns),
        rounding_(outward.network()->tolerance()),
        pairs_(row_count_, 0) {}

  void values(Span readings, Span rows, const Values& visit) override {
    for (const Index way : {0, 1}) {
      const Indices positions = filtered(all_indices(readings.size()),
                                         [&](Index i) { return readings[i] / columns_ == way; });
      Indices landmarks = pick(readings, positions);
      for (Index& id : landmarks) id %= columns_;
      ways_[way]->values(landmarks, rows,
                         [&](Index i, const double* values) { visit(positions[i], values); });
    }
  }

  const std::vector<Entry>& entries(Index landmark) override {
    entries_.clear();
    // A pair of codes is a number with two digits.
    Word limit = 1;
    for (const auto& way : ways_) {
      Word highest = 0;
      for (const auto [row, code] : way->entries(landmark)) {
        if (pairs_[row] == 0) entries_.push_back({row, 0});
        pairs_[row] += limit * code;
        highest = std::max<Word>(highest, code);
      }
      limit *= highest + 1;
    }
    const bool needs_ranks = limit > static_cast<Word>(row_count_);
    const auto is_lower = [&](Entry a, Entry b) { return pairs_[a.row] < pairs_[b.row]; };
    if (needs_ranks) std::sort(entries_.begin(), entries_.end(), is_lower);
    Word last = 0;
    Code rank = 0;
    for (Entry& entry : entries_) {
      const Word pair = std::exchange(pairs_[entry.row], 0);
      rank += std::exchange(last, pair) != pair ? 1 : 0;
      entry.code = needs_ranks ? rank : static_cast<Code>(pair);
    }
    return entries_;
  }

  Line line(Index id, bool is_row) override {
    Line both;
    both.rounding = rounding_;
    for_each_entry(ways_[0]->line(id, is_row), ways_[1]->line(id, is_row),
                   [&](Index other, double outward, double inward) {
                     both.ids.push_back(other);
                     both.values.push_back(std::min(outward, inward));
                     both.ways.push_back({outward, inward});
                   });
    return both;
  }

  void read_least(Span landmarks, double* least, std::size_t stride) override {
    values_.assign(row_count_, infinity);
    ways_[0]->read_least(landmarks, least, stride);
    ways_[1]->read_least(landmarks, values_.data(), 1);
    for (Index row = 0; row < row_count_; ++row)
      least[stride * row] = std::min(least[stride * row], values_[row]);
  }

 private:
  const std::unique_ptr<Reader> ways_[2];
  const Index columns_;
  const double rounding_;
  /// For each row. 0 between calls.
  std::vector<Word> pairs_;
};

}  // namespace

TwoWayTable::TwoWayTable(Table& outward, Table& inward)
    : Table(outward.context()), outward_(outward), inward_(inward) {
  shape_ = outward.shape();
  const Shape& other = inward.shape();
  shape_.planes = std::min(shape_.planes + other.planes, bit_width(shape_.rows) + 1);
  shape_.max_values *= other.max_values;
  shape_.max_entries += other.max_entries;
  shape_.sparse = shape_.sparse && other.sparse;
  shape_.column_cost += other.column_cost;
  if (outward.steps() != nullptr) steps_.emplace(outward.steps()->with(*inward.steps()));
}

Table& TwoWayTable::numbers() {
  if (&outward_.numbers() == &outward_) return *this;
  if (!numbers_) numbers_ = std::make_unique<TwoWayTable>(outward_.numbers(), inward_.numbers());
  return *numbers_;
}

Survey TwoWayTable::survey() {
  Survey found = outward_.survey();
  const Survey other = inward_.survey();
  found.mean_seen = std::min(found.mean_seen + other.mean_seen, 1.0 * shape_.rows);
  found.span = std::max(found.span, other.span);
  found.line_work += other.line_work + work::step * found.mean_seen;
  return found;
}

std::unique_ptr<Reader> TwoWayTable::make_reader() const {
  return std::make_unique<TwoWayReader>(outward_, inward_);
}

}  // namespace metricdim
