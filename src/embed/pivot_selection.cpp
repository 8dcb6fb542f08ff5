#include "embed/pivot_selection.hpp"

#include <cmath>

#include "embed/queries.hpp"
#include "support/linear_algebra.hpp"

namespace metricdim::embed {
namespace {

/// Enough to tell errors apart to about a fortieth of themselves.
constexpr Index sampled_pairs = 4096;
/// One source of those pairs is searched from for so many candidates.
constexpr Index candidates_per_source = 2;
/// An upper bound counts as at most this multiple of the distance, so that none is infinite.
constexpr float loosest_upper = 8;
/// Ranges of the ratio of the bounds, each with a blend of its own.
constexpr Index blend_ranges = 8;

/// Pairs of vertices at a finite distance above 0, and candidates that their searches have shown.
struct PairSample {
  Indices from;
  Indices to;
  Vector distances;
  /// A random vertex of each shortest path, so those of high betweenness come often.
  Indices central;
  Indices outlying;
};

Index vertex_on_path(const Adjacency& backward, const double* distances, Index end,
                     Random& random) {
  Index drawn = end;
  for (Index steps = 1, at = end;; ++steps) {
    Index before = none;
    backward.for_each_arc(at, [&](Index other, double weight) {
      if (distances[other] < distances[at] && distances[other] + weight <= distances[at] &&
          (before == none || backward.degree(other) > backward.degree(before)))
        before = other;
    });
    if (before == none) return drawn;
    at = before;
    if (distances[at] > 0 && random.below(steps) == 0) drawn = at;
  }
}

PairSample sample_pairs(Choice& choice, Index source_count) {
  const Index vertices = choice.network.vertex_count();
  Indices sources(source_count);
  for (Index& source : sources) source = choice.random.below(vertices);
  const Word seed = choice.random.next();
  const Adjacency& backward = choice.network.backward();
  std::vector<PairSample> parts(source_count);
  choice.outward.for_each_column(
      sources, all_indices(vertices), [&](Index i, const double* distances) {
        const Indices reached = filtered(all_indices(vertices), [&](Index vertex) {
          return distances[vertex] > 0 && distances[vertex] < infinity;
        });
        Random random(seed, i);
        PairSample& part = parts[i];
        // Each source gives its share of all pairs that have a path.
        const double count =
            std::ceil(1.0 * sampled_pairs / source_count * length(reached) / vertices);
        while (length(part.to) < count) {
          part.from.push_back(sources[i]);
          part.to.push_back(random.choose(reached));
          part.distances.push_back(distances[part.to.back()]);
          part.central.push_back(vertex_on_path(backward, distances, part.to.back(), random));
        }
        if (reached.empty()) return;
        part.outlying.push_back(
            *std::max_element(part.to.begin(), part.to.end(),
                              [&](Index a, Index b) { return distances[a] < distances[b]; }));
      });
  PairSample all;
  for (const PairSample& part : parts) {
    for (const auto list :
         {&PairSample::from, &PairSample::to, &PairSample::central, &PairSample::outlying})
      append(all.*list, part.*list);
    all.distances.insert(all.distances.end(), part.distances.begin(), part.distances.end());
  }
  return all;
}

/// After `include`: a quarter are hubs, a quarter outlying, and the rest central or else random.
Indices candidates_from(Choice& choice, PairSample& pairs, Index count) {
  std::vector<char> is_open = flags(choice.allowed, choice.network.vertex_count());
  Indices candidates = choice.include;
  const auto take = [&](Span offered, Index most) {
    most = std::min(length(candidates) + most, length(choice.include) + count);
    for (const Index id : offered) {
      if (length(candidates) < most && std::exchange(is_open[id], 0) != 0) candidates.push_back(id);
    }
  };
  Indices others = choice.allowed;
  choice.random.shuffle(others);
  choice.random.shuffle(pairs.central);
  const Adjacency& graph = choice.network.forward();
  take(sorted_by(others, [&](Index id) { return -graph.degree(id); }), count / 4);
  take(pairs.outlying, count / 4);
  take(pairs.central, count);
  take(others, count);
  return candidates;
}

/// The bounds on each pair, as multiples of its distance.
struct Ratios {
  std::vector<float> lower;
  std::vector<float> upper;

