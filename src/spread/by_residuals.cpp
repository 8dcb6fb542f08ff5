#include "spread/by_residuals.hpp"

#include <tuple>

#include "spread/edge_times.hpp"
#include "spread/memory.hpp"

namespace metricdim::locating {
namespace {

/// Bytes that the residuals of a batch of observations take at most, and their share of the budget.
/// A batch of columns has the same share.
constexpr double batch_bytes = 2e8;
constexpr double batch_memory_share = 0.2;

/// With the copies that growing the list makes, or R for its table.
constexpr double bytes_per_match = 2 * sizeof(Match);

/// Entries in a batch of columns, and the most columns.
constexpr double batch_entries = 2e7;
constexpr double batch_columns = 128;

/// Shares of a time, and of an error, that a few additions can lose.
constexpr double time_rounding = 2 * std::numeric_limits<double>::epsilon();
constexpr double error_rounding = 1e-13;
/// Errors that differ by more than this share never tie, however coarse the largest reading is.
constexpr double max_tie_share = 1e-3;

/// Times below this are scaled up, or their squares would vanish.
constexpr double least_plain_time = 0x1p-200;

/// Compares readings with entries by the measure `Fit`, and ranks the vertices.
template <class Fit>
class Ranker {
 public:
  Ranker(Tables& source, const Indices& landmarks, const Matrix& observed, Index top)
      : source_(source),
        options_(source.options()),
        landmarks_(landmarks),
        observed_(observed),
        top_(top),
        shifts_(options_.metric == Metric::difference),
        speed_(std::isnan(options_.speed) ? 1 : options_.speed),
        path_rounding_(source.is_matrix() ? 0 : source.network().tolerance()) {
    // Just past the cutoff, so that noise at the edge of a sensor's range is no contradiction. Only
    // plain distances tell where that edge is.
    if (options_.cutoff < infinity && !shifts_ && options_.tolerance == 0 && options_.speed == 1 &&
        options_.until == infinity && !source.is_matrix()) {
      Network& network = source.network();
      beyond_ = network.weighted() ? options_.cutoff + network.mean_weight()
                                   : std::floor(options_.cutoff) + 1;
    }
  }

  std::vector<Match> rank_all() {
    const double bytes = std::min(batch_memory_, batch_bytes);
    const double bytes_each = static_cast<double>(sizeof(Fit)) * std::max(source_.rows(), 1);
    const auto step = static_cast<Index>(std::clamp(bytes / bytes_each, 1.0, 1e6));
    for (Index first = 0; first < observed_.rows; first += step) {
      rank_batch(first, std::min(step, observed_.rows - first));
    }
    return std::move(matches_);
  }

 private:
  void rank_batch(Index first, Index count) {
    const std::size_t rows = source_.rows();
    Table& table = source_.table();
    const Indices all = all_indices(source_.rows());
    std::vector<Fit> fits(rows * count);
    std::vector<Yardstick> yardsticks;
    yardsticks.reserve(count);
    for (Index i = 0; i < count; ++i)
      yardsticks.push_back(yardstick_of(source_, row_of(observed_, first + i)));
    // Columns are added in their order, so that rounding does not depend on the threads.
    const double entries = std::min(batch_entries, batch_memory_ / sizeof(double));
    const auto step =
        static_cast<Index>(std::clamp(entries / (source_.rows() + 1.0), 1.0, batch_columns));
    std::vector<double> columns(rows * std::min(step, length(landmarks_)));
    for (Index offset = 0; offset < length(landmarks_); offset += step) {
      const Span batch = Span(landmarks_).slice(offset, step);
      table.for_each_column(batch, all, [&](Index position, const double* values) {
        std::transform(values, values + rows, columns.data() + rows * position,
                       [&](double entry) { return entry == infinity ? beyond_ : entry / speed_; });
      });
      for (std::size_t i = 0; i < rows * batch.size(); ++i) {
        if (std::isfinite(columns[i])) longest_ = std::max(longest_, std::abs(columns[i]));
      }
      const auto add_batch = [&](std::size_t i, int) {
        for (Index j = 0; j < batch.size(); ++j) {
          const double reading = observed_(first + static_cast<Index>(i), offset + j);
          if (std::isnan(reading)) continue;
          ++yardsticks[i].readings;
          add(reading, yardsticks[i], columns.data() + rows * j, fits.data() + rows * i);
        }
      };
      source_.context().parallel_for(count, 1.0 * count * batch.size() * source_.rows(), add_batch);
    }
    for (Index i = 0; i < count; ++i) {
      source_.context().report("ranking vertices", 1.0 * (first + i) / observed_.rows);
      rank(first + i, yardsticks[i], fits.data() + rows * i);
      check_match_count(matches_.size(), source_.context());
    }
  }

  void add(double reading, const Yardstick yardstick, const double* column, Fit* fits) const {
    if (beyond_ < infinity && reading > options_.cutoff * (1 + path_rounding_)) {
      reading = source_.network().weighted() ? beyond_ : std::min(reading, beyond_);
    }
    const bool are_labels = source_.is_matrix() && source_.input().matrix().holds_labels;
    for (Index row = 0; row < source_.rows(); ++row) {
      if (std::isnan(column[row])) {
        ++fits[row].unknown;
      } else if (are_labels) {
        compare(reading == column[row] ? 0 : 1, 0, yardstick, fits[row]);
      } else {
        compare(reading - yardstick.origin, column[row], yardstick, fits[row]);
      }
    }
  }

