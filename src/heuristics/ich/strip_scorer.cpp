#include "heuristics/ich/strip_scorer.hpp"

#include <cstring>

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// Operations to count a row's plane for all columns.
constexpr double counting_work_per_plane = 1.5;

/// Vector operations to turn a counter into scores.
constexpr double lookup_cost = 150;

double by_code_cost(const BitTable::Strip& strip, double size) {
  return (strip.highest + 1.0) * (counting_work_per_plane * size * strip.view.planes + lookup_cost);
}
double by_column_cost(const BitTable::Strip& strip, double size) {
  // The rows are transposed, and then each code is counted.
  return work::step * (size + 1) * strip.width;
}

}  // namespace

StripScorer::StripScorer(const BitTable::Strip& strip, const ClassCosts& costs, Context& context,
                         Score* costs_after)
    : strip_(strip),
      costs_(costs),
      context_(context),
      kernels_(context.kernels()),
      after_(costs_after) {
  const Index ones = kernels_.count_common(strip.view.data, strip.view.data, strip.view.words);
  rare_code_ = 2 * ones < strip.width ? 1 : 0;
}

double StripScorer::operations(const BitTable::Strip& strip, Index size) {
  if (size == 2) return work::step * strip.view.planes;
  if (strip.highest == 1) return 2.0 * size + lookup_cost;
  return std::min(by_code_cost(strip, size), by_column_cost(strip, size));
}

void StripScorer::count_code(Span rows, Code code) {
  if (code != pattern_code_) {
    Word* plane = pattern_;
    for (int p = 0; p < strip_.view.planes; ++p, plane += strip_.view.words) {
      std::fill_n(plane, strip_words, ((code >> p) & 1) != 0 ? ~Word{0} : 0);
    }
    pattern_code_ = code;
  }
  kernels_.count_equal(strip_.view, rows.begin(), rows.size(), pattern_, counter_);
}

void StripScorer::add_class(Span rows, Span own_columns) {
  const bool binary = strip_.highest == 1;
  if (binary) {
    add_binary(rows);
  } else {
    if (by_code_cost(strip_, rows.size()) <= by_column_cost(strip_, rows.size())) {
      add_by_code(rows);
    } else {
      add_by_column(rows);
    }
    if (!own_columns.empty()) count_code(rows, 0);
  }
  // An own row was counted among the zeros, but stands alone.
  for (const Index column : own_columns) {
    const Index count = counter_.at(column);
    const Index zeros = binary && rare_code_ == 1 ? rows.size() - count : count;
    after_[column] -= costs_.of_one_more()[zeros - 1];
  }
}

void StripScorer::add_binary(Span rows) {
  count_code(rows, rare_code_);
  const Index size = rows.size();
  if (size < short_table) {
    kernels_.add_costs(counter_, costs_.of_halves(size), after_);
  } else if (counter_.planes < bit_width(short_table)) {
    Score halves[short_table];
    for (Index part = 0; part < short_table; ++part)
      halves[part] = costs_[part] + costs_[size - part];
    kernels_.add_costs(counter_, halves, after_);
  } else {
    kernels_.add_costs(counter_, costs_.of_count(), after_);
    kernels_.add_costs(counter_, costs_.of_rest(size), after_);
  }
}

void StripScorer::add_by_code(Span rows) {
  for (Code code = 0; code <= strip_.highest; ++code) {
    count_code(rows, code);
    kernels_.add_costs(counter_, costs_.of_count(), after_);
  }
}

void StripScorer::add_by_column(Span rows) {
  // Transposing the planes of a few rows packs their codes into one word for each column.
  const int planes = strip_.view.planes;
  const Index per_word = word_bits / planes;
  const std::size_t words = ceil_div(rows.size(), per_word);
  packed_.resize(words * strip_.width);
  alignas(64) Word block[word_bits][strip_words] = {};
  Word columns[strip_bits];
  for (std::size_t word = 0; word < words; ++word) {
    int line = 0;
    for (const Index row : rows.slice(static_cast<Index>(word) * per_word, per_word)) {
      const Word* plane = strip_.view.row(row);
      for (int p = 0; p < planes; ++p, plane += strip_.view.words) {
        std::memcpy(block[line++], plane, sizeof block[0]);
      }
    }
    kernels_.transpose(block, columns);
    for (Index column = 0; column < strip_.width; ++column) {
      packed_[words * column + word] = columns[column];
    }
  }
  counts_.resize(strip_.highest + std::size_t{1});
  const Score* const one_more = costs_.of_one_more();
  for (Index column = 0; column < strip_.width; ++column) {
    if (rows.size() > static_cast<Index>(turns_per_checkpoint)) context_.checkpoint();
    const auto for_each_code = [&](auto&& visit) {
      const Word* next = &packed_[words * column];
      for (Index left = rows.size(); left > 0; left -= per_word) {
        Word codes = *next++;
        for (Index i = std::min(left, per_word); i > 0; --i, codes >>= planes) {
          visit(counts_[codes & low_bits(planes)]);
        }
      }
    };
    Score sum = 0;
    for_each_code([&](Index& count) { sum += one_more[count++]; });
    after_[column] += sum;
    if (length(counts_) < rows.size()) {
      std::fill(counts_.begin(), counts_.end(), 0);
    } else {
      for_each_code([](Index& count) { count = 0; });
    }
  }
}

void StripScorer::add_pairs(Span rows) {
  for (Index first = 0; first < rows.size(); first += 2 * ClassCosts::max_pairs) {
    const Span batch = rows.slice(first, 2 * ClassCosts::max_pairs);
    kernels_.count_equal_pairs(strip_.view, batch.begin(), batch.size() / 2, counter_);
    kernels_.add_costs(counter_, costs_.of_pairs(), after_);
  }
}

void StripScorer::correct_own(Index column, Index other) {
  const Word* plane = strip_.view.row(other);
  for (int p = 0; p < strip_.view.planes; ++p, plane += strip_.view.words) {
    if (test_bit(plane, column)) return;
  }
  after_[column] -= costs_[2];
}

}  // namespace metricdim
