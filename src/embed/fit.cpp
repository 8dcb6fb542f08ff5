#include "embed/fit.hpp"

#include <cmath>

#include "embed/feature_selection.hpp"
#include "embed/features.hpp"
#include "embed/pivot_selection.hpp"
#include "support/fail.hpp"

namespace metricdim::embed {
namespace {

/// The candidates that are tried at most, since choosing among them is cubic, and at least beyond
/// those that are chosen.
constexpr double most_candidates = 600;
constexpr Index spare_candidates = 32;

void check_labels(const KnownLabels& labels, Index vertices) {
  if (labels.values.empty()) return;
  if (length(labels.values) != vertices) {
    fail("`labels` must have a value for each of the ", vertices, " vertices, not ",
         labels.values.size(), ".");
  }
  double least = infinity;
  double most = -infinity;
  for (const double value : labels.values) {
    if (std::isinf(value)) fail("`labels` must be finite, or missing where they are unknown.");
    least = std::min(least, value);
    most = std::max(most, value);
  }
  if (least > most) fail("`labels` are all unknown.\nLeave them out.");
  if (least == most) {
    fail("The known `labels` are all of a single ", labels.are_classes ? "class" : "value",
         ", so they cannot steer the choice.\nLabel a vertex of another, or leave them out.");
  }
}

void check_size(Index size, Index included, Index allowed, const Call& call) {
  if (size < 1 || size > max_embedding_size)
    fail("`size` must be from 1 to ", max_embedding_size, ", not ", size, ".");
  if (size < included) {
    fail("`size` is ", size, ", but `include` alone holds ", included,
         " landmarks.\nRaise `size`: it counts the included landmarks too.");
  }
  if (size > included + allowed) {
    fail("`size` is ", size, ", but there are only ", included + allowed,
         call.input.options().candidates ? " candidates" : " vertices", ".\nLower `size`.");
  }
  call.context.check_room_for(1.0 * sizeof(double) * size * call.input.rows(), "The embedding",
                              "Lower `size`");
}

Matrix read_distances(Table& table, Span landmarks) {
  const Index rows = table.shape().rows;
  Matrix matrix{rows, landmarks.size(),
                std::vector<double>(std::size_t{1} * rows * landmarks.size())};
  table.for_each_column(landmarks, all_indices(rows), [&](Index i, const double* values) {
    std::copy_n(values, rows, &matrix.values[std::size_t{1} * rows * i]);
  });
  return matrix;
}

/// The first column of each, then the second of each, and so on.
Matrix in_turns(const Matrix& first, const Matrix& second) {
  Matrix both{first.rows, 2 * first.columns, {}};
  both.values.reserve(2 * first.values.size());
  for (std::size_t start = 0; start < first.values.size(); start += first.rows) {
    for (const double* const column : {&first.values[start], &second.values[start]})
      both.values.insert(both.values.end(), column, column + first.rows);
  }
  return both;
}

}  // namespace

Index Choice::affordable(double work_each) const {
  const double wanted = std::min(2 * work::per_second / work_each, most_candidates);
  return std::min(std::max(static_cast<Index>(wanted), size + spare_candidates), length(allowed));
}

LandmarkEmbedding fit(Call& call, Index size, Purpose purpose, const KnownLabels& labels) {
  if (call.input.is_matrix()) fail("An embedding needs a network, and not a table.");
  if (call.input.is_family()) fail("An embedding needs one network, and not a family.");
  Indices include = call.input.included();
  Indices allowed = call.input.candidates();
  check_size(size, length(include), length(allowed), call);
  check_labels(labels, call.input.rows());
  Tables tables(call, Lengths::as_given);
  Network& network = tables.network();
  DistanceTable outward(network, infinity);
  std::optional<DistanceTable> inward;
  if (!network.symmetric())
    inward.emplace(network, infinity, DistanceTable::Orientation::transposed);
  Choice choice{network,
                outward,
                inward ? *inward : outward,
                std::move(include),
                std::move(allowed),
                size,
                Random(call.input.options().seed)};

  LandmarkEmbedding embedding;
  embedding.size = size;
  embedding.purpose = purpose;
  if (purpose == Purpose::features) {
    embedding.vertices = select_features(choice, labels);
    embedding.blend = {0.5};
  } else {
    std::tie(embedding.vertices, embedding.blend) = select_pivots(choice);
  }
  embedding.distances = read_distances(outward, embedding.vertices);
  if (inward) embedding.returns = read_distances(*inward, embedding.vertices);
  embedding.is_two_way = call.input.is_two_way();
  if (purpose == Purpose::features) {
    std::tie(embedding.features, embedding.presmoothed) = features_of(network, embedding.distances);
    if (embedding.is_two_way) {
      Network reversed(call.input.edges(), Mode::in, call.input.weights(), call.context);
      embedding.presmoothed = {};
      embedding.features =
          in_turns(embedding.features, features_of(reversed, embedding.returns).first);
    }
  }
  embedding.component = network.components().of_vertex;
  embedding.least_length = network.least_weight();
  embedding.rounding = network.tolerance();
  return embedding;
}

}  // namespace metricdim::embed
