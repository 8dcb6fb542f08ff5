#include "separation/audit.hpp"

#include <atomic>
#include <cmath>
#include <utility>

#include "support/disjoint_sets.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one landmark at most.

/// Rows that one task scans.
constexpr Index rows_per_scan = 256;
/// Operations for one piece of advice, which may otherwise compare all pairs. A time limit lowers
/// it.
constexpr double advice_work = 2e9;

}  // namespace

Audit::Audit(Readings& readings, Span landmarks)
    : readings_(readings), landmarks_(landmarks.copy()), join_(Join::make(readings, landmarks)) {
  if (const Indices* const labels = readings.rules().labels()) join_->set_labels(*labels);
}

double Audit::partners_of(const Goal& goal, Index row, Word seed, int worker,
                          const Join::Skip& skip, const Join::Visit& visit) const {
  if (readings_.rules().leaves_out(row)) return 0;
  const Adjacency* const listed = readings_.rules().partners();
  if (listed == nullptr) return join_->partners(goal, row, seed, worker, skip, visit);
  const Span others = listed->neighbours(row);
  double work = 0;
  for (Index turn = 0; turn < others.size(); ++turn) {
    const Index other = others[static_cast<Index>((seed % others.size() + turn) % others.size())];
    const std::optional<Window> window = join_->compare(goal, row, other, worker, work);
    if (window && !skip(other) && !visit(other, *window)) break;
  }
  return work;
}

Audit::Scan Audit::scan(const Goal& goal, Span rows, Index partners, Word seed,
                        const Indices* labels, double work_limit) const {
  std::vector<Scan> found(ceil_div(rows.size(), rows_per_scan));
  std::vector<double> work(found.size(), 0);
  // Whether this passes the limit does not depend on the order of the tasks.
  std::atomic<std::int64_t> spent{0};
  const auto is_cut = [&] { return readings_.work + static_cast<double>(spent) > work_limit; };
  const auto scan_some = [&](std::size_t task, int worker) {
    Scan& own = found[task];
    Index row = none;
    Index count = 0;
    const Join::Skip skip = [&](Index other) {
      if (labels != nullptr && (*labels)[other] == (*labels)[row]) return true;
      if (goal.has_radius()) work[task] += work::setup;
      return readings_.excuses(goal, row, other, worker);
    };
    const Join::Visit note = [&](Index other, const Window& window) {
      own.pairs.push_back(
          row < other ? ShortPair{row, other, window}
                      : ShortPair{other, row, {-window.high, -window.low, window.is_placed}});
      return ++count < partners;
    };
    for (const Index next : rows.slice(static_cast<Index>(task) * rows_per_scan, rows_per_scan)) {
      row = next;
      count = 0;
      readings_.context().checkpoint();
      if (is_cut()) return;
      const double before = work[task];
      work[task] += partners_of(goal, row, scramble(seed ^ scramble(row)), worker, skip, note);
      if (work_limit < infinity) spent += std::llround(work[task] - before);
      if (count > 0) own.confused.push_back(row);
      if (count == partners) own.crowded.push_back(row);
    }
  };
  readings_.context().parallel_for(found.size(), work::setup * rows.size(), scan_some);
  Scan all;
  all.is_cut = is_cut();
  if (all.is_cut) return all;
  readings_.work = std::accumulate(work.begin(), work.end(), readings_.work);
  for (const Scan& some : found) {
    all.pairs.insert(all.pairs.end(), some.pairs.begin(), some.pairs.end());
    append(all.confused, some.confused);
    append(all.crowded, some.crowded);
  }
  const auto key = [](const ShortPair& pair) { return std::pair(pair.first, pair.second); };
  std::stable_sort(all.pairs.begin(), all.pairs.end(),
                   [&](const ShortPair& a, const ShortPair& b) { return key(a) < key(b); });
  all.pairs.erase(
      std::unique(all.pairs.begin(), all.pairs.end(),
                  [&](const ShortPair& a, const ShortPair& b) { return key(a) == key(b); }),
      all.pairs.end());
  return all;
}

