#include "spread/forecast.hpp"

#include <map>

#include "graph/search.hpp"
#include "spread/memory.hpp"
#include "spread/paths.hpp"
#include "spread/posterior.hpp"

namespace metricdim::locating {
namespace {

/// Suspects that stand for all. With errors each pair is compared. Exact readings are only sorted,
/// so they take as many as read so many entries.
constexpr Index compared_suspects = 24;
constexpr double sorted_entries = 4e6;
/// Candidates that are compared with errors, beside so many that are nearest to each suspect.
constexpr Index compared_candidates = 4000;
constexpr Index near_candidates = 32;
/// Relative gaps that are rounding.
constexpr double equal_share = 1e-9;
/// In the logarithm. Readings that overlap less are apart.
constexpr double least_overlap = -12;

struct Forecast {
  double mean = 0;
  double variance = 0;
};

/// What readings say about how late a spread is at some vertex.
struct Lateness {
  /// Combines two independent accounts. An infinite variance is none.
  void join(double other_mean, double other_variance) {
    if (other_variance == infinity) return;
    const double share = variance == infinity            ? 1
                         : variance + other_variance > 0 ? variance / (variance + other_variance)
                                                         : 0;
    mean += share * (other_mean - mean);
    variance = share == 1 ? other_variance : (1 - share) * variance;
  }
  double mean = 0;
  double variance = infinity;
};

/// The reading at every column if a suspect is the source, given the readings so far. Delays add up
/// along its tree of shortest paths, so one pass up that tree and one down give them all.
std::vector<Forecast> forecasts_from(Tables& source, const Indices& landmarks, const Log& log,
                                     const Suspect& suspect, bool has_start, Search* search,
                                     int worker) {
  const Options& options = source.options();
  const double speed = std::isnan(options.speed) ? suspect.speed : options.speed;
  // The start is one more node, after the vertices.
  const Index root = source.table().shape().columns;
  std::vector<Forecast> found(root, {infinity, 0});
  Indices parents(root, root);
  Indices order;
  if (search == nullptr) {
    const Line row = source.table().numbers().reader(worker).line(suspect.vertex, true);
    for (std::size_t i = 0; i < row.ids.size(); ++i) found[row.ids[i]].mean = row.values[i] / speed;
    order = row.ids;
  } else {
    search->start(suspect.vertex);
    while (search->next(
               Search::own_length, [&](Index child, Index parent) { parents[child] = parent; },
               options.cutoff) != none)
      continue;
    order = search->reached();
    for (const Index vertex : order) found[vertex].mean = search->distances()[vertex] / speed;
  }
  std::vector<double> step_variances(root, 0);
  if (search != nullptr) {
    Stretches stretches(source.network());
    for (const Index vertex : Span(order).from(1)) {
      const double step = options.variation * (found[vertex].mean - found[parents[vertex]].mean);
      step_variances[vertex] = stretches.added_square(vertex, parents[vertex], step);
    }
  }
  // An error that is anywhere within a tolerance has this variance.
  const double noise = options.noise * options.noise + options.tolerance * options.tolerance / 3;
  std::vector<Lateness> late(root + 1);
  if (has_start) late[root] = {0, 0};
  for (Index i = 0; i < length(landmarks); ++i) {
    const double gap = log.readings[i] - found[landmarks[i]].mean;
    if (std::isfinite(gap)) late[landmarks[i]].join(gap, noise);
  }
  for (auto at = order.rbegin(); at != order.rend(); ++at)
    late[parents[*at]].join(late[*at].mean, late[*at].variance + step_variances[*at]);
  const bool is_placed = late[root].variance < infinity;
  for (const Index vertex : order) {
    const Lateness& above = late[parents[vertex]];
    Lateness& own = late[vertex];
    const double step = step_variances[vertex];
    const double pull = step > 0 ? step / (step + own.variance) : 0;
    own = {above.mean + pull * (own.mean - above.mean),
           (1 - pull) * ((1 - pull) * above.variance + step)};
  }
  for (const Index vertex : order) {
    const double mean = found[vertex].mean + late[vertex].mean;
    // Without a start, all that a first reading shows is whether the spread came.
    found[vertex] =
        is_placed ? Forecast{std::min(mean, log.until), late[vertex].variance + noise} : Forecast{};
  }
  return found;
}

/// How an exact reading splits the suspects.
struct Split {
  double bits = 0;
  /// The share of them that it is expected to leave.
  double left = 0;
};

/// Gaps that are tiny beside `scale`, or beside the readings, are rounding.
Split split_by(std::vector<std::pair<double, double>>& readings, double scale) {
  std::sort(readings.begin(), readings.end());
  for (const auto& [reading, share] : readings)
    scale = std::max(scale, reading < infinity ? std::abs(reading) : 0);
  Split split;
  double held = 0;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    held += readings[i].second;
    if (i + 1 < readings.size() && readings[i + 1].first <= readings[i].first + equal_share * scale)
      continue;
    split.bits -= held * std::log2(held);
    split.left += held * held;
    held = 0;
  }
  return split;
}

/// The bound on a mixture's information from the Bhattacharyya overlaps of its parts.
double overlap_gain(const std::vector<Forecast>& readings, const std::vector<Suspect>& suspects) {
  std::vector<double> alike;
  alike.reserve(suspects.size());
  for (const Suspect& suspect : suspects) alike.push_back(suspect.probability);
  for (std::size_t i = 0; i < readings.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double variance = readings[i].variance + readings[j].variance;
      const double gap = readings[i].mean - readings[j].mean;
      double overlap = 0;
      if (variance == 0 || !std::isfinite(gap)) {
        overlap = readings[i].mean == readings[j].mean ? 1 : 0;
      } else if (const double exponent = -gap * gap / (4 * variance); exponent > least_overlap) {
        overlap = std::exp(exponent) *
                  std::sqrt(2 * std::sqrt(readings[i].variance * readings[j].variance) / variance);
      }
      alike[i] += overlap * suspects[j].probability;
      alike[j] += overlap * suspects[i].probability;
    }
  }
  double bits = 0;
  for (std::size_t i = 0; i < alike.size(); ++i)
    bits -= suspects[i].probability * std::log2(alike[i]);
  return bits;
}

