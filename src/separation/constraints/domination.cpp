#include "separation/constraints/domination.hpp"

#include <utility>

#include "problem/family.hpp"

namespace metricdim {
namespace {

Index demand_of(const Readings& readings, bool is_wanted) {
  const bool is_family = readings.tables().input().is_family();
  const Goal& goal = (is_family ? readings.member(0) : readings).goal();
  if (goal.detect) return goal.demand();
  // Without a cutoff, a family would list a whole component for each row that is not seen.
  if (is_family && readings.cutoff() == infinity) return 0;
  // If at most half as many landmarks as may fail see each of two rows, failures can hide both.
  // Where a rule excuses the pair, or an entry is unknown, that asks for nothing.
  return is_wanted && !goal.has_rule && !goal.has_unknown ? goal.failures / 2 + 1 : 0;
}

}  // namespace

Domination::Domination(Readings& readings, const std::vector<char>& allowed, bool is_wanted)
    : readings_(readings),
      allowed_(allowed),
      demand_(demand_of(readings, is_wanted && readings.survey().may_miss)) {
  const Input& input = readings.tables().input();
  if (!input.is_family()) networks_.add(all_indices(input.rows()));
  for (Index i = 0; i < input.member_count(); ++i) {
    if (!input.member(i).rows().empty()) networks_.add(input.member(i).rows());
  }
}

double Domination::excess(double highest_cost, double at_most) {
  const Goal& goal = readings_.goal();
  if (!goal.has_radius()) return highest_cost;
  // One of the group then sees all the others.
  if (demand_ == 1 && readings_.tables().has_vertex_rows() &&
      readings_.tables().network().symmetric() && goal.radius <= readings_.cutoff() &&
      std::count(allowed_.begin(), allowed_.end(), 0) == 0) {
    return highest_cost;
  }
  double largest = 0;
  for (Index i = 0; i < length(asked_) && largest * highest_cost < at_most; ++i) {
    largest = std::max<double>(largest, length(readings_.near_rows(asked_[i])));
  }
  return std::min(at_most, largest * highest_cost);
}

void Domination::seed(hitting_set::Constraints& constraints) {
  if (demand_ > 0 && asked_.empty() && readings_.has_short_columns()) {
    add_constraints(readings_.counted_rows(), nullptr, constraints);
  }
}

void Domination::add_missed(Span chosen, hitting_set::Constraints& constraints) {
  if (demand_ == 0) return;
  const Index columns = length(allowed_);
  const Indices landmarks = filtered(chosen, [&](Index item) { return item < columns; });
  const Indices unseen = readings_.undetected_rows(landmarks, demand_);
  if (!readings_.goal().detect && unseen.size() < 2) return;
  const std::vector<char> is_chosen =
      flags(chosen, columns + (has_slack_ ? demand_ * readings_.rows() : 0));
  add_constraints(unseen, &is_chosen, constraints);
}

void Domination::add_constraints(Span rows, const std::vector<char>* chosen,
                                 hitting_set::Constraints& constraints) {
  const double limit = chosen == nullptr || readings_.has_short_columns()
                           ? infinity
                           : constraints.entries() + max_entries_at_once;
  const Index step = limit == infinity ? readings_.lines_at_once()
                                       : std::min(word_bits, readings_.lines_at_once());
  // On an undirected graph, all rows of a component have one constraint.
  const bool is_shared =
      readings_.follows_paths() && readings_.tables().network().symmetric() && !has_slack_;
  Indices distinct = rows.copy();
  if (is_shared) {
    const Components& components = readings_.tables().network().components();
    std::vector<char> is_done(components.members.size(), 0);
    distinct = filtered(rows, [&](Index row) {
      return std::exchange(is_done[components.of_vertex[readings_.places().vertex(row)]], 1) == 0;
    });
  }
  // Neighbouring ids are often neighbours, whose constraints are nearly the same.
  if (limit < infinity)
    distinct = sorted_by(std::move(distinct), [](Index row) { return scramble(row); });
  Indices members;
  for (Index first = 0; first < length(distinct) && constraints.entries() <= limit; first += step) {
    const Span some = Span(distinct).slice(first, step);
    const Readings::Lines lines = readings_.rows(some);
    for (Index i = 0; i < some.size(); ++i) {
      const Line& line = *lines[i];
      members.clear();
      for (std::size_t j = 0; j < line.ids.size(); ++j) {
        if (allowed_[line.ids[j]] != 0 && readings_.detects(line.values[j]))
          members.push_back(line.ids[j]);
      }
      if (has_slack_) {
        for (const Index near : readings_.near_rows(some[i])) add_slack_of(near, members);
      }
      if (chosen != nullptr &&
          count_flagged(members, *chosen) >= std::min(demand_, length(members)))
        continue;
      constraints.add(members, demand_);
      asked_.push_back(some[i]);
    }
  }
}

Index Domination::add_slack(hitting_set::Constraints& constraints) {
  has_slack_ = true;
  add_constraints(std::exchange(asked_, {}), nullptr, constraints);
  for (Index i = 0; i < networks_.size(); ++i) {
    Indices slack;
    for (const Index row : networks_[i]) add_slack_of(row, slack);
    constraints.add(slack, demand_);
  }
  return length(allowed_) + demand_ * readings_.rows();
}

void Domination::add_slack_of(Index row, Indices& items) const {
  for (Index copy = 0; copy < demand_; ++copy)
    items.push_back(length(allowed_) + row * demand_ + copy);
}

}  // namespace metricdim