  /// Errors that differ by less may be rounding, and tie.
  [[nodiscard]] double rounding(Index observation, const Yardstick& yardstick) const {
    double largest = options_.tolerance;
    for (Index j = 0; j < observed_.columns; ++j) {
      const double size = std::abs(observed_(observation, j));
      if (size < infinity) largest = std::max(largest, size);
    }
    return yardstick.reading_rounding * largest + yardstick.path_rounding * longest_;
  }

  /// Each row's share of the prior among those that fit. Empty if they have none.
  [[nodiscard]] std::vector<double> prior_shares(const Fit* fits) const {
    std::vector<double> weights = options_.prior;
    for (Index row = 0; row < length(weights); ++row) {
      if (fits[row].contradictions > 0 || errors_[row] > options_.tolerance) weights[row] = 0;
    }
    return shares_of(std::move(weights));
  }

  void rank(Index observation, const Yardstick& yardstick, const Fit* fits) {
    Indices order = all_indices(source_.rows());
    if (order.empty()) return;
    errors_.resize(order.size());
    for (const Index row : order) {
      const double error = fits[row].error(yardstick);
      const double excess = fits[row].excess(yardstick);
      errors_[row] = excess == 0 ? 0 : std::isnan(error) ? infinity : error;
      // Readings that are off by exactly the tolerance must not seem to exceed it.
      if (excess <= options_.tolerance * (1 + error_rounding)) {
        errors_[row] = std::min(errors_[row], options_.tolerance);
      }
    }
    const std::vector<double> shares = prior_shares(fits);
    const auto share_of = [&](Index row) { return shares.empty() ? 0 : shares[row]; };
    const auto standing = [&](Index row) {
      const Fit& fit = fits[row];
      return std::tuple(-share_of(row), fit.contradictions, errors_[row], fit.unknown,
                        fit.tiebreak(), row);
    };
    const auto better = [&](Index left, Index right) { return standing(left) < standing(right); };
    const double slack = rounding(observation, yardstick);
    const auto at_most = [&](double error, double limit) {
      return error <= limit * (1 + error_rounding) + std::min(slack, max_tie_share * limit);
    };
    const auto at_least_as_good = [&](Index row, Index other) {
      if (share_of(row) != share_of(other)) return share_of(row) > share_of(other);
      const Index difference = fits[row].contradictions - fits[other].contradictions;
      return difference != 0 ? difference < 0 : at_most(errors_[row], errors_[other]);
    };
    const auto last = order.begin() + std::min(top_, length(order)) - 1;
    std::nth_element(order.begin(), last, order.end(), better);
    order = filtered(order, [&](Index row) { return at_least_as_good(row, *last); });
    std::sort(order.begin(), order.end(), better);
    Index leader = order[0];
    for (const Index row : order) {
      if (!at_least_as_good(row, leader)) leader = row;
      Match match{observation, row, fits[row].contradictions > 0 ? infinity : errors_[leader]};
      if (!shares.empty()) match.probability = shares[row];
      match.speed = fits[row].speed(yardstick);
      match.unknown = fits[row].unknown;
      matches_.push_back(match);
    }
  }

  Tables& source_;
  const Options& options_;
  const Indices& landmarks_;
  const Matrix& observed_;
  const Index top_;
  const bool shifts_;
  const double speed_;
  const double path_rounding_;
  const double batch_memory_ = batch_memory_share * source_.context().memory_budget();
  /// What an entry past the cutoff counts as.
  double beyond_ = infinity;
  /// The largest finite time that any vertex predicts.
  double longest_ = 0;
  std::vector<double> errors_;
  std::vector<Match> matches_;
};

}  // namespace

std::vector<Match> rank_by_residuals(Tables& source, const Indices& landmarks,
                                     const Matrix& observed, Index top) {
  const Options& options = source.options();
  if (options.tolerance > 0) return Ranker<Largest>(source, landmarks, observed, top).rank_all();
  if (std::isnan(options.speed))
    return Ranker<AnySpeed>(source, landmarks, observed, top).rank_all();
  return Ranker<MeanSquare>(source, landmarks, observed, top).rank_all();
}

Yardstick yardstick_of(Tables& source, const std::vector<double>& readings) {
  const Options& options = source.options();
  double earliest = infinity;
  double size = source.is_matrix() ? 0 : source.network().mean_weight();
  for (const double reading : readings) {
    if (!std::isfinite(reading)) continue;
    earliest = std::min(earliest, reading);
    size = std::max(size, std::abs(reading));
  }
  Yardstick yardstick{options.metric == Metric::difference};
  // With an unknown start, times count from the first reading, so that the clock cannot swamp them.
  if (yardstick.shifts && earliest < infinity) yardstick.origin = earliest;
  yardstick.until = options.until - yardstick.origin;
  const bool is_exact = !yardstick.shifts && options.tolerance == 0 && options.speed == 1;
  yardstick.reading_rounding = is_exact ? 0 : time_rounding;
  yardstick.path_rounding =
      yardstick.reading_rounding + (source.is_matrix() ? 0 : source.network().tolerance());
  if (size > 0 && size < least_plain_time) {
    yardstick.scale = 1 / std::max(std::exp2(std::logb(size)), std::numeric_limits<double>::min());
  }
  return yardstick;
}

std::vector<double> row_of(const Matrix& matrix, Index row) {
  std::vector<double> values(matrix.columns);
  for (Index column = 0; column < matrix.columns; ++column) values[column] = matrix(row, column);
  return values;
}

void check_match_count(std::size_t count, const Context& context) {
  check_memory(context, static_cast<double>(count) * bytes_per_match,
               "Lower `top`, pass fewer observations at a time", "With their ties, ", count,
               " or more matches");
}

}  // namespace metricdim::locating
