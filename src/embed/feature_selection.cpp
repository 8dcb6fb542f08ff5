#include "embed/feature_selection.hpp"

#include <cmath>

#include "embed/features.hpp"
#include "support/distributions.hpp"
#include "support/fail.hpp"
#include "support/linear_algebra.hpp"

namespace metricdim::embed {
namespace {

/// The vertices that stand for all, and likewise for those with labels.
constexpr Index sampled_vertices = 2000;

// Fitted on bench/embeddings.R. A third or three times as much moves accuracies by about a point.

/// A principal component counts in full if it has well over this share of the variance.
constexpr double weak_share = 3e-4;
/// The ridge penalty on the sum of squares, as a share of the candidates' total variance.
constexpr double ridge_share = 0.01;
/// With labels, the principal components keep this weight, for the columns that those leave spare.
constexpr double unlabelled_weight = 0.02;

/// Weighted sampling without replacement (Efraimidis and Spirakis, 2006).
Indices draw_candidates(Choice& choice, Index count) {
  std::vector<std::pair<double, Index>> keys;
  for (const Index id : choice.allowed) {
    const double weight = std::sqrt(choice.network.forward().degree(id)) + above_rounding;
    keys.emplace_back(-std::log(draw_uniform(choice.random)) / weight, id);
  }
  std::partial_sort(keys.begin(), keys.begin() + count, keys.end());
  Indices drawn = choice.include;
  for (Index i = 0; i < count; ++i) drawn.push_back(keys[i].second);
  return drawn;
}

Indices sample_of(Indices ids, Random& random) {
  Indices sample;
  while (!ids.empty() && length(sample) < sampled_vertices) sample.push_back(random.take(ids));
  return sample;
}

/// The features of the candidates at some vertices, with a column for each.
struct Sample {
  Indices vertices;
  Vector features = {};

