#pragma once

#include <vector>

#include "problem/tables/tables.hpp"

// The embedding by a given set of landmarks.
namespace metricdim {

/// Throws when the embedding is larger than the budget. Call it before allocating one.
void check_embedding(const Call& call, const Indices& landmarks);

/// Writes the embedding column by column into memory that the caller provides.
void embed_landmarks(Call& call, const Indices& landmarks, double* embedding);
Matrix embed_landmarks(Call& call, const Indices& landmarks);

}  // namespace metricdim
