#include "graph/signatures.hpp"

namespace metricdim {

std::vector<Signature> Signatures::read(const Groups& groups, const std::vector<char>& wanted) {
  std::vector<Signature> signatures(groups.members().size());
  std::vector<std::vector<Lane>> batches(1);
  for (Index i = 0, first = 0; i < groups.size(); first += groups[i++].size()) {
    const Span rows = groups[i];
    for (Index j = 1; j < rows.size(); ++j) {
      if (length(batches.back()) + (j == 1 ? 2 : 1) > word_bits) batches.emplace_back();
      if (j == 1 || batches.back().empty()) batches.back().push_back({rows[0], nullptr});
      batches.back().push_back({rows[j], &signatures[first + j]});
    }
  }
  const double work = static_cast<double>(network_.forward().arc_count()) * length(batches);
  network_.context().parallel_for(batches.size(), work, [&](std::size_t i, int worker) {
    read_batch(batches[i], wanted, workers_[worker], network_.batches().of(worker));
  });
  return signatures;
}

void Signatures::read_batch(const std::vector<Lane>& lanes, const std::vector<char>& wanted,
                            Worker& worker, BatchSearch& search) {
  const Index vertices = network_.vertex_count();
  std::vector<std::vector<Word>>& planes = worker.planes;
  for (std::vector<Word>& plane : planes) std::fill(plane.begin(), plane.end(), 0);
  worker.differs.assign(vertices, 0);
  Indices rows;
  Indices first_of;
  Word followed = 0;
  for (const Lane& lane : lanes) {
    if (lane.signature != nullptr) followed |= bit(rows.size() - 1);
    first_of.push_back(lane.signature == nullptr ? length(rows) : first_of.back());
    rows.push_back(lane.row);
  }
  search.run({network_.backward(), network_.forward(), infinity}, rows, network_.places(),
             [&](Index level) {
               while (length(planes) < bit_width(level + 1)) planes.emplace_back(vertices, 0);
               search.for_each_new([&](Index vertex) {
                 const Word arrived = *search.reached(vertex) & ~*search.before(vertex);
                 for_each_bit(static_cast<Word>(level) + 1, 0,
                              [&](Index p) { planes[p][vertex] |= arrived; });
                 worker.differs[vertex] |= (arrived ^ arrived >> 1) & followed;
               });
             });

  for (Index vertex = 0; vertex < vertices; ++vertex) {
    const auto level_in = [&](Index lane) {
      std::uint32_t level = 0;
      for (int p = 0; p < length(planes); ++p) level |= (planes[p][vertex] >> lane & 1) << p;
      return level;
    };
    for (Word open = wanted[vertex] != 0 ? worker.differs[vertex] : 0; open != 0;) {
      Index lane = lowest_bit(open);
      const std::uint32_t usual = level_in(first_of[lane]);
      for (++lane; lane < length(lanes) && lanes[lane].signature != nullptr; ++lane) {
        if (const std::uint32_t level = level_in(lane); level != usual)
          lanes[lane].signature->emplace_back(vertex, level);
      }
      open &= ~low_bits(lane);
    }
  }
}

}  // namespace metricdim
