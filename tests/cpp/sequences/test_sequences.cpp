#include <map>
#include <set>

#include "catch.hpp"
#include "metricdim/sequences.hpp"
#include "sequences/word_bounds.hpp"
#include "support/random.hpp"

using namespace metricdim;
using namespace metricdim::sequences;

namespace {

Sequences every_word(const Space& space) {
  Sequences words(1);
  for (Index p = 0; p < space.length; ++p) {
    Sequences longer;
    for (const Sequence& word : words) {
      for (Index letter = 0; letter < space.letters; ++letter)
        longer.emplace_back(word).push_back(static_cast<Letter>(letter));
    }
    words = std::move(longer);
  }
  return words;
}

/// From the distances of every word.
std::set<Sequence> brute_collisions(const Sequences& words, const Sequences& landmarks) {
  std::map<Indices, Sequences> alike;
  for (const Sequence& word : words) {
    Indices distances;
    for (const Sequence& landmark : landmarks) {
      distances.push_back(std::inner_product(word.begin(), word.end(), landmark.begin(), 0,
                                             std::plus<>(), std::not_equal_to<>()));
    }
    alike[distances].push_back(word);
  }
  std::set<Sequence> found;
  for (const auto& [distances, group] : alike) {
    for (std::size_t j = 1; j < group.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        Sequence pair = group[i];
        pair.insert(pair.end(), group[j].begin(), group[j].end());
        for (std::size_t p = 0, q = group[i].size(); q < pair.size(); ++p, ++q) {
          if (pair[p] == pair[q]) pair[p] = pair[q] = 0;
        }
        found.insert(pair);
      }
    }
  }
  return found;
}

Sequences random_words(const Space& space, Index count, Random& random) {
  Sequences words(count, Sequence(space.length));
  for (Sequence& word : words) {
    for (Letter& letter : word) letter = static_cast<Letter>(random.below(space.letters));
  }
  return words;
}

Sequences in_order(Listing listing) {
  std::sort(listing.found.begin(), listing.found.end());
  return std::move(listing.found);
}

}  // namespace

TEST_CASE("Both checkers list the collisions that brute force does, each once") {
  Random random(1);
  const Control control;
  Context context(control);
  const Space spaces[] = {{2, 1}, {9, 1}, {2, 4}, {2, 7}, {3, 3},
                          {3, 5}, {4, 4}, {5, 3}, {6, 3}, {12, 2}};
  int resolving = 0;
  int narrow = 0;
  int wrong = 0;
  for (const Space& space : spaces) {
    const Sequences words = every_word(space);
    // The size follows the verdicts, so that it stays where sets begin to resolve.
    for (Index trial = 0, size = space.letters; trial < 300; ++trial) {
      const Sequences landmarks = random_words(space, size, random);
      const std::set<Sequence> truth = brute_collisions(words, landmarks);
      const Sequences expected(truth.begin(), truth.end());
      for (const auto list : {collisions_by_backtracking, collisions_by_halves}) {
        wrong += in_order(list(space, landmarks, 1000000, context)) == expected ? 0 : 1;
        wrong += list(space, landmarks, 1, context).is_all == truth.empty() ? 0 : 1;
      }
      resolving += truth.empty() ? 1 : 0;
      narrow += truth.size() == 1 ? 1 : 0;
      size += truth.empty() ? -1 : 1;
    }
  }
  CHECK(wrong == 0);
  CHECK(resolving > 1000);
  CHECK(narrow > 300);
}

TEST_CASE("The checkers agree where there are too many words for brute force") {
  Random random(2);
  const Control control;
  Context context(control);
  for (const auto& [space, size] : {std::pair(Space{10, 6}, 28), std::pair(Space{5, 8}, 18),
                                    std::pair(Space{40, 4}, 150), std::pair(Space{3, 9}, 9)}) {
    Sequences landmarks = random_words(space, 2 * size, random);
    while (collisions(space, landmarks, 20, context).is_all) landmarks.pop_back();
    const Listing listing = collisions_by_halves(space, landmarks, 100000, context);
    CHECK((listing.is_all && !listing.found.empty()));
    CHECK(in_order(listing) ==
          in_order(collisions_by_backtracking(space, landmarks, 100000, context)));
  }
  CHECK(collisions(Space{2, 30}, {}, 1, context).found.size() == 1);
  CHECK(collisions(Space{64, 9}, Sequences(200, Sequence(9, 0)), 1, context).found.size() == 1);
}

TEST_CASE("Trying all sets refutes one word below the published dimensions, and finds those") {
  const Control control;
  Context context(control);
  const std::pair<Space, Index> known[] = {{{2, 4}, 4}, {{2, 5}, 4}, {{2, 6}, 5}, {{2, 8}, 6},
                                           {{3, 3}, 4}, {{4, 3}, 6}, {{5, 2}, 6}};
  for (const auto& [space, dimension] : known) {
    CAPTURE(space.letters, space.length);
    const Listing fewer = try_all_sets(space, dimension - 1, infinity, context);
    CHECK((fewer.is_all && fewer.found.empty()));
    const Sequences found = try_all_sets(space, dimension, infinity, context).found;
    CHECK((length(found) == dimension && brute_collisions(every_word(space), found).empty()));
    CHECK(std::max(entropy_bound(space), short_words_bound(space)) <= dimension);
  }
}

TEST_CASE("A space is resolved, embedded and decoded through the public header") {
  const SequenceSpace space = sequence_space("dna", 6);
  const ResolvingSet found = resolving_set(space);
  CHECK((found.resolves && length(found.words) == found.size && is_resolving(space, found.words)));
  const Matrix embedding = embed_landmarks(space, found.words, {"gattac", "TTTTTT"});
  CHECK(locate_vertex(space, found.words, embedding) == std::vector<Words>{{"GATTAC"}, {"TTTTTT"}});
  CHECK(unresolved(space, {"AAAAAA"}).size() == 1);
  CHECK(metric_dimension(sequence_space(2, 5)).optimal);
  Options options;
  options.failures = 1;
  CHECK_THROWS_AS(resolving_set(space, options), Error);
  CHECK_THROWS_AS(is_resolving(SequenceSpace{"AC", -1}, {}), Error);
  CHECK_THROWS_AS(sequence_space(65, 2), Error);

  Random random(3);
  Words many;
  for (const Sequence& word : random_words({10, 9}, 45, random)) {
    std::string& text = many.emplace_back();
    for (const Letter letter : word) text.push_back(static_cast<char>('0' + letter));
  }
  options = {};
  options.time_limit = 0;
  CHECK_THROWS_AS(is_resolving(sequence_space(10, 9), many, options), Undecided);
}
