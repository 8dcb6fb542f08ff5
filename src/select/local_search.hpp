#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "select/pair_sets.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Looks for a smaller set by swapping one landmark at a time, and raising the weight of the pairs
/// that stay together. A pair becomes known only when it collides, so few are ever held.
class LocalSearch {
 public:
  LocalSearch(const BitTable& bits, const Classes& classes, Random random, Context& context);

  /// Goes on for about `work` operations, and returns a set smaller than `best` if it finds one.
  /// It stops at `lower_bound`.
  std::optional<Indices> run(const Indices& best, Index lower_bound, double work);

 private:
  /// 64 pairs: how many landmarks separate each, bit-sliced.
  struct Block {
    Word counts[24] = {};
  };

  void restart(const Indices& landmarks);
  /// Learns pairs that the landmarks leave together, and returns whether there were any.
  bool learn_collisions();
  void learn(Index first, Index second);
  void forget_pairs();
  void add(Index column);
  void remove(Index column);
  [[nodiscard]] Index cheapest_landmark(Index protect) const;
  Index best_addition(Index forbid);
  [[nodiscard]] Word above_one(const Block& block) const;

  const BitTable& bits_;
  const Classes& classes_;
  Random random_;
  Context& context_;
  const std::size_t columns_;
  Index max_pairs_;

  PairSets pairs_;
  std::unordered_set<Word> known_;
  /// The transpose of `pairs_`: for each block, a word for each column.
  std::vector<Word> by_column_;
  std::vector<Block> blocks_;
  int planes_ = 1;
  Indices weight_;
  /// The landmark that separates a pair, while there is just one.
  Indices owner_;
  Indices together_;

  Indices landmarks_;
  std::vector<Word> chosen_;
  /// The weight of the pairs that only this landmark separates.
  std::vector<std::int64_t> loss_;
  std::vector<std::int64_t> last_move_;
  Indices gains_;
  Index newest_ = none;
  Index goal_ = none;
  std::int64_t step_ = 0;
  double work_ = 0;
};

}  // namespace metricdim
