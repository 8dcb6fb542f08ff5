#pragma once

#include <optional>

#include "problem/tables/tables.hpp"

namespace metricdim {

/// A smallest resolving set in linear time, when the table holds the distances of an unweighted
/// forest: all leaves, but for one at each vertex where bare paths to leaves meet (Slater, 1975;
/// Harary and Melter, 1976).
std::optional<Indices> forest_basis(Table& table);

bool is_forest(Network& network);

/// The vertices with one neighbour. Each belongs to every doubly resolving set of an undirected
/// graph, and on a tree they suffice. None where the vertices are no rows.
Indices leaves(Network& network);

/// The same for the options' metric: by difference, the leaves of a tree with exact weights.
std::optional<Indices> basis_by_theorem(Tables& tables);

/// Whether such a basis is checked and ordered. In a large forest that would take far longer than
/// the theorem does.
bool is_checked_forest(const Tables& tables, Span basis);

}  // namespace metricdim
