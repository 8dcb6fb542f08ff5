#include "heuristics/ich/pooled.hpp"

#include <cmath>

#include "heuristics/ich/candidate_pool.hpp"
#include "heuristics/ich/ich.hpp"
#include "heuristics/reverse_delete.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. On a large graph with hubs, pools that last twice as long give sets up to a
// sixth larger. Elsewhere these move sizes by about one landmark.

/// The first landmarks are chosen on a sample of this many rows. One sample serves a few, while the
/// rows would fill as many samples.
constexpr Index sample_rows = 1 << 13;
constexpr Index picks_per_sample = 3;
/// A pool is spent when the share of the remaining cost that its best column saves has halved. One
/// that is wider than usual lasts longer, by this power of the excess.
constexpr double spent_power = 3;
/// But each pool adds one landmark for so many that are there, so that a large set takes few pools.
constexpr Index landmarks_per_least_pick = 16;
/// When time is out, random columns come while each splits off so many rows.
constexpr Index least_hurried_gain = 8;

void sweep_entries(Table& table, Classes& classes, Span candidates, Indices& chosen) {
  Labels labels(table.shape().rows);
  labels.assign(classes);
  std::size_t turns = 0;
  for (const Index column : candidates) {
    if (labels.all_resolved()) break;
    table.context().checkpoint_every(turns);
    const Index surplus = labels.surplus();
    labels.refine(table.reader(0).entries(column), table.shape().own_row(column));
    if (labels.surplus() < surplus) chosen.push_back(column);
  }
  classes = labels.classes();
}

/// Adds each of the `candidates` that splits a class. Halves that split none are skipped whole.
void sweep(Table& table, Refiner& refiner, Classes& classes, Span candidates, Indices& chosen) {
  if (classes.all_resolved() || candidates.empty()) return;
  if (table.shape().sparse) return sweep_entries(table, classes, candidates, chosen);
  if (candidates.size() <= word_bits) {
    const BitTable bits = BitTable::read(table, classes.members(), candidates);
    classes = classes.by_position();
    for (Index i = 0; i < candidates.size(); ++i) {
      const Index surplus = classes.surplus();
      bits.refine(classes, i);
      if (classes.surplus() < surplus) chosen.push_back(candidates[i]);
    }
    return classes.rename(bits.row_ids());
  }
  Classes trial = classes;
  refiner.refine(trial, candidates);
  if (trial.surplus() == classes.surplus()) return;
  const Index half = candidates.size() / 2;
  sweep(table, refiner, classes, candidates.slice(0, half), chosen);
  sweep(table, refiner, classes, candidates.from(half), chosen);
}

/// Evenly spaced classes with about `rows` rows in all. A large class gives a part of itself.
Classes sample_of(const Classes& classes, Index rows) {
  const auto stride = static_cast<Index>(ceil_div(classes.row_count(), rows));
  Classes sample;
  for (Index i = 0; i < classes.size(); ++i) {
    const Span members = classes[i];
    if (members.size() >= word_bits * stride) {
      Indices part;
      for (Index at = 0; at < members.size(); at += stride) part.push_back(members[at]);
      sample.add(part);
    } else if (scramble(i) % stride == 0) {
      sample.add(members);
    }
  }
  return sample;
}

/// The first landmarks of a large graph. Each splits most classes, so a sample of them tells the
/// good from the bad as well as all would.
Indices pick_by_sample(const Residual& residual, const BitTable& bits, const ClassCosts& costs,
                       Classes& classes, Index limit) {
  Indices chosen;
  while (classes.row_count() > picks_per_sample * sample_rows && length(chosen) < limit) {
    Ich ich(bits, costs, sample_of(classes, sample_rows), residual.context());
    ich.set_prices(residual.prices_of(bits.column_ids()));
    ich.complete(std::min(picks_per_sample, limit - length(chosen)));
    if (ich.chosen().empty()) break;
    bits.refine(classes, ich.chosen());
    append(chosen, ich.chosen());
  }
  return chosen;
}

/// ICH on one pool, for as long as the pool is likely to be as good as a fresh one.
Indices pick_from_pool(const Residual& residual, const ClassCosts& costs, Span pool,
                       Classes& classes, Index least, Index limit, double spent_ratio) {
  const BitTable bits = BitTable::read(residual.table, classes.members(), pool);
  classes = classes.by_position();
  Indices chosen = pick_by_sample(residual, bits, costs, classes, limit);
  Ich ich(bits, costs, std::move(classes), residual.context());
  ich.set_prices(residual.prices_of(pool));
  double best_share = 0;
  for (Index column = ich.best(); column != none && length(chosen) < limit; column = ich.best()) {
    const double share = static_cast<double>(ich.gain(column)) / static_cast<double>(ich.cost());
    best_share = std::max(best_share, share);
    if (share < best_share / spent_ratio && length(chosen) >= least) break;
    ich.add(column);
    chosen.push_back(column);
    if (residual.context().out_of_time()) break;
  }
  classes = ich.classes();
  classes.rename(bits.row_ids());
  return pick(pool, chosen);
}

