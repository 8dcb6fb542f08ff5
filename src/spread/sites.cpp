#include "spread/sites.hpp"

#include <cmath>
#include <optional>

#include "graph/search.hpp"
#include "spread/edge_times.hpp"
#include "spread/passage.hpp"
#include "spread/paths.hpp"

namespace metricdim::locating {
namespace {

/// Arcs that the simulation of all sites may follow, about two seconds. Beyond it the shortest
/// paths stand in for the quickest.
constexpr double survey_work = 6e7;

/// Of the time that is left. Choosing among the sites takes a few times as long as surveying them.
constexpr double survey_time_share = 0.25;

/// For each vertex, the sources that have it as a rival.
std::vector<Indices> rivalled_sources(const Rivals& rivals) {
  std::vector<Indices> sources(rivals.vertex_count());
  for (const Index source : rivals.sources()) {
    for (std::size_t pair = rivals.first(source); pair < rivals.last(source); ++pair) {
      sources[rivals[pair].vertex].push_back(source);
    }
  }
  return sources;
}

/// Fills in sites on one thread.
class Surveyor {
 public:
  Surveyor(Tables& source, double unit, const std::optional<ArcTimes>& arcs)
      : unit_(unit),
        variation_(source.options().variation),
        cutoff_(source.options().cutoff * (1 + source.network().tolerance())),
        search_(source.network().forward(), source.context()),
        stretches_(source.network()),
        parents_(source.rows()),
        variances_(source.rows()),
        is_listed_(source.rows(), 0) {
    if (arcs) passage_.emplace(*arcs, source.context());
  }

  void survey(Site& site, Index reach, const std::vector<Indices>& rivalled) {
    order_.clear();
    search_.start(site.vertex);
    parents_[site.vertex] = none;
    Index vertex = next();
    for (; sees(vertex) && length(order_) < reach; vertex = next()) order_.push_back(vertex);
    site.is_complete = !sees(vertex);
    site.sightings.reserve(order_.size());
    if (passage_) passage_->run(order_, 0);
    for (Index i = 0; i < length(order_); ++i) {
      site.sightings.push_back(passage_ ? simulated(i) : along_path(order_[i]));
    }
    if (site.is_complete && !rivalled.empty()) add_unseen(site, rivalled);
  }

 private:
  Index next() {
    return search_.next(Search::own_length,
                        [&](Index child, Index parent) { parents_[child] = parent; });
  }

  [[nodiscard]] bool sees(Index vertex) const {
    return vertex != none && search_.distances()[vertex] <= cutoff_;
  }

  Sighting along_path(Index vertex) {
    const auto time_of = [&](Index at) {
      return std::min(search_.distances()[at] / unit_, longest_span);
    };
    const Index parent = parents_[vertex];
    const double deviation = parent == none ? 0 : variation_ * (time_of(vertex) - time_of(parent));
    variances_[vertex] =
        parent == none ? 0
                       : variances_[parent] + stretches_.added_square(vertex, parent, deviation);
    return {vertex, static_cast<float>(time_of(vertex)), static_cast<float>(variances_[vertex])};
  }

  [[nodiscard]] Sighting simulated(Index position) const {
    const float* const times = passage_->times(position);
    const double mean = std::accumulate(times, times + max_lanes, 0.0) / max_lanes;
    double squares = 0;
    for (Index i = 0; i < max_lanes; ++i) squares += (times[i] - mean) * (times[i] - mean);
    return {order_[position], static_cast<float>(mean), static_cast<float>(squares / max_lanes)};
  }

  void add_unseen(Site& site, const std::vector<Indices>& rivalled) {
    for (const Index vertex : order_) is_listed_[vertex] = 1;
    for (const Index vertex : order_) {
      for (const Index source : rivalled[vertex]) {
        if (std::exchange(is_listed_[source], 1) != 0) continue;
        site.sightings.push_back({source, std::numeric_limits<float>::infinity(), 0});
      }
    }
    for (const Sighting& sighting : site.sightings) is_listed_[sighting.vertex] = 0;
  }

  const double unit_;
  const double variation_;
  const double cutoff_;
  Search search_;
  Stretches stretches_;
  Indices parents_;
  std::optional<Passage> passage_;
  Indices order_;
  std::vector<double> variances_;
  std::vector<char> is_listed_;
};

}  // namespace

std::vector<Site> survey_sites(Tables& source, const Indices& vertices, Index reach,
                               const Rivals& rivals, double unit, bool has_rim) {
  Network& network = source.network();
  Context& context = source.context();
  const auto arc_count = static_cast<double>(network.forward().arc_count());
  const double work = arc_count * reach / source.rows() * length(vertices);
  const double arc_bytes = arc_count * max_lanes * sizeof(float);
  std::optional<ArcTimes> arcs;
  if (source.options().variation > 0 && work <= survey_work &&
      arc_bytes <= context.memory_budget() / 4 && has_rival_paths(network)) {
    arcs.emplace(network, source.options().variation, max_lanes, unit, reach);
  }
  // Without a rim, a site sees all the rivals of what it sees.
  const std::vector<Indices> rivalled = has_rim ? rivalled_sources(rivals) : std::vector<Indices>();
  std::vector<Site> sites(vertices.size());
  std::vector<std::optional<Surveyor>> surveyors(context.threads());
  const std::size_t fixed = source.input().included().size();
  const double end = context.moment_after(survey_time_share);
  context.parallel_for(sites.size(), 100 * work, [&](std::size_t i, int worker) {
    context.report("surveying sites", static_cast<double>(i) / length(sites));
    sites[i].vertex = vertices[i];
    if (i >= fixed && context.is_past(end)) return;
    if (!surveyors[worker]) surveyors[worker].emplace(source, unit, arcs);
    surveyors[worker]->survey(sites[i], reach, rivalled);
  });
  // A site that was surveyed sees itself.
  const auto is_left = [](const Site& site) { return site.sightings.empty(); };
  sites.erase(std::remove_if(sites.begin(), sites.end(), is_left), sites.end());
  return sites;
}

}  // namespace metricdim::locating
