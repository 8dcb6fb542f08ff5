#include "separation/refinement/bit_table.hpp"

namespace metricdim {
namespace {

/// Copies `count` rows of the blocks of one strip, each `width` columns wide, into the strip.
void interleave(const PlaneBlock* blocks, Index width, const BitTable::Strip& strip, Word* data,
                Index first, Index count) {
  const std::size_t stride = static_cast<std::size_t>(strip.view.planes) * strip.view.words;
  for (Index column = 0; column < strip.width; column += width, ++blocks) {
    const int shift = column % word_bits;
    for (int p = 0; p < blocks->planes(); ++p) {
      const Word* const from = blocks->plane(p) + first;
      Word* to = data + stride * first + std::size_t{1} * p * strip.view.words + column / word_bits;
      for (Index i = 0; i < count; ++i, to += stride) *to |= from[i] << shift;
    }
  }
}

/// `key(row)` for each of the rows, whose entries lie at `first + stride * row`.
template <class Key>
std::vector<Word> keys_of(const Indices& rows, const Word* first, std::size_t stride,
                          Context& context, Key&& key) {
  std::vector<Word> keys(rows.size());
  const auto fill = [&](Index i, int) {
    if (i + prefetched_rows < length(rows))
      __builtin_prefetch(first + stride * rows[i + prefetched_rows]);
    keys[i] = key(rows[i]);
  };
  // A local search refines a few rows millions of times, and cannot pay for a task each.
  if (work::step * length(rows) > worth_threads) {
    context.parallel_ranges(length(rows), work::step, fill);
  } else {
    for (Index i = 0; i < length(rows); ++i) fill(i, 0);
  }
  return keys;
}

}  // namespace

double BitTable::bytes(const Shape& shape, Index rows, Index columns) {
  return static_cast<double>(ceil_div(columns, word_bits) * sizeof(Word)) * rows * shape.planes;
}

Index BitTable::columns_that_fit(const Table& table, Index rows) {
  const double words = table.context().memory_budget() / bytes(table.shape(), std::max(rows, 1), 1);
  return static_cast<Index>(
             std::clamp(words, 1.0, 1.0 * std::numeric_limits<Index>::max() / word_bits)) *
         word_bits;
}

BitTable::BitTable(const Table& table, Span rows, Span columns)
    : context_(&table.context()),
      row_ids_(rows.begin(), rows.end()),
      column_ids_(columns.begin(), columns.end()),
      own_column_(rows.size(), none),
      own_row_(columns.size(), none) {
  if (!table.shape().own_row_unique) return;
  Indices position(table.shape().rows, none);
  for (Index row = 0; row < rows.size(); ++row) position[rows[row]] = row;
  for (Index column = 0; column < columns.size(); ++column) {
    own_row_[column] = position[columns[column]];
    if (own_row_[column] != none) own_column_[own_row_[column]] = column;
  }
}

BitTable BitTable::read(Table& table, Span rows, Span columns) {
  BitTable bits(table, rows, columns);
  bits.fill(table, false);
  return bits;
}

std::optional<BitTable> BitTable::read_within_limits(Table& table, Span rows, Span columns) {
  if (bytes(table.shape(), rows.size(), columns.size()) > table.context().memory_budget())
    return {};
  BitTable bits(table, rows, columns);
  if (!bits.fill(table, true)) return {};
  return bits;
}

Word* BitTable::allocate(std::size_t words, std::size_t strips_left) {
  words = (ceil_div(words, strip_words) + 1) * strip_words;
  if (blocks_.empty() || block_used_ + words > blocks_.back().size()) {
    constexpr std::size_t block_words = std::size_t{1} << 21;
    blocks_.emplace_back(words * std::min(strips_left, ceil_div(block_words, words)));
    block_used_ = 0;
  }
  block_used_ += words;
  return blocks_.back().data() + block_used_ - words;
}

bool BitTable::fill(Table& table, bool limited) {
  Context& context = table.context();
  const Shape& shape = table.shape();
  const Index width = table.batch_width(column_count());
  // Enough to keep all threads busy. Searches from a few rows give all columns at once.
  const Steps* const steps = table.steps();
  const Index task = steps != nullptr ? batch_searches : word_bits;
  const bool is_by_rows = steps != nullptr && row_count() <= column_count() / 2;
  const Index wave =
      strip_bits * static_cast<Index>(ceil_div(
                       is_by_rows ? column_count() : context.threads() * task, strip_bits));
  const bool slow = limited && shape.column_cost * column_count() > 2 * work::spell;
  std::vector<PlaneBlock> blocks(ceil_div(std::min(wave, column_count()), width));
  double bytes_used = 0;
  for (Index first = 0; first < column_count(); first += wave) {
    if (limited) context.report("building the table", 1.0 * first / column_count());
    const Span columns = Span(column_ids_).slice(first, wave);
    const auto read_block = [&](std::size_t i, int worker) {
      if (slow && context.out_of_time()) return;
      const Span some = columns.slice(static_cast<Index>(i) * width, width);
      table.reader(worker).read(some, row_ids_, blocks[i]);
    };
    const std::size_t block_count = ceil_div(columns.size(), width);
    if (steps != nullptr) {
      steps->read(columns, row_ids_, blocks.data());
    } else {
      context.parallel_for(block_count, shape.column_cost * columns.size(), read_block);
    }
    if (slow && context.out_of_time()) return false;

    for (Index offset = 0; offset < columns.size(); offset += strip_bits) {
      Strip strip;
      strip.width = std::min(strip_bits, columns.size() - offset);
      const PlaneBlock* const own_blocks = &blocks[offset / width];
      for (std::size_t i = 0; i < ceil_div(strip.width, width); ++i) {
        strip.highest = std::max(strip.highest, own_blocks[i].highest());
      }
      strip.view.words = static_cast<int>(ceil_div(strip.width, word_bits));
      strip.view.planes = bit_width(strip.highest);
      const std::size_t words = row_ids_.size() * strip.view.words * strip.view.planes;
      bytes_used += static_cast<double>(words * sizeof(Word));
      if (limited && bytes_used > context.memory_budget()) return false;
      Word* const data = allocate(words, ceil_div(column_count() - first - offset, strip_bits));
      strip.view.data = data;
      const auto copy_chunk = [&](std::size_t task, int) {
        const auto row = static_cast<Index>(task * strip_bits);
        interleave(own_blocks, width, strip, data, row, std::min(strip_bits, row_count() - row));
      };
      context.parallel_for(ceil_div(row_count(), strip_bits), static_cast<double>(words),
                           copy_chunk);
      strips_.push_back(strip);
    }
  }
  return true;
}

double BitTable::max_values() const {
  Code highest = 1;
  for (const Strip& strip : strips_) highest = std::max(highest, strip.highest);
  return highest + 1.0;
}

void BitTable::refine(Classes& classes, Index column, Splits* splits) const {
  const StripView view = strips_[column / strip_bits].view;
  const int word = column % strip_bits / word_bits;
  const int shift = column % word_bits;
  const std::size_t stride = std::size_t{1} * view.planes * view.words;
  std::vector<Word> codes =
      keys_of(classes.members(), view.data + word, stride, *context_, [&](Index row) {
        const Word* plane = view.row(row) + word;
        Word code = (*plane >> shift) & 1;
        for (int p = 1; p < view.planes; ++p) code |= ((*(plane += view.words) >> shift) & 1) << p;
        return code;
      });
  classes.split(codes, context_, own_row_[column], splits);
}

void BitTable::refine(Classes& classes, Span columns) const {
  std::vector<Word> chosen(words());
  for (const Index column : columns) set_bit(chosen.data(), column);
  std::vector<char> is_own_row(row_ids_.size(), 0);
  for (const Index column : columns) {
    if (own_row_[column] != none) is_own_row[own_row_[column]] = 1;
  }
  classes.drop(is_own_row);
  // The chosen bits of several words share one key wherever they can be rotated clear of each
  // other, because the cost is in splitting and not in making keys.
  struct Part {
    const Word* first;
    std::size_t stride;
    Word mask;
    int turn;
  };
  const auto rotate = [](Word value, int turn) { return value << turn | value >> (-turn & 63); };
  std::vector<Part> parts;
  Word taken = 0;
  const auto flush = [&] {
    if (parts.empty()) return;
    std::vector<Word> keys =
        keys_of(classes.members(), parts[0].first, parts[0].stride, *context_, [&](Index row) {
          Word key = 0;
          for (const Part& part : parts)
            key |= rotate(part.first[part.stride * row] & part.mask, part.turn);
          return key;
        });
    classes.split(keys, context_);
    parts.clear();
    taken = 0;
  };
  for (std::size_t word = 0; word < chosen.size() && !classes.all_resolved(); ++word) {
    const StripView& view = strips_[word / strip_words].view;
    const Word* plane = view.data + word % strip_words;
    for (int p = 0; p < view.planes && chosen[word] != 0; ++p, plane += view.words) {
      int turn = 0;
      while (turn < word_bits && (rotate(chosen[word], turn) & taken) != 0) ++turn;
      if (turn == word_bits) {
        flush();
        turn = 0;
      }
      taken |= rotate(chosen[word], turn);
      parts.push_back({plane, std::size_t{1} * view.planes * view.words, chosen[word], turn});
    }
  }
  flush();
}

void BitTable::separators(Index first, Index second, Word* columns) const {
  std::fill_n(columns, words(), 0);
  Word* differ = columns;
  for (const Strip& strip : strips_) {
    const Word* left = strip.view.row(first);
    const Word* right = strip.view.row(second);
    const int count = strip.view.words;
    for (int p = 0; p < strip.view.planes; ++p, left += count, right += count) {
      for (int word = 0; word < count; ++word) differ[word] |= left[word] ^ right[word];
    }
    differ += strip_words;
  }
  for (const Index row : {first, second}) {
    if (own_column_[row] != none) set_bit(columns, own_column_[row]);
  }
}

}  // namespace metricdim
