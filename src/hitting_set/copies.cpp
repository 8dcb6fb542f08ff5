#include "hitting_set/copies.hpp"

#include <cmath>
#include <map>
#include <tuple>

#include "support/ticks.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

/// Passes over a component, after which the items that still look alike keep their order.
constexpr int max_colouring_passes = 64;

/// Colours each item by the colours in its constraints, and singles one out whenever that stalls.
/// Returns the items by colour.
Indices by_structure(const Instance& instance, double& work) {
  std::vector<Word> colours;
  for (const double cost : instance.costs)
    colours.push_back(scramble(static_cast<Word>(std::fmod(cost, max_exact_whole))));
  Indices order = all_indices(instance.items());
  for (int pass = 0, last_ties = none; pass < max_colouring_passes; ++pass) {
    std::vector<Word> sums = colours;
    for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
      Word own = instance.constraints.demand(constraint);
      for (const Index item : instance.constraints[constraint]) own += colours[item];
      own = scramble(own);
      for (const Index item : instance.constraints[constraint]) sums[item] += own;
    }
    std::transform(sums.begin(), sums.end(), colours.begin(), scramble);
    work += work::step * instance.constraints.entries();
    order = sorted_by(std::move(order), [&](Index item) { return colours[item]; });
    const Indices tied = filtered(all_indices(length(order) - 1), [&](Index at) {
      return colours[order[at]] == colours[order[at + 1]];
    });
    if (tied.empty()) break;
    if (length(tied) == last_ties) ++colours[order[tied[0]]];
    last_ties = length(tied);
  }
  return order;
}

void renumber(Subinstance& component, const Indices& order) {
  const Constraints& constraints = component.instance.constraints;
  const Indices numbers =
      sorted_by(all_indices(length(order)), [&](Index at) { return order[at]; });
  Groups renamed;
  std::vector<Word> hashes;
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    Indices members = pick(numbers, constraints[constraint]);
    std::sort(members.begin(), members.end());
    renamed.add(members);
    hashes.push_back(hash_of(members, constraints.demand(constraint)));
  }
  const Indices by_hash = sorted_by(all_indices(constraints.size()),
                                    [&](Index constraint) { return hashes[constraint]; });
  Instance aligned{pick(component.instance.costs, order), {}};
  for (const Index constraint : by_hash)
    aligned.constraints.add(renamed[constraint], constraints.demand(constraint));
  component = {std::move(aligned), pick(component.item_ids, order),
               pick(component.constraint_ids, by_hash)};
}

}  // namespace

double align_copies(std::vector<Subinstance>& components, Context& context) {
  std::map<std::tuple<Index, Index, double>, Indices> by_size;
  for (Index i = 0; i < length(components); ++i) {
    const Instance& instance = components[i].instance;
    if (instance.items() < small_instance_items) continue;
    by_size[{instance.items(), instance.constraints.size(), instance.constraints.entries()}]
        .push_back(i);
  }
  double work = 0;
  for (const auto& [size, alike] : by_size) {
    for (Index i = 0; i < length(alike) && length(alike) > 1; ++i) {
      context.checkpoint();
      renumber(components[alike[i]], by_structure(components[alike[i]].instance, work));
    }
  }
  return work;
}

Word hash_of(const Subinstance& component) {
  const Word own =
      component.instance.items() < small_instance_items ? component.item_ids[0] + 1 : 0;
  return hash_of(component.instance.constraints.sets().members(), scramble(own));
}

}  // namespace metricdim::hitting_set
