#include "spread/placement/site_views.hpp"

#include <optional>

#include "spread/batch_simulator.hpp"
#include "spread/path_tree.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// A site looks as far as this many sensors are expected to be nearer. REACH
constexpr double sensors_in_reach = 20;
/// Where not all candidates fit, at least this many are viewed for each sensor.
constexpr double sites_per_sensor = 6;
/// Arcs that simulating all views may follow, about two seconds. Beyond it the shortest paths stand
/// in for the quickest. SURVEY
constexpr double most_simulated_arcs = 6e7;

/// Fills in views on one thread.
class Viewer {
 public:
  Viewer(const Model& model, double unit, const std::optional<ArcTimes>& arcs, Context& context)
      : model_(model),
        unit_(unit),
        tree_(*model.network, PathTree::to_sensor, unit),
        is_listed_(model.rows, 0) {
    if (arcs) lanes_.emplace(*arcs, context);
  }

  /// `rivalled` has, for each vertex, the sources whose rival it is.
  SiteView view(Index vertex, Index reach, const std::vector<Indices>& rivalled) {
    tree_.search(vertex, model_.range, reach);
    const Indices& order = tree_.reached();
    SiteView view{vertex, {}, length(order) < reach || reach == model_.rows};
    view.sightings.reserve(order.size());
    lanes_ ? lanes_->run(order, 0) : tree_.trace();
    for (Index i = 0; i < length(order); ++i)
      view.sightings.push_back(lanes_ ? simulated(i) : along_path(order[i]));
    if (view.is_complete && !rivalled.empty()) add_unseen(view, rivalled);
    return view;
  }

 private:
  [[nodiscard]] Sighting along_path(Index vertex) const {
    return {vertex, static_cast<float>(std::min(tree_.distances()[vertex] / unit_, longest_span)),
            static_cast<float>(model_.variation * model_.variation * tree_.squares(vertex))};
  }

  [[nodiscard]] Sighting simulated(Index position) const {
    const float* const times = lanes_->times(position);
    const double mean = std::accumulate(times, times + max_lanes, 0.0) / max_lanes;
    double squares = 0;
    for (Index i = 0; i < max_lanes; ++i) squares += (times[i] - mean) * (times[i] - mean);
    return {tree_.reached()[position], static_cast<float>(mean),
            static_cast<float>(squares / max_lanes)};
  }

  void add_unseen(SiteView& view, const std::vector<Indices>& rivalled) {
    for (const Index vertex : tree_.reached()) is_listed_[vertex] = 1;
    for (const Index vertex : tree_.reached()) {
      for (const Index source : rivalled[vertex]) {
        if (std::exchange(is_listed_[source], 1) != 0) continue;
        view.sightings.push_back({source, std::numeric_limits<float>::infinity(), 0});
      }
    }
    for (const Sighting& sighting : view.sightings) is_listed_[sighting.vertex] = 0;
  }

  const Model& model_;
  const double unit_;
  PathTree tree_;
  std::optional<LaneSearch> lanes_;
  std::vector<char> is_listed_;
};

}  // namespace

bool can_pass_unseen(Network& network, double cutoff) {
  if (cutoff < infinity) return true;
  if (network.vertex_count() == 0) return false;
  const auto misses_some = [&](const Adjacency& arcs) {
    Search search(arcs, network.context());
    search.run(0);
    return length(search.reached()) < network.vertex_count();
  };
  return misses_some(network.forward()) ||
         (!network.symmetric() && misses_some(network.backward()));
}

std::vector<SiteView> view_sites(const Model& model, const Sites& sites,
                                 const std::vector<SourceRivals>& sources, double unit,
                                 Context& context) {
  Indices vertices = sites.included;
  append(vertices, sites.candidates);
  // The views are all that placing holds, so they take the room of two caches. On a small graph
  // it costs only a moment to see everything.
  const double most = 2 * context.cache_room() / sizeof(Sighting);
  const double wanted =
      std::min<double>(model.rows, std::max(sensors_in_reach * model.rows / sites.expected,
                                            work::moment / work::jump / length(vertices)));
  const double count = std::min<double>(
      length(vertices), std::max(most / wanted, sites_per_sensor * (sites.expected + 1)));
  const auto reach = static_cast<Index>(std::max(1.0, std::min(wanted, most / count)));

  const auto arc_count = static_cast<double>(model.network->forward().arc_count());
  const double arcs_each = arc_count * reach / model.rows;
  std::optional<ArcTimes> arcs;
  if (model.variation > 0 && arcs_each * count <= most_simulated_arcs &&
      arc_count * max_lanes * sizeof(float) <= context.cache_room() &&
      has_competing_paths(*model.network)) {
    arcs.emplace(*model.network, model.variation, max_lanes, unit, reach);
  }
  std::vector<Indices> rivalled(sources.empty() ? 0 : model.rows);
  for (const SourceRivals& own : sources) {
    for (const Rival& rival : own.rivals) rivalled[rival.vertex].push_back(own.source);
  }
  std::vector<SiteView> views(static_cast<std::size_t>(count));
  std::vector<std::optional<Viewer>> viewers(context.threads());
  const double end = context.moment_after(stage_time_share);
  context.parallel_ranges(length(views), work::jump * arcs_each, [&](Index i, int worker) {
    context.report("surveying sites", i / count);
    if (i >= length(sites.included) && context.is_past(end)) return;
    if (!viewers[worker]) viewers[worker].emplace(model, unit, arcs, context);
    views[i] = viewers[worker]->view(vertices[i], reach, rivalled);
  });
  // A site that was viewed sees itself.
  const auto is_skipped = [](const SiteView& view) { return view.sightings.empty(); };
  views.erase(std::remove_if(views.begin(), views.end(), is_skipped), views.end());
  return views;
}

}  // namespace metricdim::spread
