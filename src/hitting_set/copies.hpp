#pragma once

#include "hitting_set/instance.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Numbers the items and constraints of pieces that may be copies by their structure, so that
/// copies become equal. It can miss a copy, which only costs time. Returns the rough operations.
double align_copies(std::vector<Piece>& pieces, Context& context);

/// Equal for equal pieces, unless they are too small to be worth sharing.
Word hash_of(const Piece& piece);

}  // namespace metricdim::hitting_set
