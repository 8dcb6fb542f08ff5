#pragma once

#include <memory>
#include <optional>

#include "metricdim/matrix.hpp"
#include "table/difference_table.hpp"

namespace metricdim {

/// The graph or matrix of one call, with its options checked. It hands out the right table, and
/// builds nothing until asked. Its arguments must outlive it.
class Source {
 public:
  Source(const EdgeList& edges, const Options& options, double default_time_limit = infinity);
  Source(const MatrixView& matrix, const Options& options, double default_time_limit = infinity);

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] Context& context() { return context_; }
  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return columns_; }
  [[nodiscard]] bool is_matrix() const { return matrix_ != nullptr; }
  [[nodiscard]] const MatrixView& matrix() const { return *matrix_; }
  [[nodiscard]] bool is_sparse_matrix() const {
    return is_matrix() && matrix_->column_starts != nullptr;
  }
  [[nodiscard]] bool is_directed_graph() const { return !is_matrix() && edges_.directed; }

  /// The entries themselves; for the difference metric, the distances.
  Table& plain_table();
  /// False for the difference metric where a landmark may miss a vertex, since no anchor then
  /// turns the differences into a table.
  bool has_table();
  /// If it `has_table()`, the one for sets that begin as `landmarks` does. For the difference
  /// metric it lasts until the next call with another first landmark.
  Table& table_for(Span landmarks);

  /// The graph. For a square matrix, an arc leads from each column to its nonzero rows.
  Network& network();

  /// Throws unless `costs` and `max_cost` make sense.
  void check_costs() const;
  /// Throws unless all are columns.
  void check_columns(Span ids, const char* argument) const;
  /// The same check, and the ids without their repeats.
  [[nodiscard]] Indices distinct_columns(Span ids, const char* argument) const;

 private:
  void list_nonzeros();

  const Options& options_;
  Context context_;
  Index rows_;
  Index columns_;
  const MatrixView* matrix_ = nullptr;
  EdgeList edges_;
  const std::vector<double> no_weights_;
  Indices nonzero_rows_;
  Indices nonzero_columns_;
  std::optional<Network> network_;
  std::unique_ptr<Table> plain_;
  std::optional<DifferenceTable> difference_;
  Index anchor_ = none;
  std::optional<bool> all_seen_;
};

}  // namespace metricdim
