#include "cover/engine.hpp"

#include "cover/outside.hpp"
#include "cover/reduce.hpp"

namespace metricdim::cover {
namespace {

/// Entries. A smaller part gets the work of one this large, so that most close in one round.
constexpr double least_part_size = 1000;
/// Passes that a round takes even when the work is spent. Fewer would not repay its setup.
constexpr double least_passes = 8;
/// Operations in a lane of bit sets, which can pause anywhere: about a tenth of a second.
constexpr double max_bit_quota = 1e8;

double size_of(const Part& part) { return least_part_size + part.instance().needs.entries(); }

}  // namespace

Engine::Engine(Instance instance, Word seed, Context& context)
    : instance_(std::move(instance)), seed_(seed), context_(context) {}

void Engine::add(const Needs& needs) {
  instance_.needs.add(needs);
  is_stale_ |= !needs.empty();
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
  std::vector<Placed> old = std::exchange(parts_, std::vector<Placed>(reduction.parts.size()));
  Indices old_part(instance_.items(), none);
  for (Index i = 0; i < length(old); ++i) old_part[old[i].item_ids[0]] = i;
  std::vector<double> work(parts_.size(), 0);
  ++rebuilds_;
  context_.parallel_for(parts_.size(), reduction.work, [&](std::size_t i, int) {
    Piece& piece = reduction.parts[i];
    const Index same = old_part[piece.item_ids[0]];
    if (same != none && old[same].item_ids == piece.item_ids &&
        old[same].part->instance().needs == piece.instance.needs) {
      parts_[i] = std::move(old[same]);
      return;
    }
    const Indices start = filtered(all_indices(piece.instance.items()), [&](Index item) {
      return reduction.is_favourite[piece.item_ids[item]] != 0;
    });
    parts_[i].part = std::make_unique<Part>(std::move(piece.instance), start, nullptr,
                                            scramble(seed_ + rebuilds_) + i, context_);
    parts_[i].item_ids = std::move(piece.item_ids);
    work[i] = parts_[i].part->work();
  });
  work_ = std::accumulate(work.begin(), work.end(), work_);
  is_stale_ = false;
}

std::vector<Part*> Engine::open_parts() const {
  std::vector<Part*> open;
  for (const Placed& placed : parts_) {
    if (!placed.part->is_closed()) open.push_back(placed.part.get());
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
    if (part->branches_on_bits()) quota = std::min(quota, max_bit_quota);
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

void Engine::hand_over(const CoverSolver& solver, double seconds) {
  const double end = context_.elapsed() + seconds;
  std::vector<Part*> open = open_parts();
  // The smallest go first, and leave what they do not use to the larger.
  for (; !open.empty() && !is_closed() && context_.elapsed() < end; open.pop_back()) {
    context_.checkpoint();
    solve_outside(*open.back(), solver, (end - context_.elapsed()) / length(open));
    update_bound();
  }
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

}  // namespace metricdim::cover
