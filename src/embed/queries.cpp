#include "embed/queries.hpp"

#include <tuple>

#include "embed/features.hpp"
#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace embed {
namespace {

/// Some versions of igraph sum a path's lengths from 1, so a short one is rounded as 1 would be.
/// The bounds allow for that, by up to this share of themselves.
constexpr double max_added_rounding = 1e-6;

void check_vertex(Index id, const View& embedding, const char* argument) {
  if (id >= 0 && id < embedding.vertices) return;
  fail(argument, " holds the id ", id, ", but the embedding has ", embedding.vertices,
       " vertices.");
}

View view_of(const LandmarkEmbedding& embedding) {
  const std::size_t entries = embedding.component.size() * std::max(embedding.size, 0);
  const Matrix& returns =
      embedding.returns.values.empty() ? embedding.distances : embedding.returns;
  const bool has_features = embedding.purpose == Purpose::features && !embedding.is_two_way;
  if (embedding.distances.values.size() != entries || returns.values.size() != entries ||
      (has_features && embedding.presmoothed.values.size() != entries) || embedding.blend.empty())
    fail(
        "The embedding's fields do not fit each other.\nFit it again with `landmark_embedding()`.");
  return {length(embedding.component),
          embedding.size,
          embedding.distances.values.data(),
          returns.values.data(),
          has_features ? embedding.presmoothed.values.data() : nullptr,
          embedding.component.data(),
          embedding.least_length,
          embedding.rounding,
          embedding.blend};
}

}  // namespace

DistanceBounds bound_distances(const View& embedding, Span from, Span to, Context& context) {
  if (from.size() != to.size())
    fail("`from` and `to` must be equally long, not ", from.size(), " and ", to.size(), ".");
  for (const Index id : from) check_vertex(id, embedding, "`from`");
  for (const Index id : to) check_vertex(id, embedding, "`to`");
  std::vector<Bounds> bounds(from.size());
  // One landmark at a time, so that its column stays in the cache.
  for (Index landmark = 0; landmark < embedding.size; ++landmark) {
    context.report("bounding distances", 1.0 * landmark / embedding.size);
    const std::size_t start = std::size_t{1} * embedding.vertices * landmark;
    const double* const away = embedding.distances + start;
    const double* const back = embedding.returns + start;
    context.parallel_ranges(from.size(), work::step, [&](Index i, int) {
      bounds[i].tighten(away[from[i]], away[to[i]], back[from[i]], back[to[i]], embedding.rounding);
    });
  }
  const std::vector<double> zeros(from.size(), 0);
  DistanceBounds found{zeros, zeros, zeros};
  context.parallel_ranges(from.size(), work::jump, [&](Index i, int) {
    if (from[i] == to[i]) return;
    const bool is_apart = embedding.component[from[i]] != embedding.component[to[i]];
    const double lower = is_apart ? infinity : std::max(bounds[i].lower, embedding.least_length);
    const double upper = std::max(bounds[i].upper, lower);
    found.lower[i] = lower - std::min(embedding.rounding, max_added_rounding * lower);
    found.upper[i] = upper + std::min(embedding.rounding, max_added_rounding * upper);
    found.estimate[i] = lower;
    if (!(lower < upper && upper < infinity)) return;
    // The blend was learnt on the landmarks' own bounds.
    const Bounds own = bounds[i];
    const double blend = embedding.blend[range_of(own, length(embedding.blend))];
    found.estimate[i] = std::clamp(own.lower + blend * (upper - own.lower), lower, upper);
  });
  return found;
}

Matrix place_vertices(const View& embedding, std::vector<NewEdge> edges) {
  for (const NewEdge& edge : edges) {
    check_vertex(edge.neighbour, embedding, "A new edge");
    if (!(edge.length >= 0 && edge.length < infinity))
      fail("A new edge's length must be finite and not negative, but one is ", edge.length, ".");
  }
  // Of repeated edges the lightest counts, as in the graph.
  std::sort(edges.begin(), edges.end(), [](const NewEdge& a, const NewEdge& b) {
    return std::tie(a.vertex, a.neighbour, a.length) < std::tie(b.vertex, b.neighbour, b.length);
  });
  const auto are_parallel = [](const NewEdge& a, const NewEdge& b) {
    return a.vertex == b.vertex && a.neighbour == b.neighbour;
  };
  edges.erase(std::unique(edges.begin(), edges.end(), are_parallel), edges.end());
  Indices degrees;
  for (const NewEdge& edge : edges) {
    if (edge.vertex == length(degrees)) degrees.push_back(0);
    if (edge.vertex < 0 || edge.vertex != length(degrees) - 1)
      fail("The new vertices must be numbered from 0, and each must have an edge.");
    ++degrees.back();
  }

  const bool has_features = embedding.presmoothed != nullptr;
  Matrix placed{length(degrees), embedding.size, {}};
  placed.values.assign(degrees.size() * embedding.size, has_features ? 0 : infinity);
  for (std::size_t landmark = 0; landmark < static_cast<std::size_t>(embedding.size); ++landmark) {
    double* const column = placed.values.data() + degrees.size() * landmark;
    for (const NewEdge& edge : edges) {
      const std::size_t at = landmark * embedding.vertices + edge.neighbour;
      double& own = column[edge.vertex];
      own = has_features ? own + embedding.presmoothed[at] / degrees[edge.vertex]
                         : std::min(own, embedding.distances[at] + edge.length);
    }
    for (Index i = 0; i < length(degrees) && has_features; ++i)
      column[i] -= degree_term(degrees[i]);
  }
  return placed;
}

}  // namespace embed

DistanceBounds landmark_distances(const LandmarkEmbedding& embedding, const Indices& from,
                                  const Indices& to, const Control& control) {
  Context context(control);
  return embed::bound_distances(embed::view_of(embedding), from, to, context);
}

Matrix predict(const LandmarkEmbedding& embedding, const std::vector<NewEdge>& edges) {
  if (embedding.is_two_way) {
    fail("A new vertex cannot be placed under `mode` \"both\", which needs its edges both ways.\n",
         "Fit one embedding with \"out\", and one with \"in\" that includes its landmarks.");
  }
  return embed::place_vertices(embed::view_of(embedding), edges);
}

}  // namespace metricdim
