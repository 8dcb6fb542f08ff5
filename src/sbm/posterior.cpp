#include "sbm/posterior.hpp"

#include "support/distributions.hpp"

namespace metricdim {

SbmModel draw_model(const SbmModel& fit, Random random) {
  const std::size_t blocks = fit.block_sizes.size();
  SbmModel model{std::vector<double>(blocks * blocks, 0), fit.block_sizes, fit.directed};
  for (Index to = 0; to < fit.block_count(); ++to) {
    for (Index from = 0; from < (fit.directed ? fit.block_count() : to + 1); ++from) {
      if (!fit.may_join(from, to)) continue;
      const std::size_t at = from + blocks * to;
      const double edges = fit.observed_edges[at];
      model.pref_matrix[at] = draw_beta(edges + 0.5, fit.observed_pairs[at] - edges + 0.5, random);
      if (!fit.directed) model.pref_matrix[to + blocks * from] = model.pref_matrix[at];
    }
  }
  return model;
}

}  // namespace metricdim
