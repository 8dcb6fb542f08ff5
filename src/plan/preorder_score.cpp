#include "plan/preorder_score.hpp"

#include <cmath>

#include "plan/planning.hpp"
#include "sbm/fit.hpp"

namespace metricdim {
namespace {

/// The score of a block's vertices as a quadratic in q, the shares of each block that they see:
/// the sum of w(i, j) (2 q_i q_j - q_i - q_j), less a constant.
struct Quadratic {
  std::vector<double> linear;
  /// The upper triangle of a square.
  std::vector<double> products;
};

Quadratic quadratic_for(CollisionBound& bound, const Counts& plan, Index block) {
  Counts others = plan;
  if (others[block] > 0) --others[block];
  std::vector<double> weights = bound.log_terms(plan, others);
  exponentiate(weights);
  Quadratic quadratic{std::vector<double>(plan.size(), 0),
                      std::vector<double>(plan.size() * plan.size(), 0)};
  for (std::size_t t = 0; t < weights.size(); ++t) {
    const auto [first, second] = bound.terms()[t];
    quadratic.linear[first] -= weights[t];
    quadratic.linear[second] -= weights[t];
    quadratic.products[first + plan.size() * second] = 2 * weights[t];
  }
  return quadratic;
}

}  // namespace

std::vector<double> preorder_scores(Network& network, const Indices& membership,
                                    const SbmModel& model, Mode mode) {
  Planning planning{CollisionBound(model, Pairs::remaining, mode),
                    -std::log(2.0 * network.vertex_count()), network.context(), infinity};
  forward_search(planning);
  std::vector<Quadratic> quadratics(model.block_count());
  for (Index block = 0; block < model.block_count(); ++block) {
    quadratics[block] = quadratic_for(planning.bound, planning.best, block);
  }
  std::vector<double> scores(network.vertex_count(), 0);
  std::vector<double> shares(model.block_count());
  const auto score = [&](Index vertex, Span seen, const Indices& neighbours) {
    const Quadratic& quadratic = quadratics[membership[vertex]];
    for (Index j = 0; j < seen.size(); ++j) {
      shares[seen[j]] = neighbours[seen[j]] / static_cast<double>(model.block_sizes[seen[j]]);
      double factor = quadratic.linear[seen[j]];
      for (const Index i : seen.slice(0, j + 1)) {
        factor += quadratic.products[i + shares.size() * seen[j]] * shares[i];
      }
      scores[vertex] += factor * shares[seen[j]];
    }
  };
  for_each_profile(network, membership, model.block_count(), score);
  return scores;
}

}  // namespace metricdim
