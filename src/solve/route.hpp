#pragma once

#include "ich/problem.hpp"
#include "question/request.hpp"

namespace metricdim {

/// The smallest set that the effort finds for a plain request, most useful first after `include`.
/// Its landmarks and its bound count `include`.
Selection best_plain_set(const Request& request, Ambition ambition, Random& random);

}  // namespace metricdim
