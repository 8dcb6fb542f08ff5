#pragma once

#include <igraph.h>

#include "graph/edge_list.hpp"
#include "igraph/guard.hpp"
#include "metricdim/tell_apart.hpp"
#include "problem/input.hpp"
#include "support/fail.hpp"

namespace metricdim {

inline Index to_index(igraph_integer_t value, const char* what) {
  constexpr Index limit = std::numeric_limits<Index>::max() - 1;
  if (value < 0 || value > limit)
    fail(what, " must be between 0 and ", limit, ", not ", value, ".");
  return static_cast<Index>(value);
}

inline Indices to_membership(const igraph_vector_int_t& vector) {
  Indices membership(igraph_vector_int_size(&vector));
  for (std::size_t i = 0; i < membership.size(); ++i) {
    membership[i] = to_index(VECTOR(vector)[i], "A block of `membership`");
  }
  return membership;
}

inline EdgeList edges_of(const igraph_t& graph) {
  return {to_index(igraph_vcount(&graph), "The number of vertices"),
          static_cast<std::size_t>(igraph_ecount(&graph)), igraph_is_directed(&graph),
          [&graph](std::size_t first, std::size_t count, Index* from, Index* to) {
            for (std::size_t i = 0; i < count; ++i) {
              from[i] = static_cast<Index>(IGRAPH_FROM(&graph, first + i));
              to[i] = static_cast<Index>(IGRAPH_TO(&graph, first + i));
            }
          }};
}

/// Throws unless the family makes sense. Then `side_by_side` gives its networks as one graph.
Family parts_of(const NetworkFamily& family);
EdgeList side_by_side(const NetworkFamily& family);

/// By BLISS.
std::vector<Indices> find_automorphisms(const ColouredGraph& coloured);

inline Call call_of(const Question& question, const Options& options,
                    double default_time_limit = infinity) {
  const void* const subjects[] = {question.graph, question.matrix, question.family};
  if (std::count(std::begin(subjects), std::end(subjects), nullptr) != 2)
    fail("A question needs either a graph or a matrix, or a family.\nMake it with `tell_apart()`.");
  if (question.family != nullptr) {
    Family family = parts_of(*question.family);
    return {side_by_side(*question.family), options,          default_time_limit, question.targets,
            AutomorphismFinder(),           std::move(family)};
  }
  if (question.graph == nullptr)
    return {*question.matrix, options, default_time_limit, question.targets};
  return {edges_of(*question.graph), options, default_time_limit, question.targets,
          AutomorphismFinder(find_automorphisms)};
}

/// An igraph object that is destroyed with its scope.
template <class Object, void (*Destroy)(Object*)>
class Owned {
 public:
  /// `initialise` gets the object, and returns igraph's status.
  template <class Initialise>
  explicit Owned(const Initialise& initialise) {
    call_igraph([&] { return initialise(&object_); });
  }
  ~Owned() { Destroy(&object_); }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;

  Object* get() { return &object_; }

 private:
  Object object_{};
};

using OwnedGraph = Owned<igraph_t, igraph_destroy>;
using OwnedIntegers = Owned<igraph_vector_int_t, igraph_vector_int_destroy>;
using OwnedMatrix = Owned<igraph_matrix_t, igraph_matrix_destroy>;

}  // namespace metricdim
