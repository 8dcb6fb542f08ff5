#include "spread/gaussian/several_sources.hpp"

#include <cmath>

#include "spread/gaussian/misfit.hpp"
#include "spread/gaussian/observation.hpp"
#include "support/random.hpp"

namespace metricdim::spread {
namespace {

// The figures are for 100 pairs of sources on california, of which 48% are found.

/// Random starts for each source beyond the first. Half or twice as many find the same, within a
/// point, in half or twice the time.
constexpr Index set_starts = 16;
/// The variance of a reading is taken to grow with its time, from this share of the span before
/// the first. Half or twice it finds up to 3 points more, which can be chance.
constexpr double lead_share = 0.15;
/// Neighbouring sensors share their errors, so squares say this many times less than they seem to.
/// It decides how sure the answers are: 13 of 39 sure ones are wrong at 4, 3 of 22 at 8, and 0 of
/// 14 at 16.
constexpr double shared_error_factor = 8;
/// Sets with less of the best one's likelihood are not worth their time.
constexpr double least_set_share = 0.02;

/// Sources that may have started together. Each sensor reads the nearest.
struct SourceSet {
  Indices members;
  double squares = 0;
};

/// Weighted least squares of source sets against one log.
class SetFit {
 public:
  SetFit(const Model& model, const Arrivals& arrivals, const Log& log)
      : model_(model), arrivals_(arrivals), seen_(model, log, arrivals.unit(), model.speed) {
    for (const double time : seen_.times) {
      const double travelled =
          time - seen_.times[0] + lead_share * (seen_.times.back() - seen_.times[0] + 1);
      weights_.push_back(1 / (model.variation * model.variation * travelled + seen_.noise_variance +
                              rounding_variance));
    }
  }

  /// For each vertex, the weighted squares if it took the place of one member.
  [[nodiscard]] std::vector<double> squares_instead(const Indices& members, Index slot) const {
    std::vector<double> squares(arrivals_.rows(), 0);
    std::vector<double> sums(arrivals_.rows(), 0);
    const auto earliest_of = [&](Index sensor) {
      double earliest = longest_span;
      for (Index at = 0; at < length(members); ++at) {
        if (at != slot) earliest = std::min(earliest, arrivals_.mean(members[at], sensor));
      }
      return earliest;
    };
    for (Index i = 0; i < length(seen_.reached); ++i) {
      const double others = earliest_of(seen_.reached[i]);
      for (Index vertex = 0; vertex < arrivals_.rows(); ++vertex) {
        const double gap =
            seen_.times[i] - std::min(others, arrivals_.mean(vertex, seen_.reached[i]));
        sums[vertex] += weights_[i] * gap;
        squares[vertex] += weights_[i] * gap * gap;
      }
    }
    if (model_.has_start) std::fill(sums.begin(), sums.end(), 0);
    const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    for (Index vertex = 0; vertex < arrivals_.rows() && total > 0; ++vertex) {
      squares[vertex] = std::max(squares[vertex] - sums[vertex] * sums[vertex] / total, 0.0);
    }
    if (weights_.empty()) return squares;
    for (const Index sensor : seen_.silent) {
      const double others = earliest_of(sensor);
      for (Index vertex = 0; vertex < arrivals_.rows(); ++vertex) {
        const double due = std::min(others, arrivals_.mean(vertex, sensor));
        const double overdue = due < longest_span ? seen_.until - sums[vertex] / total - due : 0;
        if (overdue > 0)
          squares[vertex] += std::min(weights_.back() * overdue * overdue, contradiction_squares);
      }
    }
    return squares;
  }

