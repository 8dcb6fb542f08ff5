#include <cmath>
#include <cstring>

#include "spread/path_tree.hpp"
#include "spread/placement/site_views.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// Squared units, times the squared variation. Even a sensor at the source is compared with others
/// that are not, so its variance is at least this. On ky4, half or twice it changes under a point.
constexpr double least_path_squares = 0.25;
/// Squared units. With less variance, the rounding of floats would seem to tell sources apart.
constexpr double least_sighting_variance = 1e-3;
/// Odds from which the readings of two sources count as the same.
constexpr float tied_odds = 0.8F;
/// A float without these low bits indexes the table of odds.
constexpr int dropped_bits = 17;
/// Without a start, a lone sensor tells nothing. So this share of the sensors is chosen as if
/// another, at a typical distance, gave the start. On california, choosing only the first so loses
/// up to 5 points. On ky4, half or twice it changes nothing.
constexpr double opening_share = 0.25;

/// A source is found unless it is mistaken for a rival, and the odds of such mistakes add up, as in
/// a union bound. Sensors tell the two apart by how much the gap between their arrival times varies
/// from sensor to sensor. A gain costs the site's sightings times their rivals.
class PairwiseConfusion final : public Criterion {
 public:
  PairwiseConfusion(const Model& model, const Sites& sites, Word seed, Context& context)
      : model_(model),
        context_(context),
        expected_(sites.expected),
        unit_(typical_weight(*model.network)),
        noise_variance_(std::pow(std::min(model.noise * model.speed / unit_, longest_span), 2)),
        can_miss_(can_pass_unseen(*model.network, model.cutoff)),
        sources_(find_rivals(model, unit_, sites.expected, seed, context)),
        views_(view_sites(model, sites, can_miss_ ? sources_ : std::vector<SourceRivals>(), unit_,
                          context)),
        source_at_(model.rows, none),
        states_(sources_.size()),
        means_(context.threads()) {
    for (Index i = 0; i < length(sources_); ++i) source_at_[sources_[i].source] = i;
    // A typical sensor is the one that has about four others nearer.
    const std::size_t typical = std::size_t{4} * model.rows / sites.expected;
    for (const SiteView& view : views_) {
      vertices_.push_back(view.vertex);
      typical_variance_ += view.sightings[std::min(typical, view.sightings.size() - 1)].variance /
                           static_cast<double>(views_.size());
      gain_work_ += work::step * near_rivals * length(view.sightings) / length(views_);
    }
    tabulate_odds();
  }

  [[nodiscard]] const Indices& vertices() const override { return vertices_; }
  [[nodiscard]] double gain_work() const override { return gain_work_; }

  double assign(Span sites) override {
    const bool is_opening = sites.size() < opening_share * (expected_ - 1);
    const double start_weight = model_.has_start ? infinity
                                : is_opening     ? weight_of(typical_variance_)
                                                 : 0;
    // Taking sensors out leaves rounding errors behind, so now and then all are added anew.
    if (start_weight != start_weight_ || removals_ > length(held_)) reset(start_weight);
    const std::vector<char> was_held = flags(held_, length(views_));
    const std::vector<char> is_held = flags(sites, length(views_));
    for (const Index site : held_) {
      if (is_held[site] == 0) change(views_[site], -1);
    }
    for (const Index site : sites) {
      if (was_held[site] == 0) change(views_[site], 1);
    }
    held_ = sites.copy();
    double total = 0;
    for (const State& state : states_) total += state.worth;
    return total;
  }

  double gain(Index site, int worker, double /*share*/) override {
    const SiteView& view = views_[site];
    double gained = 0;
    for_each_source(view, worker, [&](Index source, float own, double weight, const float* means) {
      const State& state = states_[source];
      const bool is_seen = own < infinity;
      double total = 0;
      for (const Pair& pair : state.pairs) {
        if (pair.splits > 0) continue;
        const float other = means[pair.rival.vertex];
        double squares = pair.squares;
        if (is_seen && !std::isnan(other)) {
          const double deviation = own - other - pair.mean;
          squares += weight / (1 + weight / pair.weight) * deviation * deviation;
        } else if (view.is_complete && is_seen == std::isnan(other)) {
          continue;
        }
        total += odds(pair.rival, squares);
      }
      gained += worth(source, is_seen || state.sensors > 0, total) - state.worth;
    });
    return gained;
  }

  Indices similar_to(Index site, Indices open, Index count, Random& /*random*/) const override {
    Indices site_at(model_.rows, none);
    for (const Index other : open) site_at[vertices_[other]] = other;
    Indices nearest;
    for (const Sighting& sighting : views_[site].sightings) {
      if (site_at[sighting.vertex] != none && length(nearest) < count)
        nearest.push_back(site_at[sighting.vertex]);
    }
    return nearest;
  }

 private:
  /// A source and a rival, with the moments of their gaps at the sensors that see both.
  struct Pair {
    Rival rival;
    /// An infinite weight pins the mean gap at 0, as a known start does.
    double weight = 0;
    double mean = 0;
    double squares = 0;
    /// Sensors that see just one of the two.
    Index splits = 0;
  };
  struct State {
    std::vector<Pair> pairs;
    /// Those that see the source.
    Index sensors = 0;
    double worth = 0;
  };

