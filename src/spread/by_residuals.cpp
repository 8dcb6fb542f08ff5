#include "spread/by_residuals.hpp"

#include <tuple>

#include "spread/residuals.hpp"
#include "spread/sampling.hpp"

namespace metricdim::spread {
namespace {

/// Errors that differ by more than this share never tie, however coarse the largest reading is.
constexpr double max_tie_share = 1e-3;
/// Times below this are scaled up, or their squares would vanish.
constexpr double least_plain_time = 0x1p-200;

Clock clock_of(const Model& model, const Log& log) {
  double size = model.network == nullptr ? 0 : model.network->mean_weight();
  for (const double reading : log.readings) {
    if (std::isfinite(reading)) size = std::max(size, std::abs(reading));
  }
  // With an unknown start, times count from the first reading, so that the clock cannot swamp them.
  const double origin = log.origin(model.has_start);
  Clock clock{!model.has_start, length(log.present()), log.until - origin, origin};
  const bool is_exact =
      model.has_start && model.tolerance == 0 && model.has_speed && model.speed == 1;
  clock.reading_rounding = is_exact ? 0 : 2 * std::numeric_limits<double>::epsilon();
  clock.path_rounding =
      clock.reading_rounding + (model.network == nullptr ? 0 : model.network->tolerance());
  if (size > 0 && size < least_plain_time) {
    clock.scale = 1 / std::max(std::exp2(std::logb(size)), std::numeric_limits<double>::min());
  }
  return clock;
}

template <class Fit>
double error_by(const Model& model, const Log& log, const std::vector<double>& distances) {
  const Clock clock = clock_of(model, log);
  Fit fit;
  for (const Index i : log.present())
    compare(log.readings[i] - clock.origin, distances[i] / model.speed, clock, fit);
  const double error = fit.error(clock);
  return fit.contradictions > 0 || std::isnan(error) ? infinity : error;
}

/// Compares readings with entries by the measure `Fit`, and ranks the vertices.
template <class Fit>
class Ranker {
 public:
  Ranker(const Model& model, const Indices& landmarks, const std::vector<Log>& logs, Index top,
         Context& context)
      : model_(model), landmarks_(landmarks), logs_(logs), top_(top), context_(context) {
    // Just past the cutoff, so that noise at the edge of a sensor's range is no contradiction. Only
    // plain distances tell where that edge is.
    if (model.network != nullptr && model.has_start && model.tolerance == 0 && model.has_speed &&
        model.speed == 1 && !logs.empty() && logs[0].until == infinity) {
      beyond_ = model.network->weighted() ? model.cutoff + model.network->mean_weight()
                                          : std::floor(model.cutoff) + 1;
    }
  }

  std::vector<Match> rank_all() {
    const Index step = fitting(sizeof(Fit), length(logs_));
    for (Index first = 0; first < length(logs_); first += step)
      rank_batch(first, std::min(step, length(logs_) - first));
    return std::move(matches_);
  }

 private:
  /// How many of the `wanted` arrays with an entry for each row are held at a time.
  [[nodiscard]] Index fitting(double entry_bytes, Index wanted) const {
    const double room = context_.cache_room() / (entry_bytes * (model_.rows + 1.0));
    return static_cast<Index>(std::max(std::min<double>(room, wanted), 1.0));
  }

  void rank_batch(Index first, Index count) {
    const std::size_t rows = model_.rows;
    const Indices all = all_indices(model_.rows);
    std::vector<Fit> fits(rows * count);
    std::vector<Clock> clocks(count);
    for (Index i = 0; i < count; ++i) clocks[i] = clock_of(model_, logs_[first + i]);
    // Columns are added in their order, so that rounding does not depend on the threads.
    const Index step = fitting(sizeof(double), std::min(length(landmarks_), 2 * word_bits));
    std::vector<double> columns(rows * step);
    for (Index offset = 0; offset < length(landmarks_); offset += step) {
      const Span batch = Span(landmarks_).slice(offset, step);
      model_.distances->for_each_column(batch, all, [&](Index position, const double* values) {
        std::transform(values, values + rows, columns.data() + rows * position, [&](double entry) {
          return entry == infinity ? beyond_ : entry / model_.speed;
        });
      });
      for (std::size_t i = 0; i < rows * batch.size(); ++i) {
        if (std::isfinite(columns[i])) longest_ = std::max(longest_, std::abs(columns[i]));
      }
      context_.parallel_ranges(count, 1.0 * batch.size() * model_.rows, [&](Index i, int) {
        for (Index j = 0; j < batch.size(); ++j) {
          const double reading = logs_[first + i].readings[offset + j];
          if (!std::isnan(reading))
            add(reading, clocks[i], columns.data() + rows * j, fits.data() + rows * i);
        }
      });
    }
    for (Index i = 0; i < count; ++i) {
      context_.report("ranking vertices", 1.0 * (first + i) / length(logs_));
      rank(first + i, clocks[i], fits.data() + rows * i);
      check_match_count(matches_.size(), context_);
    }
  }

