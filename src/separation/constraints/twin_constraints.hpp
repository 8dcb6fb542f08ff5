#pragma once

#include "hitting_set/instance.hpp"
#include "separation/readings.hpp"

namespace metricdim {

/// Of each group of twins that can be exchanged, the allowed ones that some cheapest set holds.
/// Taking them first spares the search all their permutations. `costs` has one for each vertex, or
/// none. The `fixed` are not repeated.
Indices forced_twins(const Groups& groups, Span fixed, const std::vector<char>& allowed,
                     const std::vector<double>& costs, Index spared = 1);

/// What twins ask of any set: only a twin can tell itself from another.
struct TwinConstraints {
  Indices forced;
  hitting_set::Constraints constraints;
};

TwinConstraints twin_constraints(Readings& readings, Span fixed, const std::vector<char>& allowed,
                                 const std::vector<double>& costs);

}  // namespace metricdim