  void tabulate_odds() {
    odds_.resize(std::size_t{1} << (31 - dropped_bits));
    for (std::uint32_t i = 0; i < odds_.size(); ++i) {
      const std::uint32_t bits = i << dropped_bits;
      float separation = 0;
      std::memcpy(&separation, &bits, sizeof separation);
      // Gaussians that are z standard deviations apart are confused with the chance Phi(-z / 2).
      const double z = std::sqrt(std::sqrt(2.0 * separation));
      const double mistaken = std::erfc(z / std::sqrt(8.0)) / 2;
      odds_[i] = std::isfinite(separation) ? static_cast<float>(mistaken / (1 - mistaken)) : 0;
    }
  }

  /// Sensors share most of their paths, so their precisions do not add up. Their squares roughly
  /// do.
  [[nodiscard]] double weight_of(double variance) const {
    const double least =
        std::max(least_path_squares * model_.variation * model_.variation, least_sighting_variance);
    const double precision = 1 / (variance + noise_variance_ + least);
    return precision * precision;
  }

  /// Of mistaking a source for any vertex that the rival stands for.
  [[nodiscard]] float odds(const Rival& rival, double squares) const {
    const double separation = squares * (rival.distance * rival.distance);
    const auto rounded =
        static_cast<float>(std::clamp<double>(separation, 0, std::numeric_limits<float>::max()));
    std::uint32_t bits = 0;
    std::memcpy(&bits, &rounded, sizeof bits);
    const float each = odds_[(bits >> dropped_bits) % odds_.size()];
    return each * (each > tied_odds ? rival.tied_count : rival.count);
  }

  /// What a source is worth, where its rivals have these odds together. One that no sensor has in
  /// view is missed, or if every sensor sees it from afar, it looks like all its near rivals.
  [[nodiscard]] double worth(Index source, bool is_seen, double total_odds) const {
    const double weight = sources_[source].weight;
    if (!is_seen) return can_miss_ ? 0 : weight / (1 + near_rivals + total_odds);
    return weight * (1 / (1 + total_odds) + (can_miss_ ? alarm_worth : 0));
  }

  void update_worth(Index source) {
    State& state = states_[source];
    double total = 0;
    for (const Pair& pair : state.pairs)
      total += pair.splits == 0 ? odds(pair.rival, pair.squares) : 0;
    state.worth = worth(source, state.sensors > 0, total);
  }

  /// Removes all sensors.
  void reset(double start_weight) {
    start_weight_ = start_weight;
    held_.clear();
    removals_ = 0;
    for (Index source = 0; source < length(sources_); ++source) {
      states_[source] = {};
      states_[source].pairs.reserve(sources_[source].rivals.size());
      for (const Rival& rival : sources_[source].rivals)
        states_[source].pairs.push_back({rival, start_weight});
      update_worth(source);
    }
  }

  /// Calls `visit(source, mean, weight, means)` for each source in the view. `means` has the site's
  /// mean time for any vertex, or NaN.
  template <class Visit>
  void for_each_source(const SiteView& view, int worker, Visit&& visit) {
    std::vector<float>& means = means_[worker];
    means.resize(model_.rows, std::nanf(""));
    for (const Sighting& sighting : view.sightings) {
      if (sighting.mean < infinity) means[sighting.vertex] = sighting.mean;
    }
    for (const Sighting& sighting : view.sightings) {
      const Index source = source_at_[sighting.vertex];
      if (source != none) visit(source, sighting.mean, weight_of(sighting.variance), means.data());
    }
    for (const Sighting& sighting : view.sightings) means[sighting.vertex] = std::nanf("");
  }

  /// Adds a sensor, or with a `sign` of -1 takes it out.
  void change(const SiteView& view, int sign) {
    context_.checkpoint();
    removals_ += sign < 0 ? 1 : 0;
    for_each_source(view, 0, [&](Index source, float own, double weight, const float* means) {
      const bool is_seen = own < infinity;
      if (is_seen) states_[source].sensors += sign;
      for (Pair& pair : states_[source].pairs) {
        const float other = means[pair.rival.vertex];
        if (!is_seen || std::isnan(other)) {
          if (view.is_complete && is_seen == std::isnan(other)) pair.splits += sign;
          continue;
        }
        // West's weighted form of Welford's update, which a negative weight undoes.
        const double added = sign * weight;
        if (pair.weight + added <= sum_rounding * weight) {
          pair.weight = pair.mean = pair.squares = 0;
          continue;
        }
        const double deviation = own - other - pair.mean;
        pair.squares += added / (1 + added / pair.weight) * deviation * deviation;
        pair.weight += added;
        pair.mean += added / pair.weight * deviation;
      }
      update_worth(source);
    });
  }

  const Model& model_;
  Context& context_;
  const Index expected_;
  const double unit_;
  const double noise_variance_;
  const bool can_miss_;
  const std::vector<SourceRivals> sources_;
  const std::vector<SiteView> views_;
  Indices vertices_;
  /// The position of each vertex among the sources, or `none`.
  Indices source_at_;
  double typical_variance_ = 0;
  double gain_work_ = 0;
  /// Of mistaking a source for one vertex, by their separation.
  std::vector<float> odds_;

  Indices held_;
  double start_weight_ = std::nan("");
  Index removals_ = 0;
  std::vector<State> states_;
  /// For each worker. NaN between calls.
  std::vector<std::vector<float>> means_;
};

}  // namespace

std::unique_ptr<Criterion> make_pairwise_confusion(const Model& model, const Sites& sites,
                                                   Random& random, Context& context) {
  return std::make_unique<PairwiseConfusion>(model, sites, random.next(), context);
}

}  // namespace metricdim::spread