  void add(double reading, const Clock clock, const double* column, Fit* fits) const {
    if (beyond_ < infinity && reading > model_.range)
      reading = model_.network->weighted() ? beyond_ : std::min(reading, beyond_);
    for (Index row = 0; row < model_.rows; ++row) {
      if (std::isnan(column[row])) {
        ++fits[row].unknown;
      } else if (model_.holds_labels) {
        compare(reading == column[row] ? 0 : 1, 0, clock, fits[row]);
      } else {
        compare(reading - clock.origin, column[row], clock, fits[row]);
      }
    }
  }

  /// Errors that differ by less may be rounding, and tie.
  [[nodiscard]] double rounding(const Log& log, const Clock& clock) const {
    double largest = model_.tolerance;
    for (const double reading : log.readings) {
      if (std::isfinite(reading)) largest = std::max(largest, std::abs(reading));
    }
    return clock.reading_rounding * largest + clock.path_rounding * longest_;
  }

  /// Each row's share of the prior among those that fit. Empty if they have none.
  [[nodiscard]] std::vector<double> prior_shares(const Fit* fits) const {
    if (!model_.has_prior) return {};
    std::vector<double> weights = model_.prior;
    for (Index row = 0; row < length(weights); ++row) {
      if (fits[row].contradictions > 0 || errors_[row] > model_.tolerance) weights[row] = 0;
    }
    return shares_of(std::move(weights));
  }

  void rank(Index observation, const Clock& clock, const Fit* fits) {
    Indices order = all_indices(model_.rows);
    if (order.empty()) return;
    errors_.resize(order.size());
    for (const Index row : order) {
      const double error = fits[row].error(clock);
      const double excess = fits[row].excess(clock);
      errors_[row] = excess == 0 ? 0 : std::isnan(error) ? infinity : error;
      // Readings that are off by exactly the tolerance must not seem to exceed it.
      if (excess <= model_.tolerance * (1 + error_rounding)) {
        errors_[row] = std::min(errors_[row], model_.tolerance);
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
    const double slack = rounding(logs_[observation], clock);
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
      match.speed = fits[row].speed(clock);
      match.unknown = fits[row].unknown;
      matches_.push_back(match);
    }
  }

  const Model& model_;
  const Indices& landmarks_;
  const std::vector<Log>& logs_;
  const Index top_;
  Context& context_;
  /// What an entry past the cutoff counts as.
  double beyond_ = infinity;
  /// The largest finite time that any vertex predicts.
  double longest_ = 0;
  std::vector<double> errors_;
  std::vector<Match> matches_;
};

}  // namespace

std::vector<Match> rank_by_residuals(const Model& model, const Indices& landmarks,
                                     const std::vector<Log>& logs, Index top, Context& context) {
  if (model.tolerance > 0) return Ranker<Largest>(model, landmarks, logs, top, context).rank_all();
  if (!model.has_speed) return Ranker<AnySpeed>(model, landmarks, logs, top, context).rank_all();
  return Ranker<MeanSquare>(model, landmarks, logs, top, context).rank_all();
}

double residual_error(const Model& model, const Log& log, const std::vector<double>& distances) {
  return model.has_speed ? error_by<MeanSquare>(model, log, distances)
                         : error_by<AnySpeed>(model, log, distances);
}

void check_match_count(std::size_t count, const Context& context) {
  // Growing the list makes a copy of each, and so does R for its table.
  context.check_room_for(2.0 * sizeof(Match) * static_cast<double>(count),
                         "With its ties, a list of " + std::to_string(count) + " or more matches",
                         "Lower `top`, pass fewer observations at a time");
}

}  // namespace metricdim::spread
