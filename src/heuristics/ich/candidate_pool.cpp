#include "heuristics/ich/candidate_pool.hpp"

#include <utility>

namespace metricdim {
namespace {

// Fitted on bench/. On large graphs, half or twice as much moves sizes by up to a tenth, and times
// by up to a third.

/// A batched pool takes as many batches as hold this many rows.
constexpr double pool_batch_rows = 8e4;
/// No pool is wider, unless its caller asks or the rows left are few.
constexpr double max_pool_columns = 2048;
/// They are few from one in this many on, and at most so many. Searches from those rows then give
/// any number of columns, so half of them are scored, and the pool is as wide as four times them.
constexpr Index rows_per_last_row = 32;
constexpr Index max_last_rows = 4096;
/// A class gives its rows to the sample in runs of this length, each compared with the next.
constexpr Index run_length = 8;
/// A walk from an unresolved row takes fewer steps than this, since its separators are near.
constexpr int walk_limit = 4;
/// In the first pool, one candidate in this many is a corner, and as many are hubs. In later ones
/// as many are drawn without a score, for the pairs that the sample missed.
constexpr Index candidates_per_extra = 4;
/// Draws for each place, since some are taken already.
constexpr Index draws_per_place = 4;

}  // namespace

CandidatePool::CandidatePool(const Residual& residual, Random& random)
    : residual_(residual),
      random_(random),
      available_(flags(residual.candidates, residual.table.shape().columns)),
      available_count_(length(residual.candidates)),
      last_rows_(std::min(residual.table.shape().rows / rows_per_last_row, max_last_rows)) {
  if (Network* const network = residual.table.network()) {
    outward_ = &network->forward();
    inward_ = &network->backward();
  }
  if (residual.prices == nullptr) return;
  by_price_ = residual.candidates;
  random.shuffle(by_price_);
  by_price_ = sorted_by(std::move(by_price_), [&](Index id) { return (*residual.prices)[id]; });
}

void CandidatePool::remove(Span landmarks) {
  for (const Index landmark : landmarks) available_count_ -= std::exchange(available_[landmark], 0);
}

bool CandidatePool::are_few(const Classes& classes) const {
  // A usual pool costs two batches, so it pays while it resolves more rows than those could read.
  const Index rows = classes.row_count();
  return residual_.table.steps() != nullptr && rows <= last_rows_ &&
         (rows <= last_rows_ / 4 || rows_before_ - rows < 2 * batch_searches);
}

Index CandidatePool::usual_width(const Classes& classes) const {
  const Shape& shape = residual_.table.shape();
  Index width = 0;
  if (shape.batched) {
    width = batch_searches * static_cast<Index>(std::clamp(pool_batch_rows / shape.rows, 1.0,
                                                           max_pool_columns / batch_searches));
    if (are_few(classes)) width = std::max(width, 4 * last_rows_);
  } else {
    width = static_cast<Index>(
        std::clamp(work::spell / shape.column_cost, 1.0 * max_single_reads, max_pool_columns));
  }
  return std::min(width, BitTable::columns_that_fit(residual_.table, classes.row_count()));
}

Indices CandidatePool::extremes(Index count) const {
  const Indices& order = residual_.candidates;
  const auto by_degree = [&](Index left, Index right) {
    return std::pair(outward_->degree(left), left) < std::pair(outward_->degree(right), right);
  };
  Indices found(2 * static_cast<std::size_t>(std::min(count, length(order))));
  const auto middle = found.begin() + length(found) / 2;
  std::partial_sort_copy(order.begin(), order.end(), found.begin(), middle, by_degree);
  std::partial_sort_copy(order.begin(), order.end(), middle, found.end(),
                         [&](Index left, Index right) { return by_degree(right, left); });
  return found;
}

Index CandidatePool::near(const Classes& classes) {
  Index vertex = residual_.table.network()->places().vertex(random_.choose(classes.members()));
  for (int steps = random_.below(walk_limit); steps > 0 && inward_->degree(vertex) > 0; --steps) {
    vertex = random_.choose(inward_->neighbours(vertex));
  }
  return vertex;
}

void CandidatePool::score(const Classes& classes, const Steps& steps) {
  std::vector<Span> runs;
  for (Index i = 0; i < classes.size(); ++i) {
    for (Index at = 0; at + 1 < classes[i].size(); at += run_length)
      runs.push_back(classes[i].slice(at, run_length));
  }
  random_.shuffle(runs);
  const Index lanes = std::max(batch_searches, are_few(classes) ? last_rows_ / 2 : 0);
  Indices rows;
  std::vector<Word> has_next(padded_words(lanes), 0);
  for (const Span some : runs) {
    for (Index i = 0; i < some.size() && length(rows) < lanes; ++i) {
      if (i > 0 && length(rows) % word_bits != 0) set_bit(has_next.data(), rows.size() - 1);
      rows.push_back(some[i]);
    }
  }
  scores_.resize(available_.size(), 0);
  // Earlier samples still tell something, since a good separator of some pairs is one of others.
  for (float& score : scores_) score /= 2;
  const Kernels& kernels = residual_.context().kernels();
  residual_.table.network()->batches().in_turn(
      length(rows), [&](Index first, Index count, BatchSearch& search) {
        steps.compare(Span(rows).slice(first, count), search, [&](Index id, const Word* differs) {
          scores_[id] += static_cast<float>(
              kernels.count_common(differs, &has_next[first / word_bits], search.words()));
        });
      });
}

Indices CandidatePool::best_scoring(Index count) const {
  std::vector<std::pair<float, Index>> ranked;
  for (const Index id : residual_.candidates) {
    const double price = residual_.prices == nullptr ? 1 : (*residual_.prices)[id];
    if (available_[id] != 0 && scores_[id] > 0) ranked.emplace_back(-scores_[id] / price, id);
  }
  const auto end = ranked.begin() + std::min(count, length(ranked));
  std::nth_element(ranked.begin(), end, ranked.end(), [](const auto& a, const auto& b) {
    return std::pair(a.first, scramble(a.second)) < std::pair(b.first, scramble(b.second));
  });
  Indices best;
  for (auto at = ranked.begin(); at != end; ++at) best.push_back(at->second);
  std::sort(best.begin(), best.end());
  return best;
}

Indices CandidatePool::draw(const Classes& classes, Index wanted) {
  if (available_count_ <= wanted) {
    return filtered(residual_.candidates, [&](Index id) { return available_[id] != 0; });
  }
  Indices pool;
  const auto offer = [&](Index id) {
    if (length(pool) < wanted && std::exchange(available_[id], 0) != 0) pool.push_back(id);
  };
  // While all rows are in one class, almost any candidate separates most pairs.
  if (const Steps* const steps = residual_.table.steps();
      steps != nullptr && (!is_first_ || classes.size() > 1)) {
    score(classes, *steps);
    is_first_ = false;
    for (const Index id : best_scoring(wanted - wanted / candidates_per_extra)) offer(id);
  }
  const Span cheapest = Span(by_price_).slice(0, draws_per_place * wanted);
  for (Index tries = 0; tries < wanted / 2 && !cheapest.empty(); ++tries)
    offer(random_.choose(cheapest));
  if (inward_ != nullptr) {
    if (std::exchange(is_first_, false)) {
      for (const Index vertex : extremes(wanted / candidates_per_extra)) offer(vertex);
    }
    for (Index tries = 0; tries < draws_per_place * wanted && length(pool) < wanted; ++tries)
      offer(near(classes));
  }
  for (Index tries = 0; tries < draws_per_place * wanted && length(pool) < wanted; ++tries) {
    offer(random_.choose(residual_.candidates));
  }
  for (const Index id : pool) available_[id] = 1;
  rows_before_ = classes.row_count();
  return pool;
}

}  // namespace metricdim
