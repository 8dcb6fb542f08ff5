#pragma once

#include <memory>

#include "graph/edge_list.hpp"
#include "graph/length_scale.hpp"
#include "graph/places.hpp"
#include "metricdim/options.hpp"

// The kinds of rows that a graph can have. Each is a file, and `RowKind::make` names them.
namespace metricdim {

/// A graph whose vertices are the rows of another.
struct CutGraph {
  Indices from;
  Indices to;
  std::vector<double> weights;
  /// For each new vertex, the edge that it cuts.
  Indices cut_edges;
};

/// The vertices, unless a subclass says otherwise.
class RowKind {
 public:
  /// Throws unless the targets make sense for the graph. The arguments must outlive it.
  static std::unique_ptr<RowKind> make(const Targets& targets, const EdgeList& edges,
                                       const std::vector<double>& weights, const Options& options,
                                       Context& context);

  explicit RowKind(Index rows) : rows_(rows) {}
  virtual ~RowKind() = default;
  RowKind(const RowKind&) = delete;
  RowKind& operator=(const RowKind&) = delete;

  [[nodiscard]] Index rows() const { return rows_; }
  /// Where the rows lie, if the edges have these lengths and are followed so.
  [[nodiscard]] virtual Places places(const std::vector<double>& /*weights*/, Mode /*mode*/) const {
    return {};
  }
  /// For each edge, into how many equal pieces the rows cut it. None where they cut no edge.
  [[nodiscard]] const Indices& pieces() const { return pieces_; }
  /// For a spread, which starts from vertices. None where the rows are those already. Throws where
  /// a spread cannot start from them.
  [[nodiscard]] virtual std::optional<CutGraph> cut(const std::vector<double>& /*weights*/) const {
    return {};
  }

 protected:
  Index rows_;
  Indices pieces_;
};

/// The edges, after the vertices if those are rows too.
std::unique_ptr<RowKind> make_edge_rows(const EdgeList& edges, bool with_vertices,
                                        Context& context);
std::unique_ptr<RowKind> make_point_rows(const EdgeList& edges, const std::vector<double>& weights,
                                         double spacing, const Options& options, Context& context);

/// Throws unless so many rows have ids.
Index checked_row_count(double rows);

}  // namespace metricdim