/// Ends a selection that has used its budget, or has separated all that can be.
Selection conclude(const Residual& residual, Indices landmarks, const Classes& remaining,
                   bool prunes) {
  if (length(landmarks) >= residual.budget + (remaining.all_resolved() ? 1.0 : 0.0)) {
    landmarks.resize(residual.budget);
    return {landmarks, 0};
  }
  if (prunes && !residual.context().out_of_time()) {
    Classes classes = residual.classes;
    if (!remaining.all_resolved())
      keep_one_of_each(remaining, classes, residual.table.shape().rows);
    residual.context().within_time(
        [&] { landmarks = reverse_delete(residual.table, classes, landmarks); });
  }
  return {landmarks, remaining.all_resolved() ? 0 : infinity};
}

}  // namespace

Indices finish_quickly(const Residual& residual, Classes& classes, Random& random) {
  Table& table = residual.table;
  Refiner refiner(table);
  Indices open = residual.candidates;
  random.shuffle(open);
  // A few columns separate the bulk. What they leave is cheapest to separate by its own rows.
  Indices chosen;
  const Index step = std::min(columns_per_read(table.shape()), word_bits);
  Index used = 0;
  for (Index before = std::numeric_limits<Index>::max();
       classes.surplus() > step && classes.surplus() < before - least_hurried_gain * step &&
       used < length(open);) {
    before = classes.surplus();
    const Span batch = Span(open).slice(used, step);
    sweep(table, refiner, classes, batch, chosen);
    used += batch.size();
  }
  if (table.network() != nullptr) {
    // A landmark that tells its own row from all others leaves nothing to do for the last one.
    const Index spared = table.shape().own_row_unique ? 1 : 0;
    std::vector<char> is_open = flags(Span(open).from(used), table.shape().columns);
    Indices ends;
    for (Index i = 0; i < classes.size(); ++i) {
      for (const Index row : classes[i].from(spared)) {
        for (const Foot end : table.network()->places().ends(row)) {
          if (std::exchange(is_open[end.vertex], 0) != 0) ends.push_back(end.vertex);
        }
      }
    }
    if (spared == 1) classes.drop(flags(ends, table.shape().rows));
    refiner.refine(classes, ends);
    append(chosen, ends);
  }
  sweep(table, refiner, classes, Span(open).from(used), chosen);
  return chosen;
}

Selection pooled(const Residual& residual, Index width, bool prunes, Random& random) {
  Table& table = residual.table;
  Context& context = residual.context();
  Refiner refiner(table);
  CandidatePool candidates(residual, random);
  const ClassCosts costs = ClassCosts::information(residual.classes.row_count());
  Classes classes = residual.classes;
  Indices chosen;
  const auto take = [&](Span landmarks) {
    append(chosen, landmarks);
    candidates.remove(landmarks);
  };
  // Taken last, the landmarks that twins force would come too late to serve other rows.
  if (residual.budget >= length(residual.candidates)) {
    take(residual.forced_twins());
    refiner.refine(classes, chosen);
  }

  while (!classes.all_resolved() && length(chosen) < residual.budget) {
    context.report("choosing landmarks",
                   1 - 1.0 * classes.row_count() / residual.classes.row_count());
    if (context.out_of_time()) {
      take(finish_quickly(residual.after(chosen, {}), classes, random));
      break;
    }
    const Index limit = residual.budget - length(chosen);
    const Index least = length(chosen) / landmarks_per_least_pick;
    const Index usual = candidates.usual_width(classes);
    const Indices pool = candidates.draw(classes, std::max(usual, std::exchange(width, 0)));
    const double spent_ratio =
        length(pool) + length(chosen) == length(residual.candidates)
            ? infinity
            : 2 * std::pow(std::max(1.0, 1.0 * length(pool) / usual), spent_power);
    Indices picked;
    Classes rest = classes;
    const auto pick_some = [&] {
      picked = pick_from_pool(residual, costs, pool, rest, least, limit, spent_ratio);
    };
    if (!context.within_time(pick_some)) continue;
    classes = std::move(rest);
    if (picked.empty()) {
      sweep(table, refiner, classes, residual.after(chosen, {}).candidates, picked);
      take(picked);
      break;
    }
    take(picked);
  }
  return conclude(residual, std::move(chosen), classes, prunes);
}

Selection from_sparse_columns(const Residual& residual, Greed greed, bool prunes, Random& random) {
  Classes classes = residual.classes;
  Selection first = sparse_ich(residual, greed, classes);
  if (residual.context().timed_out()) {
    append(first.landmarks, finish_quickly(residual.after(first.landmarks, {}), classes, random));
  }
  Selection selection = conclude(residual, std::move(first.landmarks), classes, prunes);
  selection.lower_bound = std::max(selection.lower_bound, first.lower_bound);
  return selection;
}

}  // namespace metricdim
