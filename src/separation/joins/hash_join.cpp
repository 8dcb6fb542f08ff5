#include <array>

#include "separation/joins/join.hpp"
#include "separation/refinement/bit_table.hpp"

namespace metricdim {
namespace {

/// The landmarks are dealt into so many groups beyond the failures, by their number up to 3, and
/// otherwise one. More would give smaller buckets, but there is an index for each way to lose
/// groups.
constexpr Index spare_groups[] = {1, 3, 2, 2};
/// With more failures than this, a group holds too few landmarks to be worth an index.
constexpr Index max_indexed_failures = 15;

using Mask = std::array<Word, strip_words>;

/// For each way to lose `failures` groups, the landmarks that are left.
std::vector<Mask> surviving_masks(Index landmarks, Index failures) {
  if (failures > max_indexed_failures || failures >= landmarks) return {Mask{}};
  const Index spare =
      failures < static_cast<Index>(std::size(spare_groups)) ? spare_groups[failures] : 1;
  const Index groups = std::min(failures + spare, landmarks);
  std::vector<Mask> masks;
  for (Word lost = 0; lost < bit(groups); ++lost) {
    if (__builtin_popcountll(lost) != failures) continue;
    Mask& mask = masks.emplace_back();
    for (Index i = 0; i < landmarks; ++i) {
      if ((lost & bit(i % groups)) == 0) set_bit(mask.data(), i);
    }
  }
  return masks;
}

/// Two rows that differ at no more landmarks than may fail are equal once some groups are lost, so
/// they share a bucket in one of the indexes.
class HashJoin final : public Join {
 public:
  HashJoin(Readings& readings, Span landmarks)
      : bits_(BitTable::read(readings.tables().table(), all_indices(readings.rows()), landmarks)),
        view_(bits_.strips()[0].view) {
    for (const Mask& mask : surviving_masks(landmarks.size(), readings.goal().failures)) {
      indexes_.push_back({mask, Classes(readings.rows()), Indices(readings.rows(), none)});
    }
    const double work = work::jump * readings.rows() * length(indexes_);
    readings.context().parallel_for(indexes_.size(), work,
                                    [&](std::size_t i, int) { fill(indexes_[i]); });
    readings.work += work + readings.tables().table().shape().column_cost * landmarks.size();
  }

  double partners(const Goal& goal, Index row, Word seed, int /*worker*/, const Skip& skip,
                  const Visit& visit) const override {
    double work = work::jump;
    for (auto index = indexes_.begin(); index != indexes_.end(); ++index) {
      if (index->bucket_of[row] == none) continue;
      for (const Span rows : other_labels(index->buckets[index->bucket_of[row]], labels_, row)) {
        for (Index turn = 0, at = rows.empty() ? 0 : static_cast<Index>(seed % rows.size());
             turn < rows.size(); ++turn, at = at + 1 == rows.size() ? 0 : at + 1) {
          Mask differing;
          work += work::step * view_.words * view_.planes;
          if (rows[at] == row || !differ_in_few(row, rows[at], goal.failures, differing)) continue;
          const auto holds_pair = [&](const Buckets& some) { return avoids(differing, some.mask); };
          // Each pair is given by the first index that holds it.
          if (std::find_if(indexes_.begin(), indexes_.end(), holds_pair) != index) continue;
          if (!skip(rows[at]) && !visit(rows[at], {0, 0, true})) return work;
        }
      }
    }
    return work;
  }

  std::optional<Window> compare(const Goal& goal, Index row, Index other, int /*worker*/,
                                double& work) const override {
    Mask differing;
    work += work::step * view_.words * view_.planes;
    if (!differ_in_few(row, other, goal.failures, differing)) return {};
    return Window{0, 0, true};
  }

  void set_labels(const Indices& labels) override {
    labels_ = labels;
    for (Buckets& index : indexes_) {
      Classes sorted;
      for (Index i = 0; i < index.buckets.size(); ++i)
        sorted.add(by_label(index.buckets[i], labels));
      index.buckets = std::move(sorted);
    }
  }

  [[nodiscard]] bool holds_entries() const override { return false; }

 private:
  struct Buckets {
    Mask mask;
    Classes buckets;
    Indices bucket_of;
  };

  void fill(Buckets& index) const {
    index.buckets.refine([&](Index row) {
      const Word* word = view_.row(row);
      Word hash = 0;
      for (int p = 0; p < view_.planes; ++p) {
        for (int i = 0; i < view_.words; ++i) hash = scramble(hash ^ (*word++ & index.mask[i])) + 1;
      }
      return hash;
    });
    for (Index i = 0; i < index.buckets.size(); ++i) {
      for (const Index row : index.buckets[i]) index.bucket_of[row] = i;
    }
  }

  bool differ_in_few(Index first, Index second, Index spare, Mask& differing) const {
    const Word* const left = view_.row(first);
    const Word* const right = view_.row(second);
    for (int i = 0; i < view_.words; ++i) {
      Word word = 0;
      for (int at = i; at < view_.planes * view_.words; at += view_.words) {
        word |= left[at] ^ right[at];
      }
      for (const Index own : {bits_.own_column(first), bits_.own_column(second)}) {
        if (own != none && own / word_bits == i) word |= bit(own);
      }
      differing[i] = word;
      for (; word != 0; word &= word - 1) {
        if (--spare < 0) return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool avoids(const Mask& differing, const Mask& mask) const {
    for (int i = 0; i < view_.words; ++i) {
      if ((differing[i] & mask[i]) != 0) return false;
    }
    return true;
  }

  const BitTable bits_;
  const StripView view_;
  std::vector<Buckets> indexes_;
  Indices labels_;
};

}  // namespace

std::unique_ptr<Join> make_hash_join(Readings& readings, Span landmarks) {
  return std::make_unique<HashJoin>(readings, landmarks);
}

}  // namespace metricdim