  /// Local optima from many starts, the best first.
  [[nodiscard]] std::vector<SourceSet> search() const {
    const Indices possible =
        filtered(all_indices(arrivals_.rows()), [&](Index id) { return model_.prior[id] > 0; });
    const Index size = std::min(model_.sources, length(possible));
    Random random(0);
    std::vector<SourceSet> found;
    for (Index start = 0; start < set_starts * (size - 1) + 1; ++start) {
      Indices open = possible;
      SourceSet set{{}, infinity};
      while (length(set.members) < size) set.members.push_back(random.take(open));
      for (Index turn = 0, unchanged = 0; unchanged < size; ++turn) {
        const Index slot = turn % size;
        std::vector<double> squares = squares_instead(set.members, slot);
        Index best = set.members[slot];
        for (const Index other : set.members) squares[other] += other == best ? 0 : infinity;
        for (const Index vertex : possible) best = squares[vertex] < squares[best] ? vertex : best;
        unchanged = squares[best] < set.squares ? 1 : unchanged + 1;
        set.members[slot] = best;
        set.squares = std::min(set.squares, squares[best]);
      }
      std::sort(set.members.begin(), set.members.end());
      const auto is_same = [&](const SourceSet& other) { return other.members == set.members; };
      if (std::none_of(found.begin(), found.end(), is_same)) found.push_back(std::move(set));
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const SourceSet& a, const SourceSet& b) { return a.squares < b.squares; });
    return found;
  }

  /// For each degree of freedom, of which each source takes about two.
  [[nodiscard]] double mean_square(const SourceSet& best) const {
    return best.squares / std::max(length(seen_.reached) - 2 * length(best.members), 1);
  }

 private:
  const Model& model_;
  const Arrivals& arrivals_;
  const Observation seen_;
  std::vector<double> weights_;
};

/// The readings that one member caused, by a lead of a standard deviation, and all silences.
Log own_part(const Arrivals& arrivals, const Indices& members, Index slot, Log log) {
  for (Index sensor = 0; sensor < arrivals.sensors(); ++sensor) {
    for (const Index other : members) {
      if (other == members[slot] || log.readings[sensor] == infinity) continue;
      const double rival = arrivals.mean(other, sensor);
      const double own = arrivals.mean(members[slot], sensor);
      const double deviation = own == infinity || rival == infinity
                                   ? 0
                                   : std::sqrt(arrivals.variance(other, sensor) +
                                               arrivals.variance(members[slot], sensor));
      if (!(own + deviation < rival)) log.readings[sensor] = std::nan("");
    }
  }
  return log;
}

}  // namespace

std::vector<Suspect> rank_several(const Model& model, const Arrivals& arrivals, const Log& log,
                                  Context& context) {
  const SetFit fit(model, arrivals, log);
  std::vector<SourceSet> sets = fit.search();
  // Squares below the variance of the model are luck.
  const double temperature = 2 * shared_error_factor * std::max(fit.mean_square(sets[0]), 1.0);
  std::vector<double> chances(arrivals.rows(), 0);
  double total = 0;
  for (Index i = 0; i < length(sets); ++i) {
    const double share = std::exp((sets[0].squares - sets[i].squares) / temperature);
    if (share < least_set_share) break;
    total += share;
    Indices& members = sets[i].members;
    for (Index slot = 0; slot < length(members); ++slot) {
      std::vector<double> offsets = fit.squares_instead(members, slot);
      for (double& offset : offsets) offset = (sets[i].squares - offset) / temperature;
      for (const Index other : members) offsets[other] -= other == members[slot] ? 0 : infinity;
      const std::vector<Suspect> part =
          posterior(model, arrivals, own_part(arrivals, members, slot, log), 1, context, offsets);
      members[slot] = part[0].vertex;
      for (const Suspect& suspect : part) chances[suspect.vertex] += share * suspect.probability;
    }
  }
  for (double& chance : chances) chance = std::min(chance / total, 1.0);
  return suspects_from(chances);
}

double least_set_misfit(const Model& model, const Arrivals& arrivals, const Log& log) {
  const SetFit fit(model, arrivals, log);
  return fit.mean_square(fit.search()[0]);
}

}  // namespace metricdim::spread
