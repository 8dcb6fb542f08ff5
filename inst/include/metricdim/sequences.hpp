#pragma once

#include <string>
#include <vector>

#include "metricdim/options.hpp"

// All words of one length, by Hamming distance. Their graph is never built. Landmarks are words,
// and letter case does not matter.
namespace metricdim {

using Words = std::vector<std::string>;

struct SequenceSpace {
  /// From 2 to 64 visible ASCII characters.
  std::string letters;
  Index length = 0;
};

/// `alphabet` is "dna", "rna" or "protein". All of these throw for a space that is too large to
/// check: any alphabet goes to length 9, four letters to 18, and two to 42.
SequenceSpace sequence_space(const std::string& alphabet, Index length);
SequenceSpace sequence_space(const std::vector<char>& letters, Index length);
/// The letters are the digits, then A to Z, then signs.
SequenceSpace sequence_space(Index letters, Index length);

// Of the options, these read the `Control`, `method` (automatic or search), `seed`, `effort`,
// `time_limit` and `top`. They throw if another asks for what a space cannot give.

/// The result has `words` in place of `vertices`, and they always resolve the space.
ResolvingSet resolving_set(const SequenceSpace& space, const Options& options = {});
ResolvingSet metric_dimension(const SequenceSpace& space, const Options& options = {});

/// Exact. Both throw `Undecided` if the time limit passes first.
bool is_resolving(const SequenceSpace& space, const Words& landmarks, const Options& options = {});
/// One pair of words with equal distances, if there is any.
std::vector<Words> unresolved(const SequenceSpace& space, const Words& landmarks,
                              const Options& options = {});

/// A row for each of the `words`, and a column for each landmark.
Matrix embed_landmarks(const SequenceSpace& space, const Words& landmarks, const Words& words,
                       const Options& options = {});

/// For each row of `observed`, up to `top` words that have exactly those distances. NaN is a
/// missing reading.
std::vector<Words> locate_vertex(const SequenceSpace& space, const Words& landmarks,
                                 const Matrix& observed, const Options& options = {});

/// Time ran out before a verdict.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace metricdim
