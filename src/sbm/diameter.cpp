#include <cmath>

#include "sbm/model.hpp"

namespace metricdim {
namespace {

/// Expected pairs. With fewer, Markov's bound makes a diameter of at most 2 the likelier.
constexpr double least_far_pairs = 0.5;

/// Paths of at most two steps from a vertex of one block to a vertex of another.
struct TwoSteps {
  /// Ordered pairs of vertices.
  double pairs = 0;
  double direct = 0;
  /// The expected vertices in between, as the lemmas of Tillquist and Lladser (2019) count them.
  double middles = 0;
  double log_far = 0;
};

TwoSteps two_steps(const SbmModel& model, Mode mode, Index from, Index to) {
  const auto size = [&](Index block) { return static_cast<double>(model.block_sizes[block]); };
  TwoSteps paths;
  paths.pairs = std::max(0.0, size(from) * (size(to) - (from == to ? 1 : 0)));
  paths.direct = neighbour_chance(model, mode, from, to);
  paths.log_far = std::log1p(-paths.direct);
  for (Index via = 0; via < model.block_count(); ++via) {
    const double path =
        neighbour_chance(model, mode, from, via) * neighbour_chance(model, mode, via, to);
    const double others = size(via) - (via == from ? 1 : 0) - (via == to ? 1 : 0);
    paths.middles += size(via) * path;
    if (others > 0) paths.log_far += others * std::log1p(-path);
  }
  return paths;
}

}  // namespace

Diameter sbm_diameter(const SbmModel& model, Mode mode) {
  check_model(model);
  check_one_way(mode);
  const std::size_t blocks = model.block_sizes.size();
  const bool ordered = model.directed && mode != Mode::all;
  const auto vertices = static_cast<double>(total(model.block_sizes));
  Diameter result;
  result.far_pairs.assign(blocks * blocks, 0);
  double far = 0;
  for (Index to = 0; to < model.block_count(); ++to) {
    bool sparse_target = true;
    for (Index via = 0; via < model.block_count(); ++via) {
      if (model.block_sizes[via] > 0 && neighbour_chance(model, mode, via, to) > 0.5)
        sparse_target = false;
    }
    for (Index from = 0; from < model.block_count(); ++from) {
      const TwoSteps paths = two_steps(model, mode, from, to);
      if (paths.pairs == 0 || paths.direct == 1) continue;
      const double expected = paths.pairs * std::exp(paths.log_far) * (ordered ? 1 : 0.5);
      far += expected;
      result.far_pairs[std::min(from, to) + blocks * std::max(from, to)] += expected;

      const double log_pairs = std::log(static_cast<double>(model.block_sizes[from])) +
                               std::log(static_cast<double>(model.block_sizes[to]));
      // Two single vertices are no ground for a statement about limits.
      result.constant_at_most_2 =
          std::min(result.constant_at_most_2, log_pairs > 0 ? paths.middles / log_pairs : 0);
      if (ordered || (from != to && !sparse_target)) continue;
      const double needed = paths.middles - (from == to ? 0 : std::log1p(-paths.direct));
      result.constant_more_than_2 =
          std::min(result.constant_more_than_2, needed / (2 * std::log(vertices)));
    }
  }
  for (std::size_t j = 0; j < blocks; ++j) {
    for (std::size_t i = 0; i < j; ++i)
      result.far_pairs[j + blocks * i] = result.far_pairs[i + blocks * j];
  }
  if (vertices > 1) result.far_fraction = far / (vertices * (vertices - 1) * (ordered ? 1 : 0.5));
  result.prob_bound = std::min(1.0, far);
  // At a finite size both conditions can hold, and Markov's bound can overrule the second.
  const bool at_most = result.constant_at_most_2 > 1;
  const bool more = result.constant_more_than_2 < 1 && far >= least_far_pairs;
  if (at_most != more) result.regime = at_most ? Regime::at_most_two : Regime::more_than_two;
  return result;
}

}  // namespace metricdim
