#include "problem/tables/family_table.hpp"

namespace metricdim {
namespace {

/// Puts a line in the order of its ids.
void sort_line(Line& line) {
  if (std::is_sorted(line.ids.begin(), line.ids.end())) return;
  const Indices order =
      sorted_by(all_indices(length(line.ids)), [&](Index i) { return line.ids[i]; });
  const Line given = line;
  for (Index i = 0; i < length(order); ++i) {
    line.ids[i] = given.ids[order[i]];
    line.values[i] = given.values[order[i]];
    if (!given.ways.empty()) line.ways[i] = given.ways[order[i]];
  }
}

/// Moves bit i of a word to `places[i]`, which ascend.
Word spread_to(const Indices& places, Word bits) {
  if (places.back() + 1 == length(places)) return bits;
  Word moved = 0;
  for_each_bit(bits, 0, [&](Index i) { moved |= bit(places[i]); });
  return moved;
}

class FamilyReader final : public Reader {
 public:
  FamilyReader(const Input& input, const std::vector<Table*>& tables, double unseen)
      : Reader(input.rows()), input_(input), tables_(tables), unseen_(unseen) {
    for (const Table* const table : tables) readers_.push_back(table->make_reader());
  }

  void values(Span readings, Span rows, const Values& visit) override {
    const std::vector<Indices> positions = by_member(rows);
    const Context& context = tables_[0]->context();
    const double room = context.cache_room() / context.threads() / sizeof(double);
    const auto step =
        static_cast<Index>(std::clamp<double>(room / (rows.size() + 1), 1, word_bits));
    for (Index first = 0; first < readings.size(); first += step) {
      const Span some = readings.slice(first, step);
      values_.assign(std::size_t{1} * some.size() * rows.size(), unseen_);
      for (Index i = 0; i < length(tables_); ++i) read_member(i, some, rows, positions[i]);
      for (Index i = 0; i < some.size(); ++i)
        visit(first + i, values_.data() + std::size_t{1} * i * rows.size());
    }
  }

  /// Each member's planes lie above one that marks a landmark's own row.
  void read(Span landmarks, Span rows, PlaneBlock& block) override {
    block.reset(rows.size());
    const std::vector<Indices> positions = by_member(rows);
    for (Index i = 0; i < length(tables_); ++i) {
      const Member& member = input_.member(i);
      const Indices present = filtered(all_indices(landmarks.size()), [&](Index at) {
        return member.own_column(landmarks[at]) != none;
      });
      if (present.empty() || positions[i].empty()) continue;
      const Indices own = member.own_columns(landmarks);
      const Indices own_rows = own_rows_of(rows, positions[i]);
      if (const Steps* const steps = tables_[i]->steps()) {
        steps->read(own, own_rows, &own_block_);
      } else {
        readers_[i]->read(own, own_rows, own_block_);
      }
      block.allow(2 * own_block_.highest() + 1);
      for (int p = 0; p < own_block_.planes(); ++p) {
        for (Index j = 0; j < length(own_rows); ++j)
          block.plane(p + 1)[positions[i][j]] = spread_to(present, own_block_.plane(p)[j]);
      }
      if (!tables_[i]->shape().own_row_unique) continue;
      std::vector<Word> own_bits(member.columns().size(), 0);
      for (Index at = 0; at < length(own); ++at) own_bits[own[at]] |= bit(present[at]);
      for (Index j = 0; j < length(own_rows); ++j)
        block.plane(0)[positions[i][j]] = own_bits[own_rows[j]];
    }
  }

  const std::vector<Entry>& entries(Index landmark) override {
    entries_.clear();
    for (Index i = 0; i < length(tables_); ++i) {
      const Member& member = input_.member(i);
      const Index own = member.own_column(landmark);
      if (own == none) continue;
      // The landmark's own row takes the code 1.
      for (const auto [row, code] : readers_[i]->entries(own))
        entries_.push_back({member.rows()[row], code + 1});
      if (tables_[i]->shape().own_row_unique) entries_.push_back({member.rows()[own], 1});
    }
    return entries_;
  }

