#pragma once

#include "question/request.hpp"

namespace metricdim {

/// Short pairs that a result names.
inline constexpr std::size_t named_pairs = 10;

/// The cheapest set that the effort finds for any goal and costs, or the best within the budget.
ResolvingSet find_goal_set(const Request& request, Ambition ambition, Random& random);

/// Verifies landmarks for any goal. No set has fewer than `lower_bound`.
ResolvingSet describe_goal_set(const Request& request, const Indices& landmarks,
                               double lower_bound);

/// The groups of rows that fall short of the options' goal. See `Audit::groups`.
std::vector<Indices> unresolved(Source& source, const Indices& landmarks);

/// Gives the result of a plain request its margin, or the radius that would work, if that is quick.
void add_insight(const Request& request, ResolvingSet& found);

}  // namespace metricdim
