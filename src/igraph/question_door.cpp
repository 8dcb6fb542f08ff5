#include "dispatch/dispatch.hpp"
#include "igraph/convert.hpp"
#include "metricdim/graph.hpp"
#include "problem/embedding.hpp"
#include "solve/entry.hpp"
#include "solve/paper_methods.hpp"
#include "solve/verification.hpp"

namespace metricdim {

std::vector<Place> places(const Question& question, const Options& options) {
  const Call call = call_of(question, options);
  if (call.input.is_matrix()) fail("The rows of a matrix lie nowhere.");
  return call.input.places_of(all_indices(call.input.rows()));
}

ResolvingSet resolving_set(const Question& question, const Options& options) {
  Options complete = options;
  if (question.graph != nullptr && uses_communities(options.method) && !options.model &&
      options.membership.empty()) {
    complete.membership = detect_communities(*question.graph);
  }
  Call call = call_of(question, complete);
  return resolving_set(call);
}

ResolvingSet metric_dimension(const Question& question, const Options& options) {
  Call call = call_of(question, options, default_proof_seconds);
  return metric_dimension(call);
}

bool is_resolving(const Question& question, const Indices& landmarks, const Options& options) {
  return unresolved(question, landmarks, options).empty();
}

std::vector<Indices> unresolved(const Question& question, const Indices& landmarks,
                                const Options& options) {
  Call call = call_of(question, options);
  return unresolved(call, landmarks);
}

Matrix embed_landmarks(const Question& question, const Indices& landmarks, const Options& options) {
  Call call = call_of(question, options);
  return embed_landmarks(call, landmarks);
}

}  // namespace metricdim
