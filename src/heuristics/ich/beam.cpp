#include "heuristics/ich/beam.hpp"

#include <tuple>
#include <unordered_set>

namespace metricdim {
namespace {

struct Move {
  Score cost;
  Index parent;
  Index column;

  bool operator<(const Move& other) const {
    return std::tie(cost, parent, column) < std::tie(other.cost, other.parent, other.column);
  }
};

/// The cheapest few moves from one state, cheapest first.
std::vector<Move> best_moves(const Ich& state, Index parent, Index columns, std::size_t count) {
  std::vector<Move> moves;
  const Score cost = state.cost();
  Score threshold = 0;
  for (Index column = 0; column < columns; ++column) {
    if (state.gain(column) <= threshold) continue;
    const Move move{cost - state.gain(column), parent, column};
    moves.insert(std::upper_bound(moves.begin(), moves.end(), move), move);
    if (moves.size() > count) moves.pop_back();
    if (moves.size() == count) threshold = cost - moves.back().cost;
  }
  return moves;
}

/// The cheapest moves that lead to different sets.
std::vector<Move> choose_moves(const std::vector<Ich>& states, Index columns, Index width,
                               Context& context) {
  std::vector<std::vector<Move>> by_parent(states.size());
  std::vector<Word> hashes(states.size(), 0);
  context.parallel_for(states.size(), 1.0 * columns * length(states), [&](std::size_t i, int) {
    by_parent[i] = best_moves(states[i], static_cast<Index>(i), columns, width);
    for (const Index column : states[i].chosen()) hashes[i] += scramble(column);
  });
  std::vector<Move> moves;
  for (const std::vector<Move>& some : by_parent)
    moves.insert(moves.end(), some.begin(), some.end());
  std::sort(moves.begin(), moves.end());
  std::unordered_set<Word> seen;
  std::vector<Move> chosen;
  for (const Move& move : moves) {
    if (seen.insert(hashes[move.parent] + scramble(move.column)).second) chosen.push_back(move);
    if (length(chosen) == width) break;
  }
  return chosen;
}

}  // namespace

BeamResult beam_search(const BitTable& bits, const ClassCosts& costs, const Classes& classes,
                       Index width, Index limit, Context& context) {
  BeamResult result;
  if (classes.all_resolved()) return {Indices{}, 0};
  std::vector<Ich> states{Ich(bits, costs, classes, context)};
  std::vector<Ich> next;
  result.work = states[0].work();
  for (Index size = 1; size <= limit && !context.out_of_time(); ++size) {
    const std::vector<Move> moves = choose_moves(states, bits.column_count(), width, context);
    if (moves.empty()) break;
    if (moves[0].cost == 0) {
      result.columns = states[moves[0].parent].chosen();
      result.columns->push_back(moves[0].column);
      break;
    }
    if (size == limit) break;
    next.resize(moves.size(), states[0]);
    context.parallel_for(moves.size(), infinity, [&](std::size_t i, int) {
      next[i] = states[moves[i].parent];
      if (!context.out_of_time()) next[i].add(moves[i].column);
    });
    for (std::size_t i = 0; i < moves.size(); ++i) {
      result.work +=
          next[i].work() - states[moves[i].parent].work() + work::step * bits.column_count();
    }
    std::swap(states, next);
  }
  return result;
}

}  // namespace metricdim
