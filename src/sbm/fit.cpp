#include "sbm/fit.hpp"

#include "support/fail.hpp"

namespace metricdim {
namespace {

void profiles_from_bits(Network& network, const Indices& membership, Index block_count,
                        const ProfileVisit& visit) {
  const BitMatrix& bits = network.bits();
  std::vector<Word> members(bits.words() * block_count);
  // Blocks are often consecutive ids, and then all of them together span a row just once.
  std::vector<std::size_t> first(block_count, bits.words());
  std::vector<std::size_t> last(block_count, 0);
  for (std::size_t vertex = 0; vertex < membership.size(); ++vertex) {
    const Index block = membership[vertex];
    set_bit(&members[bits.words() * block], vertex);
    first[block] = std::min(first[block], vertex / word_bits);
    last[block] = vertex / word_bits + 1;
  }
  Indices counts(block_count, 0);
  Indices blocks;
  for (Index vertex = 0; vertex < length(membership); ++vertex) {
    if (vertex % turns_per_checkpoint == 0) network.context().checkpoint();
    blocks.clear();
    for (Index block = 0; block < block_count; ++block) {
      if (last[block] == 0) continue;
      counts[block] = network.context().kernels().count_common(
          bits.row(vertex) + first[block], &members[bits.words() * block + first[block]],
          last[block] - first[block]);
      if (counts[block] > 0) blocks.push_back(block);
    }
    visit(vertex, blocks, counts);
  }
}

}  // namespace

void for_each_profile(Network& network, const Indices& membership, Index block_count,
                      const ProfileVisit& visit) {
  if (network.dense()) return profiles_from_bits(network, membership, block_count, visit);
  const Adjacency& graph = network.forward();
  Indices counts(block_count, 0);
  Indices blocks;
  for (Index vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (vertex % turns_per_checkpoint == 0) network.context().checkpoint();
    for (const Index neighbour : graph.neighbours(vertex)) {
      if (counts[membership[neighbour]]++ == 0) blocks.push_back(membership[neighbour]);
    }
    std::sort(blocks.begin(), blocks.end());
    visit(vertex, blocks, counts);
    for (const Index block : blocks) counts[block] = 0;
    blocks.clear();
  }
}

SbmModel model_from_arcs(const Counts& arcs, const Counts& block_sizes, bool directed) {
  const std::size_t blocks = block_sizes.size();
  SbmModel model{std::vector<double>(arcs.size(), 0), block_sizes, directed};
  for (std::size_t at = 0; at < arcs.size(); ++at) {
    const std::size_t from = at % blocks;
    const std::size_t to = at / blocks;
    const Count possible = block_sizes[from] * (block_sizes[to] - (from == to ? 1 : 0));
    if (possible > 0)
      model.pref_matrix[at] = static_cast<double>(arcs[at]) / static_cast<double>(possible);
  }
  return model;
}

SbmModel fit_model(Network& network, const Indices& membership) {
  const Counts sizes = block_sizes(membership, network.vertex_count());
  Counts arcs(sizes.size() * sizes.size(), 0);
  for_each_profile(network, membership, length(sizes),
                   [&](Index vertex, Span blocks, const Indices& counts) {
                     for (const Index block : blocks)
                       arcs[membership[vertex] + sizes.size() * block] += counts[block];
                   });
  SbmModel model = model_from_arcs(arcs, sizes, !network.symmetric());
  model.membership = membership;
  for (std::size_t at = 0; at < arcs.size(); ++at) {
    const auto from = static_cast<Index>(at % sizes.size());
    const auto to = static_cast<Index>(at / sizes.size());
    const bool counts_twice = from == to && !model.directed;
    model.observed_edges.push_back(static_cast<double>(arcs[at]) / (counts_twice ? 2 : 1));
    model.observed_pairs.push_back(pairs_between(model, from, to));
  }
  return model;
}

SbmModel with_sides(SbmModel fit, const std::vector<bool>& type) {
  if (type.empty()) return fit;
  if (type.size() != fit.membership.size()) {
    fail("`type` must have a side for each of the ", fit.membership.size(), " vertices, not ",
         type.size(), ".");
  }
  const Index blocks = fit.block_count();
  fit.type.resize(blocks);
  for (std::size_t vertex = 0; vertex < type.size(); ++vertex)
    fit.type[fit.membership[vertex]] = type[vertex];
  for (std::size_t vertex = 0; vertex < type.size(); ++vertex) {
    if (fit.type[fit.membership[vertex]] != type[vertex])
      fail("A community has vertices of both sides.\nSplit it by `type`.");
  }
  for (Index at = 0; at < blocks * blocks; ++at) {
    if (fit.may_join(at % blocks, at / blocks)) continue;
    if (fit.observed_edges[at] > 0) fail("An edge joins two vertices of the same `type`.");
    fit.observed_pairs[at] = 0;
  }
  return fit;
}

Indices pool_smallest(const Indices& membership) {
  if (membership.empty()) return {};
  Indices sizes(*std::max_element(membership.begin(), membership.end()) + 1, 0);
  for (const Index community : membership) ++sizes[community];
  Indices order = all_indices(length(sizes));
  std::sort(order.begin(), order.end(), [&](Index left, Index right) {
    return std::pair(-sizes[left], left) < std::pair(-sizes[right], right);
  });
  Indices block(sizes.size());
  for (Index rank = 0; rank < length(order); ++rank) {
    block[order[rank]] = std::min(rank, max_detected_blocks - 1);
  }
  return pick(block, membership);
}

}  // namespace metricdim
