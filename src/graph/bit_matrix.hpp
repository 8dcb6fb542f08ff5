#pragma once

#include "graph/edge_list.hpp"
#include "support/buffer.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// The neighbours of each vertex as a bit set. On a dense graph it is smaller than lists, and
/// much faster to build.
class BitMatrix {
 public:
  BitMatrix(const EdgeList& edges, Mode mode, Context& context);

  static double bytes(Index vertex_count) {
    return static_cast<double>(padded_words(vertex_count)) * sizeof(Word) * vertex_count;
  }

  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] const Word* row(Index vertex) const { return bits_.data() + words_ * vertex; }

  /// For the 512 vertices of a strip, which of up to 64 `rows` hold each.
  void read_columns(Span rows, std::size_t strip, const Kernels& kernels, Word* columns) const;

 private:
  void mirror_lower_triangle(Context& context);

  Index vertex_count_;
  std::size_t words_;
  Buffer<Word> bits_;
};

}  // namespace metricdim
