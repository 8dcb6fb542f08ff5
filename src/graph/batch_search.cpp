#include "graph/batch_search.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// A pushed arc costs this many pulled ones, which only read, and can stop early.
constexpr std::size_t pulls_per_push = 6;
/// Testing for that stop waits for the loads, which repays on lists this long, once in so many
/// arcs.
constexpr int least_stopping_degree = 48;
constexpr int arcs_per_stop = 16;

}  // namespace

BatchSearch::BatchSearch(const Adjacency& forward, const Adjacency& backward, Context& context)
    : forward_(forward),
      backward_(backward),
      context_(context),
      seen_(forward.vertex_count()),
      frontier_(forward.vertex_count()),
      next_(forward.vertex_count()) {}

Index BatchSearch::run(Span rows, double cutoff, const Visit& visit, const Places& places) {
  seen_.fill(0);
  if (!frontier_list_.empty()) {
    // The last run was unwound.
    frontier_.fill(0);
    next_.fill(0);
    frontier_list_.clear();
  }
  for (Index i = 0; i < rows.size(); ++i) {
    for (const Foot foot : places.feet(rows[i])) {
      if (frontier_[foot.vertex] == 0) frontier_list_.push_back(foot.vertex);
      seen_[foot.vertex] = frontier_[foot.vertex] |= bit(i);
    }
  }
  visit(0, frontier_list_, frontier_.data());
  Index level = 0;
  while (!frontier_list_.empty()) {
    if (level < word_bits || level % word_bits == 0) context_.checkpoint();
    std::size_t arcs = 0;
    Word live = 0;
    for (const Index vertex : frontier_list_) {
      arcs += forward_.degree(vertex);
      live |= frontier_[vertex];
    }
    next_list_.clear();
    if (level + 1 <= cutoff)
      pulls_per_push* arcs > forward_.arc_count() + seen_.size() ? pull(live) : push();
    if (!next_list_.empty()) visit(++level, next_list_, next_.data());
    for (const Index vertex : frontier_list_) frontier_[vertex] = 0;
    std::swap(frontier_, next_);
    std::swap(frontier_list_, next_list_);
  }
  return level;
}

void BatchSearch::push() {
  Word* const seen = seen_.data();
  Word* const next = next_.data();
  for (std::size_t i = 0; i < frontier_list_.size(); ++i) {
    forward_.prefetch_ahead(frontier_list_, i);
    const Word searches = frontier_[frontier_list_[i]];
    for (const Index neighbour : forward_.neighbours(frontier_list_[i])) {
      const Word fresh = searches & ~seen[neighbour];
      if (fresh == 0) continue;
      if (next[neighbour] == 0) next_list_.push_back(neighbour);
      next[neighbour] |= fresh;
      seen[neighbour] |= fresh;
    }
  }
}

void BatchSearch::pull(Word live) {
  const Word* const frontier = frontier_.data();
  Word* const seen = seen_.data();
  Word* const next = next_.data();
  const Index vertex_count = forward_.vertex_count();
  next_list_.resize(vertex_count);
  Index* found_end = next_list_.data();
  for (Index vertex = 0; vertex < vertex_count; ++vertex) {
    if (vertex % turns_per_checkpoint == 0) context_.checkpoint();
    const Word missing = live & ~seen[vertex];
    if (missing == 0) continue;
    const Span neighbours = backward_.neighbours(vertex);
    const Index* from = neighbours.begin();
    Word found = 0;
    for (; neighbours.end() - from >= least_stopping_degree && (missing & ~found) != 0;
         from += arcs_per_stop) {
      for (int i = 0; i < arcs_per_stop; i += 4) {
        found |= frontier[from[i]] | frontier[from[i + 1]] | frontier[from[i + 2]] |
                 frontier[from[i + 3]];
      }
    }
    if ((missing & ~found) != 0) {
      for (; from != neighbours.end(); ++from) {
        __builtin_prefetch(frontier + from[Adjacency::lookahead]);
        found |= frontier[*from];
      }
    }
    found &= missing;
    *found_end = vertex;
    found_end += found != 0 ? 1 : 0;
    next[vertex] = found;
    seen[vertex] |= found;
  }
  next_list_.resize(found_end - next_list_.data());
}

}  // namespace metricdim
