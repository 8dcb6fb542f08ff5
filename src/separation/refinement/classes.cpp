#include "separation/refinement/classes.hpp"

#include "support/work.hpp"

namespace metricdim {
namespace {

/// Rewrites classes in place: the parts of a class never need more room than it had.
class Splitter {
 public:
  Splitter(Index* members, Indices& starts)
      : members_(members), starts_(starts), written_(starts.back()) {}

  void add(const Index* rows, Word* keys, Index size) {
    if (size < 2) return;
    Word low = keys[0];
    Word high = keys[0];
    for (Index i = 1; i < size; ++i) {
      low = std::min(low, keys[i]);
      high = std::max(high, keys[i]);
    }
    if (low == high) {
      emit(rows, size);
    } else if (size > 2 && high - low < 2 * static_cast<Word>(size) + 1) {
      distribute(rows, keys, size, low, static_cast<Index>(high - low) + 1);
    } else if (size > 2) {
      distribute(rows, keys, size, 0, relabel(keys, size));
    }
  }

 private:
  void emit(const Index* rows, Index size) {
    if (size < 2) return;
    Index* const target = members_ + written_;
    for (Index i = 0; i < size && target != rows; ++i) target[i] = rows[i];
    starts_.push_back(written_ += size);
  }

  void distribute(const Index* rows, const Word* keys, Index size, Word low, Index range) {
    if (length(parts_) < size) parts_.resize(size);
    ends_.assign(range + 1, 0);
    for (Index i = 0; i < size; ++i) ++ends_[keys[i] - low + 1];
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    for (Index i = 0; i < size; ++i) parts_[ends_[keys[i] - low]++] = rows[i];
    for (Index key = 0, start = 0; key < range; start = ends_[key++]) {
      emit(parts_.data() + start, ends_[key] - start);
    }
  }

  /// Numbers the keys from 0 in order of appearance, and returns how many there are.
  Index relabel(Word* keys, Index size) {
    const int slot_bits = bit_width(size) + 1;
    slots_.assign(std::size_t{1} << slot_bits, none);
    distinct_.clear();
    for (Index i = 0; i < size; ++i) {
      std::size_t slot = scramble(keys[i]) >> (word_bits - slot_bits);
      while (slots_[slot] != none && distinct_[slots_[slot]] != keys[i]) {
        slot = (slot + 1) & low_bits(slot_bits);
      }
      if (slots_[slot] == none) {
        slots_[slot] = length(distinct_);
        distinct_.push_back(keys[i]);
      }
      keys[i] = slots_[slot];
    }
    return length(distinct_);
  }

  Index* members_;
  Indices& starts_;
  Index written_;
  Indices parts_;
  Indices ends_;
  Indices slots_;
  std::vector<Word> distinct_;
};

}  // namespace

Classes::Classes(Index row_count) {
  if (row_count > 1) add(all_indices(row_count));
}

double Classes::pair_count() const {
  double pairs = 0;
  for (Index i = 0; i < size(); ++i) pairs += 0.5 * (*this)[i].size() * ((*this)[i].size() - 1);
  return pairs;
}

Indices Classes::split_range(Index first_class, Index end, std::vector<Word>& keys, Index alone_at,
                             Splits* splits) {
  Indices starts{starts_[first_class]};
  starts.reserve(std::size_t{2} * (end - first_class + 1));
  Splitter splitter(members_.data(), starts);
  for (Index i = first_class; i < end; ++i) {
    const Index first = starts_[i];
    Index count = starts_[i + 1] - first;
    const bool loses_row = alone_at >= first && alone_at < first + count;
    const bool records =
        splits != nullptr &&
        (loses_row || !std::equal(&keys[first] + 1, &keys[first] + count, &keys[first]));
    if (records) splits->before.add((*this)[i]);
    if (loses_row) {
      --count;
      for (Index at = alone_at; at < first + count; ++at) {
        members_[at] = members_[at + 1];
        keys[at] = keys[at + 1];
      }
    }
    std::size_t part = starts.size() - 1;
    splitter.add(&members_[first], &keys[first], count);
    for (; records && part + 1 < starts.size(); ++part) {
      splits->after.add(Span(members_).slice(starts[part], starts[part + 1] - starts[part]));
    }
  }
  return starts;
}

void Classes::split(std::vector<Word>& keys, Context* context, Index alone, Splits* splits) {
  const auto alone_at = static_cast<Index>(
      alone == none ? none : std::find(members_.begin(), members_.end(), alone) - members_.begin());
  const auto task_rows = static_cast<Index>(worth_threads / work::step);
  if (context == nullptr || context->threads() == 1 || row_count() < 2 * task_rows) {
    starts_ = split_range(0, size(), keys, alone_at, splits);
    return members_.resize(starts_.back());
  }

  Indices cuts{0};
  for (Index end = 1; end <= size(); ++end) {
    if (end == size() || starts_[end] - starts_[cuts.back()] >= task_rows) cuts.push_back(end);
  }
  std::vector<Indices> starts(cuts.size() - 1);
  std::vector<Splits> recorded(starts.size());
  context->parallel_for(starts.size(), infinity, [&](std::size_t i, int) {
    starts[i] = split_range(cuts[i], cuts[i + 1], keys, alone_at,
                            splits == nullptr ? nullptr : &recorded[i]);
  });
  starts_.resize(1);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const Index gap = starts[i][0] - starts_.back();
    const auto moved = members_.begin() + starts[i][0];
    if (gap > 0) std::copy(moved, members_.begin() + starts[i].back(), moved - gap);
    for (const Index end : Span(starts[i]).from(1)) starts_.push_back(end - gap);
    for (Index j = 0; j < recorded[i].before.size(); ++j) splits->before.add(recorded[i].before[j]);
    for (Index j = 0; j < recorded[i].after.size(); ++j) splits->after.add(recorded[i].after[j]);
  }
  members_.resize(starts_.back());
}

void Classes::drop(const std::vector<char>& flagged) {
  Index written = 0;
  Index kept_classes = 0;
  for (Index i = 0, first = 0; i < size(); ++i) {
    const Index start = written;
    for (const Index last = starts_[i + 1]; first < last; ++first) {
      members_[written] = members_[first];
      written += flagged[members_[first]] == 0 ? 1 : 0;
    }
    if (written - start < 2) {
      written = start;
    } else {
      starts_[++kept_classes] = written;
    }
  }
  members_.resize(written);
  starts_.resize(kept_classes + 1);
}

Classes Classes::by_position() const {
  Classes positions = *this;
  std::iota(positions.members_.begin(), positions.members_.end(), 0);
  return positions;
}

void Classes::rename(Span ids) { members_ = pick(ids, members_); }

std::vector<Indices> Classes::sorted() const {
  std::vector<Indices> groups(size());
  for (Index i = 0; i < size(); ++i) {
    append(groups[i], (*this)[i]);
    std::sort(groups[i].begin(), groups[i].end());
  }
  std::sort(groups.begin(), groups.end());
  return groups;
}

}  // namespace metricdim
