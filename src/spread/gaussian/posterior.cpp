#include "spread/gaussian/posterior.hpp"

#include <cmath>
#include <tuple>

#include "spread/gaussian/likelihood.hpp"
#include "spread/log_product.hpp"

namespace metricdim::spread {
namespace {

/// Each round keeps at least so many vertices, whatever `top` is, and all whose log-posterior is
/// within the margin of the best: 1 in 160,000. Screening ignores that readings share their errors,
/// so it widens the margin for each reading, and for each squared residual of the best vertex. On
/// california, half or twice the count or the margins changes no share.
constexpr Index least_kept = 10;
constexpr double drop_margin = 12;
constexpr double screening_margin = 0.5;

/// Log-posteriors that are closer differ by the rounding of floats, and tie.
constexpr double tie_margin = 1e-4;

bool is_likelier(const Suspect& left, const Suspect& right) {
  return std::tuple(left.score == -infinity, left.contradictions, -left.score, left.vertex) <
         std::tuple(right.score == -infinity, right.contradictions, -right.score, right.vertex);
}

/// The likelihood if the readings were independent.
struct Approximation {
  double log_likelihood = 0;
  /// The sum of the squared standardised residuals.
  double squares = 0;
  /// What the log-likelihood would gain if all variances shrank to fit those. The true ones do
  /// shrink for a vertex whose paths to all sensors begin alike.
  double slack = 0;
};

class Posterior {
 public:
  Posterior(const Model& model, const Arrivals& arrivals, const Log& log,
            const std::vector<double>& offsets, Context& context)
      : model_(model),
        arrivals_(arrivals),
        log_(log),
        context_(context),
        likelihood_(model, arrivals),
        observation_(model, log, arrivals.unit(), model.speed),
        log_prior_(offsets.empty() ? std::vector<double>(model.rows, 0) : offsets) {
    for (Index vertex = 0; vertex < model.rows && model.has_prior; ++vertex)
      log_prior_[vertex] += std::log(model.prior[vertex]);
  }

  std::vector<Suspect> rank(Index top) {
    list_all();
    if (!arrivals_.all_seen() || model_.has_prior) keep_within(std::numeric_limits<double>::max());
    if (!model_.has_speed) assume_speed(guess_speed());
    const Index most = std::min(arrivals_.most_readings(), arrivals_.sensors());
    const bool is_cut_short = log_.until < infinity && !observation_.silent.empty();
    // Screening ignores silence, so a log that was cut short needs its full number of alarms.
    if (!is_cut_short || length(observation_.reached) >= screening_readings) {
      screen(std::min(screening_readings, most));
      screen(most);
    }
    // The likelihood is cubic in the readings, so a first round on fewer pays.
    if (most > 2 * screening_readings && length(suspects_) > least_kept) {
      score(2 * screening_readings);
      keep_within(drop_margin);
    }
    score(most);
    // The noise was scaled by the guessed speed, and the fitted one is better.
    if (!model_.has_speed && model_.noise > 0) {
      assume_speed(best().speed);
      score(most);
    }
    normalise();
    if (top > length(suspects_)) pad_to(top);
    return std::move(suspects_);
  }

 private:
  /// Starts from every vertex, with its prior and its contradictions.
  void list_all() {
    suspects_.resize(model_.rows);
    for (Index vertex = 0; vertex < model_.rows; ++vertex)
      suspects_[vertex] = {vertex, 0, log_prior_[vertex]};
    if (arrivals_.all_seen()) return;
    const auto count = [&](const Indices& sensors, bool must_see) {
      for (const Index sensor : sensors) {
        const double* const distances = arrivals_.distances(sensor);
        for (Suspect& suspect : suspects_) {
          suspect.contradictions += (distances[suspect.vertex] < infinity) == must_see ? 0 : 1;
        }
      }
    };
    count(observation_.reached, true);
    if (log_.until == infinity) count(observation_.silent, false);
  }

  [[nodiscard]] Suspect best() const {
    return *std::min_element(suspects_.begin(), suspects_.end(), is_likelier);
  }

  void assume_speed(double speed) {
    observation_ = Observation(model_, log_, arrivals_.unit(), std::isnormal(speed) ? speed : 1);
  }

  /// The likelihood fits the speed itself, but needs its magnitude: that at which the readings
  /// range as widely as the distances from the suspect nearest to the first alarm.
  [[nodiscard]] double guess_speed() const {
    const Indices& reached = observation_.reached;
    if (reached.empty()) return 1;
    const double* const first = arrivals_.distances(reached[0]);
    const auto is_nearer = [&](const Suspect& a, const Suspect& b) {
      return std::pair(first[a.vertex], a.vertex) < std::pair(first[b.vertex], b.vertex);
    };
    const Index nearest = std::min_element(suspects_.begin(), suspects_.end(), is_nearer)->vertex;
    double farthest = 0;
    for (const Index sensor : reached) {
      const double distance = arrivals_.distances(sensor)[nearest];
      if (distance < infinity) farthest = std::max(farthest, std::abs(distance));
    }
    return farthest / std::abs(log_.readings[reached.back()] - log_.origin(model_.has_start));
  }

