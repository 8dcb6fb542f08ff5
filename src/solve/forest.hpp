#pragma once

#include <optional>

#include "question/table.hpp"

namespace metricdim {

/// A smallest resolving set in linear time, when the table holds the distances of an unweighted
/// forest: all leaves, but for one at each vertex where bare paths to leaves meet (Slater, 1975;
/// Harary and Melter, 1976).
std::optional<Indices> forest_basis(Table& table);

bool is_forest(Network& network);

/// The vertices with one neighbour. Each belongs to every doubly resolving set of an undirected
/// graph, and on a tree they suffice.
Indices leaves(Network& network);

}  // namespace metricdim
