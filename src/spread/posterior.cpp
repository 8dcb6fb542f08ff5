#include "spread/posterior.hpp"

#include <cmath>
#include <tuple>

namespace metricdim::locating {
namespace {

/// The readings that each glance takes in.
constexpr Index glance_readings[] = {10, 64};

/// With fewer readings than this and silent sensors, no glance is taken.
constexpr Index fewest_for_glance = 4;

/// Vertices that every round keeps. It is fixed, so that `top` cannot change who comes first.
constexpr Index least_kept = 10;

/// The readings of the likelihood's first round. The second takes all that the arrivals allow.
constexpr Index first_round_readings = 20;

/// In the logarithm. A vertex this far behind after a round is dropped: 1 in 160,000.
constexpr double round_margin = 12;

/// A glance ignores that readings share their errors, so its margin is wider: by this much for each
/// reading, and by this share of what even the best vertex leaves unexplained.
constexpr double margin_per_reading = 0.6;
constexpr double margin_per_misfit = 0.25;

/// In the logarithm. Closer scores differ by the rounding of floats, and tie.
constexpr double tie_margin = 1e-4;

/// Units. Times and noise are capped here, so that no square or sum of them overflows.
constexpr double longest_time = 1e30;

/// A fitted speed that is off the guess by more than this factor misjudged the noise.
constexpr double speed_slack = 1.05;
constexpr int speed_refits = 3;

double capped(double time) { return std::clamp(time, -longest_time, longest_time); }

bool is_likelier(const Suspect& left, const Suspect& right) {
  return std::tuple(left.score == -infinity, left.contradictions, -left.score, left.vertex) <
         std::tuple(right.score == -infinity, right.contradictions, -right.score, right.vertex);
}

}  // namespace

Indices in_order_of_arrival(const std::vector<double>& readings) {
  Indices reached = filtered(all_indices(length(readings)),
                             [&](Index sensor) { return std::isfinite(readings[sensor]); });
  std::stable_sort(reached.begin(), reached.end(),
                   [&](Index left, Index right) { return readings[left] < readings[right]; });
  return reached;
}

Posterior::Posterior(const Arrivals& arrivals, const Options& options, Context& context)
    : arrivals_(arrivals),
      options_(options),
      context_(context),
      likelihood_(arrivals),
      log_prior_(arrivals.rows(), 0) {
  observation_.has_start = options.metric != Metric::difference;
  observation_.has_speed = !std::isnan(options.speed);
}

std::vector<Suspect> Posterior::rank(const Log& log, Index top, const std::vector<double>& hints) {
  if (!options_.prior.empty() || !hints.empty()) {
    for (Index vertex = 0; vertex < arrivals_.rows(); ++vertex) {
      log_prior_[vertex] = (options_.prior.empty() ? 0 : std::log(options_.prior[vertex])) +
                           (hints.empty() ? 0 : hints[vertex]);
    }
  }
  read(log, observation_.has_speed ? options_.speed : 1);
  list_suspects();
  if (suspects_.empty()) return suspects_;
  if (!arrivals_.all_seen() || !options_.prior.empty()) keep(std::numeric_limits<double>::max());
  if (!observation_.has_speed) read(log, likely_speed());
  const Index most = std::min(arrivals_.most_readings(), arrivals_.sensors());
  // A glance ignores silence, which may be what most of the evidence lies in.
  const bool is_cut_short = observation_.until < infinity && !observation_.silent.empty();
  for (const Index count : glance_readings) {
    if (!is_cut_short || length(observation_.reached) >= fewest_for_glance) {
      screen(std::min(count, most));
    }
  }
  if (most > first_round_readings && length(suspects_) > least_kept) {
    score(first_round_readings);
    keep(round_margin);
  }
  score(most);
  for (int refit = 0; refit < speed_refits && !observation_.has_speed && options_.noise > 0;
       ++refit) {
    const double speed = best().speed;
    if (speed <= speed_ * speed_slack && speed_ <= speed * speed_slack) break;
    read(log, speed);
    score(most);
  }
  normalise();
  if (top > length(suspects_)) extend(top);
  return suspects_;
}

void Posterior::extend(Index top) {
  const std::vector<Suspect> kept = suspects_;
  std::vector<char> is_kept(arrivals_.rows(), 0);
  for (const Suspect& suspect : kept) is_kept[suspect.vertex] = 1;
  list_suspects();
  suspects_.erase(
      std::remove_if(suspects_.begin(), suspects_.end(),
                     [&](const Suspect& suspect) { return is_kept[suspect.vertex] != 0; }),
      suspects_.end());
  const Index count = std::min(first_round_readings, arrivals_.sensors());
  for (Suspect& suspect : suspects_)
    suspect.score += likelihood_.glance(suspect.vertex, observation_, count).log_likelihood;
  const auto last = suspects_.begin() + std::min(top - length(kept), length(suspects_));
  std::partial_sort(suspects_.begin(), last, suspects_.end(), is_likelier);
  suspects_.erase(last, suspects_.end());
  if (!observation_.has_speed) score(count);
  suspects_.insert(suspects_.begin(), kept.begin(), kept.end());
}

void Posterior::read(const Log& log, double speed) {
  const std::vector<double>& readings = log.readings;
  speed_ =
      std::clamp(speed, std::numeric_limits<double>::min(), std::numeric_limits<double>::max());
  const Indices sensors = all_indices(arrivals_.sensors());
  const Indices& reached = observation_.reached = in_order_of_arrival(readings);
  observation_.silent =
      filtered(sensors, [&](Index sensor) { return std::isinf(readings[sensor]); });
  const double start = observation_.has_start || reached.empty() ? 0 : readings[reached[0]];
  const auto in_units = [&](double time) { return capped(time * speed_ / arrivals_.unit()); };
  observation_.times.clear();
  for (const Index sensor : reached)
    observation_.times.push_back(in_units(readings[sensor] - start));
  observation_.until = log.until == infinity ? infinity : in_units(log.until - start);
  observation_.noise_variance = in_units(options_.noise) * in_units(options_.noise);
}

void Posterior::list_suspects() {
  suspects_.resize(arrivals_.rows());
  for (Index vertex = 0; vertex < arrivals_.rows(); ++vertex) {
    suspects_[vertex] = {vertex, 0, log_prior_[vertex]};
  }
  const auto count = [&](const Indices& sensors, bool must_see) {
    for (const Index sensor : sensors) {
      const double* const distances = arrivals_.distances(sensor);
      for (Suspect& suspect : suspects_) {
        suspect.contradictions += (distances[suspect.vertex] < infinity) == must_see ? 0 : 1;
      }
    }
  };
  if (!arrivals_.all_seen()) {
    count(observation_.reached, true);
    if (observation_.until == infinity) count(observation_.silent, false);
  }
}

void Posterior::screen(Index count) {
  allowances_.clear();
  for (Suspect& suspect : suspects_) {
    const Glance glance = likelihood_.glance(suspect.vertex, observation_, count);
    suspect.score = log_prior_[suspect.vertex] + glance.log_likelihood;
    allowances_.push_back(glance.allowance);
  }
  // An allowance may save a vertex, but not raise the bar for the others.
  const Suspect leader = best();
  for (std::size_t i = 0; i < suspects_.size(); ++i) {
    double& score = suspects_[i].score;
    score = std::max(score, std::min(score + allowances_[i], leader.score));
  }
  const double misfit = likelihood_.glance(leader.vertex, observation_, count).misfit;
  const Index readings = std::min(count, length(observation_.reached));
  keep(round_margin + margin_per_reading * readings + margin_per_misfit * misfit);
}

Suspect Posterior::best() const {
  return *std::min_element(suspects_.begin(), suspects_.end(), is_likelier);
}

void Posterior::keep(double margin) {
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

void Posterior::score(Index count) {
  for (std::size_t i = 0; i < suspects_.size(); ++i) {
    if (i % 256 == 255) context_.checkpoint();
    Suspect& suspect = suspects_[i];
    const Evidence evidence = likelihood_.of(suspect.vertex, observation_, count);
    suspect.score = log_prior_[suspect.vertex] + evidence.log_likelihood;
    suspect.speed = speed_ * evidence.pace;
  }
}

// The likelihood fits the speed itself, but must scale the noise and the times by a fair guess:
// that which makes the readings range as widely as the distances from the first sensor reached.
double Posterior::likely_speed() const {
  const Indices& reached = observation_.reached;
  if (reached.empty()) return 1;
  const double* const first = arrivals_.distances(reached[0]);
  const Index nearest = std::min_element(suspects_.begin(), suspects_.end(),
                                         [&](const Suspect& left, const Suspect& right) {
                                           return std::pair(first[left.vertex], left.vertex) <
                                                  std::pair(first[right.vertex], right.vertex);
                                         })
                            ->vertex;
  double farthest = 0;
  for (const Index sensor : reached) {
    const double distance = arrivals_.distances(sensor)[nearest] / arrivals_.unit();
    if (distance < infinity) farthest = std::max(farthest, std::abs(distance));
  }
  const double speed = farthest / std::abs(observation_.times.back());
  return std::isnormal(speed) ? speed : 1;
}

void Posterior::normalise() {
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

}  // namespace metricdim::locating
