#include "census/small_solver.hpp"

namespace metricdim {
namespace {

/// Constraints that are looked at, about a millisecond. The general solver's bounds then do better.
constexpr double max_small_work = 5e5;

/// Without a popcount instruction, which a portable build lacks, this is quicker than the builtin.
Index count_bits(Word word) {
  word -= word >> 1 & 0x5555555555555555U;
  word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
  return static_cast<Index>(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >>
                            56);
}

}  // namespace

bool SmallSolver::serves(const Options& options, const Targets& targets) {
  return options.metric != Metric::difference && options.weights.empty() &&
         options.tolerance == 0 && options.radius.value_or(0) == 0 && options.include.empty() &&
         !options.candidates && options.costs.empty() && options.max_cost == infinity &&
         options.max_size >= word_bits && targets.what != What::points && targets.groups.empty();
}

SmallSolver::SmallSolver(const Options& options, What what)
    : what_(what),
      cutoff_(options.metric == Metric::adjacency ? 1 : options.cutoff),
      demand_(std::min(options.failures, word_bits) + 1),
      detects_(options.detect) {}

void SmallSolver::measure(const PlainGraph& graph) {
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex) within_[0][vertex] = bit(vertex);
  for (depth_ = 0; depth_ + 1 <= cutoff_ && depth_ + 1 < graph.vertex_count; ++depth_) {
    const Word* const near = within_[depth_].data();
    Word* const next = within_[depth_ + 1].data();
    std::copy_n(near, graph.vertex_count, next);
    for (std::size_t edge = 0; edge < graph.from.size(); ++edge) {
      next[graph.from[edge]] |= near[graph.to[edge]];
      next[graph.to[edge]] |= near[graph.from[edge]];
    }
    if (std::equal(near, near + graph.vertex_count, next)) return;
  }
}

void SmallSolver::add_constraint(Word members) {
  const Index count = count_bits(members);
  is_infeasible_ = is_infeasible_ || count < demand_;
  if (count <= demand_) {
    forced_ |= members;
  } else {
    constraints_.push_back(members);
  }
}

void SmallSolver::add_pair(Ends first, Ends second) {
  Word separators = 0;
  for (Index steps = 0; steps <= depth_; ++steps)
    separators |= within(first, steps) ^ within(second, steps);
  add_constraint(separators);
}

bool SmallSolver::suffices(std::size_t first, Word chosen, Word allowed, Index more) {
  const std::size_t end = constraints_.size();
  work_left_ -= static_cast<double>(end - first);
  Word tightest = 0;
  Word in_all = allowed;
  Index least_spare = word_bits + 1;
  // Constraints without a common member each take landmarks of their own.
  Word packed = 0;
  Index packed_lack = 0;
  for (std::size_t i = first; i < end; ++i) {
    const Word constraint = constraints_[i];
    const Index lacking =
        demand_ - ((constraint & chosen) == 0 ? 0 : count_bits(constraint & chosen));
    if (lacking <= 0) continue;
    const Word members = constraint & allowed;
    in_all &= members;
    if ((members & packed) == 0) {
      packed |= members;
      packed_lack += lacking;
    }
    const Index spare = count_bits(members) - lacking;
    if (spare < 0 || std::max(lacking, packed_lack) > more || (more == 1 && in_all == 0)) {
      constraints_.resize(end);
      return false;
    }
    if (spare < least_spare) tightest = members;
    least_spare = std::min(least_spare, spare);
    constraints_.push_back(constraint);
  }
  bool is_met = constraints_.size() == end || more == 1;
  for (; tightest != 0 && !is_met && work_left_ > 0; tightest &= tightest - 1) {
    const Word landmark = bit(lowest_bit(tightest));
    allowed &= ~landmark;
    is_met = suffices(end, chosen | landmark, allowed, more - 1);
  }
  constraints_.resize(end);
  return is_met;
}

std::optional<CensusRow> SmallSolver::solve(const PlainGraph& graph) {
  const Index vertices = graph.vertex_count;
  if (vertices > word_bits) return {};
  rows_.clear();
  for (Index vertex = 0; vertex < vertices && what_ != What::edges; ++vertex)
    rows_.emplace_back(vertex, vertex);
  for (Index edge = 0; edge < length(graph.from) && (what_ == What::edges || what_ == What::mixed);
       ++edge)
    rows_.emplace_back(graph.from[edge], graph.to[edge]);
  work_left_ = max_small_work - 0.5 * length(rows_) * length(rows_);
  if (work_left_ < 0) return {};
  measure(graph);
  constraints_.clear();
  forced_ = 0;
  is_infeasible_ = false;
  for (Index edge = 0; edge < length(graph.from) && what_ == What::neighbours; ++edge) {
    if (graph.from[edge] != graph.to[edge])
      add_pair(rows_[graph.from[edge]], rows_[graph.to[edge]]);
  }
  for (Index row = 0; row < length(rows_); ++row) {
    if (detects_) add_constraint(within(rows_[row], depth_));
    for (Index other = 0; other < row && what_ != What::neighbours; ++other)
      add_pair(rows_[row], rows_[other]);
  }
  Index more = 0;
  for (; !suffices(0, forced_, low_bits(vertices) & ~forced_, more); ++more) {
    if (work_left_ <= 0) return {};
  }
  const Index size = count_bits(forced_) + more;
  return CensusRow{vertices, size, is_infeasible_ ? infinity : size, !is_infeasible_};
}

}  // namespace metricdim
