#include "graph/batch_search.hpp"

#include <cmath>

#include "support/work.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result, and times by a tenth at most.
/// A pushed arc costs this many pulled ones, which only read and are shared among the threads.
constexpr double pulls_per_push = 8;
/// A vertex pulls along so many arcs at a time, until all searches have reached it.
constexpr int arcs_per_turn = 8;
/// Vertices. Up to this many, the bits of a batch fit the cache of one core or nearly.
constexpr Index max_private_vertices = 1 << 15;

/// Calls `visit(word)` for each word, unrolled, so that a few words can stay in registers.
template <int Words, class Visit>
[[gnu::always_inline]] inline void for_each_word(Visit&& visit) {
#pragma GCC unroll 4
  for (int word = 0; word < Words; ++word) visit(word);
}

template <int Words>
[[gnu::always_inline]] inline void unite(Word* target, const Word* more) {
  for_each_word<Words>([&](int word) { target[word] |= more[word]; });
}

/// Whether `wanted` has any search that `held` lacks.
template <int Words>
[[gnu::always_inline]] inline bool lacks_any(const Word* held, const Word* wanted) {
  Word lacking = 0;
  for_each_word<Words>([&](int word) { lacking |= wanted[word] & ~held[word]; });
  return lacking != 0;
}

}  // namespace

BatchSearch::BatchSearch(Index vertices, Context& context)
    : vertices_(vertices), context_(context), frontier_(ceil_div(vertices, word_bits)) {}

void BatchSearch::run(const Direction& direction, Span rows, const Places& places,
                      const std::function<void(Index level)>& visit) {
  words_ = rows.size() <= word_bits ? 1 : rows.size() <= 2 * word_bits ? 2 : 4;
  context_.parallel_for(2, 1.0 * words_ * vertices_, [&](std::size_t i, int) {
    Buffer<Word>& bits = i == 0 ? now_ : before_;
    if (bits.size() < offset(vertices_)) bits = Buffer<Word>(offset(vertices_));
    std::fill_n(bits.data(), offset(vertices_), 0);
  });
  std::fill(frontier_.begin(), frontier_.end(), 0);

  Level last{0, static_cast<double>(direction.along.arc_count())};
  for (Index i = 0; i < rows.size(); ++i) {
    if (rows[i] == none) continue;
    set_bit(last.live.data(), i);
    for (const Foot foot : places.feet(rows[i])) {
      set_bit(&now_[offset(foot.vertex)], i);
      set_bit(frontier_.data(), foot.vertex);
      last.frontier_arcs += direction.along.degree(foot.vertex);
    }
  }
  for (Index level = 0; last.live != Level().live; ++level) {
    context_.checkpoint();
    visit(level);
    if (level + 1 > direction.cutoff) return;
    last = words_ == 1   ? advance<1>(direction, last)
           : words_ == 2 ? advance<2>(direction, last)
                         : advance<4>(direction, last);
    std::swap(now_, before_);
  }
}

/// Writes the next level over the one before.
template <int Words>
BatchSearch::Level BatchSearch::advance(const Direction& direction, const Level& last) {
  const double pull_work = last.open_arcs + vertices_;
  if (pulls_per_push * last.frontier_arcs < pull_work) return push<Words>(direction.along, last);

  // Each task has its own words of the frontier.
  const auto step = static_cast<Index>(
      word_bits * std::ceil(worth_threads * vertices_ / (work::step * pull_work * word_bits)));
  std::vector<Level> parts(ceil_div(vertices_, step));
  context_.parallel_for(parts.size(), pull_work, [&](std::size_t task, int) {
    const auto first = static_cast<Index>(task * step);
    parts[task] = pull<Words>(direction, last, first, first + std::min(step, vertices_ - first));
  });
  Level next;
  for (const Level& part : parts) {
    next.frontier_arcs += part.frontier_arcs;
    next.open_arcs += part.open_arcs;
    unite<Words>(next.live.data(), part.live.data());
  }
  return next;
}

