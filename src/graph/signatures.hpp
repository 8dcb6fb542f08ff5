#pragma once

#include "graph/batch_search.hpp"
#include "graph/network.hpp"

namespace metricdim {

/// Where a vertex's steps from the landmarks differ from those of the first vertex of its group:
/// each such landmark, ascending, with the steps plus 1, or 0 for "unreachable".
using Signature = std::vector<std::pair<Index, std::uint32_t>>;

/// Compares vertices that are nearly alike by batches of breadth-first searches back from them. It
/// costs the searches and the differences, and nothing for the landmarks that agree.
class Signatures {
 public:
  /// The network must be unweighted.
  explicit Signatures(Network& network)
      : network_(network), workers_(network.context().threads()) {}

  /// One for each of `groups.members()`, over the `wanted` landmarks. It uses all threads.
  std::vector<Signature> read(const Groups& groups, const std::vector<char>& wanted);

 private:
  /// One search of a batch. A group that goes on in the next batch repeats its first vertex there.
  struct Lane {
    Index row;
    /// Null for the first of a group.
    Signature* signature;
  };
  struct Worker {
    /// Plane p holds, for each vertex, bit p of the level at which each search reached it.
    std::vector<std::vector<Word>> planes;
    /// For each vertex, a bit for each lane that differs there from the next of its group.
    std::vector<Word> differs;
  };

  void read_batch(const std::vector<Lane>& lanes, const std::vector<char>& wanted, Worker& worker,
                  BatchSearch& search);

  Network& network_;
  std::vector<Worker> workers_;
};

}  // namespace metricdim
