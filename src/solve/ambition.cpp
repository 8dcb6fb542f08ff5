#include "solve/ambition.hpp"

#include <cmath>

// All work is in operations, of about a nanosecond each.
namespace metricdim {
namespace {

/// "auto" on a table: this much for each entry, within limits. A short search cannot help a table
/// of more entries than the last, so the work then falls by this power of the size.
constexpr double brief_work_per_entry = 2e4;
constexpr double min_brief_work = 1e8;
constexpr double max_brief_work = 8e8;
constexpr double brief_peak_entries = 4e6;
constexpr double brief_decay = 0.7;
/// "auto" on needs, whose swaps cost the same on any graph: this much, and more for each row.
constexpr double brief_covering_work = 1.3e8;
constexpr double brief_covering_work_per_row = 1e3;
/// Any call has this much, which closes small inputs and stands in for the guarantee of ICH.
constexpr double min_covering_work = 1e7;
/// "search": seconds on a small input, and half a minute from 10,000 rows on.
constexpr double min_search_work = 3e9;
constexpr double search_work_per_row = 6e6;
constexpr double max_search_work = 6e10;

cover::Effort effort_of(Ambition ambition, double effort, double brief_work, double rows) {
  if (ambition == Ambition::none || effort == 0) return {};
  if (ambition == Ambition::proof) return {infinity, true};
  const double search_work =
      std::min(min_search_work + search_work_per_row * rows, max_search_work);
  return {effort * (ambition == Ambition::brief ? brief_work : search_work)};
}

}  // namespace

cover::Effort table_effort(Ambition ambition, double effort, double entries) {
  const double brief_work =
      entries < brief_peak_entries
          ? std::clamp(entries * brief_work_per_entry, min_brief_work, max_brief_work)
          : max_brief_work * std::pow(brief_peak_entries / entries, brief_decay);
  return effort_of(ambition, effort, brief_work, std::sqrt(entries));
}

cover::Effort covering_effort(Ambition ambition, double effort, Index rows) {
  cover::Effort plan =
      effort_of(ambition, effort, brief_covering_work + brief_covering_work_per_row * rows, rows);
  plan.work = std::max(plan.work, min_covering_work);
  return plan;
}

}  // namespace metricdim
