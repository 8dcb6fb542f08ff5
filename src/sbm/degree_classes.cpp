#include "sbm/degree_classes.hpp"

#include <array>
#include <cmath>
#include <map>

#include "sbm/fit.hpp"

namespace metricdim {
namespace {

/// Classes. Planning is cubic in them. Half as many gave up to 10% larger plans on real networks.
constexpr Index usual_classes = 96;
/// Classes for each community where there are many: low degrees, high ones and near twins.
constexpr Index least_classes_per_community = 3;
/// In steps of `degree_step`. No degrees differ by so many, so near twins are pooled last.
constexpr double near_twin_distance = 1e6;

/// Two steps for each doubling of the degree: 1, 2, 3, 4-5, 6-7, 8-11, and so on.
Index degree_step(Index degree) { return bit_width(static_cast<Word>(degree) * degree); }

/// Vertices of one community that are alike in degree.
struct DegreeCell {
  Index community = 0;
  Indices vertices;
  /// The mean step of the degrees inwards and outwards, and the distance of near twins.
  std::array<double, 3> centre = {};
};

/// How much the squared deviations from the centres grow when two cells merge (Ward's criterion).
double merging_loss(const DegreeCell& first, const DegreeCell& second) {
  double square = 0;
  for (std::size_t i = 0; i < first.centre.size(); ++i) {
    square += (first.centre[i] - second.centre[i]) * (first.centre[i] - second.centre[i]);
  }
  return square / (1.0 / length(first.vertices) + 1.0 / length(second.vertices));
}

/// The cells of one community, and the two of them that are cheapest to merge.
class CommunityCells {
 public:
  void add(DegreeCell cell) { cells_.push_back(std::move(cell)); }
  [[nodiscard]] const std::vector<DegreeCell>& cells() const { return cells_; }
  [[nodiscard]] double least_loss() const { return least_loss_; }

  void find_cheapest() {
    least_loss_ = infinity;
    for (Index second = 0; second < length(cells_); ++second) {
      for (Index first = 0; first < second; ++first) {
        const double loss = merging_loss(cells_[first], cells_[second]);
        if (loss >= least_loss_) continue;
        least_loss_ = loss;
        cheapest_ = {first, second};
      }
    }
  }

  void merge_cheapest() {
    DegreeCell& kept = cells_[cheapest_.first];
    const DegreeCell& gone = cells_[cheapest_.second];
    append(kept.vertices, gone.vertices);
    const double share = 1.0 * length(gone.vertices) / length(kept.vertices);
    for (std::size_t i = 0; i < kept.centre.size(); ++i) {
      kept.centre[i] += share * (gone.centre[i] - kept.centre[i]);
    }
    cells_.erase(cells_.begin() + cheapest_.second);
    find_cheapest();
  }

 private:
  std::vector<DegreeCell> cells_;
  double least_loss_ = infinity;
  std::pair<Index, Index> cheapest_;
};

/// A cell for each step of the degree in each community, and one for its near twins.
std::vector<CommunityCells> degree_cells(Network& network, const Indices& communities,
                                         Index community_count, const std::vector<char>& is_twin) {
  const Adjacency& inward = network.backward();
  const Adjacency& outward = network.forward();
  std::map<std::array<Index, 4>, DegreeCell> cells;
  for (Index vertex = 0; vertex < length(communities); ++vertex) {
    if (vertex % turns_per_checkpoint == 0) network.context().checkpoint();
    const Index twin = is_twin[vertex] != 0 ? 1 : 0;
    const Index in_step = degree_step(inward.degree(vertex));
    const Index out_step = degree_step(outward.degree(vertex));
    DegreeCell& cell =
        cells[{communities[vertex], twin, in_step * (1 - twin), out_step * (1 - twin)}];
    cell.community = communities[vertex];
    cell.vertices.push_back(vertex);
    cell.centre[0] += in_step;
    cell.centre[1] += out_step;
    cell.centre[2] += twin * near_twin_distance;
  }
  std::vector<CommunityCells> cells_of(community_count);
  for (auto& [key, cell] : cells) {
    for (double& sum : cell.centre) sum /= length(cell.vertices);
    cells_of[key[0]].add(std::move(cell));
  }
  return cells_of;
}

void pool_cells(std::vector<CommunityCells>& communities, Context& context) {
  Index count = 0;
  Index inhabited = 0;
  for (CommunityCells& community : communities) {
    community.find_cheapest();
    count += length(community.cells());
    inhabited += community.cells().empty() ? 0 : 1;
  }
  const Index limit =
      std::clamp(least_classes_per_community * inhabited, usual_classes, max_blocks);
  for (; count > limit; --count) {
    context.checkpoint();
    std::min_element(communities.begin(), communities.end(), [](auto& left, auto& right) {
      return left.least_loss() < right.least_loss();
    })->merge_cheapest();
  }
}

}  // namespace

SbmModel fit_degree_classes(Network& network, const Indices& communities, Span near_twins) {
  const Index community_count = length(block_sizes(communities, network.vertex_count()));
  const std::vector<char> is_twin = flags(near_twins, network.vertex_count());
  std::vector<CommunityCells> cells = degree_cells(network, communities, community_count, is_twin);
  pool_cells(cells, network.context());

  Indices membership(communities.size());
  std::vector<DegreeClass> classes;
  for (const CommunityCells& community : cells) {
    for (const DegreeCell& cell : community.cells()) {
      DegreeClass found{cell.community, std::numeric_limits<Count>::max(), 0, true};
      for (const Index vertex : cell.vertices) {
        membership[vertex] = length(classes);
        const Count degree = Count{network.forward().degree(vertex)} +
                             (network.symmetric() ? 0 : network.backward().degree(vertex));
        found.min_degree = std::min(found.min_degree, degree);
        found.max_degree = std::max(found.max_degree, degree);
        found.near_twins = found.near_twins && is_twin[vertex] != 0;
      }
      classes.push_back(found);
    }
  }
  SbmModel model = fit_model(network, membership);
  model.classes = std::move(classes);
  return model;
}

}  // namespace metricdim
