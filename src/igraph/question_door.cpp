#include "igraph/convert.hpp"
#include "metricdim/graph.hpp"
#include "problem/embedding.hpp"
#include "solve/entry.hpp"

namespace metricdim {

std::vector<Place> places(const Question& question, const Options& options) {
  const Source source = source_of(question, options);
  if (source.is_matrix()) fail("The rows of a matrix lie nowhere.");
  return source.places_of(all_indices(source.rows()));
}

ResolvingSet resolving_set(const Question& question, const Options& options) {
  Options complete = options;
  if (question.graph != nullptr && uses_communities(options.method) && !options.model &&
      options.membership.empty()) {
    complete.membership = detect_communities(*question.graph);
  }
  Source source = source_of(question, complete);
  return resolving_set(source);
}

ResolvingSet metric_dimension(const Question& question, const Options& options) {
  Source source = source_of(question, options, default_proof_seconds);
  return metric_dimension(source);
}

bool is_resolving(const Question& question, const Indices& landmarks, const Options& options) {
  return unresolved(question, landmarks, options).empty();
}

std::vector<Indices> unresolved(const Question& question, const Indices& landmarks,
                                const Options& options) {
  Source source = source_of(question, options);
  return unresolved(source, landmarks);
}

Matrix embed_landmarks(const Question& question, const Indices& landmarks, const Options& options) {
  Source source = source_of(question, options);
  return embed_landmarks(source, landmarks);
}

}  // namespace metricdim
