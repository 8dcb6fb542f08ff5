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

void check_fit(const SbmModel& model) {
  check_model(model);
  const char* const way_out = "\nFit again, or make a plain model with `sbm_model()`.";
  Counts sizes = block_sizes(model.membership, length(model.membership));
  sizes.resize(std::max(sizes.size(), model.block_sizes.size()), 0);
  if (!model.membership.empty() && sizes != model.block_sizes) {
    fail("The fit's `membership` lacks its block sizes.", way_out);
  }
  if (!model.type.empty() && model.type.size() != model.block_sizes.size())
    fail("The fit's `type` must give a side for each block.", way_out);
  const std::vector<double>& edges = model.observed_edges;
  const auto is_within = [](double some, double all) {
    return some >= 0 && some <= all && all < infinity;
  };
  if (model.has_counts() && (edges.size() != model.pref_matrix.size() ||
                             !std::equal(edges.begin(), edges.end(), model.observed_pairs.begin(),
                                         model.observed_pairs.end(), is_within))) {
    fail("The fit's counts must give, for each pair of blocks, no more edges than pairs.", way_out);
  }
  if (!model.by_degree()) return;
  const auto is_community = [](const DegreeClass& found) {
    return found.community >= 0 && found.community < max_blocks;
  };
  if (model.classes.size() != sizes.size() ||
      !std::all_of(model.classes.begin(), model.classes.end(), is_community)) {
    fail("The fit's `classes` must give a community for each block.", way_out);
  }
  const auto is_vertex = [&](Index end) { return end >= 0 && end < length(model.membership); };
  if (model.edges.size() % 2 != 0 ||
      !std::all_of(model.edges.begin(), model.edges.end(), is_vertex)) {
    fail("The fit's `edges` must be pairs of its vertices.", way_out);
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

double pairs_between(const SbmModel& model, Index from, Index to) {
  const auto size = static_cast<double>(model.block_sizes[from]);
  return from == to ? size * std::max(size - 1, 0.0) / (model.directed ? 1 : 2)
                    : size * static_cast<double>(model.block_sizes[to]);
}

double expected_edges(const SbmModel& model) {
  double edges = 0;
  for (Index to = 0; to < model.block_count(); ++to) {
    for (Index from = 0; from < (model.directed ? model.block_count() : to + 1); ++from)
      edges += pairs_between(model, from, to) * model.probability(from, to);
  }
  return edges;
}

void check_one_way(Mode mode) {
  if (mode == Mode::both)
    fail("`mode` \"both\" does not apply to a block model.\n",
         "A plan for \"out\" or \"in\" holds for landmarks that read both ways too.");
}

double neighbour_chance(const SbmModel& model, Mode mode, Index landmark_block,
                        Index vertex_block) {
  check_one_way(mode);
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

std::vector<Indices> block_members(const Indices& membership, Index blocks) {
  std::vector<Indices> members(blocks);
  for (Index vertex = 0; vertex < length(membership); ++vertex) {
    members[membership[vertex]].push_back(vertex);
  }
  return members;
}

Indices consecutive_membership(const SbmModel& model, Index vertex_count) {
  check_model(model);
  if (total(model.block_sizes) != vertex_count) {
    fail("The model of the communities has ", total(model.block_sizes),
         " vertices, but the graph has ", vertex_count,
         ".\nFit a model to this graph with `sbm_fit()`.");
  }
  Indices membership;
  for (Index block = 0; block < model.block_count(); ++block) {
    membership.insert(membership.end(), model.block_sizes[block], block);
  }
  return membership;
}

EdgeList fitted_edges(const SbmModel& fit) {
  return {length(fit.membership), fit.edges.size() / 2, fit.directed,
          [&ends = fit.edges](std::size_t first, std::size_t count, Index* from, Index* to) {
            for (std::size_t i = 0; i < count; ++i) {
              from[i] = ends[2 * (first + i)];
              to[i] = ends[2 * (first + i) + 1];
            }
          }};
}

Counts by_community(const Counts& counts, const SbmModel& model) {
  check_fit(model);
  check_counts(counts, model.block_sizes);
  if (!model.by_degree()) return counts;
  Counts sums;
  for (std::size_t block = 0; block < counts.size(); ++block) {
    const Index community = model.classes[block].community;
    sums.resize(std::max(length(sums), community + 1), 0);
    sums[community] += counts[block];
  }
  return sums;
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
  SbmModel rescaled = sbm_model(model.pref_matrix, sizes, model.directed);
  rescaled.classes = model.classes;
  rescaled.observed_edges = model.observed_edges;
  rescaled.observed_pairs = model.observed_pairs;
  rescaled.type = model.type;
  return rescaled;
}

}  // namespace metricdim
