#include "spread/several_sources.hpp"

#include "spread/least_squares.hpp"

namespace metricdim::locating {
namespace {

/// Neighbouring sensors share their errors, so squares say this many times less than they seem to.
constexpr double shared_error_factor = 8;
/// Of the model's variance. A mean square below it is luck.
constexpr double least_mean_square = 0.25;
/// Gangs that are refined, if they have this share of the best one's likelihood.
constexpr Index most_gangs = 4;
constexpr double least_gang_share = 0.02;
constexpr int refinements = 2;
/// Standard deviations by which a source must lead for a sensor to count as its own.
constexpr double clear_lead = 1;

/// The readings that one member surely caused, and all silences.
Log own_part(const Arrivals& arrivals, const Indices& members, Index place, Log log) {
  for (Index sensor = 0; sensor < arrivals.sensors(); ++sensor) {
    for (const Index other : members) {
      if (other == members[place] || log.readings[sensor] == infinity) continue;
      const double rival = arrivals.mean(other, sensor);
      const double own = arrivals.mean(members[place], sensor);
      const double doubt = own == infinity || rival == infinity
                               ? 0
                               : std::sqrt(arrivals.variance(other, sensor) +
                                           arrivals.variance(members[place], sensor));
      if (!(own + clear_lead * doubt < rival)) log.readings[sensor] = std::nan("");
    }
  }
  return log;
}

}  // namespace

std::vector<Suspect> rank_several(const Arrivals& arrivals, const Options& options, const Log& log,
                                  Posterior& posterior) {
  const GangFit fit(arrivals, options, log);
  std::vector<Gang> gangs = fit.search();
  const double temperature =
      2 * shared_error_factor * std::max(fit.mean_square(gangs[0]), least_mean_square);
  std::vector<double> chances(arrivals.rows(), 0);
  double total = 0;
  for (Index i = 0; i < std::min(most_gangs, length(gangs)); ++i) {
    const double share = std::exp((gangs[0].squares - gangs[i].squares) / temperature);
    if (share < least_gang_share) break;
    total += share;
    Indices& members = gangs[i].members;
    for (Index turn = 0; turn < refinements * length(members); ++turn) {
      const Index place = turn % length(members);
      std::vector<double> hints = fit.squares_instead(members, place);
      for (double& hint : hints) hint = (gangs[i].squares - hint) / temperature;
      for (const Index other : members) hints[other] -= other == members[place] ? 0 : infinity;
      const std::vector<Suspect> part =
          posterior.rank(own_part(arrivals, members, place, log), 1, hints);
      members[place] = part[0].vertex;
      if (turn < (refinements - 1) * length(members)) continue;
      for (const Suspect& suspect : part) chances[suspect.vertex] += share * suspect.probability;
    }
  }
  std::vector<Suspect> suspects;
  for (const Index vertex :
       sorted_by(all_indices(arrivals.rows()), [&](Index id) { return -chances[id]; })) {
    const double probability = std::min(chances[vertex] / total, 1.0);
    suspects.push_back({vertex, 0, std::log(probability), probability});
  }
  return suspects;
}

}  // namespace metricdim::locating
