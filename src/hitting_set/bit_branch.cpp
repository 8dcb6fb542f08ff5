#include "hitting_set/bit_branch.hpp"

namespace metricdim::hitting_set {
namespace {

/// Deeper subproblems go back to the list, so that the stack stays small on any thread.
constexpr std::size_t max_depth = 400;
/// Constraints learned from one failed choice. Past so many words, only the one that it takes to go
/// on.
constexpr Index constraints_per_lesson = 8;
constexpr std::size_t max_learned_words = 4000000;
/// Subgradient steps at the root, and at a node that starts from the last prices.
constexpr int root_steps = 300;
constexpr int node_steps = 40;
/// The narrowest constraints that get a price: this many, and so many for each item still to
/// choose.
constexpr Index least_priced_constraints = 100;
constexpr Index priced_constraints_per_item = 20;
/// With fewer items to choose, trying them all is quicker than pricing.
constexpr Index least_priced_budget = 3;
/// Prices are tried this often at each depth, then kept up while one try in so many prunes, and
/// otherwise tried again at one node in so many.
constexpr int trial_tries = 16;
constexpr int tries_per_success = 8;
constexpr int visits_per_retry = 64;
/// The narrowest constraints by which branches are ranked without prices.
constexpr Index ranking_constraints = 64;
/// The narrowest constraints whose orbits are counted. With no more items to choose than the
/// second, a child's own group would not repay its making.
constexpr Index orbit_constraints = 16;
constexpr Index least_symmetric_budget = 2;
constexpr std::size_t nodes_per_checkpoint = 16;
/// Operations for a branch, for a constraint that it tests, and for a constraint that is counted
/// and sorted.
constexpr double work_per_branch = 50;
constexpr double work_per_test = 3;
constexpr double work_per_count = 14;

}  // namespace

BitBranch::BitBranch(Index items, const Constraints& constraints, Oracle* oracle, Context& context)
    : items_(items),
      oracle_(oracle),
      context_(context),
      constraints_(items),
      words_(ceil_div(items, word_bits)),
      lagrangian_(items, context.kernels()),
      prices_(constraints.size(), 0),
      union_(constraints_.words()) {
  const auto width = [&](Index constraint) { return constraints[constraint].size(); };
  for (const Index constraint : sorted_by(all_indices(constraints.size()), width))
    constraints_.add(constraints[constraint]);
}

Subproblem BitBranch::whole_problem() const {
  Subproblem whole{{}, std::vector<Word>(constraints_.words())};
  for (Index item = 0; item < items_; ++item) set_bit(whole.allowed.data(), item);
  return whole;
}

Index BitBranch::root_bound(Index upper_bound) {
  const Node root{all_indices(constraints_.size()), whole_problem().allowed, {}, {}};
  const Index disjoint = pack(root, upper_bound);
  if (disjoint >= upper_bound) return disjoint;
  const std::int64_t bound = lagrangian_.bound(constraints_, root.constraints, root.allowed.data(),
                                               upper_bound - 1, root_steps, prices_);
  return std::max(disjoint, static_cast<Index>((bound + BitPrices::unit - 1) / BitPrices::unit));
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
    std::fill(union_.begin(), union_.end(), 0);
    for (const Index item : chosen_) set_bit(union_.data(), item);
    root.constraints = filtered(all_indices(constraints_.size()), [&](Index constraint) {
      return context_.kernels().count_common(constraints_[constraint], union_.data(), words_) == 0;
    });
    work_left_ -= (work_per_count + static_cast<double>(words_)) * constraints_.size();
    explore(0);
    for (; !undecided_.empty(); undecided_.pop_back()) open.push_back(std::move(undecided_.back()));
  }
  return found_;
}

void BitBranch::explore(std::size_t depth) {
  if (++visits_ % nodes_per_checkpoint == 0) context_.checkpoint();
  Node& node = node_at(depth);
  if (node.constraints.empty()) check_solution(depth);
  const Index budget = size_ - length(chosen_);
  bool has_prices = false;
  if (found_ || budget == 0 || !may_succeed(node, budget, has_prices)) return;
  node.group&& budget > 1 ? list_orbits(node) : list_branches(node, has_prices);
  Node& child = node_at(depth + 1);
  for (const Index item : node.branches) {
    // Later branches go without this item, so that no set is visited twice.
    clear_bit(node.allowed.data(), item);
    chosen_.push_back(item);
    child.group =
        node.group && budget > least_symmetric_budget ? node.group->stabiliser(item) : nullptr;
    if (node.group && budget > least_symmetric_budget) work_left_ -= node.group->stabiliser_work();
    if (work_left_ <= 0 || depth == max_depth) {
      undecided_.push_back({chosen_, node.allowed, child.group});
    } else {
      child.allowed = node.allowed;
      child.constraints.resize(node.constraints.size());
      std::size_t kept = 0;
      for (const Index constraint : node.constraints) {
        child.constraints[kept] = constraint;
        kept += test_bit(constraints_[constraint], item) ? 0 : 1;
      }
      child.constraints.resize(kept);
      work_left_ -= work_per_branch + work_per_test * length(node.constraints);
      explore(depth + 1);
    }
    chosen_.pop_back();
    if (found_) return;
    // A set with another item of its orbit is as good as one that has just been tried.
    if (!node.group || budget == 1) continue;
    for (const Index image : node.group->orbit(item)) clear_bit(node.allowed.data(), image);
  }
}

