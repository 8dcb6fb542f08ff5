#include "graph/network.hpp"

#include <cmath>

#include "graph/length_scale.hpp"
#include "graph/twins.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// Bits are no larger than the edge list at this many bytes an edge, and free up to so many in all.
constexpr double edge_list_bytes = 16;
constexpr double free_bit_bytes = 1e5;
/// Once a level holds one vertex in this many, it is quicker for the others to look for it.
constexpr Index vertices_per_frontier_vertex = 16;

}  // namespace

void check_weights(const std::vector<double>& weights, std::size_t edge_count) {
  if (!weights.empty() && weights.size() != edge_count) {
    fail("`weights` must have one value for each of the ", edge_count, " edges, not ",
         weights.size(), ".");
  }
  double total = 0;
  for (const double weight : weights) {
    if (!(weight >= 0)) fail("`weights` must not be negative or missing, but one is ", weight, ".");
    total += weight;
  }
  if (!std::isfinite(4 * total)) fail("`weights` must have a finite sum.\nScale them down.");
}

Network::Network(const EdgeList& edges, Mode mode, const std::vector<double>& weights,
                 Context& context, Places places, Indices cut_edges)
    : edges_(edges),
      mode_(first_way(edges, mode)),
      is_two_way_(edges.directed && mode == Mode::both),
      weights_(weights),
      context_(context),
      places_(std::move(places)),
      cut_edges_(std::move(cut_edges)) {
  if (!weighted()) return;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (total > 0) mean_weight_ = total / static_cast<double>(weights.size());
  bool is_exact = total * std::numeric_limits<double>::epsilon() <= 1;
  least_positive_weight_ = infinity;
  const auto note = [&](double length) {
    if (length > 0) least_positive_weight_ = std::min(least_positive_weight_, length);
    is_exact = is_exact && length == std::floor(length);
  };
  for (const double weight : weights) note(weight);
  for (const Places::OnEdge& place : places_.others()) {
    note(place.from.rest);
    note(place.to.rest);
  }
  least_weight_ =
      std::min(least_positive_weight_, *std::min_element(weights.begin(), weights.end()));
  // Each step of a path adds at most one rounding error.
  if (!is_exact)
    tolerance_ = length_rounding + 2 * std::numeric_limits<double>::epsilon() * vertex_count();
}

bool Network::dense() const {
  const double bytes = BitMatrix::bytes(vertex_count());
  return bytes <= context_.memory_budget() &&
         bytes <= std::max(edge_list_bytes * static_cast<double>(edge_count()), free_bit_bytes);
}

const Adjacency& Network::forward() {
  if (!forward_) forward_.emplace(edges_, mode_, weights_, context_);
  return *forward_;
}

const Adjacency& Network::backward() {
  if (symmetric()) return forward();
  if (!backward_) {
    backward_.emplace(edges_, mode_ == Mode::out ? Mode::in : Mode::out, weights_, context_);
  }
  return *backward_;
}

const Adjacency& Network::undirected() {
  if (symmetric()) return forward();
  if (!undirected_) undirected_.emplace(edges_, Mode::all, weights_, context_);
  return *undirected_;
}

const BitMatrix& Network::bits() {
  if (!bits_) bits_.emplace(edges_, mode_, context_);
  return *bits_;
}

const Groups& Network::twins() {
  if (!twins_) twins_ = find_twins(*this);
  return *twins_;
}

const Components& Network::components() {
  if (components_) return *components_;
  const Adjacency& out = forward();
  const Adjacency& in = backward();
  Components found;
  found.of_vertex.assign(vertex_count(), none);
  std::vector<Word> visited(padded_words(vertex_count()));
  const auto is_visited = [&](Index vertex) { return test_bit(visited.data(), vertex); };
  const auto next_to_visited = [&] {
    return filtered(all_indices(vertex_count()), [&](Index vertex) {
      const auto has_visited = [&](Span some) {
        return std::any_of(some.begin(), some.end(), is_visited);
      };
      return !is_visited(vertex) && (has_visited(out.neighbours(vertex)) ||
                                     (!symmetric() && has_visited(in.neighbours(vertex))));
    });
  };
  Indices queue;
  std::size_t turns = 0;
  for (Index root = 0; root < vertex_count(); ++root) {
    if (found.of_vertex[root] != none) continue;
    const Index component = found.members.size();
    const auto reach = [&](Span vertices) {
      for (const Index vertex : vertices) {
        if (is_visited(vertex)) continue;
        set_bit(visited.data(), vertex);
        found.of_vertex[vertex] = component;
        queue.push_back(vertex);
      }
    };
    queue.clear();
    reach({&root, 1});
    const Index unvisited = vertex_count() - length(found.members.members());
    Index depth = 0;
    for (Index head = 0; length(queue) < unvisited; ++depth) {
      const Index level_end = length(queue);
      if (level_end - head > vertex_count() / vertices_per_frontier_vertex) {
        context_.checkpoint();
        reach(next_to_visited());
        head = level_end;
      }
      for (; head < level_end; ++head) {
        context_.checkpoint_every(turns);
        out.prefetch_ahead(queue, head);
        reach(out.neighbours(queue[head]));
        if (!symmetric()) reach(in.neighbours(queue[head]));
      }
      if (length(queue) == level_end) break;
    }
    found.depth = std::max(found.depth, depth);
    found.members.add(queue);
  }
  return components_.emplace(std::move(found));
}

}  // namespace metricdim
