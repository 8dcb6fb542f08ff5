#include "separation/pair_table.hpp"

#include "problem/family.hpp"
#include "separation/refinement/bit_table.hpp"

namespace metricdim {
namespace {

bool is_single(const ShortPair& pair) { return pair.second == none; }

bool reads_batches(Readings& readings) {
  return readings.has_codes() && readings.tables().table().numbers().steps() != nullptr;
}

}  // namespace

PairTable::PairTable(Indices columns, std::size_t pairs)
    : columns_(std::move(columns)), words_(padded_words(pairs)), bits_(words_ * columns_.size()) {}

double PairTable::work_per_column(Readings& readings) {
  return readings.has_codes() ? readings.tables().table().shape().column_cost
                              : readings.line_work();
}

double PairTable::work_per_pair(Readings& readings) {
  const double columns = readings.tables().columns();
  if (readings.tables().input().is_family()) {
    double most = 0;
    for (Index i = 0; i < readings.tables().input().member_count(); ++i)
      most = std::max(most, work_per_pair(readings.member(i)));
    return most + columns;
  }
  if (!reads_batches(readings)) return 2 * readings.line_work() + work::step * columns;
  return 2 * (work_per_column(readings) + work::jump * columns / word_bits);
}

PairTable PairTable::from_rows(Readings& readings, const std::vector<ShortPair>& pairs) {
  PairTable table(all_indices(readings.tables().columns()), pairs.size());
  if (readings.tables().input().is_family()) {
    table.read_members(readings, pairs, [](Readings& own, const auto& own_pairs, Span) {
      return from_rows(own, own_pairs);
    });
    return table;
  }
  readings.work += work_per_pair(readings) * length(pairs);
  if (reads_batches(readings)) {
    table.read_batches(readings, pairs);
    return table;
  }
  // A task fills one word of each column, so no two write the same.
  const auto read_word = [&](std::size_t word, int worker) {
    for (std::size_t i = word * word_bits; i < std::min(pairs.size(), (word + 1) * word_bits);
         ++i) {
      const ShortPair& pair = pairs[i];
      const Line second = pair.second == none ? Line{} : readings.read_row(pair.second, worker);
      for_each_entry(readings.read_row(pair.first, worker), second,
                     [&](Index column, double left, double right) {
                       if (readings.helps(pair, left, right)) set_bit(table.helped(column), i);
                     });
    }
  };
  readings.context().parallel_for(ceil_div(pairs.size(), word_bits),
                                  work_per_pair(readings) * length(pairs), read_word);
  return table;
}

void PairTable::read_members(Readings& readings, const std::vector<ShortPair>& pairs,
                             const Read& read) {
  const Input& input = readings.tables().input();
  Indices position_of(input.columns(), none);
  for (Index at = 0; at < length(columns_); ++at) position_of[columns_[at]] = at;
  std::vector<Indices> positions(input.member_count());
  for (Index i = 0; i < length(pairs); ++i) positions[input.member_of(pairs[i].first)].push_back(i);
  for (Index i = 0; i < input.member_count(); ++i) {
    std::vector<ShortPair> own_pairs;
    for (const Index position : positions[i]) {
      ShortPair& pair = own_pairs.emplace_back(pairs[position]);
      pair.first = input.own_row(pair.first);
      if (!is_single(pair)) pair.second = input.own_row(pair.second);
    }
    if (own_pairs.empty()) continue;
    const Member& member = input.member(i);
    const PairTable own = read(readings.member(i), own_pairs, member.own_columns(columns_));
    const Indices columns = pick(member.columns(), own.columns_);
    readings.context().parallel_ranges(length(columns), length(own_pairs), [&](Index at, int) {
      Word* const bits = helped(position_of[columns[at]]);
      for_each_bit(own.helped(at), own.words(),
                   [&](Index pair) { set_bit(bits, positions[i][pair]); });
    });
    readings.work += 1.0 * length(columns) * length(own_pairs);
  }
}

void PairTable::read_batches(Readings& readings, const std::vector<ShortPair>& pairs) {
  // Two words of searches fill one of pairs: the first its even bits, and the second its odd bits.
  Indices rows(2 * ceil_div(pairs.size(), word_bits) * word_bits, none);
  std::vector<Word> wanted(rows.size() / word_bits, 0);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const std::size_t at = (2 * (i / word_bits) + i % 2) * word_bits + i % word_bits / 2 * 2;
    rows[at] = pairs[i].first;
    rows[at + 1] = pairs[i].second;
    set_bit(wanted.data(), at);
  }
  const auto read_batch = [&](Index first, Index count, BatchSearch& search) {
    const Word* const own = &wanted[first / word_bits];
    const auto note = [&](Index column, const Word* differs) {
      Word* const bits = helped(column) + first / (2 * word_bits);
      for (int word = 0; word < count / word_bits; word += 2)
        bits[word / 2] |= (differs[word] & own[word]) | (differs[word + 1] & own[word + 1]) << 1;
    };
    readings.tables().table().numbers().steps()->compare(Span(rows).slice(first, count), search,
                                                         note);
  };
  readings.tables().network().batches().for_each(length(rows), read_batch);
}

PairTable PairTable::from_columns(Readings& readings, const std::vector<ShortPair>& pairs,
                                  Span pool) {
  PairTable table(pool.copy(), pairs.size());
  if (readings.tables().input().is_family()) {
    table.read_members(readings, pairs, from_columns);
    return table;
  }
  // A sparse column sees few of the pairs, so those are found through its rows.
  const bool by_rows = readings.has_sparse_columns();
  const double column_work = work::step * length(pairs) *
                             (by_rows ? 2 * readings.survey().mean_seen / readings.rows() : 1);
  readings.work += column_work * pool.size();
  if (readings.has_codes() && !readings.sees_few_rows() &&
      std::none_of(pairs.begin(), pairs.end(), is_single)) {
    Indices rows;
    for (const ShortPair& pair : pairs) rows.insert(rows.end(), {pair.first, pair.second});
    sort_distinct(rows);
    const BitTable bits = BitTable::read(readings.tables().table(), rows, pool);
    readings.work += work_per_column(readings) * pool.size();
    std::vector<Word> set(bits.words());
    for (Index i = 0; i < length(pairs); ++i) {
      const Indices both = positions_in(rows, Indices{pairs[i].first, pairs[i].second});
      bits.separators(both[0], both[1], set.data());
      for_each_bit(set.data(), set.size(), [&](Index at) { set_bit(table.helped(at), i); });
    }
    return table;
  }
  Groups ends;
  for (Index i = 0; i < length(pairs) && by_rows; ++i) ends.add(rows_of(pairs[i]));
  const Groups pairs_at = ends.transposed(by_rows ? readings.rows() : 0);
  for (Index first = 0; first < pool.size(); first += readings.lines_at_once()) {
    const Readings::Lines columns = readings.columns(pool.slice(first, readings.lines_at_once()));
    readings.context().parallel_ranges(length(columns), column_work, [&](Index at, int) {
      const Line& column = *columns[at];
      const auto consider = [&](Index i) {
        const ShortPair& pair = pairs[i];
        const auto [left, right] = column.at(pair.first, pair.second);
        if (readings.helps(pair, left, right)) set_bit(table.helped(first + at), i);
      };
      for (Index i = 0; i < length(pairs) && !by_rows; ++i) consider(i);
      for (Index i = 0; i < length(column.ids) && by_rows; ++i) {
        for (const Index pair : pairs_at[column.ids[i]]) consider(pair);
      }
    });
  }
  return table;
}

}  // namespace metricdim
