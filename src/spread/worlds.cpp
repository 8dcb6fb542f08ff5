#include "spread/worlds.hpp"

#include "spread/lanes.hpp"

namespace metricdim::locating {
namespace {

constexpr Index delay_quantiles = 1024;
/// Values that stand for an unknown `variation`.
constexpr Index variation_levels = 5;
/// Operations of a search, for each arc and each vertex.
constexpr double work_per_hashed_arc = 5;
constexpr double work_per_settled_vertex = 50;

/// More worlds find no more sources. Fewer are taken where they pass so many operations, or so
/// many times in all, but never fewer than the last.
constexpr double most_worlds = 1024;
constexpr double ample_world_work = 2.5e9;
constexpr double ample_example_times = 2.5e7;
constexpr double fewest_worlds = 16;
/// For each time of an example, and for each example.
constexpr double bytes_per_example_time = 5;
constexpr double bytes_per_example = 48;

double search_work_of(Tables& source) {
  return work_per_hashed_arc * static_cast<double>(source.network().forward().arc_count()) +
         work_per_settled_vertex * source.rows();
}

}  // namespace

Worlds::Worlds(Tables& source)
    : source_(source),
      arcs_{&source.network().forward(), &source.network().backward()},
      searches_(2 * static_cast<std::size_t>(source.context().threads())) {
  const Index levels = std::isnan(source.options().variation) ? variation_levels : 1;
  for (Index level = 0; level < levels; ++level) {
    delays_.push_back(typical_delays(conditions_at(source, (level + 0.5) / levels, 1).variation,
                                     delay_quantiles));
  }
}

double Worlds::work() const { return search_work_of(source_); }

const double* Worlds::run(Index centre, Index world, int worker, bool is_source) {
  const Adjacency& graph = *arcs_[is_source ? 1 : 0];
  std::optional<Search>& search = searches_[2 * worker + (is_source ? 1 : 0)];
  if (!search) search.emplace(graph, source_.context());
  const std::vector<double>& delays = delays_[world % delays_.size()];
  // Multiples of the golden ratio cover the prior evenly, however many are taken.
  const double share = std::fmod(0.5 + 0.6180339887498949 * world, 1);
  const auto passing = static_cast<Word>(0x1p32 * conditions_at(source_, 0, share).transmission);
  const Network& network = source_.network();
  const Word key = scramble(world + 1);
  const double* const times = search->distances();
  search->start(centre);
  for (Index vertex = search->settle(); vertex != none; vertex = search->settle()) {
    graph.for_each_arc(vertex, [&](Index other, double weight) {
      const Word tail = is_source ? vertex : other;
      const Word head = is_source ? other : vertex;
      const Index edge = network.cut_edge(vertex, other);
      // The pieces of an edge share their fate.
      const Word hash =
          scramble(key ^ (edge == none ? tail << 32 | head : ~static_cast<Word>(edge)));
      if (hash >> 32 >= passing) return;
      const double time = times[vertex] + weight * delays[hash % delay_quantiles];
      if (time < times[other]) search->offer(other, time);
    });
  }
  return times;
}

Index affordable_worlds(Tables& source, Index sensors) {
  const double columns =
      static_cast<double>(ceil_div(std::max(sensors, 1), code_lanes) * code_lanes);
  const double ample = std::min(ample_world_work / (columns * search_work_of(source)),
                                ample_example_times / (columns * source.rows()));
  const double fitting = source.context().memory_budget() /
                         (source.rows() * (bytes_per_example + bytes_per_example_time * columns));
  const double count = std::min(std::clamp(ample, fewest_worlds, most_worlds), fitting);
  return count >= fewest_worlds ? static_cast<Index>(count) : 0;
}

}  // namespace metricdim::locating
