#include "hitting_set/bit_branch.hpp"

#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

// These were halved and doubled on six graphs of bench/smallest.R and bench/symmetry.R. Unless
// noted, their time in all moved by under 15%, and no bound by more than one item.

/// Constraints learned from one failed choice, while they fit a cache. After that, only the one
/// that it takes to go on.
constexpr Index learned_per_failure = 8;
/// Subgradient steps at the root, and at a node, which starts from the last prices.
constexpr int root_steps = 300;
constexpr int node_steps = 40;
/// Only the narrowest constraints get a price or rank the branches: so many for each item of the
/// budget.
constexpr Index core_constraints_per_item = 20;
/// The bound is computed while one try in so many prunes. Otherwise it is tried ever more rarely.
constexpr int tries_per_success = 8;

/// Whether a node branches on orbits. The last item is found by intersecting constraints instead.
bool uses_orbits(const Group::Pointer& group, Index budget) { return group && budget > 1; }

}  // namespace

BitBranch::BitBranch(Index items, const Constraints& constraints, Oracle* oracle, Context& context)
    : items_(items),
      oracle_(oracle),
      context_(context),
      constraints_(items),
      words_(ceil_div(items, word_bits)),
      lagrangian_(items, context.kernels()) {
  const auto width = [&](Index constraint) { return constraints[constraint].size(); };
  for (const Index constraint : sorted_by(all_indices(constraints.size()), width))
    add(constraints[constraint], constraints.demand(constraint));
}

void BitBranch::add(Span members, Index demand) {
  constraints_.add(members);
  demands_.push_back(demand);
  prices_.push_back(0);
}

std::vector<Unmet> BitBranch::unmet_by(Span chosen) const {
  std::vector<Word> is_chosen(words_);
  for (const Index item : chosen) set_bit(is_chosen.data(), item);
  std::vector<Unmet> unmet;
  for (Index constraint = 0; constraint < length(demands_); ++constraint) {
    const Index lacking =
        demands_[constraint] -
        context_.kernels().count_common(constraints_[constraint], is_chosen.data(), words_);
    if (lacking > 0) unmet.push_back({constraint, lacking});
  }
  return unmet;
}

Subproblem BitBranch::whole_problem() const {
  Subproblem whole{{}, std::vector<Word>(constraints_.words())};
  for (Index item = 0; item < items_; ++item) set_bit(whole.allowed.data(), item);
  return whole;
}

Index BitBranch::root_bound(Index upper_bound) {
  const std::int64_t bound =
      lagrangian_.bound(constraints_, unmet_by(Indices{}), constraints_.size(),
                        whole_problem().allowed.data(), upper_bound - 1, root_steps, prices_);
  return static_cast<Index>(ceil_div(std::max<std::int64_t>(bound, 0), BitLagrangianBound::unit));
}

BitBranch::Node& BitBranch::node_at(std::size_t depth) {
  if (nodes_.size() <= depth) nodes_.resize(depth + 1);
  return nodes_[depth];
}

std::optional<Indices> BitBranch::run(std::vector<Subproblem>& open, Index size, double work) {
  size_ = size;
  found_.reset();
  records_.resize(std::max<std::size_t>(records_.size(), size + 1));
  for (work_left_ = work; work_left_ > 0 && !open.empty() && !found_;) {
    Node& root = node_at(0);
    chosen_ = std::move(open.back().chosen);
    root.allowed = std::move(open.back().allowed);
    root.group = std::move(open.back().group);
    open.pop_back();
    root.unmet = unmet_by(chosen_);
    work_left_ -= (2 * work::step + static_cast<double>(words_)) * constraints_.size();
    explore(0);
    for (; !undecided_.empty(); undecided_.pop_back()) open.push_back(std::move(undecided_.back()));
  }
  return found_;
}

void BitBranch::explore(std::size_t depth) {
  Node& node = node_at(depth);
  if (node.unmet.empty()) check_solution(depth);
  const Index budget = size_ - length(chosen_);
  bool has_prices = false;
  if (found_ || budget == 0 || !may_succeed(node, budget, has_prices)) return;
  list_branches(node, has_prices);
  Node& child = node_at(depth + 1);
  for (const Index item : node.branches) {
    // Later branches go without this item, so that no choice is visited twice.
    clear_bit(node.allowed.data(), item);
    chosen_.push_back(item);
    child.group = nullptr;
    if (uses_orbits(node.group, budget - 1)) {
      child.group = node.group->stabiliser(item);
      work_left_ -= node.group->stabiliser_work();
    }
    if (work_left_ <= 0 || depth == max_branch_depth) {
      undecided_.push_back({chosen_, node.allowed, child.group});
    } else if (descend(node, item, budget - 1, child)) {
      explore(depth + 1);
    }
    chosen_.pop_back();
    if (found_) return;
    // The group maps a solution with any item of this orbit to one with `item`, and there is none.
    if (!uses_orbits(node.group, budget)) continue;
    for (const Index image : node.group->orbit(item)) clear_bit(node.allowed.data(), image);
  }
}

bool BitBranch::descend(const Node& node, Index item, Index budget, Node& child) {
  child.allowed = node.allowed;
  child.unmet.resize(node.unmet.size());
  std::size_t kept = 0;
  work_left_ -= work::jump;
  for (Unmet unmet : node.unmet) {
    const Word* members = constraints_[unmet.constraint];
    unmet.lacking -= test_bit(members, item) ? 1 : 0;
    child.unmet[kept] = unmet;
    kept += unmet.lacking > 0 ? 1 : 0;
    if (unmet.lacking < std::max(budget, 1)) continue;
    // Every further item must be a member.
    Word any = 0;
    for (std::size_t word = 0; word < words_; ++word) any |= child.allowed[word] &= members[word];
    work_left_ -= work::step + 2.0 * static_cast<double>(words_);
    if (any == 0 || unmet.lacking > budget) return false;
  }
  child.unmet.resize(kept);
  work_left_ -= work::step / 2 * length(node.unmet);
  return true;
}

