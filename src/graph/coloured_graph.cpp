#include "graph/coloured_graph.hpp"

#include <map>

#include "support/random.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, this changes no result.

/// Two of so many descents end alike where there are up to several hundred kinds.
constexpr int max_descents = 48;

/// Colours as hashes, which depend on the structure alone and not on the ids.
class Colouring {
 public:
  explicit Colouring(const ColouredGraph& graph) : graph_(&graph) {
    for (const Index colour : graph.colours) hashes_.push_back(scramble(colour));
  }

  /// Until no colour splits, or `work` passes its limit. Returns whether it is stable.
  bool refine(double& work, double limit, Context& context) {
    std::vector<Word> sums(hashes_.size());
    for (Index before = none; before != count_;) {
      context.checkpoint();
      work += work::step * length(graph_->from) + 2 * work::jump * length(hashes_);
      if (work > limit) return false;
      before = count_;
      std::transform(hashes_.begin(), hashes_.end(), sums.begin(), scramble);
      for (std::size_t edge = 0; edge < graph_->from.size(); ++edge) {
        sums[graph_->from[edge]] += hashes_[graph_->to[edge]];
        sums[graph_->to[edge]] += as_tail(hashes_[graph_->from[edge]]);
      }
      std::transform(sums.begin(), sums.end(), hashes_.begin(), scramble);
      count_colours();
    }
    return true;
  }

  [[nodiscard]] bool is_discrete() const { return count_ == length(hashes_); }
  [[nodiscard]] Word trace() const {
    return std::accumulate(hashes_.begin(), hashes_.end(), Word{0});
  }

  /// Gives a colour of its own to one vertex of the commonest, and returns it.
  Index single_out(Random& random) {
    const Index vertex = random.choose(filtered(
        all_indices(length(hashes_)), [&](Index id) { return hashes_[id] == commonest_; }));
    hashes_[vertex] = scramble(~hashes_[vertex]);
    return vertex;
  }

 private:
  [[nodiscard]] Word as_tail(Word hash) const { return graph_->directed ? scramble(~hash) : hash; }

  void count_colours() {
    std::vector<Word> sorted = hashes_;
    std::sort(sorted.begin(), sorted.end());
    count_ = 0;
    for (Index first = 0, last = 0, most = 0; first < length(sorted); first = last, ++count_) {
      while (last < length(sorted) && sorted[last] == sorted[first]) ++last;
      if (last - first > most) commonest_ = sorted[first];
      most = std::max(most, last - first);
    }
  }

  const ColouredGraph* graph_;
  std::vector<Word> hashes_;
  Index count_ = 0;
  Word commonest_ = 0;
};

}  // namespace

bool are_automorphisms(const std::vector<Indices>& permutations, const ColouredGraph& graph) {
  const Indices identity = all_indices(length(graph.colours));
  std::vector<Indices> heads(identity.size());
  for (std::size_t edge = 0; edge < graph.from.size(); ++edge) {
    heads[graph.from[edge]].push_back(graph.to[edge]);
    if (!graph.directed) heads[graph.to[edge]].push_back(graph.from[edge]);
  }
  Indices last_tail(identity.size());
  return std::all_of(permutations.begin(), permutations.end(), [&](const Indices& images) {
    if (sorted_by(images, [](Index id) { return id; }) != identity ||
        pick(graph.colours, images) != graph.colours)
      return false;
    std::fill(last_tail.begin(), last_tail.end(), none);
    for (const Index tail : identity) {
      for (const Index head : heads[images[tail]]) last_tail[head] = tail;
      for (const Index head : heads[tail]) {
        if (last_tail[images[head]] != tail) return false;
      }
    }
    return true;
  });
}

SymmetryProbe probe_symmetry(const ColouredGraph& graph, double work_limit, Context& context) {
  double work = 0;
  Colouring root(graph);
  if (!root.refine(work, work_limit, context)) return SymmetryProbe::out_of_work;
  Random random(0);
  std::map<Word, Indices> descents;
  for (int turn = 0; turn < max_descents && !root.is_discrete(); ++turn) {
    Colouring colouring = root;
    Indices singled;
    while (!colouring.is_discrete()) {
      singled.push_back(colouring.single_out(random));
      if (!colouring.refine(work, work_limit, context)) return SymmetryProbe::out_of_work;
    }
    if (descents.emplace(colouring.trace(), singled).first->second != singled)
      return SymmetryProbe::symmetric;
  }
  return SymmetryProbe::none_seen;
}

}  // namespace metricdim
