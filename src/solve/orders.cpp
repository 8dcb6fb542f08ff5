#include "solve/orders.hpp"

#include <memory>

#include "plan/degree_fit.hpp"
#include "plan/mine.hpp"
#include "plan/network_plan.hpp"
#include "plan/preorder_score.hpp"
#include "sbm/collision_bound.hpp"
#include "sbm/degree_classes.hpp"
#include "sbm/fit.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// The blocks of a call: a model whose `membership` is that of the call's vertices.
struct Blocks {
  SbmModel model;
  Mode mode = Mode::out;

  [[nodiscard]] std::vector<Indices> split(Span vertices) const {
    std::vector<Indices> parts(model.block_count());
    for (const Index vertex : vertices) parts[model.membership[vertex]].push_back(vertex);
    return parts;
  }
};

bool has_fitted_degrees(Tables& tables, const SbmModel& fit, Mode mode) {
  const Adjacency fitted(fitted_edges(fit), fit.directed ? mode : Mode::all, {}, tables.context());
  const Adjacency& given = tables.network().forward();
  for (Index vertex = 0; vertex < tables.rows(); ++vertex) {
    if (fitted.degree(vertex) != given.degree(vertex)) return false;
  }
  return true;
}

/// Classes by degree belong to one graph in one order, so any other gets its own. `fit` has a
/// membership, which for a rescaled fit is consecutive.
Blocks degree_blocks(Tables& tables, const SbmModel& fit, bool has_graph, Mode mode) {
  check_fit(fit);
  Indices fitted;
  for (const Index block : fit.membership) fitted.push_back(fit.classes[block].community);
  const Indices& given = tables.options().membership;
  const Indices& communities = given.empty() ? fitted : given;
  if (communities == fitted && (!has_graph || has_fitted_degrees(tables, fit, mode))) {
    return {fit, mode};
  }
  Network& network = tables.network();
  return {fit_degree_classes(network, communities, near_twins(network, communities))};
}

Blocks blocks_of(Tables& tables) {
  const Options& options = tables.options();
  // A fit counts the arcs that lead away from a landmark, whatever the mode.
  if (!options.model) return {fit_model(tables.network(), options.membership)};
  const SbmModel& model = *options.model;
  const Mode mode = tables.is_matrix() ? Mode::in : options.mode;
  if (!tables.is_matrix() && model.directed != tables.input().edges().directed) {
    fail("The model of the communities is ", model.directed ? "directed" : "undirected",
         ", but the graph is not.\nBuild the model with the same `directed` as the graph.");
  }
  Indices consecutive = consecutive_membership(model, tables.rows());
  Blocks blocks{model, mode};
  if (model.membership.empty()) blocks.model.membership = std::move(consecutive);
  if (model.by_degree()) return degree_blocks(tables, blocks.model, model.has_graph(), mode);
  if (!options.membership.empty()) blocks.model.membership = options.membership;
  Counts counted = block_sizes(blocks.model.membership, tables.rows());
  counted.resize(std::max(counted.size(), model.block_sizes.size()));
  if (counted != model.block_sizes) fail("`membership` must have the block sizes of `model`.");
  return blocks;
}

/// Takes from the block where one more landmark lowers the collision bound most.
class BlockOrder {
 public:
  using Take = std::function<Index(Indices& unused)>;

  BlockOrder(const Blocks& blocks, Span fixed, std::vector<Indices> unused, Take take)
      : bound_(blocks.model, Pairs::remaining, blocks.mode),
        unused_(std::move(unused)),
        take_(std::move(take)) {
    for (const Indices& part : blocks.split(fixed)) counts_.push_back(length(part));
    limits_ = counts_;
    for (std::size_t block = 0; block < unused_.size(); ++block)
      limits_[block] += length(unused_[block]);
  }

  Index operator()() {
    const Index block = bound_.best_addition(counts_, limits_);
    if (block == none) return none;
    ++counts_[block];
    return take_(unused_[block]);
  }

 private:
  CollisionBound bound_;
  Counts counts_;
  Counts limits_;
  std::vector<Indices> unused_;
  Take take_;
};

}  // namespace

Order random_order(Indices candidates, Random& random) {
  return [&random, unused = std::move(candidates)]() mutable {
    return unused.empty() ? none : random.take(unused);
  };
}

Order greedy_order(Tables& tables, Span fixed, Span candidates, Random& random) {
  const Blocks blocks = blocks_of(tables);
  return BlockOrder(blocks, fixed, blocks.split(candidates),
                    [&random](Indices& unused) { return random.take(unused); });
}

Order preorder(Tables& tables, Span fixed, Span candidates) {
  const Blocks blocks = blocks_of(tables);
  const std::vector<double> scores =
      preorder_scores(tables.network(), blocks.model.membership, blocks.model, blocks.mode);
  // A heap, because only the first few of each block are ever wanted.
  const auto later = [scores = std::make_shared<std::vector<double>>(scores)](Index left,
                                                                              Index right) {
    return std::pair((*scores)[left], left) > std::pair((*scores)[right], right);
  };
  std::vector<Indices> heaps = blocks.split(candidates);
  for (Indices& heap : heaps) std::make_heap(heap.begin(), heap.end(), later);
  return BlockOrder(blocks, fixed, std::move(heaps), [later](Indices& heap) {
    std::pop_heap(heap.begin(), heap.end(), std::cref(later));
    const Index vertex = heap.back();
    heap.pop_back();
    return vertex;
  });
}

Indices draw_plan(Tables& tables, Span fixed, Span candidates, Random& random) {
  const Blocks blocks = blocks_of(tables);
  MineOptions options;
  options.alpha = tables.options().alpha;
  options.mode = blocks.mode;
  // The draw is verified, so a proof that no plan is smaller is worth only a second.
  const Counts counts =
      blocks.model.by_degree()
          ? plan_for_network(tables.network(), blocks.model, options).counts
          : mine(blocks.model, options, tables.context(), work::per_second).counts;
  const std::vector<Indices> present = blocks.split(fixed);
  std::vector<Indices> unused = blocks.split(candidates);
  Indices drawn;
  for (std::size_t block = 0; block < counts.size(); ++block) {
    for (Count i = length(present[block]); i < counts[block] && !unused[block].empty(); ++i) {
      drawn.push_back(random.take(unused[block]));
    }
  }
  random.shuffle(drawn);
  return drawn;
}

}  // namespace metricdim
