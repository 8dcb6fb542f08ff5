#include "solve/invariant_sets.hpp"

#include <utility>

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// Elements that are drawn. The one whose power leaves the fewest items in place is taken.
constexpr int drawn_elements = 12;

Groups cycles_of(const Indices& images) {
  Groups cycles;
  std::vector<char> is_listed(images.size(), 0);
  for (Index first = 0; first < length(images); ++first) {
    Indices cycle;
    for (Index item = first; std::exchange(is_listed[item], 1) == 0; item = images[item])
      cycle.push_back(item);
    if (!cycle.empty()) cycles.add(cycle);
  }
  return cycles;
}

/// The cycles of the power of an element whose order is the `prime`, or 1 if there is none.
Groups cycles_of_power(const Indices& images, Index prime) {
  const Groups cycles = cycles_of(images);
  const auto power_in = [&](Index size) {
    Index power = 1;
    while (size % (power * prime) == 0) power *= prime;
    return power;
  };
  Index highest = prime;
  for (Index i = 0; i < cycles.size(); ++i) highest = std::max(highest, power_in(cycles[i].size()));
  Groups parts;
  for (Index i = 0; i < cycles.size(); ++i) {
    const Span cycle = cycles[i];
    const Index count = cycle.size() / (power_in(cycle.size()) == highest ? prime : 1);
    for (Index first = 0; first < count; ++first) {
      Indices part;
      for (Index at = first; at < cycle.size(); at += count) part.push_back(cycle[at]);
      parts.add(part);
    }
  }
  return parts;
}

Groups draw_cycles(const hitting_set::Group& group, Index size, Random& random) {
  // A set should have room for more than one cycle.
  const Indices primes =
      filtered(Indices{2, 3, 5, 7}, [&](Index prime) { return prime == 2 || 2 * prime < size; });
  const Index prime = random.choose(primes);
  Indices element = all_indices(group.items());
  Groups best;
  for (int draw = 0, draws = 1 + random.below(drawn_elements); draw < draws; ++draw) {
    for (int turn = 0; turn < drawn_elements; ++turn) group.stir(element, random);
    Groups cycles = cycles_of_power(element, prime);
    if (best.empty() || cycles.size() < best.size()) best = std::move(cycles);
  }
  return best;
}

/// The constraints of another oracle, with its items joined into cycles.
class CycleOracle final : public hitting_set::Oracle {
 public:
  CycleOracle(hitting_set::Oracle& inner, const Groups& cycles)
      : inner_(inner),
        cycles_(cycles),
        cycle_of_(cycles.transposed(length(cycles.members())).members()) {}

  double seed(hitting_set::Constraints& /*constraints*/) override { return 0; }
  Answer check(Span chosen, hitting_set::Constraints& missed, Random& random) override {
    hitting_set::Constraints own;
    Answer answer = inner_.check(items_of(chosen), own, random);
    for (Index constraint = 0; constraint < own.size(); ++constraint)
      missed.add(cycles_with(own[constraint]));
    answer.work += own.entries();
    return answer;
  }

  [[nodiscard]] Indices items_of(Span chosen) const {
    Indices items;
    for (const Index cycle : chosen) append(items, cycles_[cycle]);
    return items;
  }
  [[nodiscard]] Indices cycles_with(Span items) const {
    return flagged_ids(flags(pick(cycle_of_, items), cycles_.size()));
  }

 private:
  hitting_set::Oracle& inner_;
  const Groups& cycles_;
  const Indices cycle_of_;
};

}  // namespace

Indices search_invariant_sets(const hitting_set::Group& group, hitting_set::Oracle& oracle,
                              const Indices& start, double work, Random random, Context& context) {
  const Groups cycles = draw_cycles(group, length(start), random);
  CycleOracle joined(oracle, cycles);
  hitting_set::Instance instance;
  for (Index cycle = 0; cycle < cycles.size(); ++cycle)
    instance.costs.push_back(cycles[cycle].size());
  const Indices first = joined.cycles_with(start);
  const auto search = hitting_set::LocalSearch::make(instance, hitting_set::Layout::bits, first,
                                                     &joined, random, context);
  return joined.items_of(search->run({first}, work).value_or(first));
}

}  // namespace metricdim