  void tighten(const Ratios& other) {
    for (std::size_t i = 0; i < lower.size(); ++i) {
      lower[i] = std::max(lower[i], other.lower[i]);
      upper[i] = std::min(upper[i], other.upper[i]);
    }
  }
  /// The sum of the relative errors, with the bounds of `other` too.
  [[nodiscard]] double error_with(const Ratios& other, float blend) const {
    double sum = 0;
    for (std::size_t i = 0; i < lower.size(); ++i) {
      sum += std::abs((1 - blend) * std::max(lower[i], other.lower[i]) +
                      blend * std::min(upper[i], other.upper[i]) - 1);
    }
    return sum;
  }
};

Ratios no_bounds(std::size_t pairs) {
  return {std::vector<float>(pairs, 0), std::vector<float>(pairs, loosest_upper)};
}

std::vector<Ratios> ratios_of(Choice& choice, Span candidates, const PairSample& pairs) {
  Indices ends = pairs.from;
  append(ends, pairs.to);
  std::vector<Vector> outward(candidates.size());
  choice.outward.for_each_column(candidates, ends, [&](Index i, const double* column) {
    outward[i].assign(column, column + ends.size());
  });
  const std::size_t count = pairs.from.size();
  std::vector<Ratios> ratios(candidates.size(), no_bounds(count));
  const auto note = [&](Index i, const double* back) {
    const Vector away = std::move(outward[i]);
    for (std::size_t pair = 0; pair < count; ++pair) {
      Bounds bounds;
      bounds.tighten(away[pair], away[count + pair], back[pair], back[count + pair], 0);
      ratios[i].lower[pair] = static_cast<float>(bounds.lower / pairs.distances[pair]);
      ratios[i].upper[pair] =
          static_cast<float>(std::min<double>(bounds.upper / pairs.distances[pair], loosest_upper));
    }
  };
  if (choice.network.symmetric()) {
    for (Index i = 0; i < candidates.size(); ++i) note(i, Vector(outward[i]).data());
  } else {
    choice.inward.for_each_column(candidates, ends, note);
  }
  return ratios;
}

/// Of all the `chosen` but the one at `skipped`.
Ratios bounds_by(const std::vector<Ratios>& ratios, Span chosen, Index skipped = none) {
  Ratios bounds = no_bounds(ratios[0].lower.size());
  for (Index i = 0; i < chosen.size(); ++i) {
    if (i != skipped) bounds.tighten(ratios[chosen[i]]);
  }
  return bounds;
}

/// Greedy choice after the `include`d, and then one pass that chooses each again given the others.
Indices choose_for(const std::vector<Ratios>& ratios, float blend, const Choice& choice) {
  Context& context = choice.network.context();
  Indices chosen = all_indices(length(choice.include));
  Vector errors(ratios.size());
  for (int pass = 0; pass < 2; ++pass) {
    for (Index at = length(choice.include); at < choice.size; ++at) {
      context.report("choosing landmarks", 1.0 * at / choice.size);
      chosen.resize(std::max(length(chosen), at + 1), none);
      const Ratios others = bounds_by(ratios, chosen, at);
      context.parallel_ranges(length(ratios), length(others.lower), [&](Index i, int) {
        errors[i] = others.error_with(ratios[i], blend);
      });
      for (Index i = 0; i < length(chosen); ++i) {
        if (i != at) errors[chosen[i]] = infinity;
      }
      chosen[at] =
          static_cast<Index>(std::min_element(errors.begin(), errors.end()) - errors.begin());
    }
  }
  return chosen;
}

/// For each range, the blend with the least error, which is a weighted median. Returns that error.
double calibrate(const Ratios& bounds, Vector& blend) {
  // The blend that would be exact for a pair, and how fast its error grows from there.
  std::vector<std::vector<std::pair<double, double>>> exact(blend_ranges);
  for (std::size_t i = 0; i < bounds.lower.size(); ++i) {
    const double width = bounds.upper[i] - bounds.lower[i];
    if (width <= 0) continue;
    exact[range_of({bounds.lower[i], bounds.upper[i]}, blend_ranges)].emplace_back(
        std::clamp((1 - bounds.lower[i]) / width, 0.0, 1.0), width);
  }
  double error = 0;
  for (auto& pairs : exact) {
    std::sort(pairs.begin(), pairs.end());
    double balance = 0;
    for (const auto& pair : pairs) balance += pair.second;
    double median = 0.5;
    for (auto pair = pairs.begin(); pair != pairs.end() && balance > 0; ++pair) {
      median = pair->first;
      balance -= 2 * pair->second;
    }
    blend.push_back(median);
    for (const auto& [own, width] : pairs) error += std::abs(own - median) * width;
  }
  return error;
}

}  // namespace

std::pair<Indices, std::vector<double>> select_pivots(Choice& choice) {
  const Index count = choice.affordable(work::step * choice.outward.shape().column_cost);
  PairSample pairs = sample_pairs(choice, count / candidates_per_source + 1);
  const Indices candidates = candidates_from(choice, pairs, count);
  const std::vector<Ratios> ratios = ratios_of(choice, candidates, pairs);
  std::pair<Indices, Vector> best;
  double least_error = infinity;
  for (const float aim : {1.0F, 0.5F, 0.0F}) {
    const Indices chosen = choose_for(ratios, aim, choice);
    Vector blend;
    const double error = calibrate(bounds_by(ratios, chosen), blend);
    if (error >= least_error) continue;
    least_error = error;
    best = {pick(candidates, chosen), std::move(blend)};
  }
  return best;
}

}  // namespace metricdim::embed
