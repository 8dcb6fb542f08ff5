#include "hitting_set/group.hpp"

#include <utility>

#include "support/disjoint_sets.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

/// Random elements that stand for a stabiliser. A few more than the rank of a group generate it.
/// Half as many double the time to prove the Kneser graph (9, 3), and twice as many the 8-cube.
constexpr Index drawn_generators = 10;

}  // namespace

Group::Pointer Group::make(std::vector<Indices> generators) {
  const auto is_identity = [](const Indices& images) {
    return std::is_sorted(images.begin(), images.end());
  };
  generators.erase(std::remove_if(generators.begin(), generators.end(), is_identity),
                   generators.end());
  std::sort(generators.begin(), generators.end());
  generators.erase(std::unique(generators.begin(), generators.end()), generators.end());
  return generators.empty() ? nullptr : std::make_shared<const Group>(std::move(generators));
}

Group::Group(std::vector<Indices> generators) : generators_(std::move(generators)) {
  const Index count = length(generators_[0]);
  DisjointSets linked(count);
  for (const Indices& images : generators_) {
    for (Index item = 0; item < count; ++item) linked.merge(item, images[item]);
  }
  Groups roots;
  for (Index item = 0; item < count; ++item)
    roots.add({&orbit_of_.emplace_back(linked.root(item)), 1});
  orbits_ = roots.transposed(count);
}

Indices Group::representatives(Span items) const {
  std::vector<char> is_met(orbit_of_.size(), 0);
  return sorted_by(
      filtered(items, [&](Index item) { return std::exchange(is_met[orbit_of_[item]], 1) == 0; }),
      [&](Index item) { return -orbit(item).size(); });
}

void Group::stir(Indices& element, Random& random) const {
  for (const Indices& images : generators_) {
    if (random.below(2) == 0) continue;
    for (Index& image : element) image = images[image];
  }
}

/// Schreier's lemma: an element that takes `item` elsewhere, followed by the way back, keeps it.
Group::Pointer Group::stabiliser(Index item) const {
  if (orbit(item).size() == 1) return std::make_shared<const Group>(*this);
  // A tree of the orbit, in which a generator leads each member one step towards `item`.
  Indices way_back(orbit_of_.size(), none);
  std::vector<Indices> inverses(generators_.size(), Indices(orbit_of_.size()));
  for (std::size_t i = 0; i < generators_.size(); ++i) {
    for (Index other = 0; other < items(); ++other) inverses[i][generators_[i][other]] = other;
  }
  Indices queue{item};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (Index i = 0; i < length(inverses); ++i) {
      const Index next = inverses[i][queue[head]];
      if (next == item || way_back[next] != none) continue;
      way_back[next] = i;
      queue.push_back(next);
    }
  }
  Random random(item);
  Indices element = all_indices(items());
  std::vector<Indices> kept;
  while (length(kept) < drawn_generators) {
    stir(element, random);
    Indices& images = kept.emplace_back(element);
    while (images[item] != item) {
      const Indices& step = generators_[way_back[images[item]]];
      for (Index& image : images) image = step[image];
    }
  }
  return make(std::move(kept));
}

double Group::stabiliser_work() const {
  // Each drawn element applies half of the generators, and then a few for its way back.
  return work::step * items() * drawn_generators * (length(generators_) + 2) / 2;
}

Group::Pointer Group::on_positions(Span items) const {
  std::vector<Indices> moved;
  moved.reserve(generators_.size());
  for (const Indices& images : generators_)
    moved.push_back(positions_in(items, pick(images, items)));
  return make(std::move(moved));
}

}  // namespace metricdim::hitting_set
