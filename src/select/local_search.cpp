#include "select/local_search.hpp"

#include <tuple>

namespace metricdim {

LocalSearch::LocalSearch(const BitTable& bits, const Classes& classes, Random random,
                         Context& context)
    : bits_(bits),
      classes_(classes),
      random_(random),
      context_(context),
      columns_(bits.words() * word_bits),
      max_pairs_(static_cast<Index>(std::clamp<std::size_t>(100000000 / columns_, 256, 16384))),
      pairs_(bits),
      chosen_(bits.words()),
      loss_(columns_),
      last_move_(columns_),
      gains_(columns_) {}

std::optional<Indices> LocalSearch::run(const Indices& best, Index lower_bound, double work) {
  if (goal_ == none || goal_ >= length(best)) restart(best);
  std::optional<Indices> found;
  for (work_ = 0; work_ < work && goal_ >= std::max(lower_bound, 1);) {
    if (++step_ % 64 == 0) context_.checkpoint();
    if (together_.empty() && !learn_collisions()) {
      found = landmarks_;
      goal_ = length(landmarks_) - 1;
      remove(cheapest_landmark(none));
      continue;
    }
    const Index removed = length(landmarks_) < goal_ ? none : cheapest_landmark(newest_);
    if (removed != none) remove(removed);
    newest_ = best_addition(removed);
    add(newest_);
    bool overflows = false;
    for (const Index pair : together_) overflows |= ++weight_[pair] > 100000;
    if (overflows) forget_pairs();
  }
  return found;
}

void LocalSearch::restart(const Indices& landmarks) {
  if (bit_width(landmarks.size()) > planes_) planes_ = bit_width(landmarks.size());
  while (!landmarks_.empty()) remove(landmarks_.back());
  for (const Index column : landmarks) add(column);
  goal_ = length(landmarks) - 1;
  newest_ = none;
  remove(cheapest_landmark(none));
}

void LocalSearch::forget_pairs() {
  pairs_.clear();
  known_.clear();
  by_column_.clear();
  blocks_.clear();
  weight_.clear();
  owner_.clear();
  together_.clear();
  std::fill(loss_.begin(), loss_.end(), 0);
}

bool LocalSearch::learn_collisions() {
  Classes classes = classes_;
  bits_.refine(classes, landmarks_);
  work_ += 40.0 * classes_.row_count() + 500;
  if (classes.all_resolved()) return false;
  if (pairs_.size() >= max_pairs_) forget_pairs();
  Indices order = all_indices(classes.size());
  for (int learned = 0; learned < 16 && !order.empty(); ++learned) {
    const Span rows = classes[random_.take(order)];
    const Index first = random_.below(rows.size() - 1);
    learn(rows[first], rows[first + 1]);
  }
  return true;
}

void LocalSearch::learn(Index first, Index second) {
  const Index pair = pairs_.size();
  pairs_.add(first, second);
  Word hash = 0;
  for (std::size_t word = 0; word < pairs_.words(); ++word)
    hash = scramble(hash ^ pairs_[pair][word]);
  if (!known_.insert(hash).second && !together_.empty()) return pairs_.remove_last();
  if (pair % word_bits == 0) {
    blocks_.emplace_back();
    by_column_.resize(by_column_.size() + columns_);
  }
  Word* const words = &by_column_[columns_ * (pair / word_bits)];
  for_each_bit(pairs_[pair], pairs_.words(), [&](Index column) { words[column] |= bit(pair); });
  weight_.push_back(1);
  owner_.push_back(none);
  together_.push_back(pair);
  work_ += static_cast<double>(columns_);
}

Word LocalSearch::above_one(const Block& block) const {
  Word any = 0;
  for (int p = 1; p < planes_; ++p) any |= block.counts[p];
  return any;
}

void LocalSearch::add(Index column) {
  landmarks_.push_back(column);
  set_bit(chosen_.data(), column);
  last_move_[column] = step_;
  std::int64_t loss = 0;
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    Block& block = blocks_[i];
    Word carry = by_column_[columns_ * i + column];
    const Word scarce = carry & ~above_one(block);
    for_each_bit(scarce & block.counts[0], i * word_bits, [&](Index pair) {
      loss_[owner_[pair]] -= weight_[pair];
      work_ += 8;
    });
    for_each_bit(scarce & ~block.counts[0], i * word_bits, [&](Index pair) {
      owner_[pair] = column;
      loss += weight_[pair];
    });
    for (int p = 0; p < planes_; ++p) {
      block.counts[p] ^= carry;
      carry &= ~block.counts[p];
    }
  }
  loss_[column] = loss;
  const auto separated = [&](Index pair) { return test_bit(pairs_[pair], column); };
  together_.erase(std::remove_if(together_.begin(), together_.end(), separated), together_.end());
  work_ += 30.0 * length(blocks_);
}

void LocalSearch::remove(Index column) {
  landmarks_.erase(std::find(landmarks_.begin(), landmarks_.end(), column));
  clear_bit(chosen_.data(), column);
  last_move_[column] = step_;
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    Block& block = blocks_[i];
    const Word separated = by_column_[columns_ * i + column];
    Word borrow = separated;
    for (int p = 0; p < planes_; ++p) {
      block.counts[p] ^= borrow;
      borrow &= block.counts[p];
    }
    const Word scarce = separated & ~above_one(block);
    for_each_bit(scarce & ~block.counts[0], i * word_bits,
                 [&](Index pair) { together_.push_back(pair); });
    for_each_bit(scarce & block.counts[0], i * word_bits, [&](Index pair) {
      const Word* const set = pairs_[pair];
      std::size_t word = 0;
      while ((set[word] & chosen_[word]) == 0) ++word;
      owner_[pair] = static_cast<Index>(word * word_bits) + lowest_bit(set[word] & chosen_[word]);
      loss_[owner_[pair]] += weight_[pair];
      work_ += 24 + static_cast<double>(word);
    });
  }
  work_ += 30.0 * length(blocks_) + 4.0 * length(landmarks_);
}

Index LocalSearch::cheapest_landmark(Index protect) const {
  const auto key = [&](Index column) {
    return std::tuple(column == protect, loss_[column], last_move_[column]);
  };
  return *std::min_element(landmarks_.begin(), landmarks_.end(),
                           [&](Index left, Index right) { return key(left) < key(right); });
}

Index LocalSearch::best_addition(Index forbid) {
  std::fill(gains_.begin(), gains_.end(), 0);
  for (const Index pair : together_) {
    context_.kernels().add_weight(pairs_[pair], pairs_.words(), weight_[pair], gains_.data());
  }
  Index best = forbid;
  Index highest = 0;
  double looked_at = 0;
  for_each_bit(pairs_[random_.choose(together_)], pairs_.words(), [&](Index column) {
    ++looked_at;
    if (gains_[column] < highest || column == forbid) return;
    if (gains_[column] == highest && last_move_[column] >= last_move_[best]) return;
    highest = gains_[column];
    best = column;
  });
  work_ += 200 + 3 * looked_at + (length(together_) + 1.0) * bits_.column_count() / 8;
  return best;
}

}  // namespace metricdim