  /// Centres the columns, and returns their covariances.
  Vector centre(std::size_t columns) {
    const std::size_t rows = vertices.size();
    for (auto column = features.begin(); column != features.end(); column += length(vertices)) {
      const auto end = column + length(vertices);
      const double mean = std::accumulate(column, end, 0.0) / static_cast<double>(rows);
      for (auto entry = column; entry != end; ++entry)
        *entry = (*entry - mean) / std::sqrt(static_cast<double>(rows));
    }
    return gram(features, columns);
  }
};

void read_samples(Choice& choice, Span candidates, std::initializer_list<Sample*> samples) {
  FeatureBlock block(choice.network);
  const Indices all = all_indices(choice.network.vertex_count());
  for (Index first = 0; first < candidates.size(); first += FeatureBlock::width) {
    choice.network.context().report("trying landmarks", 1.0 * first / candidates.size());
    const Span some = candidates.slice(first, FeatureBlock::width);
    choice.outward.for_each_column(some, all,
                                   [&](Index i, const double* column) { block.set(i, column); });
    block.smooth();
    for (Sample* const sample : samples) {
      for (Index i = 0; i < some.size(); ++i) {
        for (const Index vertex : sample->vertices)
          sample->features.push_back(block.feature(vertex, i));
      }
    }
  }
}

double trace_of(const Vector& matrix, std::size_t size) {
  double trace = 0;
  for (std::size_t i = 0; i < size; ++i) trace += matrix[(size + 1) * i];
  return trace;
}

/// Solves (matrix + penalty I) x = b for each column b of `sides`.
Vector solve_ridge(Vector matrix, std::size_t size, double penalty, Vector sides) {
  for (std::size_t i = 0; i < size; ++i) matrix[(size + 1) * i] += penalty;
  if (!solve_definite(matrix, size, sides)) fail_internally("a covariance matrix is not definite");
  return sides;
}

// A *relevance* is B B', where B holds the covariances of the candidates with what they are to
// predict. A candidate then explains its diagonal entry over its own variance.

/// G (G + p I)^-1 G, for covariances G. It equals G - p (G + p I)^-1 G.
Vector relevance_to_components(const Vector& covariances, std::size_t size, double variance) {
  const double penalty = weak_share * variance;
  Vector relevance = covariances;
  add_multiple(relevance, -penalty, solve_ridge(covariances, size, penalty, covariances).data());
  return relevance;
}

/// The labels of some vertices: a column for each class, or one of numbers up to 1.
std::vector<Vector> targets_of(const KnownLabels& labels, Span vertices) {
  Vector values = pick(labels.values, vertices);
  std::vector<Vector> targets;
  if (labels.are_classes) {
    Vector classes = values;
    std::sort(classes.begin(), classes.end());
    classes.erase(std::unique(classes.begin(), classes.end()), classes.end());
    for (const double one : classes) {
      Vector& target = targets.emplace_back();
      for (const double value : values) target.push_back(value == one ? 1 : 0);
    }
    return targets;
  }
  double largest = std::numeric_limits<double>::min();
  for (const double value : values) largest = std::max(largest, std::abs(value));
  for (double& value : values) value /= largest;
  return {values};
}

Vector relevance_to_labels(const Vector& covariances, std::size_t size, double variance,
                           Sample& labelled, const KnownLabels& labels) {
  const Vector own_covariances = labelled.centre(size);
  const std::size_t rows = labelled.vertices.size();
  Vector products;
  for (const Vector& target : targets_of(labels, labelled.vertices)) {
    for (std::size_t i = 0; i < size; ++i)
      products.push_back(dot(target.data(), &labelled.features[rows * i], rows));
  }
  const double penalty = ridge_share * variance / static_cast<double>(rows);
  const Vector coefficients = solve_ridge(own_covariances, size, penalty, std::move(products));
  const std::size_t targets = coefficients.size() / size;
  Vector transposed(coefficients.size());
  for (std::size_t target = 0; target < targets; ++target) {
    const double* const own = &coefficients[size * target];
    const Vector fitted = times(covariances, size, {own, own + size});
    for (std::size_t i = 0; i < size; ++i) transposed[target + targets * i] = fitted[i];
  }
  return gram(transposed, size);
}

/// Takes the first `fixed` columns, and then each time the one that explains most of what is left.
Indices forward_selection(Vector covariances, Vector relevance, std::size_t size, Index fixed,
                          Index count, double noise, Context& context) {
  Indices chosen;
  std::vector<char> is_chosen(size, 0);
  const auto explained = [&](Index i) {
    return is_chosen[i] != 0 ? -infinity
                             : relevance[(size + 1) * i] / (covariances[(size + 1) * i] + noise);
  };
  while (length(chosen) < count) {
    context.report("choosing landmarks", 1.0 * length(chosen) / count);
    Index best = length(chosen) < fixed ? length(chosen) : 0;
    for (Index i = 0; i < static_cast<Index>(size) && length(chosen) >= fixed; ++i)
      best = explained(i) > explained(best) ? i : best;
    chosen.push_back(best);
    is_chosen[best] = 1;
    // Every column loses its projection on this one.
    const Vector shared(&covariances[size * best], &covariances[size * best] + size);
    const Vector relevant(&relevance[size * best], &relevance[size * best] + size);
    const double scale = 1 / (shared[best] + noise);
    for (std::size_t j = 0; j < size; ++j) {
      const double slope = shared[j] * scale;
      const double rest = (relevant[j] - slope * relevant[best]) * scale;
      for (std::size_t i = 0; i < size; ++i) {
        covariances[i + size * j] -= slope * shared[i];
        relevance[i + size * j] -= slope * relevant[i] + rest * shared[i];
      }
    }
  }
  return chosen;
}

}  // namespace

Indices select_features(Choice& choice, const KnownLabels& labels) {
  const Index vertices = choice.network.vertex_count();
  const double work =
      work::step * choice.outward.shape().column_cost + FeatureBlock::work(choice.network);
  const Indices candidates = draw_candidates(choice, choice.affordable(work));
  const std::size_t size = candidates.size();
  Sample any{sample_of(all_indices(vertices), choice.random)};
  const auto is_known = [&](Index vertex) { return !std::isnan(labels.values[vertex]); };
  Sample labelled{sample_of(filtered(all_indices(length(labels.values)), is_known), choice.random)};
  read_samples(choice, candidates, {&any, &labelled});

  Context& context = choice.network.context();
  Vector covariances = any.centre(size);
  // The floor is for a graph whose features are all constant.
  const double variance = std::max(trace_of(covariances, size), above_rounding);
  context.report("choosing landmarks", 0);
  Vector relevance = relevance_to_components(covariances, size, variance);
  if (!labelled.vertices.empty()) {
    context.checkpoint();
    const Vector to_labels = relevance_to_labels(covariances, size, variance, labelled, labels);
    const double total = trace_of(to_labels, size);
    if (total > 0)
      add_multiple(relevance, trace_of(relevance, size) / (unlabelled_weight * total),
                   to_labels.data());
  }
  // A model that is trained on a part of those vertices could not use less of a column than this.
  const double noise = variance / static_cast<double>(size) / (sampled_vertices / 4.0);
  return pick(candidates, forward_selection(std::move(covariances), std::move(relevance), size,
                                            length(choice.include), choice.size, noise, context));
}

}  // namespace metricdim::embed
