#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "metricdim/types.hpp"

namespace metricdim {

inline constexpr Index none = -1;

template <class Container>
Index length(const Container& container) {
  return static_cast<Index>(container.size());
}

/// Consecutive ids that something else owns.
class Span {
 public:
  Span(const Index* first, std::size_t size) : first_(first), size_(static_cast<Index>(size)) {}
  Span(const Indices& ids) : Span(ids.data(), ids.size()) {}

  [[nodiscard]] const Index* begin() const { return first_; }
  [[nodiscard]] const Index* end() const { return first_ + size_; }
  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  Index operator[](Index position) const { return first_[position]; }

  /// At most `count` ids from `offset` on.
  [[nodiscard]] Span slice(Index offset, Index count) const {
    return {first_ + offset, static_cast<std::size_t>(std::min(count, size_ - offset))};
  }
  [[nodiscard]] Span from(Index offset) const { return slice(offset, size_); }

 private:
  const Index* first_;
  Index size_;
};

inline Indices all_indices(Index count) {
  Indices ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

inline void append(Indices& target, Span more) {
  target.insert(target.end(), more.begin(), more.end());
}

/// A flag for each of `count` ids, set for those in `ids`.
inline std::vector<char> flags(Span ids, Index count) {
  std::vector<char> flagged(count, 0);
  for (const Index id : ids) flagged[id] = 1;
  return flagged;
}

template <class Keep>
Indices filtered(Span ids, Keep&& keep) {
  Indices kept;
  for (const Index id : ids) {
    if (keep(id)) kept.push_back(id);
  }
  return kept;
}

/// `ids[p]` for each of the `positions`.
inline Indices pick(Span ids, Span positions) {
  Indices picked;
  picked.reserve(positions.size());
  for (const Index position : positions) picked.push_back(ids[position]);
  return picked;
}

/// Lists of ids, stored end to end.
class Groups {
 public:
  [[nodiscard]] Index size() const { return length(starts_) - 1; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  Span operator[](Index group) const {
    return {members_.data() + starts_[group],
            static_cast<std::size_t>(starts_[group + 1] - starts_[group])};
  }
  [[nodiscard]] const Indices& members() const { return members_; }

  /// Empty when there is no group.
  [[nodiscard]] Span largest() const {
    Span found(nullptr, 0);
    for (Index group = 0; group < size(); ++group) {
      if ((*this)[group].size() > found.size()) found = (*this)[group];
    }
    return found;
  }

  void add(Span group) {
    append(members_, group);
    starts_.push_back(length(members_));
  }
  void clear() {
    members_.clear();
    starts_.resize(1);
  }

 protected:
  Indices members_;
  Indices starts_{0};
};

}  // namespace metricdim
