#include "separation/core_check.hpp"

#include "separation/audit.hpp"

namespace metricdim {
namespace {

/// For one row. With more, a list of pairs is no quicker than an audit.
constexpr Index max_core_partners = 48;

}  // namespace

CoreCheck::CoreCheck(Readings& readings, Indices core, Index missing)
    : readings_(readings),
      core_(std::move(core)),
      lacking_(std::min(missing, readings.goal().demand())) {
  const Goal& goal = readings.goal();
  if (goal.shifts) return;
  const Audit audit(readings, core_);
  Audit::Scan scan = audit.scan(goal, all_indices(readings.rows()), max_core_partners);
  if (!scan.crowded.empty()) return;
  pairs_ = std::move(scan.pairs);
  for (const Index row : audit.undetected(goal)) pairs_->push_back({row, none, {}});
}

bool CoreCheck::passes(const Indices& set) {
  if (!pairs_ || !std::includes(set.begin(), set.end(), core_.begin(), core_.end())) return false;
  Indices others;
  std::set_difference(set.begin(), set.end(), core_.begin(), core_.end(),
                      std::back_inserter(others));
  const Readings::Lines columns = readings_.columns(others);
  return std::all_of(pairs_->begin(), pairs_->end(), [&](const ShortPair& pair) {
    const auto helps = [&](const auto& column) {
      return readings_.helps(pair, column->at(pair.first),
                             pair.second == none ? infinity : column->at(pair.second));
    };
    return std::count_if(columns.begin(), columns.end(), helps) >= lacking_;
  });
}

}  // namespace metricdim
