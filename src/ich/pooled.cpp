#include "ich/pooled.hpp"

#include "ich/candidate_pool.hpp"
#include "ich/ich.hpp"
#include "ich/prune.hpp"
#include "select/forced.hpp"

namespace metricdim {
namespace {

/// Adds each of the `candidates` that splits a class. Halves that split none are skipped whole.
void sweep(Table& table, Refiner& refiner, Classes& classes, Span candidates, Indices& chosen) {
  if (classes.all_resolved() || candidates.empty()) return;
  if (candidates.size() <= word_bits && !table.shape().sparse) {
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
  if (candidates.size() == 1) {
    chosen.push_back(candidates[0]);
    classes = std::move(trial);
    return;
  }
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
    if (members.size() >= 64 * stride) {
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
Indices pick_by_sample(const BitTable& bits, const ClassCosts& costs, Classes& classes, Index limit,
                       Context& context) {
  constexpr Index sample_rows = 1 << 15;
  Indices chosen;
  while (classes.row_count() > 3 * sample_rows && length(chosen) < std::min(limit, 32)) {
    Ich ich(bits, costs, sample_of(classes, sample_rows), context);
    ich.complete(std::min(3, limit - length(chosen)));
    if (ich.chosen().empty()) break;
    bits.refine(classes, ich.chosen());
    append(chosen, ich.chosen());
  }
  return chosen;
}

/// ICH on one pool, for as long as the pool is likely to be as good as a fresh one.
Indices pick_from_pool(Table& table, const ClassCosts& costs, Span pool, Classes& classes,
                       Index limit) {
  Context& context = table.context();
  const BitTable bits = BitTable::read(table, classes.members(), pool);
  classes = classes.by_position();
  Indices chosen = pick_by_sample(bits, costs, classes, limit, context);
  Ich ich(bits, costs, std::move(classes), context);
  const Score first_gain = ich.best() == none ? 0 : ich.gain(ich.best());
  for (Index column = ich.best(); column != none && length(chosen) < limit; column = ich.best()) {
    if (ich.gain(column) < first_gain / 16) break;
    ich.add(column);
    chosen.push_back(column);
  }
  classes = ich.classes();
  classes.rename(bits.row_ids());
  return pick(pool, chosen);
}

/// Prunes `landmarks`, which leave `remaining` together, but for those flagged `must_stay`.
Indices without_redundant(const Problem& problem, const Indices& landmarks,
                          const Classes& remaining, std::vector<char> must_stay) {
  if (problem.context().out_of_time()) return landmarks;
  const auto stays = [&](Index landmark) { return must_stay[landmark] != 0; };
  const Indices doubtful = filtered(landmarks, std::not_fn(stays));
  if (doubtful.empty()) return landmarks;
  Classes classes = problem.classes;
  if (!remaining.all_resolved()) keep_one_of_each(remaining, classes, problem.table.shape().rows);
  Refiner(problem.table).refine(classes, filtered(landmarks, stays));
  for (const Index landmark : prune(problem.table, classes, doubtful)) must_stay[landmark] = 1;
  return filtered(landmarks, stays);
}

/// Ends a selection that has used its budget, or has separated all that can be.
Selection conclude(const Problem& problem, Indices landmarks, const Classes& remaining, bool prunes,
                   const LocalNeeds* needs) {
  const double bound = needs != nullptr ? needs->lower_bound() : 0;
  if (length(landmarks) >= problem.budget + (remaining.all_resolved() ? 1.0 : 0.0)) {
    landmarks.resize(problem.budget);
    return {landmarks, bound};
  }
  if (prunes) {
    landmarks = without_redundant(problem, landmarks, remaining,
                                  needs != nullptr && remaining.all_resolved()
                                      ? needs->indispensable(landmarks)
                                      : std::vector<char>(problem.table.shape().columns, 0));
  }
  return {landmarks, remaining.all_resolved() ? bound : infinity};
}

}  // namespace

Indices finish_quickly(const Problem& problem, Classes& classes, Random& random) {
  Table& table = problem.table;
  Refiner refiner(table);
  Indices open = problem.candidates;
  random.shuffle(open);
  // A few columns separate the bulk. What they leave is cheapest to separate by its own rows.
  Indices chosen;
  const Index step = table.shape().batched ? word_bits : 4;
  Index used = 0;
  for (Index before = std::numeric_limits<Index>::max(); classes.surplus() > step &&
                                                         classes.surplus() < before - 8 * step &&
                                                         used < length(open) && used < 4 * step;) {
    before = classes.surplus();
    const Span batch = Span(open).slice(used, step);
    sweep(table, refiner, classes, batch, chosen);
    used += batch.size();
  }
  if (table.network() != nullptr) {
    // Without unique own rows it takes both vertices of a pair to separate it.
    const Index spared = table.shape().own_row_unique ? 1 : 0;
    const std::vector<char> is_open = flags(Span(open).from(used), table.shape().columns);
    Indices own;
    for (Index i = 0; i < classes.size(); ++i) {
      const Indices members = filtered(classes[i], [&](Index row) { return is_open[row] != 0; });
      append(own, Span(members).slice(0, classes[i].size() - spared));
    }
    if (spared == 1) classes.drop(flags(own, table.shape().rows));
    refiner.refine(classes, own);
    append(chosen, own);
  }
  sweep(table, refiner, classes, Span(open).from(used), chosen);
  return chosen;
}

Selection pooled(const Problem& problem, Random& random) {
  Table& table = problem.table;
  Context& context = problem.context();
  Refiner refiner(table);
  CandidatePool candidates(problem, random);
  const ClassCosts costs = ClassCosts::information(problem.classes.row_count());
  Classes classes = problem.classes;
  Indices chosen;
  const auto take = [&](Span landmarks) {
    append(chosen, landmarks);
    candidates.remove(landmarks);
  };
  const auto take_local = [&](const Indices& landmarks) {
    take(landmarks);
    refiner.refine(classes, landmarks);
  };
  // Local landmarks separate few rows each, so a tight budget is better spent on others.
  std::optional<LocalNeeds> needs;
  if (table.follows_paths() && problem.budget >= length(problem.candidates)) {
    take_local(needs.emplace(problem).forced());
  }
  while (!classes.all_resolved() && length(chosen) < problem.budget) {
    context.report("choosing landmarks",
                   1 - 1.0 * classes.row_count() / problem.classes.row_count());
    if (needs && !context.out_of_time())
      take_local(needs->for_pairs(classes, candidates.available()));
    if (classes.all_resolved()) break;
    if (context.out_of_time()) {
      take(finish_quickly(problem.after(chosen, {}), classes, random));
      break;
    }
    if (needs && needs->is_widening()) continue;
    const Index limit = problem.budget - length(chosen);
    Indices picked = pick_from_pool(table, costs, candidates.draw(classes), classes, limit);
    if (picked.empty()) {
      sweep(table, refiner, classes, problem.after(chosen, {}).candidates, picked);
      take(picked);
      break;
    }
    take(picked);
  }
  return conclude(problem, std::move(chosen), classes, true, needs ? &*needs : nullptr);
}

Selection from_sparse_columns(const Problem& problem, Greed greed, bool prunes, Random& random) {
  Classes classes = problem.classes;
  Selection first = sparse_ich(problem, greed, classes);
  if (problem.context().timed_out()) {
    append(first.landmarks, finish_quickly(problem.after(first.landmarks, {}), classes, random));
  }
  Selection selection = conclude(problem, std::move(first.landmarks), classes, prunes, nullptr);
  selection.lower_bound = std::max(selection.lower_bound, first.lower_bound);
  return selection;
}

}  // namespace metricdim
