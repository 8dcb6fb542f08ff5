#include "select/prover.hpp"

namespace metricdim {
namespace {

/// Deeper subproblems go back to the list, so that the stack stays small on any thread.
constexpr std::size_t max_depth = 400;

}  // namespace

Prover::Prover(const BitTable& bits, const Classes& classes, PairSets pairs, Context& context)
    : bits_(bits),
      classes_(classes),
      context_(context),
      pairs_(std::move(pairs)),
      words_(ceil_div(bits.column_count(), word_bits)),
      lagrangian_(bits.column_count(), context.kernels()),
      prices_(pairs_.size(), 0),
      union_(bits.words()) {}

Subproblem Prover::whole_problem() const {
  Subproblem whole{{}, std::vector<Word>(bits_.words())};
  for (Index column = 0; column < bits_.column_count(); ++column)
    set_bit(whole.allowed.data(), column);
  return whole;
}

Index Prover::root_bound(Index upper_bound) {
  const Node root{all_indices(pairs_.size()), whole_problem().allowed, {}};
  const Index disjoint = pack(root, upper_bound);
  if (disjoint >= upper_bound) return disjoint;
  const std::int64_t bound =
      lagrangian_.bound(pairs_, root.pairs, root.allowed.data(), upper_bound - 1, 300, prices_);
  return std::max(disjoint, static_cast<Index>((bound + Lagrangian::unit - 1) / Lagrangian::unit));
}

Prover::Node& Prover::node_at(std::size_t depth) {
  if (nodes_.size() <= depth) nodes_.resize(depth + 1);
  return nodes_[depth];
}

std::optional<Indices> Prover::run(std::vector<Subproblem>& open, Index size, double work) {
  size_ = size;
  found_.reset();
  records_.resize(std::max<std::size_t>(records_.size(), size + 1));
  for (work_left_ = work; work_left_ > 0 && !open.empty() && !found_;) {
    Node& root = node_at(0);
    chosen_ = std::move(open.back().chosen);
    root.allowed = std::move(open.back().allowed);
    open.pop_back();
    std::fill(union_.begin(), union_.end(), 0);
    for (const Index column : chosen_) set_bit(union_.data(), column);
    root.pairs = filtered(all_indices(pairs_.size()), [&](Index pair) {
      return context_.kernels().count_common(pairs_[pair], union_.data(), words_) == 0;
    });
    work_left_ -= (8.0 + static_cast<double>(words_)) * pairs_.size();
    explore(0);
    for (; !undecided_.empty(); undecided_.pop_back()) open.push_back(std::move(undecided_.back()));
  }
  return found_;
}

void Prover::explore(std::size_t depth) {
  if (++visits_ % 16 == 0) context_.checkpoint();
  Node& node = node_at(depth);
  if (node.pairs.empty()) check_solution(depth);
  const Index budget = size_ - length(chosen_);
  bool has_prices = false;
  if (found_ || budget == 0 || !may_succeed(node, budget, has_prices)) return;
  list_branches(node, has_prices);
  Node& child = node_at(depth + 1);
  for (const Index column : node.branches) {
    // Later branches go without this column, so that no set is visited twice.
    clear_bit(node.allowed.data(), column);
    chosen_.push_back(column);
    if (work_left_ <= 0 || depth == max_depth) {
      undecided_.push_back({chosen_, node.allowed});
    } else {
      child.allowed = node.allowed;
      child.pairs.resize(node.pairs.size());
      std::size_t kept = 0;
      for (const Index pair : node.pairs) {
        child.pairs[kept] = pair;
        kept += test_bit(pairs_[pair], column) ? 0 : 1;
      }
      child.pairs.resize(kept);
      work_left_ -= 50 + 3.0 * length(node.pairs);
      explore(depth + 1);
    }
    chosen_.pop_back();
    if (found_) return;
  }
}

void Prover::check_solution(std::size_t depth) {
  Classes classes = classes_;
  bits_.refine(classes, chosen_);
  work_left_ -= 40.0 * classes_.row_count();
  if (classes.all_resolved()) found_ = chosen_;
  // Past a limit on memory, learn only the one pair that this node needs to go on.
  const Index count = pairs_.size() * pairs_.words() < 4000000 ? 8 : 1;
  for (Index i = 0; i < std::min(classes.size(), count); ++i) {
    for (std::size_t open = 0; open <= depth; ++open) nodes_[open].pairs.push_back(pairs_.size());
    pairs_.add(classes[i][0], classes[i][1]);
    prices_.push_back(0);
  }
}

bool Prover::may_succeed(Node& node, Index budget, bool& has_prices) {
  if (budget == 1) {
    for (const Index pair : node.pairs) {
      Word any = 0;
      for (std::size_t word = 0; word < words_; ++word)
        any |= node.allowed[word] &= pairs_[pair][word];
      work_left_ -= 2.0 * static_cast<double>(words_);
      if (any == 0) return false;
    }
    return true;
  }
  if (!sort_pairs(node)) return false;
  const Index disjoint = pack(node, budget);
  if (disjoint > budget) return false;
  if (disjoint == budget) {
    node.allowed = union_;
    if (!sort_pairs(node)) return false;
  }
  const bool is_forced =
      context_.kernels().count_common(pairs_[node.pairs[0]], node.allowed.data(), words_) == 1;
  Record& record = records_[budget];
  const bool pays = record.tries < 16 || 8 * record.successes > record.tries;
  if (is_forced || budget < 3 || (++record.visits % 64 != 0 && !pays)) return true;
  has_prices = true;
  const bool passes = passes_lagrangian(node, budget);
  ++record.tries;
  record.successes += passes ? 0 : 1;
  return passes;
}

bool Prover::sort_pairs(Node& node) {
  set_sizes_.resize(node.pairs.size());
  Index largest = 0;
  work_left_ -= (14.0 + 2.0 * static_cast<double>(words_)) * length(node.pairs);
  for (std::size_t i = 0; i < node.pairs.size(); ++i) {
    set_sizes_[i] =
        context_.kernels().count_common(pairs_[node.pairs[i]], node.allowed.data(), words_);
    if (set_sizes_[i] == 0) return false;
    largest = std::max(largest, set_sizes_[i]);
  }
  size_starts_.assign(largest + 2, 0);
  for (const Index size : set_sizes_) ++size_starts_[size + 1];
  std::partial_sum(size_starts_.begin(), size_starts_.end(), size_starts_.begin());
  sorted_.resize(node.pairs.size());
  for (std::size_t i = 0; i < node.pairs.size(); ++i)
    sorted_[size_starts_[set_sizes_[i]]++] = node.pairs[i];
  std::swap(node.pairs, sorted_);
  return true;
}

Index Prover::pack(const Node& node, Index limit) {
  std::fill(union_.begin(), union_.end(), 0);
  Index disjoint = 0;
  for (const Index pair : node.pairs) {
    const Word* const set = pairs_[pair];
    std::size_t word = 0;
    while (word < words_ && (set[word] & union_[word]) == 0) ++word;
    if (word < words_) continue;
    for (word = 0; word < words_; ++word) union_[word] |= set[word] & node.allowed[word];
    if (++disjoint > limit) break;
  }
  return disjoint;
}

bool Prover::passes_lagrangian(Node& node, Index budget) {
  const Span core = Span(node.pairs).slice(0, 100 + 20 * budget);
  const std::int64_t slack =
      budget * Lagrangian::unit -
      lagrangian_.bound(pairs_, core, node.allowed.data(), budget, 40, prices_);
  work_left_ -= lagrangian_.work();
  if (slack < 0) return false;
  bool narrowed = false;
  for_each_bit(node.allowed.data(), words_, [&](Index column) {
    if (lagrangian_.reduced_cost(column) <= slack) return;
    clear_bit(node.allowed.data(), column);
    narrowed = true;
  });
  return !narrowed || sort_pairs(node);
}

void Prover::list_branches(Node& node, bool has_prices) {
  node.branches.clear();
  for (std::size_t word = 0; word < words_; ++word) {
    for_each_bit(pairs_[node.pairs[0]][word] & node.allowed[word], word * word_bits,
                 [&](Index column) { node.branches.push_back(column); });
  }
  if (node.branches.size() < 2 || length(chosen_) + 2 >= size_) return;
  // The most useful column goes first: the later branches then lose the most.
  std::vector<std::pair<std::int64_t, Index>> ranked;
  const Span sample = Span(node.pairs).slice(0, 64);
  for (const Index column : node.branches) {
    const auto separates = [&](Index pair) { return test_bit(pairs_[pair], column); };
    ranked.emplace_back(has_prices ? lagrangian_.reduced_cost(column)
                                   : -std::count_if(sample.begin(), sample.end(), separates),
                        column);
  }
  std::sort(ranked.begin(), ranked.end());
  for (std::size_t i = 0; i < ranked.size(); ++i) node.branches[i] = ranked[i].second;
  work_left_ -= 2.0 * sample.size() * length(ranked);
}

}  // namespace metricdim
