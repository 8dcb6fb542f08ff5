#include "heuristics/reverse_delete.hpp"

#include "separation/refinement/refiner.hpp"

namespace metricdim {
namespace {

/// Prunes each half against the classes that the other leaves. Those hold few rows, so k
/// landmarks cost about as much as checking the set twice, and not k times.
template <class Refine, class Recurse>
Indices prune_halves(const Classes& classes, Span landmarks, Refine&& refine, Recurse&& recurse) {
  if (classes.all_resolved()) return {};
  if (landmarks.size() < 2) return {landmarks.begin(), landmarks.end()};
  // Early landmarks were chosen knowing least, and are the likeliest to have become redundant.
  const Span early = landmarks.slice(0, landmarks.size() / 2);
  const Span late = landmarks.from(early.size());
  Classes rest = classes;
  refine(rest, late);
  Indices kept = recurse(rest, early);
  rest = classes;
  refine(rest, kept);
  append(kept, recurse(rest, late));
  return kept;
}

Indices prune_streaming(Table& table, Refiner& refiner, const Classes& classes, Span landmarks,
                        bool locally) {
  if (classes.all_resolved()) return {};
  const Shape& shape = table.shape();
  if (shape.column_cost * landmarks.size() > work::moment && table.context().out_of_time()) {
    return {landmarks.begin(), landmarks.end()};
  }
  // Halving first shrinks the rows at once, where a large table would hold all of them.
  const bool is_small =
      landmarks.size() <= word_bits ||
      BitTable::bytes(shape, classes.row_count(), landmarks.size()) <= table.context().cache_room();
  if (!shape.sparse && !locally && is_small) {
    const BitTable bits = BitTable::read(table, classes.members(), landmarks);
    return pick(landmarks, reverse_delete(bits, classes.by_position(),
                                          all_indices(landmarks.size()), table.context()));
  }
  return prune_halves(
      classes, landmarks, [&](Classes& rest, Span some) { refiner.refine(rest, some); },
      [&](const Classes& rest, Span some) {
        return prune_streaming(table, refiner, rest, some, locally);
      });
}

}  // namespace

Indices reverse_delete(const BitTable& bits, const Classes& classes, Span columns,
                       Context& context) {
  context.checkpoint();
  return prune_halves(
      classes, columns, [&](Classes& rest, Span some) { bits.refine(rest, some); },
      [&](const Classes& rest, Span some) { return reverse_delete(bits, rest, some, context); });
}

Indices reverse_delete(Table& table, const Classes& classes, Span landmarks) {
  table.context().report("removing redundant landmarks", 0);
  Refiner refiner(table);
  // Where each column is a search of its own, searching around the rows costs far less.
  const bool locally =
      table.follows_paths() && !table.shape().batched && landmarks.size() > word_bits;
  return prune_streaming(table, refiner, classes, landmarks, locally);
}

Indices reverse_delete(Table& table, Span landmarks, std::vector<char> stays) {
  const auto is_staying = [&](Index id) { return stays[id] != 0; };
  const Indices doubtful = filtered(landmarks, std::not_fn(is_staying));
  if (doubtful.empty()) return landmarks.copy();
  const Classes left = classes_under(table, filtered(landmarks, is_staying));
  for (const Index id : reverse_delete(table, left, doubtful)) stays[id] = 1;
  return filtered(landmarks, is_staying);
}

}  // namespace metricdim
