#pragma once

#include "problem/input.hpp"

namespace metricdim {

/// One network of a family, as an input of its own. Its rows and columns are numbered afresh.
class Member {
 public:
  /// The network has the family's vertices and edges from these on, as many as `part` says.
  Member(const Input& family, const Family::Part& part, Index first_vertex, std::size_t first_edge,
         const Places& places, Context& context);

  [[nodiscard]] const Input& input() const { return *input_; }
  /// Its part of a value for each edge of the family, if there are any.
  [[nodiscard]] std::vector<double> own_weights(const std::vector<double>& weights) const;

  /// For each of its own, the family's. The rows are ascending.
  [[nodiscard]] const Indices& rows() const { return rows_; }
  [[nodiscard]] const Indices& columns() const { return columns_; }

  /// Its own id for a column of the family, or `none` if it lacks that vertex.
  [[nodiscard]] Index own_column(Index column) const { return own_columns_[column]; }
  /// The same for several, without those that it lacks.
  [[nodiscard]] Indices own_columns(Span columns) const;
  [[nodiscard]] std::vector<char> own_flags(const std::vector<char>& of_columns) const;
  /// The other way round, ascending.
  [[nodiscard]] Indices family_columns(Span own) const;

 private:
  const std::size_t first_edge_;
  const std::size_t edge_count_;
  Indices rows_;
  Indices columns_;
  Indices own_columns_;
  Options options_;
  std::optional<Input> input_;
};

}  // namespace metricdim
