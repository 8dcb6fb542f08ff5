#include "sbm/model.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {

void check_block_count(std::size_t blocks) {
  if (blocks <= static_cast<std::size_t>(max_blocks)) return;
  fail("There are ", blocks, " communities, but the limit is ", max_blocks,
       ".\nPool the smallest: give them one label in the membership, and fit again.");
}

void check_model(const SbmModel& model) {
  const Index blocks = model.block_count();
  check_block_count(model.block_sizes.size());
  if (model.pref_matrix.size() != model.block_sizes.size() * model.block_sizes.size()) {
    fail("`pref_matrix` must have a row and a column for each of the ", blocks, " `block_sizes`.");
  }
  Count vertices = 0;
  for (const Count size : model.block_sizes) {
    if (size < 0) fail("`block_sizes` must not be negative, but one is ", size, ".");
    if (size > max_vertices - vertices) fail("The block sizes must sum to at most 2^53.");
    vertices += size;
  }
  for (Index i = 0; i < blocks; ++i) {
    for (Index j = 0; j < blocks; ++j) {
      const double p = model.probability(i, j);
      if (!(p >= 0 && p <= 1)) {
        fail("`pref_matrix` must hold probabilities, but entry (", i, ", ", j, ") is ", p, ".");
      }
      if (!model.directed && i > j && p != model.probability(j, i)) {
        fail("`pref_matrix` must be symmetric for an undirected model, but entry (", i, ", ", j,
             ") differs from its mirror.\nAverage the two, or set `directed`.");
      }
    }
  }
}

void check_counts(const Counts& counts, const Counts& block_sizes) {
  if (counts.size() != block_sizes.size()) {
    fail("`counts` must have one number for each of the ", block_sizes.size(), " blocks, not ",
         counts.size(), ".");
  }
  for (std::size_t block = 0; block < counts.size(); ++block) {
    if (counts[block] >= 0 && counts[block] <= block_sizes[block]) continue;
    fail("`counts` asks for ", counts[block], " landmarks from a block of ", block_sizes[block],
         " vertices.");
  }
}

double sight(const SbmModel& model, Mode mode, Index landmark_block, Index vertex_block) {
  const double outward = model.probability(landmark_block, vertex_block);
  const double inward = model.probability(vertex_block, landmark_block);
  if (!model.directed || mode == Mode::out) return outward;
  if (mode == Mode::in) return inward;
  const double higher = std::max(outward, inward);
  return higher + (1 - higher) * std::min(outward, inward);
}

Counts block_sizes(const Indices& membership, Index vertex_count) {
  if (length(membership) != vertex_count) {
    fail("`membership` must have a block for each of the ", vertex_count, " vertices, not ",
         membership.size(), ".");
  }
  Counts sizes;
  for (const Index block : membership) {
    if (block < 0) fail("`membership` must number its blocks from 0, but holds ", block, ".");
    if (block >= length(sizes)) {
      check_block_count(block + std::size_t{1});
      sizes.resize(block + 1, 0);
    }
    ++sizes[block];
  }
  return sizes;
}

SbmModel sbm_model(std::vector<double> pref_matrix, Counts block_sizes, bool directed) {
  SbmModel model{std::move(pref_matrix), std::move(block_sizes), directed};
  check_model(model);
  return model;
}

SbmModel sbm_rescale(const SbmModel& model, Count n) {
  check_model(model);
  if (n < 0 || n > max_vertices) fail("`n` must be between 0 and 2^53, not ", n, ".");
  const auto vertices = static_cast<double>(total(model.block_sizes));
  if (vertices == 0) fail("`model` has no vertices, so it has no proportions to keep.");
  Counts sizes = model.block_sizes;
  for (Count& size : sizes) {
    size = std::llrint(static_cast<double>(n) * static_cast<double>(size) / vertices);
  }
  return sbm_model(model.pref_matrix, sizes, model.directed);
}

}  // namespace metricdim
