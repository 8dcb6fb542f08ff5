#include <unordered_map>

#include "sbm/model.hpp"
#include "support/fail.hpp"
#include "support/random.hpp"

namespace metricdim {
namespace {

/// Landmarks. The table of moved ids takes about 2 GiB for this many.
constexpr Count max_drawn = 50000000;

}  // namespace

Counts sbm_landmarks(const Counts& counts, const SbmModel& model, std::uint64_t seed) {
  check_model(model);
  check_counts(counts, model.block_sizes);
  if (!model.membership.empty()) {
    check_fit(model);
    const Indices drawn = sbm_landmarks(counts, model.membership, seed);
    return {drawn.begin(), drawn.end()};
  }
  if (total(counts) > max_drawn) {
    fail("The plan has ", total(counts), " landmarks, but at most ", max_drawn,
         " can be drawn at once.\nDraw within each block yourself: any uniform sample will do.");
  }
  Random random(seed);
  Counts drawn;
  drawn.reserve(total(counts));
  Count first_id = 0;
  for (std::size_t block = 0; block < counts.size(); ++block) {
    // A Fisher-Yates shuffle that stores only the ids it has moved.
    std::unordered_map<Count, Count> moved;
    const auto at = [&](Count position) {
      const auto found = moved.find(position);
      return found == moved.end() ? position : found->second;
    };
    const Count size = model.block_sizes[block];
    for (Count left = size; left > size - counts[block]; --left) {
      const Count position = random.below(left);
      drawn.push_back(first_id + at(position));
      moved[position] = at(left - 1);
    }
    first_id += size;
  }
  return drawn;
}

Indices sbm_landmarks(const Counts& counts, const Indices& membership, std::uint64_t seed) {
  Counts sizes = block_sizes(membership, length(membership));
  sizes.resize(std::max(sizes.size(), counts.size()), 0);
  check_counts(counts, sizes);
  std::vector<Indices> unused = block_members(membership, length(sizes));
  Random random(seed);
  Indices drawn;
  for (std::size_t block = 0; block < counts.size(); ++block) {
    for (Count i = 0; i < counts[block]; ++i) drawn.push_back(random.take(unused[block]));
  }
  return drawn;
}

}  // namespace metricdim
