#include "hitting_set/engine.hpp"

#include <unordered_map>
#include <unordered_set>

#include "hitting_set/copies.hpp"
#include "hitting_set/outside.hpp"
#include "hitting_set/reductions.hpp"

namespace metricdim::hitting_set {
namespace {

/// Entries. A smaller part gets the work of one this large, so that most close in one round.
/// Half or twice moved no result on five networks by more than one item.
constexpr double least_part_size = 1000;
/// Passes that a round takes even when the work is spent. With none, indochina by distance took
/// 1.1% more landmarks.
constexpr double least_passes = 8;

double size_of(const Part& part) { return least_part_size + part.instance().constraints.entries(); }

}  // namespace

Engine::Engine(Instance instance, Word seed, Context& context)
    : instance_(std::move(instance)), seed_(seed), context_(context) {}

void Engine::add(const Constraints& constraints) {
  instance_.constraints.add(constraints);
  is_stale_ |= !constraints.empty();
}

void Engine::restart_from(Indices choice) {
  start_ = std::move(choice);
  is_stale_ = true;
}

Indices Engine::choice() const {
  Indices chosen = taken_;
  for (const Placed& placed : parts_)
    append(chosen, pick(placed.item_ids, placed.part->best().chosen));
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

void Engine::rebuild() {
  Reduction reduction = reduce(instance_, context_, start_ ? *start_ : choice());
  start_.reset();
  work_ += reduction.work;
  taken_ = std::move(reduction.taken);
  std::unordered_map<Word, std::shared_ptr<Part>> old;
  for (Placed& placed : parts_) old.emplace(placed.hash, std::move(placed.part));
  std::vector<Subinstance>& components = reduction.parts;
  work_ += align_copies(components, context_);
  parts_.assign(components.size(), {});
  // For each component, the first that is identical.
  Indices originals = all_indices(length(components));
  std::unordered_map<Word, Index> first_with;
  for (Index i = 0; i < length(components); ++i) {
    parts_[i].hash = hash_of(components[i]);
    const Index first = first_with.emplace(parts_[i].hash, i).first->second;
    if (first != i && components[first].instance == components[i].instance) originals[i] = first;
  }
  std::vector<double> work(parts_.size(), 0);
  ++rebuilds_;
  context_.parallel_for(parts_.size(), reduction.work, [&](std::size_t i, int) {
    Subinstance& component = components[i];
    Placed& placed = parts_[i];
    placed.item_ids = std::move(component.item_ids);
    if (originals[i] != static_cast<Index>(i)) return;
    const auto same = old.find(placed.hash);
    if (same != old.end() && same->second->instance() == component.instance) {
      placed.part = same->second;
      return;
    }
    const Indices start = filtered(all_indices(component.instance.items()), [&](Index item) {
      return reduction.is_incumbent[placed.item_ids[item]] != 0;
    });
    placed.part = std::make_shared<Part>(std::move(component.instance), start, nullptr,
                                         scramble(seed_ + rebuilds_) + i, context_);
    work[i] = placed.part->work();
  });
  for (Index i = 0; i < length(components); ++i) parts_[i].part = parts_[originals[i]].part;
  work_ = std::accumulate(work.begin(), work.end(), work_);
  is_stale_ = false;
}

std::vector<Part*> Engine::open_parts() const {
  std::vector<Part*> open;
  std::unordered_set<const Part*> seen;
  for (const Placed& placed : parts_) {
    if (!placed.part->is_closed() && seen.insert(placed.part.get()).second)
      open.push_back(placed.part.get());
  }
  std::stable_sort(open.begin(), open.end(),
                   [](const Part* a, const Part* b) { return size_of(*a) > size_of(*b); });
  return open;
}

void Engine::advance(double passes, double work, Aim aim) {
  work += work_;
  if (is_stale_) rebuild();
  const std::vector<Part*> open = open_parts();
  double size = 1;
  for (const Part* part : open) size += size_of(*part);
  passes = std::min(passes, std::max((work - work_) / (lanes * size), least_passes));
  double total = 0;
  for (Part* part : open) {
    double quota = passes * size_of(*part);
    if (part->branches_on_bits()) quota = std::min(quota, Part::max_bit_quota);
    const bool proves =
        (aim != Aim::choice || !part->is_new() || size_of(*part) < 2 * least_part_size) &&
        part->owes_proof(aim == Aim::proof);
    part->plan(quota, proves ? Part::Turn::proof : Part::Turn::search);
    total += quota;
    work_ -= part->work();
  }
  context_.parallel_for(lanes * open.size(), total,
                        [&](std::size_t task, int) { open[task / lanes]->run(task % lanes); });
  for (Part* part : open) {
    part->merge();
    work_ += part->work();
  }
  update_bound();
}

bool Engine::hand_over(const CoverSolver& solver, double seconds) {
  const double end = context_.elapsed() + seconds;
  std::vector<Part*> open;
  for (Part* part : open_parts()) {
    if (suits_outside_solver(*part, seconds)) open.push_back(part);
  }
  const bool has_any = !open.empty();
  // The smallest go first, and leave what they do not use to the larger.
  for (; !open.empty() && !is_closed() && context_.elapsed() < end; open.pop_back()) {
    context_.checkpoint();
    Part& part = *open.back();
    solve_outside(part, solver, (end - context_.elapsed()) / length(open), context_);
    part.outside_seconds = seconds;
    update_bound();
  }
  return has_any;
}

void Engine::update_bound() {
  Total bound = instance_.cost_of(taken_);
  for (const Placed& placed : parts_) bound += placed.part->best().bound;
  bound_ = std::max(bound_, bound);
}

bool Engine::is_closed() const {
  Total cost = instance_.cost_of(taken_);
  for (const Placed& placed : parts_) cost += placed.part->cost();
  return bound_ >= cost || open_parts().empty();
}

}  // namespace metricdim::hitting_set
