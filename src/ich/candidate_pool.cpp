#include "ich/candidate_pool.hpp"

#include <utility>

namespace metricdim {

CandidatePool::CandidatePool(const Problem& problem, Random& random)
    : problem_(problem),
      random_(random),
      available_(flags(problem.candidates, problem.table.shape().columns)),
      available_count_(length(problem.candidates)) {
  if (Network* const network = problem.table.network()) {
    outward_ = &network->forward();
    inward_ = &network->backward();
  }
}

void CandidatePool::remove(Span landmarks) {
  for (const Index landmark : landmarks) available_count_ -= std::exchange(available_[landmark], 0);
}

Index CandidatePool::width(const Classes& classes) const {
  const Shape& shape = problem_.table.shape();
  Index width = 0;
  if (shape.batched) {
    const double batches = std::clamp(1.6e5 / shape.rows, 1.0, 16.0);
    width = 2 * word_bits * static_cast<Index>(batches);
  } else {
    width = static_cast<Index>(std::clamp(1e8 / shape.column_cost, 16.0, 2048.0));
  }
  return std::min(width, BitTable::columns_that_fit(problem_.table, classes.row_count()));
}

Indices CandidatePool::extremes(Index count) const {
  const Indices& order = problem_.candidates;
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
  Index vertex = random_.choose(classes.members());
  for (int steps = random_.below(4); steps > 0 && inward_->degree(vertex) > 0; --steps) {
    vertex = random_.choose(inward_->neighbours(vertex));
  }
  return vertex;
}

Indices CandidatePool::draw(const Classes& classes) {
  const Index wanted = width(classes);
  if (available_count_ <= wanted) {
    return filtered(problem_.candidates, [&](Index id) { return available_[id] != 0; });
  }
  Indices pool;
  const auto offer = [&](Index id) {
    if (length(pool) < wanted && std::exchange(available_[id], 0) != 0) pool.push_back(id);
  };
  if (inward_ != nullptr) {
    if (std::exchange(is_first_, false)) {
      for (const Index vertex : extremes(wanted / 4)) offer(vertex);
    }
    for (Index tries = 0; tries < 4 * wanted && length(pool) < wanted; ++tries)
      offer(near(classes));
  }
  for (Index tries = 0; tries < 4 * wanted && length(pool) < wanted; ++tries) {
    offer(random_.choose(problem_.candidates));
  }
  for (const Index id : pool) available_[id] = 1;
  return pool;
}

}  // namespace metricdim
