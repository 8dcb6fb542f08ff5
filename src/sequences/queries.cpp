#include "sequences/queries.hpp"

#include <cmath>

#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace sequences {
namespace {

/// Words whose letters are held position by position, so that the compiler vectorises over them.
constexpr std::size_t words_per_block = 1024;

}  // namespace

void check_options(const Options& options) {
  const Options plain;
  const std::pair<const char*, bool> given[] = {
      {"method", options.method != Method::automatic && options.method != Method::search},
      {"metric", options.metric != plain.metric},
      {"mode", options.mode != plain.mode},
      {"weights", !options.weights.empty()},
      {"cutoff", options.cutoff != plain.cutoff},
      {"membership", !options.membership.empty()},
      {"model", options.model.has_value()},
      {"include", !options.include.empty()},
      {"candidates", options.candidates.has_value()},
      {"max_size", options.max_size != plain.max_size},
      {"tolerance", options.tolerance != 0},
      {"radius", options.radius.value_or(0) != 0},
      {"failures", options.failures != 0},
      {"detect", options.detect},
      {"costs", !options.costs.empty()},
      {"max_cost", options.max_cost != plain.max_cost},
      {"variation", options.variation != 0},
      {"noise", options.noise != 0},
      {"speed", options.speed != plain.speed},
      {"prior", !options.prior.empty()},
      {"until", options.until != plain.until},
      {"transmission", options.transmission != plain.transmission},
      {"sources", options.sources != plain.sources},
      {"snapshot", options.snapshot}};
  for (const auto& [name, is_given] : given) {
    if (is_given) fail("This `", name, "` does not apply to a space of words.\nLeave it out.");
  }
  if (!(options.effort >= 0)) fail("`effort` must be 0 or more, not ", options.effort, ".");
  if (options.top < 1) fail("`top` must be 1 or more, not ", options.top, ".");
}

void check_embedding(Index words, Index landmarks, const Context& context) {
  context.check_room_for(1.0 * sizeof(double) * words * landmarks,
                         "The embedding of " + std::to_string(words) + " words",
                         "Embed fewer at a time");
}

void embed(const Alphabet& alphabet, const Sequences& landmarks, Index count,
           const std::function<std::string_view(Index)>& word, double* embedding,
           Context& context) {
  const std::size_t positions = alphabet.space().length;
  const auto size_of = [&](std::size_t block) {
    return std::min(words_per_block, count - block * words_per_block);
  };
  Sequences blocks(ceil_div(count, words_per_block));
  context.parallel_for(blocks.size(), work::jump * count, [&](std::size_t block, int) {
    context.checkpoint();
    blocks[block].resize(positions * words_per_block);
    for (std::size_t i = 0; i < size_of(block); ++i) {
      alphabet.read(word(static_cast<Index>(block * words_per_block + i)), "words",
                    &blocks[block][i], words_per_block);
    }
  });
  // A column for each task, or the threads would wait for each other's fresh pages of memory.
  context.parallel_for(landmarks.size(), 1.0 * count * length(landmarks), [&](std::size_t id, int) {
    context.report("embedding", static_cast<double>(id) / length(landmarks));
    for (std::size_t block = 0; block < blocks.size(); ++block) {
      std::array<std::uint8_t, words_per_block> distances{};
      for (std::size_t p = 0; p < positions; ++p) {
        const Letter* const others = &blocks[block][p * words_per_block];
        const Letter own = landmarks[id][p];
        for (std::size_t i = 0; i < words_per_block; ++i) distances[i] += others[i] != own ? 1 : 0;
      }
      double* const entries = embedding + id * count + block * words_per_block;
      // Only a constant count is vectorised.
      if (size_of(block) == words_per_block) {
        std::copy(distances.begin(), distances.end(), entries);
      } else {
        std::copy_n(distances.begin(), size_of(block), entries);
      }
    }
  });
}

}  // namespace sequences

std::vector<Words> unresolved(const SequenceSpace& space, const Words& landmarks,
                              const Options& options) {
  sequences::check_options(options);
  const sequences::Alphabet alphabet(space);
  const sequences::Sequences words = alphabet.read(landmarks, "landmarks");
  Context context(options, options.time_limit.value_or(infinity));
  sequences::Listing listing;
  if (!context.within_time([&] { listing = collisions(alphabet.space(), words, 1, context); }))
    throw Undecided("Time ran out, so it is not known whether these words resolve the space.");
  if (listing.found.empty()) return {};
  const std::string pair = alphabet.write(listing.found)[0];
  return {{pair.substr(0, space.length), pair.substr(space.length)}};
}

bool is_resolving(const SequenceSpace& space, const Words& landmarks, const Options& options) {
  return unresolved(space, landmarks, options).empty();
}

Matrix embed_landmarks(const SequenceSpace& space, const Words& landmarks, const Words& words,
                       const Options& options) {
  sequences::check_options(options);
  const sequences::Alphabet alphabet(space);
  Context context(options);
  sequences::check_embedding(length(words), length(landmarks), context);
  Matrix embedding{length(words), length(landmarks),
                   std::vector<double>(words.size() * landmarks.size())};
  sequences::embed(
      alphabet, alphabet.read(landmarks, "landmarks"), length(words),
      [&](Index i) -> std::string_view { return words[i]; }, embedding.values.data(), context);
  return embedding;
}

std::vector<Words> locate_vertex(const SequenceSpace& space, const Words& landmarks,
                                 const Matrix& observed, const Options& options) {
  sequences::check_options(options);
  const sequences::Alphabet alphabet(space);
  const sequences::Sequences words = alphabet.read(landmarks, "landmarks");
  if (observed.columns != length(words) || observed.rows < 0 ||
      observed.values.size() != words.size() * observed.rows) {
    fail("`observed` must have one reading for each of the ", words.size(), " landmarks, not ",
         observed.columns, ".");
  }
  for (const double reading : observed.values) {
    if (reading < 0 || reading > space.length || reading > std::floor(reading)) {
      fail("`observed` holds ", reading, ", but a distance is a whole number from 0 to ",
           space.length, ".\nMark a lost reading as missing.");
    }
  }
  Context context(options);
  // A word is held as letters and as text, each with its own allocation.
  const double bytes_per_word = 4 * (1.0 * sizeof(std::string) + space.length);
  const double room = context.cache_room() / bytes_per_word;
  std::vector<Words> matches;
  double total = 0;
  for (Index row = 0; row < observed.rows; ++row) {
    sequences::Sequences read;
    Indices agreements;
    for (Index i = 0; i < observed.columns; ++i) {
      if (std::isnan(observed(row, i))) continue;
      read.push_back(words[i]);
      agreements.push_back(space.length - static_cast<Index>(observed(row, i)));
    }
    const auto limit = static_cast<Index>(std::min<double>(options.top, room + 1));
    Words& found = matches.emplace_back(
        alphabet.write(words_with(alphabet.space(), read, agreements, limit, context)));
    if (length(found) > room)
      fail("More than ", limit - 1, " words fit one observation.\nLower `top`.");
    context.check_room_for(bytes_per_word * (total += length(found)), "The words that fit",
                           "Lower `top`");
    std::sort(found.begin(), found.end());
  }
  return matches;
}

}  // namespace metricdim
