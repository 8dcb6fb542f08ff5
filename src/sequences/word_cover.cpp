#include "sequences/word_cover.hpp"

#include <array>
#include <utility>

#include "support/work.hpp"

namespace metricdim::sequences {
namespace {

/// A word gets this many times the work that it took to turn to it, which reads all collisions.
constexpr double turn_share = 4;

}  // namespace

WordCover::WordCover(const Space& space, const Sequences& collisions, Random& random,
                     Context& context)
    : space_(space),
      collisions_(collisions),
      random_(random),
      context_(context),
      padded_(ceil_div(collisions.size(), word_bits) * word_bits),
      weights_(collisions.size(), 1),
      separators_(collisions.size(), 0),
      missed_(length(collisions)) {
  columns_.resize(2 * padded_ * space.length);
  for (std::size_t i = 0; i < collisions.size(); ++i) {
    for (std::size_t p = 0; p < collisions[i].size(); ++p)
      columns_[p * padded_ + i] = collisions[i][p];
  }
}

void WordCover::flag(Index word) {
  std::vector<std::uint8_t>& flags = separates_[word];
  Index missed = 0;
  for (std::size_t first = 0; first < padded_; first += word_bits) {
    std::array<std::int8_t, word_bits> balances{};
    for (Index p = 0; p < space_.length; ++p) {
      const Letter letter = words_[word][p];
      const Letter* const lefts = &columns_[p * padded_ + first];
      const Letter* const rights = lefts + space_.length * padded_;
      for (int i = 0; i < word_bits; ++i)
        balances[i] = static_cast<std::int8_t>(balances[i] + (lefts[i] == letter ? 1 : 0) -
                                               (rights[i] == letter ? 1 : 0));
    }
    for (std::size_t i = first; i < std::min(first + word_bits, flags.size()); ++i) {
      const std::uint8_t separates = balances[i - first] != 0 ? 1 : 0;
      separators_[i] += separates - flags[i];
      flags[i] = separates;
      missed += separators_[i] == 0 ? 1 : 0;
    }
  }
  missed_ = missed;
  work += work::step / 2 * static_cast<double>(padded_);
}

void WordCover::add(const Sequence& word) {
  words_.push_back(word);
  separates_.emplace_back(collisions_.size(), 0);
  flag(length(words_) - 1);
}

void WordCover::remove() {
  Indices alone;
  for (Index word = 0; word < length(words_); ++word) alone.push_back(length(critical_for(word)));
  const auto word = std::min_element(alone.begin(), alone.end()) - alone.begin();
  for (std::size_t i = 0; i < separators_.size(); ++i) separators_[i] -= separates_[word][i];
  missed_ = alone[word];
  words_.erase(words_.begin() + word);
  separates_.erase(separates_.begin() + word);
}

std::vector<WordCover::Critical> WordCover::critical_for(Index word) {
  std::vector<Critical> critical;
  const Sequence& own = words_[word];
  const std::uint8_t* const flags = separates_[word].data();
  for (Index id = 0; id < length(separators_); ++id) {
    if (separators_[id] != flags[id]) continue;
    const Letter* const pair = collisions_[id].data();
    critical.push_back({id, agreements(own, pair) - agreements(own, pair + space_.length)});
  }
  work += length(separators_) + work::jump * length(critical);
  return critical;
}

bool WordCover::choose_letter(Sequence& word, Index position, std::vector<Critical>& critical) {
  const Letter* const lefts = &columns_[position * padded_];
  const Letter* const rights = lefts + space_.length * padded_;
  const auto lead = [&](Index id, Letter letter) {
    return (lefts[id] == letter ? 1 : 0) - (rights[id] == letter ? 1 : 0);
  };
  // The weight that each letter would miss, less that which a letter of neither word would.
  std::array<std::int64_t, max_letters> losses;
  std::fill_n(losses.begin(), space_.letters, 0);
  const Letter old = word[position];
  for (const auto [id, balance] : critical) {
    const Index rest = balance - lead(id, old);
    const std::int64_t weight = lefts[id] == rights[id] ? 0 : weights_[id];
    losses[lefts[id]] += weight * ((rest == -1 ? 1 : 0) - (rest == 0 ? 1 : 0));
    losses[rights[id]] += weight * ((rest == 1 ? 1 : 0) - (rest == 0 ? 1 : 0));
  }
  Letter best = 0;
  for (Index letter = 1, ties = 1; letter < space_.letters; ++letter) {
    ties = losses[letter] < losses[best] ? 0 : ties;
    if (losses[letter] <= losses[best] && random_.below(++ties) == 0)
      best = static_cast<Letter>(letter);
  }
  work += work::jump + work::step * (length(critical) + space_.letters) / 2;
  if (best == old) return false;
  for (Critical& own : critical) own.balance += lead(own.id, best) - lead(own.id, old);
  word[position] = best;
  return losses[best] < losses[old];
}

void WordCover::improve(double allowed) {
  Sequences best = words_;
  Index fewest = missed_;
  Indices positions = all_indices(space_.length);
  for (const double end = work + allowed; missed_ > 0 && !words_.empty() && work < end;) {
    context_.checkpoint();
    const Index word = random_.below(length(words_));
    const double before = work;
    std::vector<Critical> critical = critical_for(word);
    const double turn_end = work + turn_share * (work - before);
    for (bool goes_on = true; goes_on;) {
      bool has_gained = false;
      random_.shuffle(positions);
      for (const Index p : positions) has_gained |= choose_letter(words_[word], p, critical);
      if (has_gained) continue;
      Index missed = 0;
      for (const auto [id, balance] : critical) {
        missed += balance == 0 ? 1 : 0;
        weights_[id] += balance == 0 ? 1 : 0;
      }
      if (missed <= fewest) {
        fewest = missed;
        best = words_;
      }
      goes_on = missed > 0 && work < turn_end;
    }
    flag(word);
  }
  for (Index word = 0; word < length(words_); ++word) {
    if (std::exchange(words_[word], best[word]) != best[word]) flag(word);
  }
}

}  // namespace metricdim::sequences
