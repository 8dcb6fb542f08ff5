#include "sequences/alphabet.hpp"

#include "support/fail.hpp"

namespace metricdim {
namespace sequences {
namespace {

/// Characters of a word that an error shows.
constexpr std::size_t max_shown = 60;

/// Whatever the locale.
char in_other_case(char letter) {
  if (letter >= 'a' && letter <= 'z') return static_cast<char>(letter - 'a' + 'A');
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

bool is_visible(char letter) { return letter > ' ' && letter <= '~'; }

void check_letter_count(Index count) {
  if (count < 2 || count > max_letters)
    fail("`alphabet` must have from 2 to ", max_letters, " letters, not ", count, ".");
}

}  // namespace

Alphabet::Alphabet(const SequenceSpace& space)
    : letters_(space.letters), space_{length(space.letters), space.length} {
  check_letter_count(space_.letters);
  codes_.fill(max_letters);
  for (Index code = 0; code < space_.letters; ++code) {
    const char letter = letters_[code];
    if (!is_visible(letter)) fail("The letters of `alphabet` must be visible ASCII characters.");
    if (codes_[letter] != max_letters)
      fail("`alphabet` has the letter \"", letter, "\" twice.\nLetter case does not matter.");
    codes_[letter] = codes_[in_other_case(letter)] = static_cast<Letter>(code);
  }
  if (space_.length < 1) fail("`length` must be 1 or more, not ", space_.length, ".");
  if (is_checkable(space_)) return;
  Space longest{space_.letters, 1};
  while (is_checkable({longest.letters, longest.length + 1})) ++longest.length;
  fail("`length` is ", space_.length, ", but the limit for ", space_.letters, " letters is ",
       longest.length, ".\nA set for longer words cannot be checked in useful time. Cut them into ",
       "shorter ones.");
}

void Alphabet::refuse(std::string_view word, const char* argument) const {
  const auto stranger = std::find_if(word.begin(), word.end(), [&](char letter) {
    return codes_[static_cast<unsigned char>(letter)] == max_letters;
  });
  // A cut must not split a character of several bytes.
  const bool is_cut = word.size() > max_shown && std::all_of(word.begin(), word.end(), is_visible);
  const std::string named = "`" + std::string(argument) + "` holds \"" +
                            std::string(is_cut ? word.substr(0, max_shown) : word) +
                            (is_cut ? "...\"" : "\"");
  if (stranger == word.end())
    fail(named, ", which has length ", word.size(), ", but the words have ", space_.length, ".");
  fail(named, ", whose ",
       is_visible(*stranger) ? std::string("letter \"") + *stranger + "\"" : "character",
       " at position ", stranger - word.begin() + 1, " is not in the alphabet.\nIts letters are ",
       letters_, ".");
}

Sequences Alphabet::read(const Words& words, const char* argument) const {
  Sequences found(words.size(), Sequence(space_.length));
  for (std::size_t i = 0; i < words.size(); ++i) read(words[i], argument, found[i].data());
  return found;
}

Words Alphabet::write(const Sequences& words) const {
  Words texts;
  for (const Sequence& word : words) {
    std::string& text = texts.emplace_back();
    for (const Letter letter : word) text.push_back(letters_[letter]);
  }
  return texts;
}

}  // namespace sequences

SequenceSpace sequence_space(const std::vector<char>& letters, Index length) {
  SequenceSpace space{{letters.begin(), letters.end()}, length};
  const sequences::Alphabet checked(space);
  return space;
}

SequenceSpace sequence_space(const std::string& alphabet, Index length) {
  const std::string_view letters = alphabet == "dna"       ? "ACGT"
                                   : alphabet == "rna"     ? "ACGU"
                                   : alphabet == "protein" ? "ACDEFGHIKLMNPQRSTVWY"
                                                           : "";
  if (letters.empty()) {
    fail("`alphabet` must be \"dna\", \"rna\" or \"protein\", not \"", alphabet, "\".\n",
         "Or give a vector of single letters, or their number.");
  }
  return sequence_space(std::vector<char>(letters.begin(), letters.end()), length);
}

SequenceSpace sequence_space(Index letters, Index length) {
  sequences::check_letter_count(letters);
  const char* const all = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ!#$%&()*+,-./:;<=>?@[]^_{|}~";
  return sequence_space(std::vector<char>(all, all + letters), length);
}

}  // namespace metricdim
