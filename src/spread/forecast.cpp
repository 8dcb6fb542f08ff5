#include "spread/forecast.hpp"

#include <cmath>

#include "spread/path_tree.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// A Gaussian belief about a time. With an infinite variance, nothing is known.
struct Forecast {
  /// Combines it with independent evidence.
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
/// along its tree of shortest paths, so Gaussian belief propagation, with one pass up that tree and
/// one down, gives them all. Without `variation` only the start is in doubt.
std::vector<Forecast> forecasts_from(const Model& model, const Indices& landmarks, const Log& log,
                                     const Suspect& suspect, bool has_start, double unit,
                                     int worker) {
  const double speed = model.has_speed ? model.speed : suspect.speed;
  // The start is one more node, after the vertices.
  const Index root = model.distances->shape().columns;
  std::vector<Forecast> found(root, {infinity, 0});
  std::vector<double> step_variances(root, 0);
  Indices parents(root, root);
  Indices order;
  if (model.variation == 0) {
    const Line row = model.distances->numbers().reader(worker).line(suspect.vertex, true);
    for (std::size_t i = 0; i < row.ids.size(); ++i) found[row.ids[i]].mean = row.values[i] / speed;
    order = row.ids;
  } else {
    PathTree tree(*model.network, PathTree::from_source, unit);
    tree.search(suspect.vertex, model.range);
    tree.trace();
    order = tree.reached();
    const double deviation = model.variation * unit / speed;
    for (const Index vertex : order) {
      found[vertex].mean = tree.distances()[vertex] / speed;
      if (vertex == suspect.vertex) continue;
      parents[vertex] = tree.parent(vertex);
      step_variances[vertex] =
          deviation * deviation * (tree.squares(vertex) - tree.squares(parents[vertex]));
    }
  }
  // An error that is anywhere within a tolerance has this variance.
  const double noise = model.noise * model.noise + model.tolerance * model.tolerance / 3;
  // How much later than its mean the spread comes to each node.
  std::vector<Forecast> late(root + 1);
  if (has_start) late[root] = {0, 0};
  for (Index i = 0; i < length(landmarks); ++i) {
    const double gap = log.readings[i] - found[landmarks[i]].mean;
    if (std::isfinite(gap)) late[landmarks[i]].join(gap, noise);
  }
  for (auto at = order.rbegin(); at != order.rend(); ++at)
    late[parents[*at]].join(late[*at].mean, late[*at].variance + step_variances[*at]);
  const bool is_placed = late[root].variance < infinity;
  for (const Index vertex : order) {
    const Forecast& above = late[parents[vertex]];
    Forecast& own = late[vertex];
    const double step = step_variances[vertex];
    const double pull = step > 0 ? step / (step + own.variance) : 0;
    own = {above.mean + pull * (own.mean - above.mean),
           (1 - pull) * ((1 - pull) * above.variance + step)};
  }
  for (const Index vertex : order) {
    const double mean = found[vertex].mean + late[vertex].mean;
    // Without a start, all that a first reading shows is whether the spread came.
    found[vertex] = is_placed ? Forecast{std::min(mean, log.until), late[vertex].variance + noise}
                              : Forecast{0, 0};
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

/// A lower bound on the mutual information, from the Bhattacharyya coefficients of a mixture's
/// parts (Kolchinsky and Tracey, 2017).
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
      } else {
        overlap = std::exp(-gap * gap / (4 * variance)) *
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

std::vector<NextLandmark> gains_with(const Model& model, const Indices& landmarks, const Log& log,
                                     const std::vector<Suspect>& all, const Indices& candidates,
                                     bool has_start, Context& context) {
  const bool is_exact = !model.is_random() && model.tolerance == 0;
  const double bytes_each = static_cast<double>(sizeof(Forecast)) * model.columns;
  // Exact readings are only sorted, so many more suspects can be compared.
  const double sortable =
      std::min(work::spell / (work::jump * model.columns), context.cache_room() / bytes_each);
  const std::vector<Suspect> suspects =
      thinned(all, std::max(compared_suspects, is_exact ? static_cast<Index>(sortable) : 0));
  context.check_room_for(bytes_each * length(suspects), "A table of forecasts",
                         "Take a part of the network");
  Network* const network = model.network;
  const double unit = model.variation > 0 ? typical_weight(*network) : 1;
  std::vector<std::vector<Forecast>> forecasts(suspects.size());
  context.parallel_ranges(
      length(suspects), model.distances->numbers().shape().column_cost, [&](Index i, int worker) {
        context.report("forecasting readings", 1.0 * i / length(suspects));
        forecasts[i] = forecasts_from(model, landmarks, log, suspects[i], has_start, unit, worker);
      });
  const double scale = network == nullptr || !network->weighted()
                           ? 0
                           : std::min(network->least_positive_weight(), network->mean_weight()) /
                                 (model.has_speed ? model.speed : suspects[0].speed);
  std::vector<Split> splits(candidates.size());
  context.parallel_ranges(length(candidates), work::setup * length(suspects), [&](Index at, int) {
    std::vector<Forecast> readings;
    std::vector<std::pair<double, double>> exact;
    for (std::size_t i = 0; i < suspects.size(); ++i) {
      const Forecast& own = forecasts[i][candidates[at]];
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
  for (const Index at : sorted_by(all_indices(length(candidates)), merit)) {
    bits = std::min(bits, splits[at].bits);
    gains.push_back({candidates[at], bits});
  }
  return gains;
}

}  // namespace

std::vector<NextLandmark> forecast_gains(const Model& model, const Indices& landmarks,
                                         const Log& log, const std::vector<Suspect>& suspects,
                                         const Indices& candidates, Context& context) {
  // Times count from the first alarm, so that the clock cannot swamp their gaps.
  const double origin = log.origin(model.has_start);
  Log shifted{log.readings, log.until - origin};
  for (double& reading : shifted.readings) reading -= origin;
  std::vector<NextLandmark> gains =
      gains_with(model, landmarks, shifted, suspects, candidates, model.has_start, context);
  if (model.has_start || !log.alarms().empty()) return gains;
  // A first reading only sets the clock. Ties go to those that would tell most on a known one.
  std::vector<double> bits(model.columns);
  for (const NextLandmark& next : gains) bits[next.vertex] = next.gain;
  gains = gains_with(model, landmarks, {log.readings}, suspects, candidates, true, context);
  for (NextLandmark& next : gains) next.gain = bits[next.vertex];
  return gains;
}

}  // namespace metricdim::spread
