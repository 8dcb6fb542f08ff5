#include "embed/features.hpp"

#include <cmath>

#include "support/work.hpp"

namespace metricdim::embed {
namespace {

// Fitted on bench/embeddings.R. One smoothing more or fewer, or the weight halved or doubled, moves
// an accuracy by up to three points. Stored embeddings predict with this weight, so it must stay.

constexpr int smoothings = 4;
constexpr double degree_weight = 0.01;

}  // namespace

double degree_term(Index neighbours) { return degree_weight * std::log(std::max(neighbours, 1)); }

FeatureBlock::FeatureBlock(Network& network)
    : graph_(network.backward()),
      unit_(network.mean_weight()),
      context_(network.context()),
      last_(at(graph_.vertex_count())),
      other_(last_.size()) {}

double FeatureBlock::work(Network& network) {
  return smoothings * work::step * static_cast<double>(network.backward().arc_count()) / width +
         work::step * network.vertex_count();
}

void FeatureBlock::set(Index column, const double* distances) {
  const std::size_t vertices = graph_.vertex_count();
  double farthest = 0;
  for (std::size_t i = 0; i < vertices; ++i)
    farthest = distances[i] < infinity ? std::max(farthest, distances[i]) : farthest;
  std::transform(distances, distances + vertices, &other_[vertices * column], [&](double distance) {
    return std::log(1 + static_cast<float>(std::min(distance, farthest + unit_) / unit_));
  });
}

void FeatureBlock::smooth() {
  const Index vertices = graph_.vertex_count();
  context_.parallel_ranges(vertices, width, [&](Index vertex, int) {
    for (Index column = 0; column < width; ++column)
      last_[at(vertex) + column] = other_[std::size_t{1} * vertices * column + vertex];
  });
  const double work = work::step * (static_cast<double>(graph_.arc_count()) / vertices + 1);
  for (int pass = 0; pass < smoothings; ++pass) {
    std::swap(last_, other_);
    context_.parallel_ranges(vertices, work, [&](Index vertex, int) {
      const Span around = graph_.degree(vertex) > 0 ? graph_.neighbours(vertex) : Span(&vertex, 1);
      // In doubles, or a hub's sum would lose its last neighbours.
      double sums[width] = {};
      for (const Index& neighbour : around) {
        if (graph_.degree(vertex) > 0) __builtin_prefetch(&other_[at((&neighbour)[width])]);
        const float* const row = &other_[at(neighbour)];
        for (Index column = 0; column < width; ++column) sums[column] += row[column];
      }
      for (Index column = 0; column < width; ++column)
        last_[at(vertex) + column] = static_cast<float>(sums[column] / around.size());
    });
  }
}

std::pair<Matrix, Matrix> features_of(Network& network, const Matrix& distances) {
  const Index vertices = network.vertex_count();
  const auto start = [&](Index column) { return std::size_t{1} * vertices * column; };
  Matrix features{vertices, distances.columns, std::vector<double>(distances.values.size())};
  Matrix presmoothed = features;
  FeatureBlock block(network);
  Context& context = network.context();
  for (Index first = 0; first < distances.columns; first += FeatureBlock::width) {
    context.report("smoothing", 1.0 * first / distances.columns);
    const Index count = std::min(FeatureBlock::width, distances.columns - first);
    context.parallel_ranges(count, work::step * vertices, [&](Index i, int) {
      block.set(i, &distances.values[start(first + i)]);
    });
    block.smooth();
    context.parallel_ranges(vertices, work::step * count, [&](Index vertex, int) {
      for (Index i = 0; i < count; ++i) {
        features.values[start(first + i) + vertex] = block.feature(vertex, i);
        presmoothed.values[start(first + i) + vertex] = block.presmoothed(vertex, i);
      }
    });
  }
  return {std::move(features), std::move(presmoothed)};
}

}  // namespace metricdim::embed
