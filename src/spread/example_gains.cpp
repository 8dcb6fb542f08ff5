#include "spread/example_gains.hpp"

#include "spread/memory.hpp"

namespace metricdim::locating {
namespace {

/// Suspects that stand for all, the examples of each, and the candidates that are compared.
constexpr Index voting_suspects = 32;
constexpr Index voters_per_suspect = 24;
constexpr Index most_voted_candidates = 20000;
/// Readings this many codes apart count as different. Bins lie on both sides of the first alarm,
/// and the last is silence.
constexpr int codes_per_bin = 12;
constexpr int bins_per_side = 12;
constexpr int silent_bin = 2 * bins_per_side + 1;
/// An example counts only this share of itself as a sign of what its source does, and the source
/// behaves like all with this weight. A site that is merely erratic then gains little.
constexpr double own_vote = 0.5;
constexpr double common_vote = 0.05;

struct Voter {
  Index suspect = 0;
  Index example = 0;
  /// Among those of its suspect.
  double share = 0;
};

std::vector<Voter> voters_for(const std::vector<Suspect>& suspects, const Examples& examples,
                              const std::vector<double>& likeness) {
  std::vector<Voter> voters;
  for (Index i = 0; i < length(suspects); ++i) {
    Indices own;
    for (Index at = examples.start_of(suspects[i].vertex);
         at < examples.start_of(suspects[i].vertex + 1); ++at) {
      if (likeness[at] > -infinity) own.push_back(at);
    }
    own = sorted_by(std::move(own), [&](Index at) { return -likeness[at]; });
    own.resize(std::min(length(own), voters_per_suspect));
    const auto weight_of = [&](Index at) {
      return examples.all()[at].weight * std::exp(likeness[at] - likeness[own[0]]);
    };
    double total = 0;
    for (const Index at : own) total += weight_of(at);
    for (const Index at : own) voters.push_back({i, at, weight_of(at) / total});
  }
  return voters;
}

/// What the bin of each voter, `own`, tells about the suspects.
double bits_in(const std::uint8_t* own, const std::vector<Voter>& voters,
               const std::vector<Suspect>& suspects) {
  using Shares = std::array<double, silent_bin + 1>;
  Shares common{};
  std::vector<Shares> each(suspects.size(), common);
  double total = 0;
  for (std::size_t i = 0; i < voters.size(); ++i) {
    each[voters[i].suspect][own[i]] += voters[i].share;
    common[own[i]] += suspects[voters[i].suspect].probability * voters[i].share;
    total += suspects[voters[i].suspect].probability * voters[i].share;
  }
  double bits = 0;
  for (std::size_t i = 0; i < voters.size(); ++i) {
    if (voters[i].share == 0) continue;
    const double chance = common[own[i]] / total;
    const double withheld = (1 - own_vote) * voters[i].share;
    const double given = (each[voters[i].suspect][own[i]] - withheld + common_vote * chance) /
                         (1 - withheld + common_vote);
    bits += suspects[voters[i].suspect].probability * voters[i].share / total *
            std::log2(given / chance);
  }
  constexpr double rounding_bits = 1e-9;
  return bits > rounding_bits ? bits : 0;
}

}  // namespace

std::vector<NextLandmark> example_gains(Tables& source, Examples& examples,
                                        const Indices& landmarks, const Log& log,
                                        const std::vector<Suspect>& all_suspects,
                                        const std::vector<double>& likeness, Indices candidates) {
  const Options& options = source.options();
  Context& context = source.context();
  if (length(candidates) > std::max(most_voted_candidates, options.top)) {
    Random(0).shuffle(candidates);
    candidates.resize(std::max(most_voted_candidates, options.top));
  }
  const std::vector<Suspect> suspects = thinned(all_suspects, voting_suspects);
  const std::vector<Voter> voters = voters_for(suspects, examples, likeness);
  Index alarms = 0;
  double first = infinity;
  for (const double reading : log.readings) {
    alarms += (options.snapshot ? reading == 1 : std::isfinite(reading)) ? 1 : 0;
    first = reading < first ? reading : first;
  }
  const double speed = std::isnan(options.speed) ? 1 : options.speed;
  const bool has_clock = !options.snapshot;
  const double end = examples.counts_from_start()              ? log.until
                     : examples.goes_by_order() || alarms == 0 ? infinity
                                                               : log.until - first;
  check_memory(context, 1.0 * length(voters) * length(candidates), "Give fewer `candidates`",
               "The forecasts for ", candidates.size(), " places");
  std::vector<std::uint8_t> bins(voters.size() * candidates.size());
  std::optional<Worlds>& worlds = examples.worlds();
  context.parallel_ranges(
      length(voters), worlds ? worlds->work() : 10.0 * length(candidates),
      [&](Index i, int worker) {
        context.report("forecasting readings", 1.0 * i / length(voters));
        const Examples::Example& example = examples.all()[voters[i].example];
        const double* const row =
            worlds ? worlds->from(example.source, example.id, worker) : nullptr;
        const auto time_at = [&](Index site) {
          return (worlds ? row[site] : source.input().events()->time(example.id, site)) / speed;
        };
        std::vector<double> seen;
        for (Index at = 0; at < length(landmarks); ++at) {
          if (!std::isnan(log.readings[at])) seen.push_back(time_at(landmarks[at]));
        }
        std::sort(seen.begin(), seen.end());
        const double origin = examples.counts_from_start() || alarms == 0 ? 0 : seen[0];
        const double last = has_clock ? origin + end : alarms > 0 ? seen[alarms - 1] : infinity;
        for (std::size_t at = 0; at < candidates.size(); ++at) {
          const double time = time_at(candidates[at]);
          int bin = time < infinity && time <= last ? bins_per_side : silent_bin;
          if (bin != silent_bin && has_clock) {
            const int steps =
                std::min(time_code(std::abs(time - origin) / examples.time_scale()) / codes_per_bin,
                         bins_per_side);
            bin += time < origin ? -steps : steps;
          }
          bins[at * voters.size() + i] = static_cast<std::uint8_t>(bin);
        }
      });
  // A first reading only sets the clock. Ties go to those that would tell most on a known one.
  const bool is_first = has_clock && alarms == 0 && !examples.counts_from_start();
  std::vector<NextLandmark> gains(candidates.size());
  std::vector<double> on_clock(candidates.size());
  context.parallel_ranges(length(candidates), 20.0 * length(voters), [&](Index at, int) {
    std::uint8_t* const own = bins.data() + voters.size() * at;
    on_clock[at] = bits_in(own, voters, suspects);
    if (is_first)
      std::replace_if(
          own, own + voters.size(), [](int bin) { return bin != silent_bin; }, 0);
    gains[at] = {candidates[at], is_first ? bits_in(own, voters, suspects) : on_clock[at]};
  });
  std::vector<NextLandmark> ordered;
  for (const Index at :
       sorted_by(all_indices(length(gains)), [&](Index i) { return -on_clock[i]; }))
    ordered.push_back(gains[at]);
  return ordered;
}

}  // namespace metricdim::locating
