#include "select/forced.hpp"

#include "select/lower_bound.hpp"

namespace metricdim {
namespace {

Index count_flagged(Span ids, const std::vector<char>& flagged) {
  return static_cast<Index>(
      std::count_if(ids.begin(), ids.end(), [&](Index id) { return flagged[id] != 0; }));
}

}  // namespace

Indices forced_twins(const Problem& problem, const Groups& twin_groups) {
  if (twin_groups.empty()) return {};
  const std::vector<char> is_fixed = flags(problem.fixed, problem.table.shape().columns);
  const std::vector<char> is_candidate = flags(problem.candidates, problem.table.shape().columns);
  Indices forced;
  for (Index i = 0; i < twin_groups.size(); ++i) {
    const Span group = twin_groups[i];
    const Indices open = filtered(group, [&](Index vertex) { return is_candidate[vertex] != 0; });
    const Index needed = group.size() - 1 - count_flagged(group, is_fixed);
    append(forced, Span(open).slice(0, std::max(needed, 0)));
  }
  return forced;
}

LocalNeeds::LocalNeeds(const Problem& problem)
    : problem_(problem),
      network_(*problem.table.network()),
      twins_(network_.twins()),
      search_(network_, problem.table.origins()) {}

Indices LocalNeeds::forced() {
  Indices forced = forced_twins(problem_, twins_);
  std::vector<char> is_landmark = flags(forced, network_.vertex_count());
  for (const Index vertex : problem_.fixed) is_landmark[vertex] = 1;
  const std::vector<char> is_candidate = flags(problem_.candidates, network_.vertex_count());
  const Groups& components = network_.components().members;
  const Span largest = components.largest();
  for (Index i = 0; i < components.size(); ++i) {
    const Span members = components[i];
    if (members.begin() == largest.begin() || members.size() < 2 ||
        count_flagged(members, is_landmark) > 0)
      continue;
    // The last member lies farthest from the first, and the rim separates most.
    const Index rim = members[members.size() - 1];
    if (is_candidate[rim] != 0) forced.push_back(rim);
  }
  return forced;
}

Indices LocalNeeds::for_pairs(const Classes& classes, const std::vector<char>& is_available) {
  const Index first_new = needs_.size();
  const Shape& shape = problem_.table.shape();
  Indices demand(network_.vertex_count(), 0);
  // A need that is found saves a column, which pays for the searches that fail.
  double allowance = 2 * shape.column_cost + 1e4;
  const Word start = scramble(++round_) / 2;
  for (Index i = 0; i < classes.size() && allowance > 0; ++i) {
    problem_.context().checkpoint();
    const Span rows = classes[static_cast<Index>((start + i) % classes.size())];
    // Rows of a large class are seldom near each other.
    for (Index j = 1; j < rows.size() && rows.size() <= word_bits; ++j) {
      const TieSearch::Outcome outcome = search_.run(rows.slice(j - 1, 2), arc_limit_);
      allowance -= outcome.arcs + 16;
      if (!outcome.complete) continue;
      needs_.add(search_.separators());
      for (const Index vertex : search_.separators()) ++demand[vertex];
      allowance += shape.column_cost / 4;
    }
  }
  is_widening_ = allowance > 0 && needs_.size() > first_new && 32 * arc_limit_ < shape.column_cost;
  if (is_widening_) arc_limit_ *= 4;
  Indices chosen;
  std::vector<char> is_chosen(network_.vertex_count(), 0);
  for (Index i = first_new; i < needs_.size(); ++i) {
    if (count_flagged(needs_[i], is_chosen) > 0) continue;
    Index best = none;
    for (const Index vertex : needs_[i]) {
      if (is_available[vertex] != 0 && (best == none || demand[vertex] >= demand[best]))
        best = vertex;
    }
    if (best == none) continue;
    chosen.push_back(best);
    is_chosen[best] = 1;
  }
  return chosen;
}

std::vector<char> LocalNeeds::indispensable(Span landmarks) const {
  std::vector<char> is_landmark = flags(landmarks, network_.vertex_count());
  for (const Index vertex : problem_.fixed) is_landmark[vertex] = 1;
  std::vector<char> must_stay(network_.vertex_count(), 0);
  const auto keep_if_exactly = [&](Span set, Index needed) {
    if (set.size() < 2 || count_flagged(set, is_landmark) != needed) return;
    for (const Index vertex : set) must_stay[vertex] = 1;
  };
  for (Index i = 0; i < twins_.size(); ++i) keep_if_exactly(twins_[i], twins_[i].size() - 1);
  for (const Groups* sets : {&needs_, &network_.components().members}) {
    for (Index i = 0; i < sets->size(); ++i) keep_if_exactly((*sets)[i], 1);
  }
  return must_stay;
}

Index LocalNeeds::lower_bound() const { return packing_bound(problem_, twins_, needs_); }

}  // namespace metricdim
