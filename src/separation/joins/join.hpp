#pragma once

#include <array>
#include <functional>
#include <memory>

#include "separation/readings.hpp"

namespace metricdim {

/// A similarity self-join: finds the rows that a set of landmarks confuses with a given row,
/// without trying all of them. An index filters the rows, and those that pass are compared in full.
/// Building one reads each landmark once; at worst a question still compares all rows.
class Join {
 public:
  /// Returns false to end the search.
  using Visit = std::function<bool(Index other, const Window& window)>;
  /// Whether a row is of no interest. It is asked before the row is compared in full.
  using Skip = std::function<bool(Index other)>;

  /// Picks the kind that suits the table. It serves any goal with no more `failures`.
  static std::unique_ptr<Join> make(Readings& readings, Span landmarks);

  Join() = default;
  virtual ~Join() = default;
  Join(const Join&) = delete;
  Join& operator=(const Join&) = delete;

  /// Visits each other row that is confusable with `row`, in an order that `seed` varies. Any
  /// thread may call it. Returns the rough operations.
  virtual double partners(const Goal& goal, Index row, Word seed, int worker, const Skip& skip,
                          const Visit& visit) const = 0;

  /// The window of two rows, if they are confusable. It adds the rough operations to `work`.
  virtual std::optional<Window> compare(const Goal& goal, Index row, Index other, int worker,
                                        double& work) const = 0;

  /// Says that rows with one label are of no interest to each other from now on, and those labelled
  /// `none` to any.
  virtual void set_labels(const Indices& /*labels*/) {}

  /// Whether it holds all entries, so that each window is the narrowest.
  [[nodiscard]] virtual bool holds_entries() const { return true; }
  /// The size of the largest finite entry that it holds.
  [[nodiscard]] double largest_entry() const { return largest_entry_; }

 protected:
  double largest_entry_ = 0;
};

/// For landmarks that see far: a k-d tree (Bentley, 1975) of the rows, on a few columns that sum up
/// all.
std::unique_ptr<Join> make_kd_tree_join(Readings& readings, Span landmarks);
/// For landmarks that see few rows: inverted lists with prefix filtering (Chaudhuri, Ganti and
/// Kaushik, 2006). Confusable rows share a landmark, or are both nearly unseen.
std::unique_ptr<Join> make_inverted_join(Readings& readings, Span landmarks);
/// For up to a strip of landmarks that see far, and whose entries are codes: multi-index hashing
/// (Manku, Jain and Das Sarma, 2007), on parts of the rows.
std::unique_ptr<Join> make_hash_join(Readings& readings, Span landmarks);
/// For a dense table with unknown entries: a bitmap index with range encoding (Chan and Ioannidis,
/// 1998).
std::unique_ptr<Join> make_bitmap_join(Readings& readings, Span landmarks);
/// For a family: one of those for each network.
std::unique_ptr<Join> make_family_join(Readings& readings, Span landmarks);

/// Some rows by their labels, so that those with one label can be skipped at once.
inline Indices by_label(Span rows, const Indices& labels) {
  return sorted_by(filtered(rows, [&](Index row) { return labels[row] != none; }),
                   [&](Index row) { return labels[row]; });
}

/// The parts of such a list before and after the label of `row`. Without labels, all come before.
inline std::array<Span, 2> other_labels(Span rows, const Indices& labels, Index row) {
  if (labels.empty()) return {rows, rows.from(rows.size())};
  const auto [first, last] = std::equal_range(
      rows.begin(), rows.end(), row, [&](Index a, Index b) { return labels[a] < labels[b]; });
  return {rows.slice(0, static_cast<Index>(first - rows.begin())),
          rows.from(static_cast<Index>(last - rows.begin()))};
}

inline std::unique_ptr<Join> Join::make(Readings& readings, Span landmarks) {
  if (readings.tables().input().is_family()) return make_family_join(readings, landmarks);
  if (readings.has_sparse_columns()) return make_inverted_join(readings, landmarks);
  if (readings.goal().has_unknown) return make_bitmap_join(readings, landmarks);
  const bool fits_strip = !landmarks.empty() && landmarks.size() <= strip_bits;
  return readings.has_codes() && fits_strip ? make_hash_join(readings, landmarks)
                                            : make_kd_tree_join(readings, landmarks);
}

}  // namespace metricdim
