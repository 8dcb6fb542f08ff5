#pragma once

#include "cover/solve.hpp"

namespace metricdim {

/// How long to go on after the first set.
enum class Ambition { none, brief, search, proof };

constexpr bool is_modest(Ambition ambition) {
  return ambition == Ambition::none || ambition == Ambition::brief;
}

/// For a table of so many entries that is held whole. `effort` scales the work.
cover::Effort table_effort(Ambition ambition, double effort, double entries);

/// For the needs of a graph or matrix of so many rows.
cover::Effort covering_effort(Ambition ambition, double effort, Index rows);

}  // namespace metricdim
