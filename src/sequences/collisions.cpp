#include "sequences/collisions.hpp"

#include <cmath>

namespace metricdim::sequences {
namespace {

/// Sums of half a word, of which a thread tries about 2e8 in a second.
constexpr double max_half_sums = 2e10;

double half_sums(const Space& space) {
  return std::pow(space.letters * (space.letters - 1) + 1, (space.length + 1) / 2);
}

}  // namespace

bool is_checkable(const Space& space) {
  return space.length <= max_backtracked_length || half_sums(space) <= max_half_sums;
}

Listing collisions(const Space& space, const Sequences& landmarks, Index limit, Context& context) {
  // Backtracking takes about as long as this many sums, whatever the alphabet.
  const double backtracking_sums = 2 * std::pow(space.length, space.length);
  const bool backtracks =
      space.length <= max_backtracked_length && half_sums(space) > backtracking_sums;
  return (backtracks ? collisions_by_backtracking : collisions_by_halves)(space, landmarks, limit,
                                                                          context);
}

Listing list_in_waves(Index tasks, double work_each, Index limit, Context& context,
                      const std::function<Listing(Index task)>& run) {
  Listing all;
  // Waves grow, so that an early end wastes little and a long search keeps many threads busy.
  for (Index first = 0; first < tasks && all.is_all;) {
    context.report("checking the words", 1.0 * first / tasks);
    std::vector<Listing> wave(std::min({std::max(first, 2), word_bits, tasks - first}));
    context.parallel_for(wave.size(), work_each * length(wave),
                         [&](std::size_t i, int) { wave[i] = run(first + static_cast<Index>(i)); });
    for (Listing& some : wave) {
      all.work += some.work;
      if (all.is_all) std::move(some.found.begin(), some.found.end(), back_inserter(all.found));
      all.is_all = length(all.found) < limit;
    }
    first += length(wave);
  }
  if (!all.is_all) all.found.resize(limit);
  return all;
}

}  // namespace metricdim::sequences