template <int Words>
BatchSearch::Level BatchSearch::push(const Adjacency& graph, const Level& last) {
  const Word* const now = now_.data();
  Word* const next = before_.data();
  Indices frontier;
  for_each_bit(frontier_.data(), frontier_.size(), [&](Index vertex) {
    frontier.push_back(vertex);
    unite<Words>(next + offset(vertex), now + offset(vertex));
  });
  std::fill(frontier_.begin(), frontier_.end(), 0);

  Level level{0, last.open_arcs};
  for (std::size_t i = 0; i < frontier.size(); ++i) {
    graph.prefetch_ahead(frontier, i);
    const Word* const own = now + offset(frontier[i]);
    const Span around = graph.neighbours(frontier[i]);
    for (const Index neighbour : around) __builtin_prefetch(next + offset(neighbour));
    for (const Index neighbour : around) {
      Word* const other = next + offset(neighbour);
      if (!lacks_any<Words>(other, own)) continue;
      for (int word = 0; word < Words; ++word) level.live[word] |= own[word] & ~other[word];
      unite<Words>(other, own);
      set_bit(frontier_.data(), neighbour);
    }
  }
  for_each_bit(frontier_.data(), frontier_.size(),
               [&](Index vertex) { level.frontier_arcs += graph.degree(vertex); });
  return level;
}

template <int Words>
BatchSearch::Level BatchSearch::pull(const Direction& direction, const Level& last, Index first,
                                     Index end) {
  const Word* const now = now_.data();
  Word* const next = before_.data();
  const auto at = [&](Index vertex) { return now + std::size_t{Words} * vertex; };
  Word wanted[Words];
  for_each_word<Words>([&](int word) { wanted[word] = last.live[word]; });
  Word live[Words] = {};
  std::size_t frontier_arcs = 0;
  std::size_t open_arcs = 0;

  Word flags = 0;
  for (Index vertex = first; vertex < end; ++vertex) {
    Word found[Words] = {};
    unite<Words>(found, at(vertex));
    const Span around = direction.against.neighbours(vertex);
    // A neighbour may be read twice, so most lists take equally many turns, which is predictable.
    for (const Index* from = around.begin(); from < around.end() && lacks_any<Words>(found, wanted);
         from += arcs_per_turn) {
#pragma GCC unroll 8
      for (int i = 0; i < arcs_per_turn; ++i) {
        __builtin_prefetch(at(from[Adjacency::lookahead - arcs_per_turn + i]));
        unite<Words>(found, at(*std::min(from + i, around.end() - 1)));
      }
    }
    Word gained = 0;
    for_each_word<Words>([&](int word) {
      gained |= found[word] ^ at(vertex)[word];
      live[word] |= found[word] ^ at(vertex)[word];
      next[std::size_t{Words} * vertex + word] = found[word];
    });
    const Word is_new = gained != 0 ? 1 : 0;
    flags = (vertex % word_bits == 0 ? 0 : flags) | is_new << vertex % word_bits;
    frontier_[vertex / word_bits] = flags;
    frontier_arcs += is_new * direction.along.degree(vertex);
    open_arcs += around.size() * (lacks_any<Words>(found, wanted) ? 1 : 0);
  }
  Level level{static_cast<double>(frontier_arcs), static_cast<double>(open_arcs)};
  unite<Words>(level.live.data(), live);
  return level;
}

BatchSearch& Batches::of(int worker) {
  std::optional<BatchSearch>& search = searches_[worker];
  return search ? *search : search.emplace(vertices_, context_);
}

void Batches::for_each(Index searches, const Run& run) {
  if (vertices_ > max_private_vertices) return in_turn(searches, run);
  context_.parallel_for(ceil_div(searches, batch_searches), 1.0 * searches * vertices_,
                        [&](std::size_t batch, int worker) {
                          const auto first = static_cast<Index>(batch * batch_searches);
                          run(first, std::min(batch_searches, searches - first), of(worker));
                        });
}

void Batches::in_turn(Index searches, const Run& run) {
  // A single task, because the caller may be one itself, and then needs its own worker's search.
  context_.parallel_for(1, 0, [&](std::size_t, int worker) {
    for (Index first = 0; first < searches; first += batch_searches)
      run(first, std::min(batch_searches, searches - first), of(worker));
  });
}

}  // namespace metricdim
