#include "problem/tables/steps.hpp"

#include "support/work.hpp"

namespace metricdim {

void Steps::read(Span landmarks, Span rows, PlaneBlock* blocks) const {
  read_one_way(landmarks, rows, blocks);
  if (other_ == nullptr) return;
  std::vector<PlaneBlock> others(ceil_div(landmarks.size(), word_bits));
  other_->read(landmarks, rows, others.data());
  for (std::size_t i = 0; i < others.size(); ++i) blocks[i].pair_with(others[i]);
}

void Steps::read_one_way(Span landmarks, Span rows, PlaneBlock* blocks) const {
  network_.context().parallel_ranges(static_cast<Index>(ceil_div(landmarks.size(), word_bits)),
                                     rows.size(),
                                     [&](Index i, int) { blocks[i].reset(rows.size()); });
  if (ceil_div(rows.size(), word_bits) < ceil_div(landmarks.size(), word_bits)) {
    // Each batch writes to all blocks.
    return network_.batches().in_turn(rows.size(), [&](Index first, Index count, BatchSearch& own) {
      read_from_rows(landmarks, rows.slice(first, count), first, blocks, own);
    });
  }
  network_.batches().for_each(landmarks.size(), [&](Index first, Index count, BatchSearch& own) {
    read_from_landmarks(landmarks.slice(first, count), rows, blocks + first / word_bits, own);
  });
}

void Steps::read_from_landmarks(Span landmarks, Span rows, PlaneBlock* blocks,
                                BatchSearch& search) const {
  const auto words = static_cast<int>(ceil_div(landmarks.size(), word_bits));
  search.run(direction_, landmarks, Places(), [&](Index level) {
    const Index code = level + code_shift_;
    if (code <= 0) return;
    for (int word = 0; word < words; ++word) blocks[word].allow(code);
    network_.context().parallel_ranges(rows.size(), words, [&](Index i, int) {
      const Feet feet = places_.feet(rows[i]);
      const Index first = feet.begin()->vertex;
      const Index second = (feet.end() - 1)->vertex;
      if (!search.is_new(first) && !search.is_new(second)) return;
      for (int word = 0; word < words; ++word) {
        const Word now = search.reached(first)[word] | search.reached(second)[word];
        blocks[word].set(i, now & ~search.before(first)[word] & ~search.before(second)[word], code);
      }
    });
  });
}

void Steps::read_from_rows(Span landmarks, Span rows, Index first, PlaneBlock* blocks,
                           BatchSearch& search) const {
  Context& context = network_.context();
  const auto block_count = static_cast<Index>(ceil_div(landmarks.size(), word_bits));
  search.run(direction_.reversed(), rows, places_, [&](Index level) {
    const Index code = level + code_shift_;
    if (code <= 0) return;
    context.parallel_ranges(block_count, work::jump * word_bits, [&](Index block, int) {
      const Span some = landmarks.slice(block * word_bits, word_bits);
      const auto is_new = [&](Index landmark) { return search.is_new(landmark); };
      if (std::none_of(some.begin(), some.end(), is_new)) return;
      alignas(64) Word by_landmark[word_bits][strip_words] = {};
      for (Index i = 0; i < some.size(); ++i) {
        for (int word = 0; word < search.words(); ++word)
          by_landmark[i][word] = search.reached(some[i])[word] & ~search.before(some[i])[word];
      }
      Word by_row[strip_bits];
      context.kernels().transpose(by_landmark, by_row);
      blocks[block].allow(code);
      for (Index i = 0; i < rows.size(); ++i) blocks[block].set(first + i, by_row[i], code);
    });
  });
}

}  // namespace metricdim
