#include "separation/core_check.hpp"

#include "separation/audit.hpp"

namespace metricdim {

CoreCheck::CoreCheck(Readings& readings, Indices core, Index missing)
    : readings_(readings),
      core_(std::move(core)),
      lacking_(std::min(missing, readings.goal().demand())) {
  if (readings.goal().shifts) return;
  Random random(0);
  Audit::Sample left =
      Audit(readings, core_).sample(all_indices(readings.rows()), partners_per_row, random);
  if (left.is_all) pairs_ = std::move(left.pairs);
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