std::vector<NextLandmark> gains_with(Tables& source, const Indices& landmarks, const Log& log,
                                     const std::vector<Suspect>& all, const Indices& candidates,
                                     bool has_start) {
  const Options& options = source.options();
  Context& context = source.context();
  const bool is_exact = !is_random_spread(options) && options.tolerance == 0;
  const double bytes_each = static_cast<double>(sizeof(Forecast)) * source.columns();
  const double most =
      std::min(sorted_entries / source.columns(), context.memory_budget() / 2 / bytes_each);
  const std::vector<Suspect> suspects =
      thinned(all, std::max(compared_suspects, is_exact ? static_cast<Index>(most) : 0));
  check_memory(context, bytes_each * length(suspects), "Take a part of the network",
               "The forecasts for ", source.columns(), " places");
  const Adjacency* const arcs = options.variation > 0 ? &source.network().backward() : nullptr;
  std::vector<std::optional<Search>> searches(context.threads());
  std::vector<std::vector<Forecast>> forecasts(suspects.size());
  context.parallel_ranges(
      length(suspects), source.table().numbers().shape().column_cost, [&](Index i, int worker) {
        context.report("forecasting readings", 1.0 * i / length(suspects));
        if (arcs != nullptr && !searches[worker]) searches[worker].emplace(*arcs, context);
        forecasts[i] = forecasts_from(source, landmarks, log, suspects[i], has_start,
                                      arcs != nullptr ? &*searches[worker] : nullptr, worker);
      });
  Indices compared = candidates;
  if (!is_exact && length(candidates) > std::max(compared_candidates, options.top)) {
    Random(0).shuffle(compared);
    compared.resize(std::max(compared_candidates, options.top));
    for (const std::vector<Forecast>& own : forecasts) {
      Indices nearest(near_candidates);
      std::partial_sort_copy(
          candidates.begin(), candidates.end(), nearest.begin(), nearest.end(),
          [&](Index a, Index b) { return std::pair(own[a].mean, a) < std::pair(own[b].mean, b); });
      append(compared, nearest);
    }
    sort_distinct(compared);
  }
  const double speed = std::isnan(options.speed) ? suspects[0].speed : options.speed;
  const double scale =
      source.is_matrix() || !source.network().weighted()
          ? 0
          : std::min(source.network().least_positive_weight(), source.network().mean_weight()) /
                speed;
  std::vector<Split> splits(compared.size());
  context.parallel_ranges(length(compared), 100.0 * length(suspects), [&](Index at, int) {
    std::vector<Forecast> readings;
    std::vector<std::pair<double, double>> exact;
    for (std::size_t i = 0; i < suspects.size(); ++i) {
      const Forecast& own = forecasts[i][compared[at]];
      is_exact ? void(exact.emplace_back(own.mean, suspects[i].probability))
               : readings.push_back(own);
    }
    splits[at] = is_exact ? split_by(exact, scale) : Split{overlap_gain(readings, suspects)};
  });
  // Leaving few suspects ends a search sooner than gaining most does, by 2% on co-authors.
  const auto merit = [&](Index at) {
    return std::pair(std::round(splits[at].left / equal_share),
                     std::round(-splits[at].bits / equal_share));
  };
  std::vector<NextLandmark> gains;
  double bits = infinity;
  for (const Index at : sorted_by(all_indices(length(compared)), merit)) {
    bits = std::min(bits, splits[at].bits);
    gains.push_back({compared[at], bits > equal_share ? bits : 0});
  }
  return gains;
}

}  // namespace

