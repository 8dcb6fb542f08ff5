#include "spread/placement/site_views.hpp"

#include <cmath>
#include <optional>

#include "problem/tables/distance_table.hpp"
#include "spread/path_tree.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// A site looks as far as this many sensors are expected to be nearer. On ky4, half of it finds as
/// many sources, and twice it a point more in twice the time.
constexpr double sensors_in_reach = 20;
/// Where not all candidates fit, at least this many are viewed for each sensor.
constexpr double sites_per_sensor = 6;

/// Appends the sources that the site cannot see, although it sees a rival of theirs. `rivalled`
/// has, for each vertex, the sources whose rival it is.
void add_unseen(SiteView& view, const PathTree& tree, const std::vector<Indices>& rivalled) {
  Indices unseen;
  for (const Index vertex : tree.reached())
    append(unseen,
           filtered(rivalled[vertex], [&](Index id) { return tree.distances()[id] == infinity; }));
  sort_distinct(unseen);
  for (const Index source : unseen) view.sightings.push_back({source, HUGE_VALF, 0});
}

}  // namespace

bool can_pass_unseen(Network& network, double cutoff) {
  return cutoff < infinity || !is_strongly_connected(network);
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

  std::vector<Indices> rivalled(sources.empty() ? 0 : model.rows);
  for (const SourceRivals& own : sources) {
    for (const Rival& rival : own.rivals) rivalled[rival.vertex].push_back(own.source);
  }
  std::vector<SiteView> views(static_cast<std::size_t>(count));
  std::vector<std::optional<PathTree>> trees(context.threads());
  // The first tree builds the arcs, which must be on this thread.
  trees[0].emplace(*model.network, PathTree::to_sensor, unit);
  const double end = context.moment_after(stage_time_share);
  context.parallel_ranges(length(views), work::setup * reach, [&](Index i, int worker) {
    context.report("surveying sites", i / count);
    if (i >= length(sites.included) && context.is_past(end)) return;
    if (!trees[worker]) trees[worker].emplace(*model.network, PathTree::to_sensor, unit);
    PathTree& tree = *trees[worker];
    tree.search(vertices[i], model.range, reach);
    tree.trace();
    SiteView& view =
        views[i] = {vertices[i], {}, length(tree.reached()) < reach || reach == model.rows};
    view.sightings.reserve(tree.reached().size());
    for (const Index vertex : tree.reached()) {
      view.sightings.push_back(
          {vertex, static_cast<float>(std::min(tree.distances()[vertex] / unit, longest_span)),
           static_cast<float>(model.variation * model.variation * tree.squares(vertex))});
    }
    if (view.is_complete && !rivalled.empty()) add_unseen(view, tree, rivalled);
  });
  // A site that was viewed sees itself.
  const auto is_skipped = [](const SiteView& view) { return view.sightings.empty(); };
  views.erase(std::remove_if(views.begin(), views.end(), is_skipped), views.end());
  return views;
}

}  // namespace metricdim::spread
