#pragma once

#include <functional>

#include "problem/tables/tables.hpp"
#include "support/random.hpp"

// The paper's methods that choose landmarks without looking at what is still unresolved.
namespace metricdim {

/// Gives the next landmark, and `none` once all candidates are used.
using Order = std::function<Index()>;

// `fixed` are landmarks already, and are not among the `candidates`.
Order random_order(Indices candidates, Random& random);
Order greedy_order(Tables& tables, Span fixed, Span candidates, Random& random);
Order preorder(Tables& tables, Span fixed, Span candidates);

/// The allocation of `sbm_mine()` less the fixed landmarks, drawn at random.
Indices draw_plan(Tables& tables, Span fixed, Span candidates, Random& random);

}  // namespace metricdim