  /// From the `count` earliest readings.
  [[nodiscard]] Approximation approximate(Index vertex, Index count) const {
    // A sensor at the vertex must not outweigh the others by more than the sums can hold.
    const double least_variance = observation_.noise_variance + variance_rounding;
    Regression regression;
    LogProduct precision;
    double freedom = model_.has_start ? 0 : -1;
    for (Index i = 0; i < std::min(count, length(observation_.reached)); ++i) {
      const double mean = arrivals_.mean(vertex, observation_.reached[i]);
      if (mean == infinity) continue;
      const double weight =
          1 / (arrivals_.variance(vertex, observation_.reached[i]) + least_variance);
      ++freedom;
      precision.multiply(weight);
      regression.add(observation_.times[i], mean, weight);
    }
    if (!model_.has_start && regression.weight() > 0) precision.multiply(1 / regression.weight());
    const double squares = regression.fit(model_).squares;
    const double scale = freedom > 0 ? std::max(squares / freedom, variance_rounding) : 1;
    const double slack = scale < 1 ? freedom * (scale - 1 - std::log(scale)) / 2 : 0;
    return {(precision.logarithm() - squares) / 2, squares, slack};
  }

  /// Drops the suspects that are far behind by the approximation.
  void screen(Index count) {
    std::vector<double> slacks;
    slacks.reserve(suspects_.size());
    for (Suspect& suspect : suspects_) {
      const Approximation own = approximate(suspect.vertex, count);
      suspect.score = log_prior_[suspect.vertex] + own.log_likelihood;
      slacks.push_back(own.slack);
    }
    // Slack can lift a suspect up to the leader but not past it, or it would push others out.
    const Suspect leader = best();
    for (std::size_t i = 0; i < suspects_.size(); ++i) {
      double& own = suspects_[i].score;
      own = std::max(own, std::min(own + slacks[i], leader.score));
    }
    const Index readings = std::min(count, length(observation_.reached));
    keep_within(drop_margin +
                screening_margin * (readings + approximate(leader.vertex, count).squares));
  }

  /// Keeps the suspects within `margin` of the best, and the first few with all that tie with them.
  void keep_within(double margin) {
    const Suspect best = this->best();
    auto last = std::partition(suspects_.begin(), suspects_.end(), [&](const Suspect& suspect) {
      return suspect.contradictions == best.contradictions && best.score - suspect.score <= margin;
    });
    const auto least = suspects_.begin() + std::min(least_kept, length(suspects_));
    if (last < least) {
      std::nth_element(last, least - 1, suspects_.end(), is_likelier);
      const Suspect edge = least[-1];
      last = std::partition(least, suspects_.end(), [&](const Suspect& suspect) {
        return suspect.contradictions == edge.contradictions &&
               edge.score - suspect.score <= tie_margin;
      });
    }
    suspects_.erase(last, suspects_.end());
  }

  /// Gives each suspect its log-posterior, from the `count` earliest readings.
  void score(Index count) {
    for (std::size_t i = 0; i < suspects_.size(); ++i) {
      if (i % word_bits == 0) context_.checkpoint();
      Suspect& suspect = suspects_[i];
      const Evidence evidence = likelihood_.of(suspect.vertex, observation_, count);
      suspect.score = log_prior_[suspect.vertex] + evidence.log_likelihood;
      if (!model_.has_speed) suspect.speed = observation_.speed * evidence.pace;
    }
  }

  /// Sorts the suspects, and turns their scores into probabilities.
  void normalise() {
    std::sort(suspects_.begin(), suspects_.end(), is_likelier);
    for (std::size_t i = 1; i < suspects_.size(); ++i) {
      const Suspect& before = suspects_[i - 1];
      if (suspects_[i].contradictions == before.contradictions &&
          before.score - suspects_[i].score <= tie_margin) {
        suspects_[i].score = before.score;
      }
    }
    std::sort(suspects_.begin(), suspects_.end(), is_likelier);
    const Suspect best = suspects_[0];
    double total = 0;
    for (Suspect& suspect : suspects_) {
      const bool is_possible = suspect.contradictions == best.contradictions;
      suspect.probability = is_possible ? std::exp(suspect.score - best.score) : 0;
      total += suspect.probability;
    }
    for (Suspect& suspect : suspects_) suspect.probability /= total;
  }

  /// Appends vertices that were dropped, with no probability, in the order of the approximation.
  void pad_to(Index top) {
    std::vector<Suspect> kept = std::move(suspects_);
    list_all();
    for (const Suspect& suspect : kept) suspects_[suspect.vertex].vertex = none;
    const auto is_kept = [](const Suspect& suspect) { return suspect.vertex == none; };
    suspects_.erase(std::remove_if(suspects_.begin(), suspects_.end(), is_kept), suspects_.end());
    for (Suspect& suspect : suspects_)
      suspect.score += approximate(suspect.vertex, screening_readings).log_likelihood;
    const auto last = suspects_.begin() + std::min(top - length(kept), length(suspects_));
    std::partial_sort(suspects_.begin(), last, suspects_.end(), is_likelier);
    suspects_.erase(last, suspects_.end());
    // Only the likelihood gives them a speed.
    if (!model_.has_speed) score(screening_readings);
    suspects_.insert(suspects_.begin(), kept.begin(), kept.end());
  }

  const Model& model_;
  const Arrivals& arrivals_;
  const Log& log_;
  Context& context_;
  Likelihood likelihood_;
  Observation observation_;
  std::vector<double> log_prior_;
  std::vector<Suspect> suspects_;
};

}  // namespace

std::vector<Suspect> posterior(const Model& model, const Arrivals& arrivals, const Log& log,
                               Index top, Context& context, const std::vector<double>& offsets) {
  if (model.rows == 0) return {};
  return Posterior(model, arrivals, log, offsets, context).rank(top);
}

}  // namespace metricdim::spread
