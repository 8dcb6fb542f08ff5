#include "locate/locate.hpp"

#include <cmath>
#include <tuple>

#include "support/fail.hpp"

namespace metricdim {
namespace {

/// How well one vertex explains one observation.
struct Residuals {
  double mean = 0;
  double squares = 0;
  /// Readings where just one side is infinite.
  Index contradictions = 0;
};

/// Compares readings with entries, and ranks the vertices.
class Locator {
 public:
  Locator(Source& source, const Indices& landmarks, const Matrix& observed)
      : source_(source),
        landmarks_(landmarks),
        observed_(observed),
        shifts_(source.options().metric == Metric::difference),
        tolerance_(source.is_matrix() ? 0 : source.network().tolerance()),
        cutoff_(source.options().cutoff) {
    // Just past the cutoff, so that noise at the edge of a sensor's range is no contradiction.
    if (cutoff_ < infinity) {
      Network& network = source.network();
      beyond_ = network.weighted() ? cutoff_ + network.mean_weight() : std::floor(cutoff_) + 1;
    }
  }

  void locate(Index first, Index count, std::vector<Match>& matches) {
    const std::size_t rows = source_.rows();
    Table& table = source_.plain_table();
    const Indices all = all_indices(source_.rows());
    std::vector<Residuals> residuals(rows * count);
    Indices readings(count, 0);
    // Columns are added in their order, so that rounding does not depend on the threads.
    const auto step = static_cast<Index>(std::clamp(2e7 / (source_.rows() + 1.0), 1.0, 128.0));
    std::vector<double> columns(rows * std::min(step, length(landmarks_)));
    for (Index offset = 0; offset < length(landmarks_); offset += step) {
      const Span batch = Span(landmarks_).slice(offset, step);
      table.for_each_column(batch, all, [&](Index position, const double* values) {
        std::copy_n(values, rows, columns.data() + rows * position);
      });
      const auto compare = [&](std::size_t i, int) {
        for (Index j = 0; j < batch.size(); ++j) {
          const double reading = observed_(first + static_cast<Index>(i), offset + j);
          if (std::isnan(reading)) continue;
          add(reading, ++readings[i], columns.data() + rows * j, residuals.data() + rows * i);
        }
      };
      source_.context().parallel_for(count, 1.0 * count * batch.size() * source_.rows(), compare);
    }
    for (Index i = 0; i < count; ++i) {
      source_.context().report("ranking vertices", 1.0 * (first + i) / observed_.rows);
      rank(first + i, readings[i], residuals.data() + rows * i, matches);
    }
  }

 private:
  void add(double reading, Index number, const double* column, Residuals* residuals) const {
    if (cutoff_ < infinity && std::isinf(reading)) reading = reading > 0 ? beyond_ : reading;
    if (reading > cutoff_ * (1 + tolerance_)) {
      reading = source_.network().weighted() ? beyond_ : std::min(reading, beyond_);
    }
    for (Index row = 0; row < source_.rows(); ++row) {
      const double entry = column[row] == infinity ? beyond_ : column[row];
      Residuals& sums = residuals[row];
      if (std::isinf(entry) || std::isinf(reading)) {
        sums.contradictions += entry == reading ? 0 : 1;
        continue;
      }
      // Welford's update fits the unknown start time without cancellation.
      const double deviation = reading - entry - sums.mean;
      if (shifts_) sums.mean += deviation / number;
      sums.squares += deviation * (reading - entry - sums.mean);
    }
  }

  /// Errors that differ by less are rounding, and tie.
  [[nodiscard]] double rounding(Index observation) const {
    double largest = 0;
    for (Index j = 0; j < observed_.columns; ++j) {
      const double size = std::abs(observed_(observation, j));
      if (size < infinity) largest = std::max(largest, size);
    }
    return largest * (tolerance_ + (shifts_ ? 1e-15 : 0));
  }

  void rank(Index observation, Index readings, const Residuals* residuals,
            std::vector<Match>& matches) const {
    const auto key = [&](Index row) {
      return std::tuple(residuals[row].contradictions, residuals[row].squares, row);
    };
    const auto better = [&](Index left, Index right) { return key(left) < key(right); };
    const auto error = [&](Index row) {
      return std::sqrt(std::max(0.0, residuals[row].squares) / std::max(readings, 1));
    };
    const double slack = rounding(observation);
    const auto at_least_as_good = [&](Index row, Index other) {
      const Index difference = residuals[row].contradictions - residuals[other].contradictions;
      return difference != 0 ? difference < 0 : error(row) <= error(other) * (1 + 1e-13) + slack;
    };
    Indices order = all_indices(source_.rows());
    if (order.empty()) return;
    const auto last = order.begin() + std::min(source_.options().top, length(order)) - 1;
    std::nth_element(order.begin(), last, order.end(), better);
    order = filtered(order, [&](Index row) { return at_least_as_good(row, *last); });
    std::sort(order.begin(), order.end(), better);
    Index leader = order[0];
    for (const Index row : order) {
      if (!at_least_as_good(row, leader)) leader = row;
      const double tied_error = error(leader) > slack ? error(leader) : 0;
      matches.push_back(
          {observation, row, residuals[row].contradictions > 0 ? infinity : tied_error});
    }
  }

  Source& source_;
  const Indices& landmarks_;
  const Matrix& observed_;
  const bool shifts_;
  const double tolerance_;
  const double cutoff_;
  double beyond_ = infinity;
};

void check_observed(const Source& source, const Indices& landmarks, const Matrix& observed) {
  if (observed.columns != length(landmarks) || observed.rows < 0 ||
      observed.values.size() != landmarks.size() * observed.rows) {
    fail("`observed` must have one reading for each of the ", landmarks.size(), " landmarks, not ",
         observed.columns, ".");
  }
  for (const double reading : observed.values) {
    if (std::isinf(reading) && source.options().metric == Metric::difference) {
      fail("`observed` must be finite for the difference metric.\nMark a lost reading as missing.");
    }
    if (std::isfinite(reading) && std::abs(reading) > 1e150) {
      fail("`observed` holds ", reading, ", too large to square.\nScale the readings down.");
    }
  }
}

}  // namespace

std::vector<Match> locate_vertex(Source& source, const Indices& landmarks, const Matrix& observed) {
  source.check_columns(landmarks, "landmarks");
  check_observed(source, landmarks, observed);
  if (source.options().top < 1) fail("`top` must be 1 or more, not ", source.options().top, ".");
  const double budget = source.context().memory_budget();
  const double bytes_each = static_cast<double>(sizeof(Residuals)) * std::max(source.rows(), 1);
  const auto step = static_cast<Index>(std::clamp(std::min(budget, 2e8) / bytes_each, 1.0, 1e6));
  Locator locator(source, landmarks, observed);
  std::vector<Match> matches;
  for (Index first = 0; first < observed.rows; first += step) {
    locator.locate(first, std::min(step, observed.rows - first), matches);
    if (static_cast<double>(matches.size() * sizeof(Match)) > std::max(budget, 2e8)) {
      fail("The matches and their ties outgrow the memory budget of ", format_bytes(budget),
           ".\nLower `top`, or pass fewer observations at a time.");
    }
  }
  return matches;
}

}  // namespace metricdim
