#include "graph/bit_matrix.hpp"

#include <cstring>

namespace metricdim {

BitMatrix::BitMatrix(const EdgeList& edges, Mode mode, Context& context)
    : vertex_count_(edges.vertex_count),
      words_(padded_words(edges.vertex_count)),
      bits_(words_ * edges.vertex_count) {
  Word* const bits = bits_.data();
  const std::size_t words = words_;
  const auto set = [=](Index row, Index column) { set_bit(bits + words * row, column); };
  if (mode == Mode::all) {
    // One write for each edge and a transposition beat two scattered writes.
    for_each_edge(edges, context, [=](Index from, Index to, std::size_t) {
      set(std::max(from, to), std::min(from, to));
    });
    mirror_lower_triangle(context);
  } else {
    for_each_edge(edges, context, [=](Index from, Index to, std::size_t) {
      mode == Mode::out ? set(from, to) : set(to, from);
    });
  }
}

void BitMatrix::read_columns(Span rows, std::size_t strip, const Kernels& kernels,
                             Word* columns) const {
  alignas(64) Word block[word_bits][strip_words];
  for (Index i = 0; i < word_bits; ++i) {
    if (i < rows.size()) {
      std::memcpy(block[i], row(rows[i]) + strip * strip_words, sizeof block[i]);
    } else {
      std::memset(block[i], 0, sizeof block[i]);
    }
  }
  kernels.transpose(block, columns);
}

void BitMatrix::mirror_lower_triangle(Context& context) {
  const Indices vertices = all_indices(vertex_count_);
  const std::size_t strips = words_ / strip_words;
  // A task reads the columns of its strip on and below the diagonal, and writes its rows on and
  // above it, so no two tasks touch one word.
  context.parallel_for(strips, bytes(vertex_count_) / 8, [&](std::size_t strip, int) {
    const auto first = static_cast<Index>(strip * strip_bits);
    const Index count = std::min(strip_bits, vertex_count_ - first);
    for (std::size_t other = strip; other < strips; ++other) {
      Word columns[strip_words][strip_bits];
      for (int word = 0; word < strip_words; ++word) {
        const auto start = static_cast<Index>((other * strip_words + word) * word_bits);
        const Span rows = Span(vertices).slice(std::min(start, vertex_count_), word_bits);
        read_columns(rows, strip, context.kernels(), columns[word]);
      }
      for (Index i = 0; i < count; ++i) {
        Word* const target = bits_.data() + words_ * (first + i) + other * strip_words;
        if (i + prefetched_rows < count) __builtin_prefetch(target + prefetched_rows * words_);
        for (int word = 0; word < strip_words; ++word) target[word] |= columns[word][i];
      }
    }
  });
}

}  // namespace metricdim
