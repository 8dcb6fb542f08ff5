#include "spread/abc/information_gain.hpp"

namespace metricdim::spread {
namespace {

// On net3, half or twice any of these moves the true source's probability after the next reading
// by less than 2 points.

/// Readings this many codes apart count as different.
constexpr int codes_per_bin = 12;
/// Bins lie on both sides of the first alarm, and the last is silence.
constexpr int middle_bin = UINT8_MAX / codes_per_bin;
constexpr int silent_bin = 2 * middle_bin + 1;
/// Against overfitting, this share of an example is left out when its own bin is predicted, and
/// each suspect behaves like all with this weight. A site that is merely erratic then gains little.
constexpr double withheld_share = 0.5;
constexpr double smoothing = 0.05;

/// An example that is near the log.
struct Neighbour {
  Index suspect = 0;
  Index example = 0;
  /// Among those of its suspect.
  double share = 0;
};

std::vector<Neighbour> nearest_examples(const std::vector<Suspect>& suspects,
                                        const ReferenceTable& table,
                                        const std::vector<double>& log_weights) {
  std::vector<Neighbour> neighbours;
  for (Index i = 0; i < length(suspects); ++i) {
    Indices own;
    for (Index at = table.starts[suspects[i].vertex]; at < table.starts[suspects[i].vertex + 1];
         ++at) {
      if (log_weights[at] > -infinity) own.push_back(at);
    }
    own = sorted_by(std::move(own), [&](Index at) { return -log_weights[at]; });
    own.resize(std::min(length(own), compared_suspects));
    const auto weight_of = [&](Index at) {
      return table.examples[at].weight * std::exp(log_weights[at] - log_weights[own[0]]);
    };
    double total = 0;
    for (const Index at : own) total += weight_of(at);
    for (const Index at : own) neighbours.push_back({i, at, weight_of(at) / total});
  }
  return neighbours;
}

/// The mutual information between suspect and bin. `own` holds the bin of each neighbour.
double bits_in(const std::uint8_t* own, const std::vector<Neighbour>& neighbours,
               const std::vector<Suspect>& suspects) {
  using Shares = std::array<double, silent_bin + 1>;
  Shares common{};
  std::vector<Shares> each(suspects.size(), common);
  double total = 0;
  for (std::size_t i = 0; i < neighbours.size(); ++i) {
    each[neighbours[i].suspect][own[i]] += neighbours[i].share;
    common[own[i]] += suspects[neighbours[i].suspect].probability * neighbours[i].share;
    total += suspects[neighbours[i].suspect].probability * neighbours[i].share;
  }
  double bits = 0;
  for (std::size_t i = 0; i < neighbours.size(); ++i) {
    if (neighbours[i].share == 0) continue;
    const double chance = common[own[i]] / total;
    const double withheld = withheld_share * neighbours[i].share;
    const double given = (each[neighbours[i].suspect][own[i]] - withheld + smoothing * chance) /
                         (1 - withheld + smoothing);
    bits += suspects[neighbours[i].suspect].probability * neighbours[i].share / total *
            std::log2(given / chance);
  }
  return bits;
}

}  // namespace

std::vector<NextLandmark> information_gains(const Model& model, const Simulator& simulator,
                                            const ReferenceTable& table, const Indices& landmarks,
                                            const Log& log,
                                            const std::vector<Suspect>& all_suspects,
                                            const std::vector<double>& log_weights,
                                            const Indices& candidates, Context& context) {
  const std::vector<Suspect> suspects = thinned(all_suspects, compared_suspects);
  const std::vector<Neighbour> neighbours = nearest_examples(suspects, table, log_weights);
  const Index alarms = length(log.alarms());
  const bool has_end = table.has_start || (!table.by_rank && alarms > 0);
  const double end = has_end ? log.until - log.origin(table.has_start) : infinity;
  context.check_room_for(1.0 * length(neighbours) * length(candidates), "A table of forecasts",
                         "Give fewer `candidates`");
  std::vector<std::uint8_t> bins(neighbours.size() * candidates.size());
  Indices sites = candidates;
  append(sites, pick(landmarks, log.present()));
  context.parallel_ranges(
      length(neighbours), spread_work(model) + work::step * length(sites), [&](Index i, int) {
        context.report("forecasting readings", 1.0 * i / length(neighbours));
        const std::vector<double> times =
            simulator.replay(table.examples[neighbours[i].example], sites);
        std::vector<double> seen(times.begin() + length(candidates), times.end());
        std::sort(seen.begin(), seen.end());
        const double origin = table.has_start || alarms == 0 ? 0 : seen[0];
        // A snapshot is taken when the example has as many alarms.
        const double last = model.is_snapshot && alarms > 0 ? seen[alarms - 1] : origin + end;
        for (std::size_t at = 0; at < candidates.size(); ++at) {
          int bin = times[at] < infinity && times[at] <= last ? middle_bin : silent_bin;
          if (bin != silent_bin && !model.is_snapshot) {
            const int steps =
                time_code(std::abs(times[at] - origin) / table.time_scale) / codes_per_bin;
            bin += times[at] < origin ? -steps : steps;
          }
          bins[at * neighbours.size() + i] = static_cast<std::uint8_t>(bin);
        }
      });
  // A first reading only sets the clock. Ties go to those that would tell most on a known one.
  const bool is_first = !model.is_snapshot && alarms == 0 && !table.has_start;
  std::vector<NextLandmark> gains(candidates.size());
  std::vector<double> on_clock(candidates.size());
  context.parallel_ranges(length(candidates), work::jump * length(neighbours), [&](Index at, int) {
    std::uint8_t* const own = bins.data() + neighbours.size() * at;
    on_clock[at] = bits_in(own, neighbours, suspects);
    if (is_first)
      std::replace_if(
          own, own + neighbours.size(), [](int bin) { return bin != silent_bin; }, 0);
    gains[at] = {candidates[at], is_first ? bits_in(own, neighbours, suspects) : on_clock[at]};
  });
  std::vector<NextLandmark> ordered;
  for (const Index at :
       sorted_by(all_indices(length(gains)), [&](Index i) { return -on_clock[i]; }))
    ordered.push_back(gains[at]);
  return ordered;
}

}  // namespace metricdim::spread
