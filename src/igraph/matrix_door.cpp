#include "metricdim/matrix.hpp"
#include "question/queries.hpp"
#include "solve/entry.hpp"

namespace metricdim {

ResolvingSet resolving_set(const MatrixView& matrix, const Options& options) {
  Source source(matrix, options);
  return resolving_set(source);
}

ResolvingSet metric_dimension(const MatrixView& matrix, const Options& options) {
  Source source(matrix, options, default_proof_seconds);
  return metric_dimension(source);
}

bool is_resolving(const MatrixView& matrix, const Indices& landmarks, const Options& options) {
  return unresolved(matrix, landmarks, options).empty();
}

std::vector<Indices> unresolved(const MatrixView& matrix, const Indices& landmarks,
                                const Options& options) {
  Source source(matrix, options);
  return unresolved(source, landmarks);
}

Matrix embed_landmarks(const MatrixView& matrix, const Indices& landmarks, const Options& options) {
  Source source(matrix, options);
  return embed_landmarks(source, landmarks);
}

}  // namespace metricdim
