#include "solve/improve.hpp"

#include "heuristics/ich/beam.hpp"
#include "heuristics/reverse_delete.hpp"
#include "hitting_set/part.hpp"
#include "separation/constraints/table_oracle.hpp"
#include "solve/invariant_sets.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by one, and can double a time.

/// Operations for a lane in the first round. They then double.
constexpr double first_quota = 2e4;

/// Entries. On a smaller table the local search does better than any beam.
constexpr double min_beam_entries = 4e6;
/// Whichever of beam and local search improved the set last gets this share of the work.
constexpr double leader_share = 0.85;
/// A beam's state holds this much for each row and column.
constexpr double beam_bytes_per_line = 16;
/// Class costs near this power of the size give the smallest sets on random graphs. Adding up to
/// so many thousandths makes each beam a new try.
constexpr double beam_exponent = 1.3;
constexpr int beam_exponent_thousandths = 100;

/// Looking for symmetry may take this share of the work so far, which is lost where there is none.
constexpr double symmetry_share = 0.025;
/// With a group, a proof on so few columns is often near. It gets this much work in any case.
constexpr Index max_extended_columns = 256;
constexpr double extended_work = 1.2e9;
/// Sets that a symmetry keeps get this share of the search, and each try so many operations for
/// each row and landmark.
constexpr double invariant_share = 0.7;
constexpr double invariant_work_per_row = 300;

/// The table is one part of the hitting-set solver, whose constraints are learned as it goes. Beams
/// of ICH take turns with it.
class Improver {
 public:
  Improver(const BitTable& bits, const Classes& classes, const Bracket& start,
           const hitting_set::Effort& effort, Symmetry& symmetry, Random& random, Context& context)
      : bits_(bits),
        classes_(classes),
        effort_(effort),
        symmetry_(symmetry),
        random_(random),
        context_(context),
        oracle_(bits, classes, start.columns, context),
        part_({std::vector<double>(bits.column_count(), 1), {}}, start.columns, &oracle_,
              random.next(), context) {
    part_.raise_bound(start.lower_bound);
  }

  Bracket run() {
    context_.within_time([&] { search(); });
    return {part_.best().chosen, static_cast<Index>(part_.best().bound.value()), group_ != nullptr};
  }

 private:
  void search() {
    using Turn = hitting_set::Part::Turn;
    for (double quota = first_quota; !finished();
         quota = std::min(2 * quota, hitting_set::Part::max_bit_quota)) {
      context_.report("searching", part_.work() / work_limit_);
      quota = std::min(quota, (work_limit_ - part_.work()) / hitting_set::lanes + 1);
      seek_symmetry();
      if (part_.owes_proof(effort_.wants_proof) &&
          part_.work() + work::moment >= oracle_.seed_work()) {
        take_turn(Turn::proof, quota);
      } else if (owes_invariant_search()) {
        try_invariant_sets();
      } else if (const Index width = next_beam_width(); width > 0) {
        rebuild(width);
      } else {
        take_turn(Turn::search, quota);
      }
    }
  }

  [[nodiscard]] Index size() const { return length(part_.best().chosen); }

  bool finished() {
    return part_.is_closed() || part_.best().bound >= effort_.enough ||
           part_.work() >= work_limit_ || context_.out_of_time();
  }

  void take_turn(hitting_set::Part::Turn turn, double quota) {
    part_.plan(quota, turn);
    context_.parallel_for(hitting_set::lanes, quota,
                          [&](std::size_t lane, int) { part_.run(lane); });
    if (!part_.merge()) return;
    beam_leads_ = false;
    part_.offer(reverse_delete(bits_, classes_, part_.best().chosen, context_));
  }

  void seek_symmetry() {
    if (has_seen_group_) return;
    const hitting_set::Group::Pointer& found = symmetry_.find(symmetry_share * part_.work());
    has_seen_group_ = found != nullptr;
    if (!found || !has_large_orbits(*found, bits_.column_ids())) return;
    group_ = found->on_positions(bits_.column_ids());
    if (!group_) return;
    part_.use_group(group_);
    if (bits_.column_count() <= max_extended_columns && work_limit_ >= work::spell)
      work_limit_ = std::max(work_limit_, extended_work);
  }

  [[nodiscard]] double invariant_quota() const {
    return invariant_work_per_row * bits_.row_count() * size();
  }

  [[nodiscard]] bool owes_invariant_search() const {
    const double searched = part_.work() - part_.proof_work();
    return group_ && spent_on_invariants_ + hitting_set::lanes * invariant_quota() <
                         invariant_share * searched;
  }

  void try_invariant_sets() {
    const double quota = invariant_quota();
    std::array<Indices, hitting_set::lanes> found;
    const Word seed = random_.next();
    context_.parallel_for(hitting_set::lanes, quota, [&](std::size_t lane, int) {
      found[lane] = search_invariant_sets(*group_, oracle_, part_.best().chosen, quota,
                                          Random(seed, lane), context_);
    });
    for (const Indices& columns : found)
      part_.offer(reverse_delete(bits_, classes_, columns, context_));
    part_.spend(hitting_set::lanes * quota);
    spent_on_invariants_ += hitting_set::lanes * quota;
  }

  /// Twice the last, while its states fit a cache. 0 when it is the local search's turn.
  [[nodiscard]] Index next_beam_width() const {
    const double rows = bits_.row_count();
    const double columns = bits_.column_count();
    if (rows * columns < min_beam_entries) return 0;
    const double searched = part_.work() - part_.proof_work();
    if (beam_leads_ ? spent_on_beams_ > leader_share * searched
                    : spent_on_beams_ >= (1 - leader_share) * searched) {
      return 0;
    }
    const double fits = context_.cache_room() / (beam_bytes_per_line * (rows + columns));
    const double affords = (work_limit_ - part_.work()) / work_per_beam_;
    return static_cast<Index>(std::min({2.0 * beam_width_, fits, affords}));
  }

  void rebuild(Index width) {
    const ClassCosts costs = ClassCosts::power(
        bits_.row_count(), beam_exponent + random_.below(beam_exponent_thousandths) / 1000.0);
    const BeamResult beam = beam_search(bits_, costs, classes_, width, size(), context_);
    if (beam.columns && part_.offer(reverse_delete(bits_, classes_, *beam.columns, context_))) {
      beam_leads_ = true;
    }
    beam_width_ = width;
    work_per_beam_ = (beam.work + 1) / width;
    part_.spend(beam.work + 1);
    spent_on_beams_ += beam.work + 1;
  }

  const BitTable& bits_;
  const Classes& classes_;
  const hitting_set::Effort& effort_;
  Symmetry& symmetry_;
  Random& random_;
  Context& context_;
  TableOracle oracle_;
  hitting_set::Part part_;

  double work_limit_ = effort_.work;
  bool has_seen_group_ = false;
  hitting_set::Group::Pointer group_;
  double spent_on_invariants_ = 0;
  bool beam_leads_ = true;
  double spent_on_beams_ = 0;
  /// ICH itself is a beam of one.
  Index beam_width_ = 1;
  double work_per_beam_ = 1;
};

}  // namespace

Bracket improve(const BitTable& bits, const Classes& classes, const Bracket& start,
                const hitting_set::Effort& effort, Symmetry& symmetry, Random& random,
                Context& context) {
  return Improver(bits, classes, start, effort, symmetry, random, context).run();
}

}  // namespace metricdim
