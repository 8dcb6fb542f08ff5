#pragma once

#include <memory>

#include "support/random.hpp"

namespace metricdim::hitting_set {

/// A permutation group on the items, given by generators, that maps each solution to another of the
/// same cost. Any subgroup serves as well for a proof, only more slowly. That allows stabilisers
/// from a few random Schreier generators (Seress, 2003), each at some passes over the items.
class Group {
 public:
  using Pointer = std::shared_ptr<const Group>;

  /// On more items than this, branching on orbits hardly ever ends in a proof.
  static constexpr Index max_proved_items = 2048;

  /// None if every generator is the identity.
  static Pointer make(std::vector<Indices> generators);
  explicit Group(std::vector<Indices> generators);

  [[nodiscard]] const std::vector<Indices>& generators() const { return generators_; }
  [[nodiscard]] Index items() const { return length(orbit_of_); }
  /// Ascending.
  [[nodiscard]] Span orbit(Index item) const { return orbits_[orbit_of_[item]]; }
  /// One item of each orbit among `items`, those of the largest orbits first.
  [[nodiscard]] Indices representatives(Span items) const;

  /// Multiplies `element` by a random half of the generators.
  void stir(Indices& element, Random& random) const;
  /// A subgroup that keeps `item` in place. It is nearly always the whole stabiliser.
  [[nodiscard]] Pointer stabiliser(Index item) const;
  /// Rough operations of that.
  [[nodiscard]] double stabiliser_work() const;
  /// The same group on the positions of some ascending items, which it must keep among themselves.
  [[nodiscard]] Pointer on_positions(Span items) const;

 private:
  std::vector<Indices> generators_;
  Indices orbit_of_;
  Groups orbits_;
};

}  // namespace metricdim::hitting_set
