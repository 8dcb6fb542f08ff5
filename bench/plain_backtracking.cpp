// The baseline of bench/sequences.R: backtracking with no bound but a count, on one thread.
#include <Rcpp/Lightest>
#include <algorithm>
#include <cstdlib>
#include <vector>

namespace {

constexpr int open_slot = -1;

class PlainSearch {
 public:
  PlainSearch(const Rcpp::IntegerMatrix& words, int letters)
      : words_(words),
        length_(words.ncol()),
        letters_(letters),
        cells_(length_, std::vector<std::vector<int>>(letters)),
        balances_(words.nrow(), 0),
        slots_(2, std::vector<int>(length_, open_slot)) {
    for (int p = 0; p < length_; ++p) {
      for (int i = 0; i < words.nrow(); ++i) cells_[p][words(i, p)].push_back(i);
      for (const auto& cell : cells_[p])
        largest_ = std::max(largest_, static_cast<int>(cell.size()));
    }
  }

  bool has_collision() {
    for (first_ = 0; first_ < length_; ++first_) {
      for (int letter = 0; letter < letters_; ++letter) {
        if (collides_with(0, first_, letter, 2 * (length_ - first_))) return true;
      }
    }
    return false;
  }

 private:
  void shift(int position, int letter, int step) {
    for (const int i : cells_[position][letter]) {
      imbalance_ += std::abs(balances_[i] + step) - std::abs(balances_[i]);
      balances_[i] += step;
    }
  }

  bool collides_with(int side, int position, int letter, int open) {
    if (slots_[side][position] != open_slot || slots_[1 - side][position] == letter) return false;
    slots_[side][position] = letter;
    shift(position, letter, 1 - 2 * side);
    const bool collides = imbalance_ <= largest_ * (open - 1) && goes_on(open - 1);
    shift(position, letter, 2 * side - 1);
    slots_[side][position] = open_slot;
    return collides;
  }

  bool goes_on(int open) {
    const auto off = std::find_if(balances_.begin(), balances_.end(), [](int x) { return x != 0; });
    for (int p = first_; p < length_; ++p) {
      if (off != balances_.end()) {
        const auto landmark = static_cast<int>(off - balances_.begin());
        if (collides_with(*off > 0 ? 1 : 0, p, words_(landmark, p), open)) return true;
      } else if ((slots_[0][p] == open_slot) != (slots_[1][p] == open_slot)) {
        for (int letter = 0; letter < letters_; ++letter) {
          if (collides_with(slots_[0][p] == open_slot ? 0 : 1, p, letter, open)) return true;
        }
        return false;
      }
    }
    return off == balances_.end();
  }

  const Rcpp::IntegerMatrix& words_;
  const int length_;
  const int letters_;
  std::vector<std::vector<std::vector<int>>> cells_;
  std::vector<int> balances_;
  std::vector<std::vector<int>> slots_;
  int largest_ = 0;
  int imbalance_ = 0;
  int first_ = 0;
};

}  // namespace

// [[Rcpp::export]]
bool plainly_resolves(const Rcpp::IntegerMatrix& words, int letters) {
  return !PlainSearch(words, letters).has_collision();
}
