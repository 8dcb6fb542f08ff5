#include "separation/constraints/pair_batch.hpp"

#include <unordered_map>

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, this changes no result.

/// Rows that a run of pairs links, and those pairs by their positions.
struct Linked {
  Indices rows;
  std::vector<std::pair<Index, Index>> pairs;
};

std::vector<Linked> link(const std::vector<ShortPair>& pairs) {
  std::vector<Linked> groups;
  std::unordered_map<Index, Index> positions;
  for (const ShortPair& pair : pairs) {
    if (positions.count(pair.first) + positions.count(pair.second) == 0) {
      groups.emplace_back();
      positions = {};
    }
    Linked& group = groups.back();
    for (const Index row : {pair.first, pair.second}) {
      if (positions.emplace(row, length(group.rows)).second) group.rows.push_back(row);
    }
    group.pairs.emplace_back(positions[pair.first], positions[pair.second]);
  }
  return groups;
}

Indices differing(const Signature& first, const Signature& second) {
  Signature both;
  std::set_symmetric_difference(first.begin(), first.end(), second.begin(), second.end(),
                                std::back_inserter(both));
  Indices members;
  for (const auto& entry : both) {
    if (members.empty() || members.back() != entry.first) members.push_back(entry.first);
  }
  return members;
}

}  // namespace

std::vector<Indices> separators_by_batches(const std::vector<ShortPair>& pairs, bool all_pairs,
                                           const std::vector<char>& allowed, Signatures& signatures,
                                           Context& context) {
  std::vector<Linked> groups = link(pairs);
  Groups rows;
  for (const Linked& group : groups) rows.add(group.rows);
  const std::vector<Signature> all = signatures.read(rows, allowed);
  std::vector<std::vector<Indices>> found(groups.size());
  context.parallel_for(groups.size(), 1.0 * length(all) * length(allowed), [&](std::size_t i, int) {
    const Span members = rows[static_cast<Index>(i)];
    const Signature* const own = &all[members.begin() - rows.members().data()];
    double entries = 0;
    for (Index row = 0; row < members.size(); ++row) entries += length(own[row]) + 1;
    if (all_pairs && entries * members.size() <= work::moment / work::step) {
      groups[i].pairs.clear();
      for (Index second = 1; second < members.size(); ++second) {
        for (Index first = 0; first < second; ++first) groups[i].pairs.emplace_back(first, second);
      }
    }
    for (const auto& [first, second] : groups[i].pairs)
      found[i].push_back(differing(own[first], own[second]));
  });
  std::vector<Indices> lists;
  for (std::vector<Indices>& some : found)
    std::move(some.begin(), some.end(), std::back_inserter(lists));
  return lists;
}

}  // namespace metricdim
