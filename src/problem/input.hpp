#pragma once

#include <memory>
#include <optional>

#include "graph/coloured_graph.hpp"
#include "graph/length_scale.hpp"
#include "metricdim/matrix.hpp"
#include "problem/rows/row_kinds.hpp"
#include "problem/tables/difference_table.hpp"
#include "problem/tables/event_table.hpp"
#include "support/total.hpp"

namespace metricdim {

/// The graph or matrix of one call, with its options checked. It hands out the right table, and
/// builds nothing until asked. Its arguments must outlive it.
class Source {
 public:
  Source(const EdgeList& edges, const Options& options, Targets targets = {},
         double default_time_limit = infinity, AutomorphismFinder finder = {});
  Source(const MatrixView& matrix, const Options& options, Targets targets = {},
         double default_time_limit = infinity);
  /// Its rows are the sources. It has no table, so it serves only the questions about a spread.
  Source(const EventTable& events, const Options& options);

  /// Set for scenarios.
  [[nodiscard]] const EventTable* events() const { return events_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const Targets& targets() const { return targets_; }
  [[nodiscard]] Context& context() { return context_; }
  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return columns_; }
  [[nodiscard]] bool is_matrix() const { return matrix_ != nullptr; }
  [[nodiscard]] const MatrixView& matrix() const { return *matrix_; }
  [[nodiscard]] bool is_sparse_matrix() const {
    return is_matrix() && matrix_->column_starts != nullptr;
  }
  [[nodiscard]] bool is_directed_graph() const { return !is_matrix() && edges_.directed; }

  /// Whether it has a graph, whose vertices are the rows.
  [[nodiscard]] bool has_vertex_rows() { return !is_matrix() && network().places().are_vertices(); }
  /// Where the rows of a graph lie. Ask before it is measured in ticks.
  [[nodiscard]] std::vector<Place> places_of(Span rows) const;

  /// From now on the rows are vertices of the graph, as a spread needs. It ends all tables that
  /// were handed out, and throws where a spread cannot start from the rows.
  void cut_at_rows();
  /// From now on the graph and its tables hold ticks, for the questions that only compare lengths.
  /// It ends all tables that were handed out.
  void measure_in_ticks();
  [[nodiscard]] const LengthScale& length_scale() const { return length_scale_; }
  /// That of the options, as the graph measures it.
  [[nodiscard]] double cutoff() const { return cutoff_; }

  /// The entries themselves; for the difference metric, the distances.
  Table& plain_table();
  /// False for the difference metric where a landmark may miss a vertex, since no anchor then
  /// turns the differences into a table.
  bool has_table();
  /// Whether it has one whose equal rows are all that no set tells apart. Differences from a far
  /// anchor can lose a short edge in their rounding, and an unknown entry has a code like any
  /// other.
  bool has_sharp_table();
  /// If it `has_table()`, the one for sets that begin as `landmarks` does. For the difference
  /// metric it lasts until the next call with another first landmark.
  Table& table_for(Span landmarks);

  /// The graph. For a square matrix, an arc leads from each column to its nonzero rows.
  Network& network();

  /// `include` without its repeats. Throws unless it, `costs` and `max_cost` make sense.
  [[nodiscard]] Indices included() const;
  /// The other columns that `candidates` allows and that have a finite cost, ascending.
  [[nodiscard]] Indices candidates() const;
  /// 1 for each landmark where there are no `costs`.
  [[nodiscard]] Total cost_of(Span landmarks) const;
  [[nodiscard]] std::vector<double> prices() const {
    return options_.costs.empty() ? std::vector<double>(columns_, 1) : options_.costs;
  }
  /// `max_cost`, with an allowance for the rounding of decimals.
  [[nodiscard]] double spendable() const;

  /// Throws unless all are columns.
  void check_columns(Span ids, const char* argument) const;
  /// The same check, and the ids without their repeats.
  [[nodiscard]] Indices distinct_columns(Span ids, const char* argument) const;

  /// From a door. Without it, no symmetry is used.
  [[nodiscard]] const AutomorphismFinder& finder() const { return finder_; }

 private:
  void use_network(const EdgeList& edges, const std::vector<double>& weights, Places places);
  void check_groups() const;
  void list_nonzeros();
  void check_costs() const;

  const Options& options_;
  const Targets targets_;
  Context context_;
  Index rows_;
  Index columns_;
  const MatrixView* matrix_ = nullptr;
  const EventTable* events_ = nullptr;
  EdgeList edges_;
  AutomorphismFinder finder_;
  const std::vector<double> no_weights_;
  std::unique_ptr<RowKind> kind_;
  std::optional<CutGraph> cut_;
  EdgeList cut_edges_;
  LengthScale length_scale_;
  double cutoff_ = options_.cutoff;
  Indices nonzero_rows_;
  Indices nonzero_columns_;
  std::optional<Network> network_;
  std::unique_ptr<Table> plain_;
  std::optional<DifferenceTable> difference_;
  Index anchor_ = none;
  std::optional<bool> all_seen_;
  std::optional<bool> is_sharp_;
};

}  // namespace metricdim