Audit::Sample Audit::sample(Span rows, Index partners, Random& random, Index limit) const {
  const Goal& goal = readings_.goal();
  Sample found;
  found.suspects = undetected(goal);
  for (const Index row : found.suspects) found.pairs.push_back({row, none, {}});
  std::vector<char> is_suspect = flags(found.suspects, readings_.rows());
  std::vector<char> is_scanned(readings_.rows(), 0);
  Index done = 0;
  while (done < rows.size() && length(found.pairs) <= limit) {
    // In their own order, consecutive rows share their searches.
    Indices some = rows.slice(done, std::max(done, 2 * rows_per_scan)).copy();
    std::sort(some.begin(), some.end());
    const Scan next = scan(goal, some, partners, random.next());
    found.is_all = found.is_all && next.crowded.empty();
    for (const ShortPair& pair : next.pairs) {
      if (is_scanned[pair.first] + is_scanned[pair.second] == 0) found.pairs.push_back(pair);
    }
    for (const Index row : next.confused) is_suspect[row] = 1;
    for (const Index row : some) is_scanned[row] = 1;
    done += length(some);
  }
  for (const Index row : rows.from(done)) is_suspect[row] = 1;
  found.suspects = flagged_ids(is_suspect);
  if (length(found.pairs) <= limit) return found;
  random.shuffle(found.pairs);
  found.pairs.resize(limit);
  found.is_all = false;
  return found;
}

Audit::Scan Audit::few_pairs(const Goal& goal, Span rows, Word seed, double work_limit) const {
  return scan(goal, rows, few_partners, seed, nullptr, work_limit);
}

double Audit::advice_limit() const {
  const double timely = work::per_second * readings_.context().seconds_left();
  return readings_.work + std::clamp(timely, work::spell, advice_work) +
         work::setup * length(landmarks_) * readings_.rows();
}

/// No two points of a connected graph are further apart than twice the reach of any one.
double Audit::ample_radius() const {
  double reach = readings_.places().are_points() ? 0 : infinity;
  for (Index row = 0; row < readings_.rows(); ++row) {
    reach = std::max(reach, readings_.nearness().distance(0, row));
  }
  return reach < infinity ? 2 * reach : std::numeric_limits<double>::quiet_NaN();
}

Indices Audit::undetected(const Goal& goal) const {
  return goal.detect ? readings_.undetected_rows(landmarks_, goal.demand()) : Indices{};
}

std::vector<Indices> Audit::groups() && {
  const Goal& goal = readings_.goal();
  const Index rows = readings_.rows();
  DisjointSets linked(rows);
  Indices labels = all_indices(rows);
  Indices sizes(rows, 1);
  // Each pass links a row to a few rows of other groups, so the groups at least halve. The largest
  // rests, because its links are found from their other ends.
  Indices open = labels;
  for (Index largest = none, pass = 0;; ++pass) {
    readings_.context().report("checking the set", 1 - 1.0 * length(open) / std::max(rows, 1));
    const auto rests = [&](Index row) { return labels[row] == largest; };
    const Indices active = filtered(open, std::not_fn(rests));
    if (active.empty()) break;
    const Scan found = scan(goal, active, few_partners, pass, &labels);
    open = filtered(open, rests);
    append(open, found.crowded);
    for (const ShortPair& pair : found.pairs) linked.merge(pair.first, pair.second);
    std::fill(sizes.begin(), sizes.end(), 0);
    for (Index row = 0; row < rows; ++row) ++sizes[labels[row] = linked.root(row)];
    largest = static_cast<Index>(std::max_element(sizes.begin(), sizes.end()) - sizes.begin());
    // The rules' own labels skip more, since linked rows mostly differ in them.
    if (readings_.rules().labels() == nullptr) join_->set_labels(labels);
  }
  const std::vector<char> is_undetected = flags(undetected(goal), rows);
  std::vector<Indices> groups;
  Indices group_of(rows, none);
  for (Index row = 0; row < rows; ++row) {
    if (sizes[labels[row]] < 2 && is_undetected[row] == 0) continue;
    if (labels[row] == row) {
      group_of[row] = length(groups);
      groups.emplace_back();
    }
    groups[group_of[labels[row]]].push_back(row);
  }
  return groups;
}

