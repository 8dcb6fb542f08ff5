#include "sequences/word_bounds.hpp"

#include <cmath>

#include "support/work.hpp"

namespace metricdim::sequences {
namespace {

/// Ways to fill one position, and words of the space. With more, no search through all sets ends.
constexpr double max_columns = 1e5;
constexpr double max_words = 1 << 16;
/// Of a word. It covers the rounding of the entropy.
constexpr double rounding_margin = 1e-9;

/// The letters of all landmarks at one position.
struct Column {
  Sequence letters;
  /// For each letter, the landmarks that have it, as the digits of a number.
  std::vector<Word> cells;
  /// The landmarks whose letter is below that of the one before, and those whose letter is above.
  Word falls = 0;
  Word rises = 0;
};

/// Adds the columns whose letters come in order of first use. Two unused ones would look alike.
void list_columns(const Space& space, Index size, Index used, Sequence& letters,
                  std::vector<Column>& columns) {
  if (used + size - length(letters) < space.letters - 1) return;
  if (length(letters) < size) {
    for (Index letter = 0; letter <= std::min(used, space.letters - 1); ++letter) {
      letters.push_back(static_cast<Letter>(letter));
      list_columns(space, size, std::max(used, letter + 1), letters, columns);
      letters.pop_back();
    }
    return;
  }
  Column& column = columns.emplace_back(Column{letters, std::vector<Word>(space.letters, 0)});
  Word digit = 1;
  for (Index i = 0; i < size; ++i, digit *= space.length + 1) {
    column.cells[letters[i]] += digit;
    if (i > 0 && letters[i] != letters[i - 1])
      (letters[i] < letters[i - 1] ? column.falls : column.rises) |= bit(i);
  }
}

/// The agreements of all words on some positions with the landmarks, each as one number.
class Agreements {
 public:
  /// Becomes those of the words of `shorter` with one more position.
  void extend(const Agreements& shorter, const Column& column) {
    numbers_.clear();
    for (const Word cell : column.cells) {
      for (const Word number : shorter.numbers_) numbers_.push_back(number + cell);
    }
    bits_ = bit_width(numbers_.size()) + 2;
    slots_.assign(bit(bits_), vacant);
    for (const Word number : numbers_) slots_[slot_of(number)] = number;
  }

  /// Whether the words stay apart with this position too. It adds the rough operations to `spent`.
  bool admits(const Column& column, double& spent) const {
    for (auto cell = column.cells.begin(); cell != column.cells.end(); ++cell) {
      for (auto other = column.cells.begin(); other != cell; ++other) {
        const auto met = std::find_if(numbers_.begin(), numbers_.end(), [&](Word number) {
          return slots_[slot_of(number + *cell - *other)] != vacant;
        });
        spent += work::step * (static_cast<double>(met - numbers_.begin()) + 1);
        if (met != numbers_.end()) return false;
      }
    }
    return true;
  }

 private:
  static constexpr Word vacant = ~Word{0};

  [[nodiscard]] std::size_t slot_of(Word number) const {
    std::size_t slot = number * 0x9e3779b97f4a7c15U >> (word_bits - bits_);
    while (slots_[slot] != vacant && slots_[slot] != number) slot = (slot + 1) & low_bits(bits_);
    return slot;
  }

  std::vector<Word> numbers_{0};
  std::vector<Word> slots_;
  int bits_ = 0;
};

/// The landmarks are the rows of a matrix, which is filled column by column. The columns so far
/// must resolve their own shorter words. Exchanging rows, columns, or the letters of a column keeps
/// a set resolving, and the least matrix that these give has its rows and its columns in order and
/// each column's letters in order of first use (Flener et al., 2002). Only such matrices are tried.
class OrderlySearch {
 public:
  OrderlySearch(const Space& space, Index size, double allowed, Context& context)
      : length_(space.length), allowed_(allowed), context_(context), levels_(space.length + 1) {
    Sequence letters;
    list_columns(space, size, 0, letters, columns_);
    listing_.work = work::setup * length(columns_);
  }

  Listing run() && {
    if (!fill(all_indices(length(columns_)), ~Word{0})) return std::move(listing_);
    listing_.found.resize(columns_[0].letters.size());
    for (const Index id : chosen_) {
      for (Index i = 0; i < length(listing_.found); ++i)
        listing_.found[i].push_back(columns_[id].letters[i]);
    }
    return std::move(listing_);
  }

 private:
  /// Any of the `open` columns may come next. The `tied` rows equal the one before so far.
  bool fill(const Indices& open, Word tied) {
    const Index depth = length(chosen_);
    for (Index at = 0; at + length_ - depth <= length(open) && listing_.is_all; ++at) {
      const Column& column = columns_[open[at]];
      if ((column.falls & tied) != 0) continue;
      chosen_.push_back(open[at]);
      if (depth + 1 == length_) return true;
      Agreements& next = levels_[depth + 1];
      next.extend(levels_[depth], column);
      listing_.work += work::setup + work::step * std::pow(length(column.cells), depth + 1);
      const Indices later = filtered(Span(open).from(at + 1), [&](Index id) {
        context_.checkpoint_every(tests_);
        return listing_.work < allowed_ && next.admits(columns_[id], listing_.work);
      });
      listing_.is_all = listing_.work < allowed_;
      if (fill(later, tied & ~column.rises)) return true;
      chosen_.pop_back();
    }
    return false;
  }

  const Index length_;
  const double allowed_;
  Context& context_;
  /// In lexicographic order.
  std::vector<Column> columns_;
  Indices chosen_;
  /// For each number of chosen columns.
  std::vector<Agreements> levels_;
  std::size_t tests_ = 0;
  Listing listing_;
};

}  // namespace

Index entropy_bound(const Space& space) {
  // The agreements of a random word with any landmark are binomial.
  double chance = std::pow(1 - 1.0 / space.letters, space.length);
  double entropy = 0;
  for (Index count = 0; count <= space.length; ++count) {
    entropy -= chance * std::log(chance);
    chance *= (space.length - count) / ((count + 1.0) * (space.letters - 1));
  }
  return static_cast<Index>(
      std::ceil(space.length * std::log(space.letters) / entropy - rounding_margin));
}

Index short_words_bound(const Space& space) {
  if (space.length == 1) return space.letters - 1;
  return space.length == 2 ? 2 * (2 * space.letters - 1) / 3 : 3 * space.letters / 2;
}

Listing try_all_sets(const Space& space, Index size, double allowed, Context& context) {
  double columns = std::pow(space.letters, size);
  for (Index letter = 2; letter <= space.letters; ++letter) columns /= letter;
  // What is too few for shorter words is too few for these.
  Space tried = space;
  while (std::pow(tried.letters, tried.length) > max_words) --tried.length;
  // The digits of a word's agreements must fit a number, with room for a difference.
  const bool fits = size * std::log2(tried.length + 1) < word_bits - 2;
  if (columns > max_columns || !fits) return {{}, false};
  Listing listing = OrderlySearch(tried, size, allowed, context).run();
  if (tried.length == space.length || listing.found.empty()) return listing;
  return {{}, false, listing.work};
}

}  // namespace metricdim::sequences
