#include <cmath>

#include "problem/rows/row_kinds.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// What a call holds for each point at least: its place, and its part of a join.
constexpr double bytes_per_point = 400;
/// Seconds for a check to see that the radius excuses one confusable pair.
constexpr double seconds_per_near_pair = 1e-7;
/// Seconds. A quicker check is made whatever the time limit.
constexpr double quick_check = 2;
/// The advice leaves time for so many checks.
constexpr double checks_per_search = 10;

/// Points within twice the tolerance are confusable under any set, so every check compares them,
/// and its time grows as the square of their density.
void check_time_for(double points, double spacing, const Options& options, const Context& context) {
  const double near = std::min(2 * options.tolerance, options.radius.value_or(infinity));
  const double seconds = seconds_per_near_pair * points * std::min(2 * near / spacing, points);
  const double limit = std::max(context.time_limit(), quick_check);
  if (!(seconds > limit)) return;
  const double wider = spacing * std::sqrt(seconds * checks_per_search / limit);
  const double digit = std::pow(10, std::floor(std::log10(wider)));
  fail("A `spacing` of ", spacing, " makes ", static_cast<std::int64_t>(points),
       " points, and checking one set would take about ", std::round(seconds),
       " seconds, but `time_limit` is ", context.time_limit(), ".\nUse a `spacing` of ",
       digit * std::ceil(wider / digit), " or more, or raise `time_limit`.");
}

/// The vertices, and the points that cut each edge into equal pieces.
class PointRows final : public RowKind {
 public:
  PointRows(const EdgeList& edges, const std::vector<double>& weights, double spacing,
            const Options& options, Context& context)
      : RowKind(0), edges_(edges), context_(context) {
    // 1.1 is eleven times 0.1, whatever the rounding.
    const auto pieces_of = [&](double length) {
      return std::max(std::ceil(length / spacing * (1 - length_rounding)), 1.0);
    };
    double points = 0;
    for (const double length : weights) points += pieces_of(length) - 1;
    if (bytes_per_point * points > context.memory_budget()) {
      fail("A `spacing` of ", spacing, " makes ", points, " points, which take ",
           format_bytes(bytes_per_point * points), ", but the budget is ",
           format_bytes(context.memory_budget()),
           ".\nCheck its unit and widen it, or raise the memory budget.");
    }
    check_time_for(points, spacing, options, context);
    rows_ = checked_row_count(edges.vertex_count + points);
    for (const double length : weights) pieces_.push_back(static_cast<Index>(pieces_of(length)));
  }

  [[nodiscard]] Places places(const std::vector<double>& weights, Mode mode) const override {
    std::vector<Places::OnEdge> points;
    points.reserve(rows_ - edges_.vertex_count);
    for_each_edge_and_loop(edges_, context_, [&](Index from, Index to, std::size_t edge) {
      const Index pieces = pieces_[edge];
      for (Index cut = 1; cut < pieces; ++cut) {
        points.push_back({static_cast<Index>(edge),
                          {from, weights[edge] / pieces * cut},
                          {to, weights[edge] / pieces * (pieces - cut)}});
      }
    });
    return {edges_.vertex_count, std::move(points), first_way(edges_, mode), true};
  }

  [[nodiscard]] std::optional<CutGraph> cut(const std::vector<double>& weights) const override {
    CutGraph graph;
    for_each_edge_and_loop(edges_, context_, [&](Index from, Index to, std::size_t edge) {
      for (Index cut = 1; cut <= pieces_[edge]; ++cut) {
        const bool is_last = cut == pieces_[edge];
        graph.from.push_back(cut == 1 ? from : graph.to.back());
        graph.to.push_back(is_last ? to : edges_.vertex_count + length(graph.cut_edges));
        graph.weights.push_back(weights[edge] / pieces_[edge]);
        if (!is_last) graph.cut_edges.push_back(static_cast<Index>(edge));
      }
    });
    return graph;
  }

 private:
  const EdgeList& edges_;
  Context& context_;
};

}  // namespace

std::unique_ptr<RowKind> make_point_rows(const EdgeList& edges, const std::vector<double>& weights,
                                         double spacing, const Options& options, Context& context) {
  if (!(spacing > 0)) fail("Points need a `spacing` above 0, not ", spacing, ".");
  if (options.metric == Metric::adjacency) {
    fail("Points lie along the lengths of edges, which the adjacency metric lacks.\n",
         "Use `metric` \"distance\" with a `cutoff`.");
  }
  return std::make_unique<PointRows>(edges, weights, spacing, options, context);
}

}  // namespace metricdim
