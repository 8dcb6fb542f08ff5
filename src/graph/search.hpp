#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "graph/adjacency.hpp"
#include "graph/places.hpp"

namespace metricdim {

/// Dijkstra's search (1959), or breadth-first search without weights. It goes only as far as its
/// caller asks and can be resumed, so it costs only the arcs that it reaches, times a logarithm.
class Search {
 public:
  /// Vertices that are offered nearest first, as without weights, need no heap.
  enum class Order { as_offered, by_heap };

  Search(const Adjacency& graph, Context& context);

  /// Settles all that is within `cutoff` of the nearest of distinct `sources`, and ends.
  void run(Span sources, double cutoff);
  void run(Index source, double cutoff = infinity) { run({&source, 1}, cutoff); }
  void run(const Feet& feet, double cutoff);

  /// Those settled so far, nearest first.
  [[nodiscard]] const Indices& reached() const { return reached_; }
  /// Exact where settled, and otherwise the least offer or infinite.
  [[nodiscard]] const double* distances() const { return distances_.data(); }

  /// Starts from one vertex for the next three questions, unless it is the centre already.
  Search& around(Index centre) { return around(centre, Feet({centre, 0})); }
  /// The same from the feet of a row.
  Search& around(Index centre, const Feet& feet);
  [[nodiscard]] Index centre() const { return centre_; }
  bool holds(Index vertex, double radius);
  double distance(Index vertex);
  /// Ascending.
  Indices members(double radius);

  // The single steps, for searches with rules of their own.
  void clear(Order order);
  void start(Index source, Order order = Order::by_heap) {
    clear(order);
    offer(source, 0);
  }
  /// Sets a vertex's distance. Of equal ones, those that are `early` are settled first.
  void offer(Index vertex, double distance, bool early = false) {
    distances_[vertex] = distance;
    frontier_.emplace_back(distance, early ? ~vertex : vertex);
    if (order_ == Order::by_heap) {
      std::push_heap(frontier_.begin(), frontier_.end(), std::greater<>());
    }
  }
  /// The nearest vertex with an offer, or `none`. Its arcs are left to the caller.
  Index settle() {
    // First, so that a search that is unwound here can be cleared or resumed.
    context_.checkpoint_every(turns_);
    while (head_ < frontier_.size()) {
      const auto [distance, item] = pop();
      const Index vertex = item < 0 ? ~item : item;
      if (distance > distances_[vertex]) continue;
      reached_.push_back(vertex);
      return vertex;
    }
    return none;
  }
  /// Settles a vertex and follows its arcs. `length_of(weight, vertex, neighbour)` is asked only
  /// where it matters, and `improved(neighbour, vertex)` hears of each shorter path.
  template <class Length, class Improved>
  Index next(Length&& length_of, Improved&& improved, double cutoff = infinity) {
    const Index vertex = settle();
    if (vertex == none) return none;
    const double own = distances_[vertex];
    graph_.for_each_arc(vertex, [&](Index neighbour, double weight) {
      if (distances_[neighbour] <= own) return;
      const double distance = own + length_of(weight, vertex, neighbour);
      if (distance >= distances_[neighbour] || distance > cutoff) return;
      offer(neighbour, distance);
      improved(neighbour, vertex);
    });
    return vertex;
  }
  static constexpr auto own_length = [](double weight, Index, Index) { return weight; };
  Index next(double cutoff = infinity) {
    return next(
        own_length, [](Index, Index) {}, cutoff);
  }

 private:
  using Offer = std::pair<double, Index>;

  Offer pop() {
    if (order_ == Order::as_offered) return frontier_[head_++];
    std::pop_heap(frontier_.begin(), frontier_.end(), std::greater<>());
    const Offer nearest = frontier_.back();
    frontier_.pop_back();
    return nearest;
  }
  /// Infinite when there is no offer. It may be one that was bettered since.
  [[nodiscard]] double nearest_offer() const {
    return head_ < frontier_.size() ? frontier_[head_].first : infinity;
  }
  bool grows_within(double radius) { return nearest_offer() <= radius && next() != none; }
  void start(const Feet& feet, double cutoff);
  void breadth_first(Span sources, double cutoff);

  const Adjacency& graph_;
  Context& context_;
  Buffer<double> distances_;
  Indices reached_;
  std::vector<Offer> frontier_;
  std::size_t head_ = 0;
  Order order_ = Order::by_heap;
  Index centre_ = none;
  std::size_t turns_ = 0;
};

/// For each vertex, its distance to the nearest of some sources, and the lowest source that near.
struct NearestSource {
  std::vector<double> distance;
  Indices source;
  /// The closest that two lengths came without counting as a tie.
  double least_gap = infinity;

  /// Notes a path from a source. Returns whether it is the shortest so far, and no tie.
  bool offer(Index at, double length, Index from, double rounding) {
    const double gap = std::abs(length - distance[at]);
    if (gap <= rounding) {
      source[at] = std::min(source[at], from);
      return false;
    }
    least_gap = std::min(least_gap, gap);
    if (length > distance[at]) return false;
    source[at] = from;
    distance[at] = length;
    return true;
  }
};

/// Lengths within `rounding` of each other tie. `source` holds only if all weights are larger.
NearestSource nearest_source(const Adjacency& graph, Span sources, double rounding,
                             Context& context);

inline Search::Order order_for(const Adjacency& graph) {
  return graph.weighted() ? Search::Order::by_heap : Search::Order::as_offered;
}

}  // namespace metricdim