void BitBranch::check_solution(std::size_t depth) {
  Constraints missed;
  if (oracle_ != nullptr) work_left_ -= oracle_->check(chosen_, missed, random_).work;
  if (missed.empty()) found_ = chosen_;
  const Index count =
      constraints_.size() * constraints_.words() < max_learned_words ? constraints_per_lesson : 1;
  for (Index i = 0; i < std::min(missed.size(), count); ++i) {
    for (std::size_t open = 0; open <= depth; ++open)
      nodes_[open].constraints.push_back(constraints_.size());
    constraints_.add(missed[i]);
    prices_.push_back(0);
  }
}

bool BitBranch::may_succeed(Node& node, Index budget, bool& has_prices) {
  if (budget == 1) {
    for (const Index constraint : node.constraints) {
      Word any = 0;
      for (std::size_t word = 0; word < words_; ++word)
        any |= node.allowed[word] &= constraints_[constraint][word];
      work_left_ -= 2.0 * static_cast<double>(words_);
      if (any == 0) return false;
    }
    return true;
  }
  if (!sort_constraints(node)) return false;
  const Index disjoint = pack(node, budget);
  if (disjoint > budget) return false;
  if (disjoint == budget) {
    node.allowed = union_;
    if (!sort_constraints(node)) return false;
  }
  const bool is_forced = context_.kernels().count_common(constraints_[node.constraints[0]],
                                                         node.allowed.data(), words_) == 1;
  Record& record = records_[budget];
  const bool pays =
      record.tries < trial_tries || tries_per_success * record.successes > record.tries;
  if (is_forced || budget < least_priced_budget ||
      (++record.visits % visits_per_retry != 0 && !pays))
    return true;
  has_prices = true;
  const bool passes = passes_lagrangian(node, budget);
  ++record.tries;
  record.successes += passes ? 0 : 1;
  return passes;
}

bool BitBranch::sort_constraints(Node& node) {
  set_sizes_.resize(node.constraints.size());
  Index largest = 0;
  work_left_ -= (work_per_count + 2.0 * static_cast<double>(words_)) * length(node.constraints);
  for (std::size_t i = 0; i < node.constraints.size(); ++i) {
    set_sizes_[i] = context_.kernels().count_common(constraints_[node.constraints[i]],
                                                    node.allowed.data(), words_);
    if (set_sizes_[i] == 0) return false;
    largest = std::max(largest, set_sizes_[i]);
  }
  size_starts_.assign(largest + 2, 0);
  for (const Index size : set_sizes_) ++size_starts_[size + 1];
  std::partial_sum(size_starts_.begin(), size_starts_.end(), size_starts_.begin());
  sorted_.resize(node.constraints.size());
  for (std::size_t i = 0; i < node.constraints.size(); ++i)
    sorted_[size_starts_[set_sizes_[i]]++] = node.constraints[i];
  std::swap(node.constraints, sorted_);
  return true;
}

Index BitBranch::pack(const Node& node, Index limit) {
  std::fill(union_.begin(), union_.end(), 0);
  Index disjoint = 0;
  for (const Index constraint : node.constraints) {
    const Word* const set = constraints_[constraint];
    std::size_t word = 0;
    while (word < words_ && (set[word] & union_[word]) == 0) ++word;
    if (word < words_) continue;
    for (word = 0; word < words_; ++word) union_[word] |= set[word] & node.allowed[word];
    if (++disjoint > limit) break;
  }
  return disjoint;
}

bool BitBranch::passes_lagrangian(Node& node, Index budget) {
  const Span core = Span(node.constraints)
                        .slice(0, least_priced_constraints + priced_constraints_per_item * budget);
  const std::int64_t slack =
      budget * BitPrices::unit -
      lagrangian_.bound(constraints_, core, node.allowed.data(), budget, node_steps, prices_);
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

void BitBranch::list_orbits(Node& node) {
  node.branches.clear();
  for (const Index constraint : Span(node.constraints).slice(0, orbit_constraints)) {
    Indices orbits = node.group->representatives(allowed_members(node, constraint));
    if (node.branches.empty() || orbits.size() < node.branches.size())
      node.branches = std::move(orbits);
    work_left_ -= work_per_test * items_;
  }
}

void BitBranch::list_branches(Node& node, bool has_prices) {
  node.branches = allowed_members(node, node.constraints[0]);
  if (node.branches.size() < 2 || length(chosen_) + 2 >= size_) return;
  // The most useful item goes first: the later branches then lose the most.
  std::vector<std::pair<std::int64_t, Index>> ranked;
  const Span sample = Span(node.constraints).slice(0, ranking_constraints);
  for (const Index item : node.branches) {
    const auto separates = [&](Index constraint) {
      return test_bit(constraints_[constraint], item);
    };
    ranked.emplace_back(has_prices ? lagrangian_.reduced_cost(item)
                                   : -std::count_if(sample.begin(), sample.end(), separates),
                        item);
  }
  std::sort(ranked.begin(), ranked.end());
  for (std::size_t i = 0; i < ranked.size(); ++i) node.branches[i] = ranked[i].second;
  work_left_ -= 2.0 * sample.size() * length(ranked);
}

}  // namespace metricdim::hitting_set
