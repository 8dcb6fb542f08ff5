#include "heuristics/ich/candidate_pool.hpp"

#include <utility>

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one landmark at most.

/// A batched pool takes as many pairs of batches as hold this many rows.
constexpr double pool_batch_rows = 1.6e5;
/// No pool is wider, unless its caller asks.
constexpr double max_pool_columns = 2048;
/// A walk from an unresolved row takes fewer steps than this, since its separators are near.
constexpr int walk_limit = 4;
/// In the first pool, one candidate in this many is a corner, and as many are hubs.
constexpr Index candidates_per_extreme = 4;
/// Draws for each place, since some are taken already.
constexpr Index draws_per_place = 4;

}  // namespace

CandidatePool::CandidatePool(const Residual& residual, Random& random)
    : residual_(residual),
      random_(random),
      available_(flags(residual.candidates, residual.table.shape().columns)),
      available_count_(length(residual.candidates)) {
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

Index CandidatePool::usual_width(const Classes& classes) const {
  const Shape& shape = residual_.table.shape();
  Index width = 0;
  if (shape.batched) {
    const double batches =
        std::clamp(pool_batch_rows / shape.rows, 1.0, max_pool_columns / (2 * word_bits));
    width = 2 * word_bits * static_cast<Index>(batches);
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

Indices CandidatePool::draw(const Classes& classes, Index wanted) {
  if (available_count_ <= wanted) {
    return filtered(residual_.candidates, [&](Index id) { return available_[id] != 0; });
  }
  Indices pool;
  const auto offer = [&](Index id) {
    if (length(pool) < wanted && std::exchange(available_[id], 0) != 0) pool.push_back(id);
  };
  const Span cheapest = Span(by_price_).slice(0, draws_per_place * wanted);
  for (Index tries = 0; tries < wanted / 2 && !cheapest.empty(); ++tries)
    offer(random_.choose(cheapest));
  if (inward_ != nullptr) {
    if (std::exchange(is_first_, false)) {
      for (const Index vertex : extremes(wanted / candidates_per_extreme)) offer(vertex);
    }
    for (Index tries = 0; tries < draws_per_place * wanted && length(pool) < wanted; ++tries)
      offer(near(classes));
  }
  for (Index tries = 0; tries < draws_per_place * wanted && length(pool) < wanted; ++tries) {
    offer(random_.choose(residual_.candidates));
  }
  for (const Index id : pool) available_[id] = 1;
  return pool;
}

}  // namespace metricdim