  Line line(Index id, bool is_row) override {
    Line found;
    const auto add = [&](const Line& own, const Indices& ids) {
      append(found.ids, pick(ids, own.ids));
      found.values.insert(found.values.end(), own.values.begin(), own.values.end());
      found.ways.insert(found.ways.end(), own.ways.begin(), own.ways.end());
      found.rounding = own.rounding;
    };
    if (is_row) {
      const Index i = input_.member_of(id);
      add(readers_[i]->line(input_.own_row(id), true), input_.member(i).columns());
    }
    for (Index i = 0; i < length(tables_) && !is_row; ++i) {
      const Member& member = input_.member(i);
      const Index own = member.own_column(id);
      if (own != none) add(readers_[i]->line(own, false), member.rows());
    }
    sort_line(found);
    return found;
  }

 private:
  /// For each member, the positions of its rows among these.
  [[nodiscard]] std::vector<Indices> by_member(Span rows) const {
    std::vector<Indices> positions(tables_.size());
    for (Index i = 0; i < rows.size(); ++i) positions[input_.member_of(rows[i])].push_back(i);
    return positions;
  }

  [[nodiscard]] Indices own_rows_of(Span rows, const Indices& positions) const {
    Indices own = pick(rows, positions);
    for (Index& row : own) row = input_.own_row(row);
    return own;
  }

  /// Fills in the entries of the rows at these `positions`.
  void read_member(Index i, Span readings, Span rows, const Indices& positions) {
    if (positions.empty()) return;
    const Member& member = input_.member(i);
    const Indices own_rows = own_rows_of(rows, positions);
    Indices own_readings;
    Indices present;
    for (Index at = 0; at < readings.size(); ++at) {
      const Index own = member.own_column(readings[at] % input_.columns());
      if (own == none) continue;
      own_readings.push_back(own + readings[at] / input_.columns() * length(member.columns()));
      present.push_back(at);
    }
    readers_[i]->values(own_readings, own_rows, [&](Index at, const double* values) {
      double* const column = values_.data() + std::size_t{1} * present[at] * rows.size();
      for (const Index position : positions) column[position] = *values++;
    });
  }

  const Input& input_;
  const std::vector<Table*>& tables_;
  const double unseen_;
  std::vector<std::unique_ptr<Reader>> readers_;
  PlaneBlock own_block_;
};

}  // namespace

FamilyTable::FamilyTable(const Input& input, std::vector<Table*> tables, double unseen)
    : Table(tables[0]->context()), input_(input), tables_(std::move(tables)), unseen_(unseen) {
  shape_.rows = input.rows();
  shape_.columns = input.columns();
  shape_.max_values = 0;
  shape_.sparse = shape_.batched = true;
  for (const Table* const table : tables_) {
    const Shape& own = table->shape();
    shape_.planes = std::max(shape_.planes, own.planes + 1);
    // A landmark's own row, and the rows of a network that lacks it, add one value each.
    shape_.max_values = std::max(shape_.max_values, own.max_values + 2);
    shape_.sparse = shape_.sparse && own.sparse;
    shape_.batched = shape_.batched && own.batched;
    shape_.column_cost += own.column_cost;
  }
}

Table& FamilyTable::sample() {
  const auto is_smaller = [](const Table* a, const Table* b) {
    return a->shape().rows < b->shape().rows;
  };
  return (*std::max_element(tables_.begin(), tables_.end(), is_smaller))->sample();
}

Table& FamilyTable::numbers() {
  if (unseen_ == infinity) return *this;
  if (!numbers_) {
    std::vector<Table*> others;
    for (Table* const table : tables_) others.push_back(&table->numbers());
    numbers_ = std::make_unique<FamilyTable>(input_, std::move(others), infinity);
  }
  return *numbers_;
}

Survey FamilyTable::survey() {
  Survey found{0, false};
  for (Table* const table : tables_) {
    const Survey own = table->survey();
    found.mean_seen += own.mean_seen * table->shape().columns / std::max(shape_.columns, 1);
    found.may_miss = found.may_miss || own.may_miss || table->shape().columns < shape_.columns;
    found.span = std::max(found.span, own.span);
    found.rounding = std::max(found.rounding, own.rounding);
    found.line_work = std::max(found.line_work, own.line_work);
  }
  return found;
}

std::unique_ptr<Reader> FamilyTable::make_reader() const {
  return std::make_unique<FamilyReader>(input_, tables_, unseen_);
}

}  // namespace metricdim