double Audit::margin() const {
  if (!join_->holds_entries()) return std::numeric_limits<double>::quiet_NaN();
  Goal goal = readings_.goal();
  const Indices all = all_indices(readings_.rows());
  // From this tolerance on, only being seen or not tells rows apart.
  const double widest = join_->largest_entry();
  constexpr double growth = 8;
  const double first_guess = widest / std::max(readings_.rows(), 1) / growth;
  Scan found;
  for (goal.tolerance += std::max(first_guess, std::numeric_limits<double>::min());
       found.pairs.empty(); goal.tolerance *= growth) {
    found = few_pairs(goal, all, 0);
    if (found.pairs.empty() && goal.tolerance >= widest) return infinity;
  }
  double margin = infinity;
  for (Word seed = 1; !found.pairs.empty(); ++seed) {
    const double before = margin;
    for (const ShortPair& pair : found.pairs) {
      margin = std::min(margin, (pair.window.high - pair.window.low) / 4);
    }
    if (margin <= 0 || margin == before) break;
    // Whole entries give margins in quarters.
    constexpr double whole_step = 0.125;
    constexpr double relative_step = 1e-9;
    goal.tolerance = margin - (goal.rounding == 0 ? whole_step : relative_step * margin);
    found = few_pairs(goal, found.crowded, seed);
  }
  return std::max(margin, 0.0);
}

double Audit::workable_radius() const {
  const Goal& goal = readings_.goal();
  if (readings_.tables().is_matrix() || !undetected(goal).empty()) return infinity;
  std::optional<double> least;
  readings_.context().within_time([&] { least = least_radius(goal); });
  return least ? *least : ample_radius();
}

std::optional<double> Audit::least_radius(Goal goal) const {
  const double limit = advice_limit();
  Scan found = few_pairs(goal, all_indices(readings_.rows()), 0, limit);
  for (Word seed = 1; !found.pairs.empty() && goal.radius < infinity; ++seed) {
    const std::size_t stride = ceil_div(found.pairs.size(), word_bits);
    const double before = goal.radius;
    for (std::size_t i = 0; i < found.pairs.size(); i += stride) {
      const ShortPair& pair = found.pairs[i];
      goal.radius = std::max(goal.radius, readings_.nearness().distance(pair.first, pair.second));
    }
    // Any radius above 0 excuses the rows that are no distance apart, and half an edge no others.
    if (goal.radius == 0) {
      const double least = readings_.tables().network().least_positive_weight();
      goal.radius = least < infinity ? least / 2 : 1;
    }
    if (goal.radius == before) goal.radius = std::nextafter(before, infinity);
    if (goal.radius < infinity) found = few_pairs(goal, found.confused, seed, limit);
  }
  if (found.is_cut) return {};
  return goal.radius;
}

Index Audit::workable_failures() const {
  Goal goal = readings_.goal();
  const Indices all = all_indices(readings_.rows());
  const auto survives = [&](Index failures, Span rows) {
    goal.failures = failures;
    return undetected(goal).empty() && scan(goal, rows, 1).pairs.empty();
  };
  Index fatal = goal.failures;
  if (fatal == 0 || !survives(0, all)) return none;
  const double limit = advice_limit();
  // To show that no pair is short may take all pairs, so only what one row allows is tried on them.
  for (Indices suspects = all; readings_.work < limit;) {
    Index survived = 0;
    while (fatal - survived > 1 && readings_.work < limit) {
      const Index middle = survived + (fatal - survived) / 2;
      (survives(middle, Span(suspects).slice(0, 1)) ? survived : fatal) = middle;
    }
    goal.failures = fatal = survived;
    Scan found = scan(goal, all, 1, 0, nullptr, limit);
    if (found.is_cut) break;
    if (found.pairs.empty()) return survived;
    suspects = std::move(found.confused);
  }
  return 0;
}

}  // namespace metricdim
