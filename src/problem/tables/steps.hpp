#pragma once

#include "graph/network.hpp"
#include "problem/tables/plane_block.hpp"

namespace metricdim {

/// The entries of a table that counts steps in a small world, from batches of searches. A search
/// from a landmark gives its column, and one back from a row gives that row for all landmarks.
/// Any thread may use it.
class Steps {
 public:
  /// `direction` leads away from the landmarks. If a landmark `may_miss` a row, code 0 is kept for
  /// that. With `has_own_rows`, the row at no distance needs no code either, so that a graph of
  /// diameter 2 takes one plane.
  Steps(Network& network, const Direction& direction, const Places& places, bool may_miss,
        bool has_own_rows)
      : network_(network),
        direction_(direction),
        places_(places),
        may_miss_(may_miss),
        code_shift_((may_miss ? 1 : 0) - (has_own_rows ? 1 : 0)) {}

  /// The steps of a table that pairs these entries with those of `other`, which must outlive it.
  [[nodiscard]] Steps with(const Steps& other) const {
    Steps both = *this;
    both.other_ = &other;
    return both;
  }

  /// Fills a block for each 64 landmarks. It searches from the rows if those are fewer.
  void read(Span landmarks, Span rows, PlaneBlock* blocks) const;
  /// The entry that a code stands for, unless it is that of a landmark's own row.
  [[nodiscard]] double entry(Code code) const {
    return may_miss_ && code == 0 ? infinity : 1.0 * code - code_shift_;
  }

  /// Searches from a batch of rows, and compares each with the next. `visit(landmark, differs)`
  /// gets, from all threads, the bits of the rows that a landmark tells from the next. Each bit
  /// comes once for each way, but a landmark may come again. The last row of a word is compared
  /// with "unseen".
  template <class Visit>
  void compare(Span rows, BatchSearch& search, Visit&& visit) const {
    for (const Steps* way = this; way != nullptr; way = way->other_) {
      search.run(way->direction_.reversed(), rows, way->places_, [&](Index) {
        search.for_each_new([&](Index landmark) {
          const Word* const now = search.reached(landmark);
          const Word* const before = search.before(landmark);
          Word differs[batch_searches / word_bits] = {};
          for (int i = 0; i < search.words(); ++i)
            differs[i] = (now[i] ^ now[i] >> 1) & ~(before[i] | before[i] >> 1);
          visit(landmark, differs);
        });
      });
    }
  }

 private:
  void read_one_way(Span landmarks, Span rows, PlaneBlock* blocks) const;
  void read_from_landmarks(Span landmarks, Span rows, PlaneBlock* blocks,
                           BatchSearch& search) const;
  /// For the rows from `first` on.
  void read_from_rows(Span landmarks, Span rows, Index first, PlaneBlock* blocks,
                      BatchSearch& search) const;

  Network& network_;
  const Direction direction_;
  const Places& places_;
  const bool may_miss_;
  /// A code less its steps.
  const Index code_shift_;
  const Steps* other_ = nullptr;
};

}  // namespace metricdim
