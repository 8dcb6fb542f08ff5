#include "hitting_set/part.hpp"

#include <utility>

#include "hitting_set/greedy.hpp"

namespace metricdim::hitting_set {
namespace {

/// Shares of the work for the exact method. It gets an even share where a proof is asked for, and
/// most after `late_work`, by when the search has found what it will. Otherwise the share depends
/// on whether it is likely to finish.
constexpr double even_proof_share = 0.5;
constexpr double most_proof_share = 0.85;
constexpr double late_work = 4e9;
constexpr double hopeless_proof_share = 0.02;
/// It is likely to finish on bit sets once the bound is this share of the cost, and on lists once
/// the gap is at most so many items. Halving or doubling either moved bounds by one item at most.
constexpr double hopeful_bit_ratio = 0.55;
constexpr double hopeful_list_gap = 8;

Layout layout_for(const Instance& instance) {
  const Constraints& constraints = instance.constraints;
  return is_wide(constraints.entries() / std::max(constraints.size(), 1), instance.items())
             ? Layout::bits
             : Layout::lists;
}

}  // namespace

Part::Part(Instance instance, Span start, Oracle* oracle, Word seed, Context& context)
    : instance_(std::move(instance)),
      oracle_(oracle),
      seed_(seed),
      context_(context),
      layout_(oracle != nullptr ? Layout::bits : layout_for(instance_)),
      has_unit_costs_(instance_.has_unit_costs()),
      best_{oracle != nullptr ? start.copy() : complete(instance_, start)},
      cost_(instance_.cost_of(best_.chosen)),
      work_(greedy_work(instance_)) {}

bool Part::offer(Indices chosen) {
  const Total cost = instance_.cost_of(chosen);
  if (cost >= cost_) return false;
  best_.chosen = std::move(chosen);
  cost_ = cost;
  return true;
}

void Part::raise_bound(Total bound) { best_.bound = std::max(best_.bound, bound); }

void Part::use_group(Group::Pointer group) {
  group_ = std::move(group);
  is_restarted_ = true;
}

double Part::proof_share(bool wants_proof) const {
  if (wants_proof) return work_ < late_work ? even_proof_share : most_proof_share;
  const double ratio = best_.bound.value() / cost_.value();
  if (!branches_on_bits()) {
    const bool is_hopeful = (1 - ratio) * length(best_.chosen) <= hopeful_list_gap;
    return is_hopeful ? even_proof_share : hopeless_proof_share;
  }
  if (lanes_[0].branch && ratio < hopeful_bit_ratio) return hopeless_proof_share;
  if (!group_) return even_proof_share;
  return instance_.items() <= Group::max_proved_items ? most_proof_share : hopeless_proof_share;
}

bool Part::owes_proof(bool wants_proof) const {
  // On lists the proof takes only one lane, and its linear programme always repays that.
  if (!branches_on_bits() && (wants_proof || !cut_and_branch_ || !cut_and_branch_->is_branching()))
    return true;
  return proof_work_ < proof_share(wants_proof) * (work_ + 1);
}

void Part::plan(double quota, Turn turn) {
  quota_ = quota;
  lanes_[0].job = lanes_[1].job = Job::search;
  if (turn == Turn::search_in_one_lane) {
    lanes_[1].job = Job::rest;
  } else if (turn == Turn::proof && !branches_on_bits()) {
    lanes_[1].job = Job::prove;
    if (is_first_round_ && instance_.items() < small_instance_items) lanes_[0].job = Job::rest;
  } else if (turn == Turn::proof && !lanes_[0].branch) {
    lanes_[0].job = Job::prove;
    lanes_[1].job = oracle_ != nullptr ? Job::rest : Job::search;
  } else if (turn == Turn::proof) {
    lanes_[0].job = lanes_[1].job = Job::prove;
    share_subproblems();
  }
  is_first_round_ = false;
}

/// Iterative deepening: the lanes share the search for a solution of `bound` items.
void Part::share_subproblems() {
  std::vector<Subproblem> open = std::move(lanes_[0].open);
  std::move(lanes_[1].open.begin(), lanes_[1].open.end(), std::back_inserter(open));
  if (std::exchange(is_restarted_, false) ||
      asked_size_ != static_cast<Index>(best_.bound.value())) {
    asked_size_ = static_cast<Index>(best_.bound.value());
    open = {lanes_[0].branch->whole_problem()};
    open[0].group = group_;
  }
  // A short round splits the problem, so that the other lane gets some.
  if (open.size() < lanes) quota_ = std::min(quota_, worth_threads);
  for (Lane& lane : lanes_) lane.open.clear();
  for (std::size_t i = 0; i < open.size(); ++i)
    lanes_[i % lanes].open.push_back(std::move(open[i]));
}

void Part::start_bit_branch() {
  Lane& lane = lanes_[0];
  Constraints seeds;
  if (oracle_ != nullptr) lane.work = oracle_->seed(seeds);
  lane.branch.emplace(instance_.items(), oracle_ != nullptr ? seeds : instance_.constraints,
                      oracle_, context_);
  lane.bound = lane.branch->root_bound(length(best_.chosen));
  lane.work += lane.branch->root_work();
  lanes_[1].branch.emplace(*lane.branch);
}

void Part::run(std::size_t number) {
  Lane& lane = lanes_[number];
  lane.work = lane.job == Job::rest ? 0 : quota_;
  if (lane.job == Job::search) {
    if (!lane.search) {
      lane.search = LocalSearch::make(instance_, layout_, best_.chosen, oracle_,
                                      Random(seed_, number), context_);
      lane.work += greedy_work(instance_);
    }
    lane.found = lane.search->run(best_, quota_);
  } else if (lane.job == Job::prove && !branches_on_bits()) {
    if (!cut_and_branch_) cut_and_branch_.emplace(instance_, context_);
    Branched proved = cut_and_branch_->advance(best_.bound, cost_, quota_);
    lane.found = std::move(proved.chosen);
    lane.bound = proved.bound;
    lane.work = proved.work;
  } else if (lane.job == Job::prove && asked_size_ == none) {
    start_bit_branch();
  } else if (lane.job == Job::prove) {
    lane.found = lane.branch->run(lane.open, asked_size_, quota_);
    lane.work -= lane.branch->work_left();
  }
}

bool Part::merge() {
  bool has_improved = false;
  for (Lane& lane : lanes_) {
    if (lane.found) has_improved |= offer(*std::exchange(lane.found, std::nullopt));
    raise_bound(lane.bound);
    work_ += lane.work;
    if (lane.job == Job::prove) proof_work_ += lane.work;
  }
  // No subproblem is left and none held a solution, so that size is refuted.
  if (asked_size_ != none && asked_size_ < cost_ && lanes_[0].open.empty() &&
      lanes_[1].open.empty()) {
    raise_bound(asked_size_ + 1);
  }
  if (is_closed()) {
    for (Lane& lane : lanes_) {
      lane.search.reset();
      lane.branch.reset();
    }
    cut_and_branch_.reset();
    asked_size_ = none;
  }
  return has_improved;
}

}  // namespace metricdim::hitting_set
