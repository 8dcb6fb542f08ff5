#pragma once

#include <vector>

#include "support/bits.hpp"
#include "support/context.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// The classes that a refinement broke up, and the parts of them that are still classes.
struct Splits {
  Groups before;
  Groups after;
};

/// Partition refinement (Paige and Tarjan, 1987): the groups of rows that look the same from every
/// landmark so far. A row that is alone is dropped, so a split costs only the rows that are still
/// unresolved. Members keep their order.
class Classes : public Groups {
 public:
  Classes() = default;
  /// All rows in one class.
  explicit Classes(Index row_count);

  [[nodiscard]] bool all_resolved() const { return empty(); }
  /// Rows in any class.
  [[nodiscard]] Index row_count() const { return length(members_); }
  /// How many more rows than classes there are. It falls with every split.
  [[nodiscard]] Index surplus() const { return row_count() - size(); }
  [[nodiscard]] double pair_count() const;

  /// Splits each class by `keys`, one for each of `members()`, which it uses up. The row `alone`
  /// leaves its class whatever its key. With a `context`, its threads share many rows.
  void split(std::vector<Word>& keys, Context* context = nullptr, Index alone = none,
             Splits* splits = nullptr);

  /// Splits each class by `key(row)`.
  template <class Key>
  void refine(Key&& key) {
    std::vector<Word> keys(members_.size());
    for (std::size_t i = 0; i < members_.size(); ++i) keys[i] = key(members_[i]);
    split(keys);
  }

  /// Takes out the rows whose flag is set.
  void drop(const std::vector<char>& flagged);

  /// The same classes, with each row named by its position in `members()`.
  [[nodiscard]] Classes by_position() const;
  /// The way back: row i becomes `ids[i]`.
  void rename(Span ids);

  /// Each class ascending, ordered by the first row.
  [[nodiscard]] std::vector<Indices> sorted() const;

 private:
  /// Splits the classes from `first_class` to before `end` where they lie. Returns where the parts
  /// start, and where the last ends.
  Indices split_range(Index first_class, Index end, std::vector<Word>& keys, Index alone_at,
                      Splits* splits);
};

}  // namespace metricdim
