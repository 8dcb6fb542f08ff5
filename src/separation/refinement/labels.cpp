#include "separation/refinement/labels.hpp"

namespace metricdim {

void Labels::assign(const Classes& classes) {
  for (const Index row : rows_) label_[row] = none;
  rows_ = classes.members();
  surplus_ = classes.surplus();
  sizes_.resize(classes.size());
  for (Index i = 0; i < classes.size(); ++i) {
    sizes_[i] = classes[i].size();
    for (const Index row : classes[i]) label_[row] = i;
  }
}

Classes Labels::classes() const {
  Classes classes;
  if (rows_.size() > 1) classes.add(rows_);
  classes.refine([&](Index row) { return static_cast<Word>(label_[row]); });
  return classes;
}

void Labels::sort_touched(const std::vector<Entry>& entries, Index alone) {
  touched_.clear();
  const auto touch = [&](Index row, Code code) {
    const Index label = label_[row];
    if (label != none && sizes_[label] > 1) {
      touched_.push_back({static_cast<Word>(label) << 32 | code, row});
    }
  };
  for (const Entry entry : entries) touch(entry.row, entry.code);
  if (alone != none) touch(alone, 0);
  std::sort(touched_.begin(), touched_.end(),
            [](const Touched& left, const Touched& right) { return left.key < right.key; });
}

void Labels::refine(const std::vector<Entry>& entries, Index alone) {
  sort_touched(entries, alone);
  for (std::size_t first = 0, last = 0; first < touched_.size(); first = last) {
    while (last < touched_.size() && touched_[last].key == touched_[first].key) ++last;
    const auto size = static_cast<Index>(last - first);
    Index& rest = sizes_[touched_[first].key >> 32];
    if (size == rest) continue;
    rest -= size;
    for (std::size_t i = first; i < last; ++i) label_[touched_[i].row] = length(sizes_);
    sizes_.push_back(size);
    --surplus_;
  }
}

}  // namespace metricdim
