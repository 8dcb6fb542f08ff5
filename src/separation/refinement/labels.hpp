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

  void sort_touched(const std::vector<Entry>& entries, Index alone);

  Indices label_;
  Indices sizes_;
  Indices rows_;
  Index surplus_ = 0;
  std::vector<Touched> touched_;
};

}  // namespace metricdim
