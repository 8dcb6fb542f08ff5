#include "graph/batch_search.hpp"

#include <cmath>
#include <cstring>

#include "support/work.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result, and times by a tenth at most.
/// A pushed arc costs this many pulled ones, which only read and are shared among the threads.
constexpr double pulls_per_push = 8;
/// A vertex stops pulling once all searches have reached it. That test waits for the loads, so it
/// comes once in so many arcs.
constexpr int arcs_per_stop = 32;
/// Vertices. Up to this many, the bits of a batch fit the cache of one core or nearly.
constexpr Index max_private_vertices = 1 << 15;

template <int Words>
using Searches = std::array<Word, Words>;

template <int Words>
void unite(Word* target, const Word* more) {
  // A copy, so that the compiler need not fear that they overlap.
  Searches<Words> copy;
  std::memcpy(copy.data(), more, sizeof copy);
  for (int i = 0; i < Words; ++i) target[i] |= copy[i];
}

/// Whether `wanted` has any search that `held` lacks.
template <int Words>
bool lacks_any(const Word* held, const Word* wanted) {
  Word lacking = 0;
  for (int i = 0; i < Words; ++i) lacking |= wanted[i] & ~held[i];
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
  Searches<Words> wanted;
  std::copy_n(last.live.begin(), Words, wanted.begin());
  Searches<Words> live{};
  std::size_t frontier_arcs = 0;
  std::size_t open_arcs = 0;

  for (Index vertex = first; vertex < end; ++vertex) {
    Searches<Words> found;
    std::memcpy(found.data(), at(vertex), sizeof found);
    const Span around = direction.against.neighbours(vertex);
    for (const Index* from = around.begin();
         from != around.end() && lacks_any<Words>(found.data(), wanted.data());) {
      for (const Index* const stop =
               from + std::min<std::ptrdiff_t>(arcs_per_stop, around.end() - from);
           from != stop; ++from) {
        __builtin_prefetch(at(from[Adjacency::lookahead]));
        unite<Words>(found.data(), at(*from));
      }
    }
    Word gained = 0;
    for (int word = 0; word < Words; ++word) {
      gained |= found[word] ^ at(vertex)[word];
      live[word] |= found[word] ^ at(vertex)[word];
    }
    std::memcpy(next + std::size_t{Words} * vertex, found.data(), sizeof found);
    const Word is_new = gained != 0 ? 1 : 0;
    Word& flags = frontier_[vertex / word_bits];
    flags = (flags & ~bit(vertex)) | is_new * bit(vertex);
    frontier_arcs += is_new * direction.along.degree(vertex);
    open_arcs += lacks_any<Words>(found.data(), wanted.data()) ? around.size() : 0;
  }
  Level level{static_cast<double>(frontier_arcs), static_cast<double>(open_arcs)};
  std::copy(live.begin(), live.end(), level.live.begin());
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
