#pragma once

#include "separation/readings.hpp"
#include "support/buffer.hpp"

namespace metricdim {

/// Which landmarks help which short pairs: a set of pairs, as bits, for each of some columns.
class PairTable {
 public:
  /// For all columns, from the rows of the pairs.
  static PairTable from_rows(Readings& readings, const std::vector<ShortPair>& pairs);
  /// For the `pool`, from its columns.
  static PairTable from_columns(Readings& readings, const std::vector<ShortPair>& pairs, Span pool);
  /// Rough operations of the first for each pair, and of the second for each column.
  static double work_per_pair(Readings& readings);
  static double work_per_column(Readings& readings);

  [[nodiscard]] const Indices& columns() const { return columns_; }
  /// Words in a set of pairs: whole strips.
  [[nodiscard]] std::size_t words() const { return words_; }
  /// For the column at this position.
  [[nodiscard]] const Word* helped(Index position) const { return &bits_[words_ * position]; }

 private:
  PairTable(Indices columns, std::size_t pairs);
  Word* helped(Index position) { return &bits_[words_ * position]; }
  /// For a family, from the table that `read` gives for each network's pairs and columns.
  using Read = std::function<PairTable(Readings&, const std::vector<ShortPair>&, Span)>;
  void read_members(Readings& readings, const std::vector<ShortPair>& pairs, const Read& read);
  void read_batches(Readings& readings, const std::vector<ShortPair>& pairs);

  Indices columns_;
  std::size_t words_;
  Buffer<Word> bits_;
};

}  // namespace metricdim
