#pragma once

#include <memory>
#include <optional>

#include "problem/input.hpp"
#include "problem/tables/table.hpp"

namespace metricdim {

/// How a graph is measured.
enum class Lengths {
  as_given,
  /// In whole ticks, for the questions that only compare lengths: see `LengthScale`.
  in_ticks,
  /// As given, but with a vertex at each row, as a spread needs.
  cut_at_rows
};

/// The network and the tables of an input. They are built on first use, which must be on the
/// calling thread, and all that is handed out lasts as long as this does.
class Tables {
 public:
  /// Throws for a broken matrix, and where a spread cannot start from the rows.
  Tables(Call& call, Lengths lengths);
  /// For one network of a family, from the `weights` that measure the whole.
  Tables(Tables& family, const Member& member, const std::vector<double>& weights);
  Tables(const Tables&) = delete;
  Tables& operator=(const Tables&) = delete;

  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] const Options& options() const { return input().options(); }
  [[nodiscard]] Index rows() const { return input().rows(); }
  [[nodiscard]] Index columns() const { return input().columns(); }
  [[nodiscard]] bool is_matrix() const { return input().is_matrix(); }
  [[nodiscard]] const LengthScale& length_scale() const { return length_scale_; }

  /// Of a family.
  [[nodiscard]] Tables& member(Index i) const { return *members_[i]; }

  /// The graph, and for a family all its networks side by side. For a square matrix, an arc leads
  /// from each column to its nonzero rows.
  Network& network();
  /// Whether it has a graph, whose vertices are the rows.
  bool has_vertex_rows() { return !is_matrix() && network().places().are_vertices(); }

  /// The entries themselves; for the difference metric, the distances.
  Table& table();
  /// False for the difference metric where a landmark may miss a vertex, since no anchor then
  /// turns the differences into a table.
  bool has_table();
  /// Whether it has one in which two rows are confusable exactly when their codes are equal. That
  /// fails where differences from a far anchor lose a short edge in their rounding, and where an
  /// entry is unknown.
  bool has_sharp_table();
  /// If it `has_table()`, the one for sets that begin as `landmarks` does. The difference metric
  /// has one for each anchor, so its caller owns it.
  std::shared_ptr<Table> table_for(Span landmarks);

 private:
  void add_networks(const std::vector<double>& weights);
  std::shared_ptr<Table> one_way_table(Network& network) const;
  void list_nonzeros();

  const Input& input_;
  Context& context_;
  LengthScale length_scale_;
  double cutoff_ = options().cutoff;
  /// The graph, where it is not that of the input.
  CutGraph own_graph_;
  EdgeList own_edges_;
  std::optional<Network> network_;
  /// Where landmarks read both ways: the graph against its edges, and the table of each way.
  std::optional<Network> inward_;
  std::shared_ptr<Table> ways_[2];
  std::vector<std::unique_ptr<Tables>> members_;
  std::shared_ptr<Table> table_;
  std::shared_ptr<Table> last_difference_;
  Index last_anchor_ = none;
  std::optional<bool> all_seen_;
  std::optional<bool> is_sharp_;
};

}  // namespace metricdim
