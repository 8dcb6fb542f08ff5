#include "graph/twins.hpp"

#include <utility>

namespace metricdim {
namespace {

/// Runs of two or more vertices with one hash, ascending.
Groups equal_hashes(const std::vector<Word>& hashes) {
  // Sorting only the hashes that meet in a bit table is several times faster than sorting all.
  const int slot_bits = bit_width(hashes.size()) + 4;
  std::vector<Word> once(padded_words(std::size_t{1} << slot_bits));
  std::vector<Word> twice(once.size());
  const auto slot = [&](Word hash) { return scramble(hash) >> (word_bits - slot_bits); };
  for (const Word hash : hashes) {
    set_bit(test_bit(once.data(), slot(hash)) ? twice.data() : once.data(), slot(hash));
  }
  std::vector<std::pair<Word, Index>> sorted;
  for (Index vertex = 0; vertex < length(hashes); ++vertex) {
    if (test_bit(twice.data(), slot(hashes[vertex]))) sorted.emplace_back(hashes[vertex], vertex);
  }
  std::sort(sorted.begin(), sorted.end());
  Groups groups;
  Indices run;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    run.push_back(sorted[i].second);
    if (i + 1 < sorted.size() && sorted[i + 1].first == sorted[i].first) continue;
    if (run.size() > 1) groups.add(run);
    run.clear();
  }
  return groups;
}

/// Rules twins out from the bits, so that a dense graph needs no neighbour lists.
bool may_have_twins(Network& network) {
  const BitMatrix& bits = network.bits();
  std::vector<Word> factors(bits.words());
  for (std::size_t word = 0; word < factors.size(); ++word) factors[word] = scramble(word) | 1;
  std::vector<Word> open(network.vertex_count());
  std::vector<Word> closed(open.size());
  network.context().parallel_ranges(length(open), length(factors), [&](Index vertex, int) {
    open[vertex] = std::inner_product(factors.begin(), factors.end(), bits.row(vertex), Word{0});
    closed[vertex] = open[vertex] + bit(vertex) * factors[vertex / word_bits];
  });
  return !equal_hashes(open).empty() || !equal_hashes(closed).empty();
}

using Arcs = std::vector<std::pair<Index, double>>;

void sorted_arcs(const Adjacency& graph, Index vertex, bool closed, Arcs& arcs) {
  arcs.clear();
  graph.for_each_arc(vertex, [&](Index other, double weight) { arcs.emplace_back(other, weight); });
  if (closed) arcs.emplace_back(vertex, 1.0);
  std::sort(arcs.begin(), arcs.end());
}

/// Adds the groups with equal open neighbourhoods, then those with equal closed ones.
Groups same_neighbours(const Adjacency& graph, Context& context) {
  std::vector<Word> hashes(graph.vertex_count());
  const double degree = static_cast<double>(graph.arc_count()) / (graph.vertex_count() + 1);
  context.parallel_ranges(graph.vertex_count(), 2 * degree, [&](Index vertex, int) {
    Word hash = 0;
    graph.for_each_arc(vertex, [&](Index other, double weight) {
      hash += scramble(other) * (graph.weighted() ? std::hash<double>{}(weight) | 1 : 1);
    });
    hashes[vertex] = hash;
  });
  Groups groups;
  Arcs expected;
  Arcs arcs;
  const auto confirm = [&](bool closed) {
    const Groups suspects = equal_hashes(hashes);
    // In a directed graph one vertex can have twins of both kinds.
    const std::vector<char> is_grouped = flags(groups.members(), graph.vertex_count());
    for (Index i = 0; i < suspects.size(); ++i) {
      sorted_arcs(graph, suspects[i][0], closed, expected);
      const Indices group = filtered(suspects[i], [&](Index vertex) {
        sorted_arcs(graph, vertex, closed, arcs);
        return is_grouped[vertex] == 0 && arcs == expected;
      });
      if (group.size() > 1) groups.add(group);
    }
  };
  confirm(false);
  if (graph.weighted()) return groups;
  for (Index vertex = 0; vertex < graph.vertex_count(); ++vertex)
    hashes[vertex] += scramble(vertex);
  confirm(true);
  return groups;
}

/// The parts of the groups whose members also have the same arcs outwards.
Groups also_outwards(const Groups& inward, Network& network) {
  if (network.symmetric() || inward.empty()) return inward;
  const Groups outward = same_neighbours(network.forward(), network.context());
  Indices inward_group(network.vertex_count(), none);
  for (Index i = 0; i < inward.size(); ++i) {
    for (const Index vertex : inward[i]) inward_group[vertex] = i;
  }
  std::vector<Word> both(network.vertex_count());
  std::iota(both.begin(), both.end(), Word{0});
  for (Index i = 0; i < outward.size(); ++i) {
    for (const Index vertex : outward[i]) {
      if (inward_group[vertex] != none) both[vertex] = (Word{1} + i) << 32 | inward_group[vertex];
    }
  }
  return equal_hashes(both);
}

}  // namespace

Groups find_twins(Network& network) {
  if (network.symmetric() && network.dense() && !may_have_twins(network)) return {};
  const Groups inward = same_neighbours(network.backward(), network.context());
  return network.is_two_way() ? also_outwards(inward, network) : inward;
}

Groups interchangeable_twins(Network& network) { return also_outwards(network.twins(), network); }

}  // namespace metricdim
