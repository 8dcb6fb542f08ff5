#pragma once

#include <functional>

#include "support/bits.hpp"
#include "support/context.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// A graph without loops or repeated edges, whose automorphisms must keep its colours.
struct ColouredGraph {
  /// One for each vertex, numbered from 0.
  Indices colours;
  Indices from;
  Indices to;
  bool directed = false;
};

/// Gives generators of the automorphism group, each as the images of all vertices. It cannot be
/// stopped, and is called on the calling thread.
using AutomorphismFinder = std::function<std::vector<Indices>(const ColouredGraph&)>;

/// Whether each is an automorphism.
bool are_automorphisms(const std::vector<Indices>& permutations, const ColouredGraph& graph);

enum class SymmetryProbe { none_seen, symmetric, out_of_work };

/// Random descents by individualisation and refinement (McKay and Piperno, 2014): singles out
/// vertices and refines the colours until all differ. Two descents that end alike show an
/// automorphism. They also show that a finder will be quick, since what makes it slow is the many
/// descents that look alike and are not. Each round of refining costs the edges and a sort.
SymmetryProbe probe_symmetry(const ColouredGraph& graph, double work_limit, Context& context);

}  // namespace metricdim
