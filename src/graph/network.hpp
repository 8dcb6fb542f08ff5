#pragma once

#include <optional>
#include <vector>

#include "graph/adjacency.hpp"
#include "graph/batch_search.hpp"
#include "graph/bit_matrix.hpp"
#include "graph/places.hpp"

namespace metricdim {

/// Components, with directions ignored.
struct Components {
  Indices of_vertex;
  Groups members;
  /// Steps from the first member to the farthest, in the deepest component.
  Index depth = 0;
};

/// Throws unless there are none, or they are lengths for so many edges.
void check_weights(const std::vector<double>& weights, std::size_t edge_count);

/// A graph with its mode and weights. Each form of it is built on first use, which must be on the
/// calling thread.
class Network {
 public:
  /// `edges` and `weights` must outlive it, and the weights must have passed `check_weights`. If
  /// the last vertices only cut the edges of another graph, `cut_edges` says which one each cuts.
  /// `Mode::both` follows the edges outwards, but its twins are those of both ways.
  Network(const EdgeList& edges, Mode mode, const std::vector<double>& weights, Context& context,
          Places places = {}, Indices cut_edges = {});

  /// The rows of its tables.
  [[nodiscard]] const Places& places() const { return places_; }
  [[nodiscard]] bool is_cut(Index vertex) const {
    return vertex >= vertex_count() - length(cut_edges_);
  }
  /// The edge of that graph that an arc is a piece of, or `none` if it is whole.
  [[nodiscard]] Index cut_edge(Index tail, Index head) const {
    const Index at = std::max(tail, head) - (vertex_count() - length(cut_edges_));
    return at < 0 ? none : cut_edges_[at];
  }

  [[nodiscard]] Index vertex_count() const { return edges_.vertex_count; }
  [[nodiscard]] std::size_t edge_count() const { return edges_.edge_count; }
  [[nodiscard]] bool symmetric() const { return mode_ == Mode::all; }
  [[nodiscard]] bool is_two_way() const { return is_two_way_; }
  [[nodiscard]] bool weighted() const { return !weights_.empty(); }
  [[nodiscard]] bool has_zero_weight() const { return least_weight_ == 0; }
  /// Of an edge, or of a piece between two rows.
  [[nodiscard]] double least_weight() const { return least_weight_; }
  /// Infinite when all are 0.
  [[nodiscard]] double least_positive_weight() const { return least_positive_weight_; }
  [[nodiscard]] double mean_weight() const { return mean_weight_; }
  /// Path lengths within this relative distance differ by rounding only. 0 when sums are exact.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// For a part of a larger network, with which it must agree on what is rounding.
  void share_tolerance(const Network& whole) { tolerance_ = whole.tolerance_; }
  /// Whether `bits()` fits the budget, and is no larger than the edge list.
  [[nodiscard]] bool dense() const;
  [[nodiscard]] Context& context() const { return context_; }

  /// The arcs that lead away from a landmark.
  const Adjacency& forward();
  const Adjacency& backward();
  /// The edges in both directions, whatever the mode.
  const Adjacency& undirected();
  /// `forward()` as bits.
  const BitMatrix& bits();
  const Components& components();
  /// Any thread may ask for these.
  Batches& batches() { return batches_; }
  /// See `find_twins`.
  const Groups& twins();

 private:
  const EdgeList& edges_;
  const Mode mode_;
  const bool is_two_way_;
  const std::vector<double>& weights_;
  Context& context_;
  const Places places_;
  const Indices cut_edges_;
  double least_weight_ = 1;
  double least_positive_weight_ = 1;
  double mean_weight_ = 1;
  double tolerance_ = 0;
  std::optional<Adjacency> forward_;
  std::optional<Adjacency> backward_;
  std::optional<Adjacency> undirected_;
  std::optional<BitMatrix> bits_;
  std::optional<Components> components_;
  std::optional<Groups> twins_;
  Batches batches_{vertex_count(), context_};
};

}  // namespace metricdim
