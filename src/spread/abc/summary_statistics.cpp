#include "spread/abc/summary_statistics.hpp"

#include "spread/log_product.hpp"

namespace metricdim::spread {
namespace {

/// Codes. Within this a sensor agrees. On net3 and netscience, half or twice it loses under a
/// point.
constexpr std::uint8_t agreeing_gap = 8;
/// The same for a snapshot, around the rank of its last vertex. On netscience, 1 finds as many
/// sources and 6 two points fewer.
constexpr int snapshot_gap = 3;

/// A log in the table's codes.
struct CodedLog {
  /// For each sensor, the codes that agree with its reading exactly.
  std::vector<std::uint8_t> lows;
  std::vector<std::uint8_t> highs;
  /// The `Statistic` that it counts for, or `none` where it is lost.
  Indices roles;
  /// Later codes count as this one.
  std::uint8_t cap = 0;
  std::uint8_t agreeing = agreeing_gap;
};

CodedLog coded(const Log& log, const ReferenceTable& table, bool is_snapshot) {
  const Indices reached = log.alarms();
  const std::vector<double> times = table.by_rank ? ranks_of(log) : log.readings;
  const double origin = table.by_rank ? 0 : log.origin(table.has_start);
  // Lost sensors would have taken ranks too.
  const double scale = table.by_rank ? 1.0 * length(log.present()) / table.sensors : table.scale();
  const double end = table.by_rank && log.until < infinity ? length(reached) : log.until - origin;
  const int last = time_code((length(reached) - 1) / scale);
  CodedLog own{std::vector<std::uint8_t>(table.width, 0),
               std::vector<std::uint8_t>(table.width, UINT8_MAX), Indices(table.sensors, none)};
  const int cap = time_code(silence_factor * std::min(end / scale, table.longest / table.scale()));
  own.cap = static_cast<std::uint8_t>(is_snapshot ? last + snapshot_gap + 1
                                                  : std::max<int>(cap, agreeing_gap + 1));
  if (is_snapshot) own.agreeing = snapshot_gap;
  for (const Index sensor : log.silent()) {
    own.lows[sensor] = own.cap;
    own.roles[sensor] = silence;
  }
  for (Index i = 0; i < length(reached); ++i) {
    const Index sensor = reached[i];
    const int code = time_code((times[sensor] - origin) / scale);
    own.lows[sensor] = static_cast<std::uint8_t>(is_snapshot ? 0 : code);
    own.highs[sensor] =
        static_cast<std::uint8_t>(is_snapshot ? std::max(last - snapshot_gap, 0) : code);
    own.roles[sensor] = times[sensor] == times[reached[0]] ? first_alarm
                        : i <= early_alarms                ? early_alarm
                                                           : late_alarm;
  }
  return own;
}

/// Recodes an example whose first alarm came from a lost sensor, so that its times count from the
/// next. Returns whether there is one.
bool recode(const ReferenceTable& table, Index example, const Indices& present,
            std::vector<std::uint8_t>& codes) {
  const float* const times = table.times_of(example);
  double origin = infinity;
  for (const Index i : present) origin = std::min<double>(origin, times[i]);
  if (origin == infinity) return false;
  for (const Index i : present) codes[i] = time_code((times[i] - origin) / table.scale());
  return true;
}

/// For each source, the weight of its examples with an alarm, how many were counted, and how many
/// of those agree with each sensor.
struct Agreement {
  std::vector<double> weights;
  std::vector<double> counts;
  std::vector<float> agreeing;
};

/// The one pass over the table. It also fills in the distances, their least and `any_alarm`.
/// Inlined, its loop would run out of registers.
[[gnu::noinline]] Agreement compare_examples(const ReferenceTable& table, const Log& log,
                                             const CodedLog& own, Summary& found,
                                             Context& context) {
  const Index sources = length(found.statistics);
  const std::size_t width = table.width;
  const Indices present = log.present();
  Agreement agreement{std::vector<double>(sources, 0), std::vector<double>(sources, 0),
                      std::vector<float>(width * sources, 0)};
  // Bytes count the agreeing examples, until they could overflow.
  std::vector<std::uint8_t> recent(width, 0);
  std::vector<std::uint8_t> recoded(width, 0);
  // Bytes may alias anything, so each store would have these read again from their vectors.
  std::uint8_t* const votes = recent.data();
  const std::uint8_t* const lows = own.lows.data();
  const std::uint8_t* const highs = own.highs.data();
  const Codes cap = Codes{} + own.cap;
  Index* const distances = found.distances.data();
  const Index* const roles = own.roles.data();
  const Codes agreeing = Codes{} + own.agreeing;
  Index least = most_per_sensor * table.sensors;
  for (Index source = 0; source < sources; ++source) {
    const auto flush = [&] {
      for (Index i = 0; i < table.sensors; ++i)
        agreement.agreeing[width * source + i] += static_cast<float>(std::exchange(recent[i], 0));
    };
    double weight = 0;
    double noticed = 0;
    Index count = 0;
    for (Index at = table.starts[source]; at < table.starts[source + 1]; ++at) {
      const ReferenceTable::Example& example = table.examples[at];
      if (example.run == log.hidden_run) continue;
      weight += example.weight;
      const std::uint8_t* codes = table.codes_of(at);
      if (!table.has_start && (example.first == none || roles[example.first] == none)) {
        if (example.first == none || !recode(table, at, present, recoded)) continue;
        codes = recoded.data();
      }
      const Codes vote = example.is_counted ? Codes{} + 1 : Codes{};
      Index distance = 0;
      for (std::size_t i = 0; i < width; i += code_lanes) {
        const Codes gaps =
            gaps_to(lesser(codes_at(codes + i), cap), codes_at(lows + i), codes_at(highs + i));
        store_lanes(votes + i, codes_at(votes + i) + (gaps <= agreeing ? vote : Codes{}));
        distance += sum_of_gaps(gaps);
      }
      distances[at] = distance;
      least = std::min(least, distance);
      noticed += example.weight;
      if (example.is_counted && ++count % UINT8_MAX == 0) flush();
    }
    flush();
    agreement.counts[source] = count;
    agreement.weights[source] = noticed;
    found.statistics[source][any_alarm] = std::log((weight > 0 ? noticed / weight : 0) + surprise);
    if (source % word_bits == 0) context.checkpoint();
  }
  found.least_distance = least;
  return agreement;
}

/// Each share is smoothed by one more example, which behaves as those of all sources do in the
/// mean.
void add_naive_bayes(const ReferenceTable& table, const Indices& roles, const Agreement& agreement,
                     Summary& found) {
  const auto& [weights, counts, agreeing] = agreement;
  std::vector<double> common(table.sensors, 1);
  for (Index source = 0; source < length(counts); ++source) {
    for (Index i = 0; i < table.sensors; ++i) common[i] += agreeing[table.width * source + i];
  }
  const double total = std::accumulate(counts.begin(), counts.end(), 1.0);
  for (double& share : common) share /= total;
  for (const int role : {first_alarm, early_alarm, late_alarm, silence}) {
    const Indices own =
        filtered(all_indices(table.sensors), [&](Index i) { return roles[i] == role; });
    for (Index source = 0; source < length(counts) && !own.empty(); ++source) {
      const double each = 1 / (counts[source] + 1);
      LogProduct chance;
      for (const Index i : own)
        chance.multiply((agreeing[table.width * source + i] + common[i]) * each);
      found.statistics[source][role] = chance.logarithm();
    }
  }
}

void add_kernels(const ReferenceTable& table, const std::vector<double>& weights, Summary& found) {
  found.bandwidth = least_bandwidth + bandwidth_per_distance * found.least_distance;
  const std::vector<double> kernel = kernel_of(found.bandwidth);
  const Index sources = length(found.statistics);
  std::array<double, narrow_kernel + 1> totals{};
  for (Index source = 0; source < sources; ++source) {
    decltype(totals) sums{};
    for (Index at = table.starts[source]; at < table.starts[source + 1]; ++at) {
      // As an unsigned number, `none` is beyond all.
      const auto beyond = static_cast<std::size_t>(found.distances[at] - found.least_distance);
      if (beyond >= kernel.size()) continue;
      // Each kernel is a quarter as wide as the one before.
      const auto narrowed = [](double value) { return (value * value) * (value * value); };
      const double weight = table.examples[at].weight;
      sums[wide_kernel] += weight * kernel[beyond];
      sums[middle_kernel] += weight * narrowed(kernel[beyond]);
      sums[narrow_kernel] += weight * narrowed(narrowed(kernel[beyond]));
    }
    for (int i = 0; i <= narrow_kernel && weights[source] > 0; ++i)
      totals[i] += found.statistics[source][i] = sums[i] / weights[source];
  }
  for (Statistics& own : found.statistics) {
    for (int i = 0; i <= narrow_kernel; ++i)
      own[i] =
          std::log(own[i] + surprise * totals[i] / sources + std::numeric_limits<double>::min());
  }
}

}  // namespace

Summary summarise(const Model& model, const ReferenceTable& table, const Log& log,
                  Context& context) {
  const CodedLog own = coded(log, table, model.is_snapshot);
  Summary found{std::vector<Statistics>(model.rows), Indices(table.examples.size(), none)};
  const Agreement agreement = compare_examples(table, log, own, found, context);
  add_naive_bayes(table, own.roles, agreement, found);
  add_kernels(table, agreement.weights, found);
  return found;
}

}  // namespace metricdim::spread
