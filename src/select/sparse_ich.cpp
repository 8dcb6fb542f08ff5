#include "select/sparse_ich.hpp"

#include <queue>
#include <utility>

#include "select/class_costs.hpp"

namespace metricdim {

Indices sparse_ich(const Problem& problem, double slack, Classes& classes) {
  const Shape& shape = problem.table.shape();
  Reader& reader = problem.table.reader(0);
  const ClassCosts costs = ClassCosts::information(classes.row_count());
  Labels labels(shape.rows);
  labels.assign(classes);
  const auto own_row = [&](Index column) { return shape.own_row_unique ? column : none; };

  // The id is negated, so that the lowest wins a tie.
  using Bid = std::pair<Score, Index>;
  std::priority_queue<Bid> bids;
  for (const Index column : problem.candidates)
    bids.emplace(std::numeric_limits<Score>::max(), -column);
  Indices chosen;
  for (std::size_t step = 1;
       !bids.empty() && !labels.all_resolved() && length(chosen) < problem.budget; ++step) {
    if (step % 256 == 0) {
      problem.context().report("choosing landmarks",
                               1 - 1.0 * labels.surplus() / classes.surplus());
      if (step > 100000 && problem.context().out_of_time()) break;
    }
    const Index column = -bids.top().second;
    bids.pop();
    const std::vector<Entry>& entries = reader.entries(column);
    Score gain = 0;
    labels.for_each_part(entries, own_row(column), [&](Index size, Index part) {
      gain += costs[size] - costs[part] - costs[size - part];
    });
    if (gain == 0) continue;
    const auto allowance = static_cast<Score>(slack * static_cast<double>(gain));
    if (bids.empty() || Bid(gain + allowance, -column) > bids.top()) {
      labels.refine(entries, own_row(column));
      chosen.push_back(column);
    } else {
      bids.emplace(gain, -column);
    }
  }
  classes = labels.classes();
  return chosen;
}

}  // namespace metricdim
