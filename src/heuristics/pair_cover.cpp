#include "heuristics/pair_cover.hpp"

#include "hitting_set/greedy.hpp"
#include "hitting_set/part.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one landmark at most.

/// The best columns of each greedy step, which are recounted first and which the swaps may use.
constexpr Index leading_columns = 48;
/// A pair that lacks one helper more is likelier to be among the last. Each further lack counts
/// twice the one before, up to this many.
constexpr Index max_weighed_lack = 3;

}  // namespace

PairCover::PairCover(const PairTable& table, Index pairs, Index demand, Span held,
                     std::vector<double> costs, Context& context)
    : table_(table), costs_(std::move(costs)), context_(context), lacking_(pairs, demand) {
  for (const Index column : held) {
    for_each_bit(table.helped(column), table.words(),
                 [&](Index pair) { lacking_[pair] = std::max(lacking_[pair] - 1, 1); });
  }
}

Indices PairCover::greedy(double share_left) {
  Indices lacking = lacking_;
  // For each number of helpers, the pairs that lack more than that.
  const Index levels =
      std::min(*std::max_element(lacking.begin(), lacking.end()), max_weighed_lack);
  std::vector<std::vector<Word>> open(levels, std::vector<Word>(table_.words(), 0));
  for (Index pair = 0; pair < length(lacking); ++pair) {
    for (Index level = 0; level < std::min(lacking[pair], levels); ++level)
      set_bit(open[level].data(), pair);
  }
  const double count_work = work::step + levels * length(open[0]);
  using Bid = std::pair<double, Index>;
  const auto bid = [&](Index column) {
    double gain = 0;
    for (Index level = levels - 1; level >= 0; --level) {
      gain = 2 * gain + context_.kernels().count_common(table_.helped(column), open[level].data(),
                                                        table_.words());
    }
    return Bid(gain / costs_[column], column);
  };
  std::vector<Bid> bids;
  for (Index column = 0; column < length(costs_); ++column) {
    if (costs_[column] < infinity) bids.emplace_back(infinity, column);
  }
  Indices chosen;
  // Pairs that no column helps would keep a share from ever being reached.
  std::vector<Word> helpable(table_.words(), 0);
  for (std::size_t i = 0; i < bids.size() && share_left > 0; ++i) {
    for (std::size_t word = 0; word < helpable.size(); ++word)
      helpable[word] |= table_.helped(bids[i].second)[word];
  }
  const Index all = share_left > 0 ? context_.kernels().count_common(
                                         helpable.data(), helpable.data(), helpable.size())
                                   : length(lacking);
  for (Index left = all; left > share_left * all && !bids.empty();) {
    // Gains only fall, so a column whose old bid is below the leaders' new ones need not be
    // counted.
    const auto leaders = bids.begin() + std::min(leading_columns, length(bids));
    for (auto leader = bids.begin(); leader != leaders; ++leader) *leader = bid(leader->second);
    const double bar = std::min_element(bids.begin(), leaders)->first;
    const auto rivals =
        std::partition(leaders, bids.end(), [&](const Bid& old) { return old.first > bar; });
    const auto count = static_cast<Index>(rivals - leaders);
    context_.parallel_ranges(count, count_work,
                             [&](Index i, int) { leaders[i] = bid(leaders[i].second); });
    work += count_work * (count + leading_columns) + 2.0 * length(bids);
    std::partial_sort(bids.begin(), leaders, rivals, std::greater<>());
    if (bids[0].first == 0) break;
    for (auto leader = bids.begin(); leader != leaders; ++leader) {
      if (leader->first > 0) runners_up_.push_back(leader->second);
    }
    chosen.push_back(bids[0].second);
    bids[0] = bids.back();
    bids.pop_back();
    if (length(bids) > leading_columns) std::swap(bids[0], bids[leading_columns]);
    for_each_bit(table_.helped(chosen.back()), table_.words(), [&](Index pair) {
      if (lacking[pair] == 0 || --lacking[pair] >= levels) return;
      clear_bit(open[lacking[pair]].data(), pair);
      left -= lacking[pair] == 0 ? 1 : 0;
    });
  }
  return chosen;
}

hitting_set::Instance PairCover::instance_of(Span columns) const {
  hitting_set::Instance instance;
  Groups helped;
  Indices pairs;
  for (const Index column : columns) {
    instance.costs.push_back(costs_[column]);
    pairs.clear();
    for_each_bit(table_.helped(column), table_.words(), [&](Index pair) { pairs.push_back(pair); });
    helped.add(pairs);
  }
  const Groups helpers = helped.transposed(length(lacking_));
  for (Index pair = 0; pair < helpers.size(); ++pair)
    instance.constraints.add(helpers[pair], lacking_[pair]);
  return instance;
}

Indices PairCover::pruned(Span columns) const {
  return pick(columns, hitting_set::complete(instance_of(columns), all_indices(columns.size())));
}

Indices PairCover::improved(Span chosen, Span other, double swap_work, Random& random) {
  Indices columns = runners_up_;
  append(columns, other);
  sort_distinct(columns);
  if (columns.empty()) return {};
  hitting_set::Part part(instance_of(columns), positions_in(columns, chosen), nullptr,
                         random.next(), context_);
  if (!other.empty())
    part.offer(hitting_set::complete(part.instance(), positions_in(columns, other)));
  part.plan(swap_work / hitting_set::lanes, hitting_set::Part::Turn::search);
  context_.parallel_for(hitting_set::lanes, swap_work,
                        [&](std::size_t lane, int) { part.run(lane); });
  part.merge();
  work += part.work();
  return pick(columns, part.best().chosen);
}

}  // namespace metricdim
