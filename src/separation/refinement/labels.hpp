#pragma once

#include <vector>

#include "problem/tables/plane_block.hpp"
#include "separation/refinement/classes.hpp"

namespace metricdim {

/// Partition refinement with a label on each row, so that a sparse column costs only its entries.
class Labels {
 public:
  explicit Labels(Index row_count) : label_(row_count, none) {}

  /// Starts from these classes. It costs their rows and the last ones, not the whole table.
  void assign(const Classes& classes);
  [[nodiscard]] Classes classes() const;
  [[nodiscard]] bool all_resolved() const { return surplus_ == 0; }
  [[nodiscard]] Index surplus() const { return surplus_; }

  /// Calls `visit(class_size, part_size)` for each part that a column would split off, the class
  /// shrinking from call to call. `alone` is the column's own row, or `none`.
  template <class Visit>
  void for_each_part(const std::vector<Entry>& entries, Index alone, Visit&& visit) {
    if (count_by_label(entries)) {
      const Index own_label = alone == none ? none : label_[alone];
      if (own_label != none && sizes_[own_label] > 1) visit(sizes_[own_label], 1);
      for (const Index label : counted_) {
        const Index size = sizes_[label] - (label == own_label ? 1 : 0);
        if (counts_[label] < size) visit(size, counts_[label]);
        counts_[label] = 0;
      }
      return;
    }
    sort_touched(entries, alone);
    Index left = 0;
    for (std::size_t first = 0, last = 0; first < touched_.size(); first = last) {
      const auto label = static_cast<Index>(touched_[first].key >> 32);
      if (first == 0 || touched_[first - 1].key >> 32 != touched_[first].key >> 32) {
        left = sizes_[label];
      }
      while (last < touched_.size() && touched_[last].key == touched_[first].key) ++last;
      const auto size = static_cast<Index>(last - first);
      if (size < left) visit(left, size);
      left -= size;
    }
  }

  void refine(const std::vector<Entry>& entries, Index alone);

 private:
  struct Touched {
    /// The label above the code.
    Word key;
    Index row;
  };

  /// The usual column has one nonzero code, and needs no sorting. Returns whether this one does.
  bool count_by_label(const std::vector<Entry>& entries);
  void sort_touched(const std::vector<Entry>& entries, Index alone);

  Indices label_;
  Indices sizes_;
  Indices rows_;
  Index surplus_ = 0;
  std::vector<Touched> touched_;
  Indices counts_;
  Indices counted_;
};

}  // namespace metricdim