std::vector<NextLandmark> forecast_gains(Tables& source, const Indices& landmarks, const Log& log,
                                         const std::vector<Suspect>& suspects,
                                         const Indices& candidates) {
  if (knows_start(source)) return gains_with(source, landmarks, log, suspects, candidates, true);
  if (const Indices reached = in_order_of_arrival(log.readings); !reached.empty()) {
    // The clock must not swamp the gaps.
    Log shifted{log.readings, log.until - log.readings[reached[0]]};
    for (double& reading : shifted.readings) reading -= log.readings[reached[0]];
    return gains_with(source, landmarks, shifted, suspects, candidates, false);
  }
  // A first reading only sets the clock. Ties go to those that would tell most on a known one.
  std::vector<NextLandmark> known =
      gains_with(source, landmarks, {log.readings}, suspects, candidates, true);
  Indices compared;
  for (const NextLandmark& next : known) compared.push_back(next.vertex);
  std::map<Index, double> alone;
  for (const NextLandmark& next : gains_with(source, landmarks, log, suspects, compared, false))
    alone[next.vertex] = next.gain;
  for (NextLandmark& next : known) next.gain = alone[next.vertex];
  return known;
}

std::vector<Suspect> exact_suspects(const std::vector<Match>& matches, double tolerance) {
  std::vector<Suspect> suspects;
  const bool has_prior = !std::isnan(matches[0].probability);
  for (const Match& match : matches) {
    if (has_prior ? match.probability == 0 : match.error > std::max(matches[0].error, tolerance))
      break;
    const double speed = match.speed > 0 && match.speed < infinity ? match.speed : 1;
    suspects.push_back({match.vertex, 0, 0, match.probability, speed});
  }
  if (has_prior) return suspects;
  for (Suspect& suspect : suspects) suspect.probability = 1.0 / length(suspects);
  return suspects;
}

}  // namespace metricdim::locating