void BitBranch::check_solution(std::size_t depth) {
  Constraints missed;
  if (oracle_ != nullptr) work_left_ -= oracle_->check(chosen_, missed, random_).work;
  if (missed.empty()) found_ = chosen_;
  const auto bytes = static_cast<double>(sizeof(Word) * constraints_.words() * constraints_.size());
  const Index count = bytes < context_.cache_room() ? learned_per_failure : 1;
  for (Index i = 0; i < std::min(missed.size(), count); ++i) {
    Unmet unmet{constraints_.size(), missed.demand(i)};
    add(missed[i], unmet.lacking);
    // Each open node has one chosen item more than the one above it.
    const std::size_t at_root = chosen_.size() - depth;
    for (std::size_t taken = 0; taken <= chosen_.size(); ++taken) {
      if (taken >= at_root) nodes_[taken - at_root].unmet.push_back(unmet);
      if (taken < chosen_.size() && holds(missed[i], chosen_[taken])) --unmet.lacking;
    }
  }
}

bool BitBranch::may_succeed(Node& node, Index budget, bool& has_prices) {
  // For the last item, the intersection in `descend()` is quicker than any of this.
  if (budget == 1) return true;
  context_.checkpoint();
  if (!sort_constraints(node)) return false;
  const Unmet& first = node.unmet[0];
  const bool is_forced =
      context_.kernels().count_common(constraints_[first.constraint], node.allowed.data(),
                                      words_) == first.lacking;
  Record& record = records_[budget];
  const bool pays = record.tries < tries_per_success * (record.successes + 1);
  if (is_forced || budget <= max_tried_slots ||
      (++record.visits < record.tries * record.tries && !pays))
    return true;
  has_prices = true;
  const bool passes = passes_lagrangian(node, budget);
  ++record.tries;
  record.successes += passes ? 0 : 1;
  return passes;
}

bool BitBranch::sort_constraints(Node& node) {
  set_sizes_.resize(node.unmet.size());
  Index largest = 0;
  work_left_ -= (2 * work::step + 2.0 * static_cast<double>(words_)) * length(node.unmet);
  for (std::size_t i = 0; i < node.unmet.size(); ++i) {
    const auto [constraint, lacking] = node.unmet[i];
    const Index size =
        context_.kernels().count_common(constraints_[constraint], node.allowed.data(), words_);
    if (size < lacking) return false;
    set_sizes_[i] = lacking == 1 ? size : size / lacking;
    largest = std::max(largest, set_sizes_[i]);
  }
  size_starts_.assign(largest + 2, 0);
  for (const Index size : set_sizes_) ++size_starts_[size + 1];
  std::partial_sum(size_starts_.begin(), size_starts_.end(), size_starts_.begin());
  sorted_.resize(node.unmet.size());
  for (std::size_t i = 0; i < node.unmet.size(); ++i)
    sorted_[size_starts_[set_sizes_[i]]++] = node.unmet[i];
  std::swap(node.unmet, sorted_);
  return true;
}

bool BitBranch::passes_lagrangian(Node& node, Index budget) {
  const Index core = std::min(length(node.unmet), core_constraints_per_item * budget);
  const std::int64_t slack = budget * BitLagrangianBound::unit -
                             lagrangian_.bound(constraints_, node.unmet, core, node.allowed.data(),
                                               budget, node_steps, prices_);
  work_left_ -= lagrangian_.work();
  if (slack < 0) return false;
  bool narrowed = false;
  for_each_bit(node.allowed.data(), words_, [&](Index item) {
    if (lagrangian_.reduced_cost(item) <= slack) return;
    clear_bit(node.allowed.data(), item);
    narrowed = true;
  });
  return !narrowed || sort_constraints(node);
}

Indices BitBranch::allowed_members(const Node& node, Index constraint) const {
  Indices members;
  for (std::size_t word = 0; word < words_; ++word) {
    for_each_bit(constraints_[constraint][word] & node.allowed[word], word * word_bits,
                 [&](Index item) { members.push_back(item); });
  }
  return members;
}

void BitBranch::list_branches(Node& node, bool has_prices) {
  node.branches = allowed_members(node, node.unmet[0].constraint);
  const Index budget = size_ - length(chosen_);
  if (uses_orbits(node.group, budget)) {
    node.branches = node.group->representatives(node.branches);
    return;
  }
  if (node.branches.size() < 2 || budget <= max_tried_slots) return;
  // The most useful item goes first, because banning it makes the later branches easiest to refute.
  std::vector<std::pair<std::int64_t, Index>> ranked;
  const Index sample = std::min(length(node.unmet), core_constraints_per_item * budget);
  for (const Index item : node.branches) {
    const auto is_hit = [&](Unmet unmet) { return test_bit(constraints_[unmet.constraint], item); };
    ranked.emplace_back(
        has_prices ? lagrangian_.reduced_cost(item)
                   : -std::count_if(node.unmet.begin(), node.unmet.begin() + sample, is_hit),
        item);
  }
  std::sort(ranked.begin(), ranked.end());
  for (std::size_t i = 0; i < ranked.size(); ++i) node.branches[i] = ranked[i].second;
  work_left_ -= 2.0 * sample * length(ranked);
}

}  // namespace metricdim::hitting_set
