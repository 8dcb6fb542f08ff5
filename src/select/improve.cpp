#include "select/improve.hpp"

#include <array>

#include "ich/beam.hpp"
#include "ich/prune.hpp"
#include "select/local_search.hpp"
#include "select/prover.hpp"

namespace metricdim {
namespace {

/// Searches that run side by side. Their number is fixed, and they exchange results only between
/// rounds, so the threads cannot change the outcome.
constexpr std::size_t lanes = 2;

class Improver {
 public:
  Improver(const BitTable& bits, const Classes& classes, Bracket start, const Effort& effort,
           Random& random, Context& context)
      : bits_(bits),
        classes_(classes),
        best_(std::move(start)),
        effort_(effort),
        random_(random),
        context_(context),
        // Swaps stall where few landmarks each split many classes.
        beam_leads_(size() < bits.row_count() / 16) {}

  Bracket run() {
    for (double quota = 2e4; !finished(); quota = std::min(2 * quota, 1e8)) {
      context_.report("searching", spent_ / effort_.work);
      quota = std::min(quota, (effort_.work - spent_) / lanes + 1);
      if (spent_on_proof_ < wanted_proof_share() * (spent_ + 1) && affords_proof()) {
        prove(quota);
      } else if (const Index width = next_beam_width(); width > 0) {
        rebuild(width);
      } else {
        swap_landmarks(quota);
      }
    }
    return best_;
  }

 private:
  [[nodiscard]] Index size() const { return length(best_.columns); }

  bool finished() {
    return best_.lower_bound >= std::min(size(), effort_.enough) || spent_ >= effort_.work ||
           context_.out_of_time();
  }

  [[nodiscard]] double wanted_proof_share() const {
    if (effort_.wants_proof) return spent_ < 4e9 ? 0.5 : 0.9;
    return provers_.empty() || 10 * best_.lower_bound >= 7 * size() - 20 ? 0.3 : 0.02;
  }

  [[nodiscard]] double setup_cost(const Classes& classes) const {
    return classes.pair_count() * (30.0 + 4.0 * static_cast<double>(bits_.words()));
  }

  /// A proof starts from all pairs if it can, so on larger tables the search goes first.
  [[nodiscard]] bool affords_proof() const {
    return !provers_.empty() || spent_ + 1e7 >= std::min(setup_cost(classes_), 5e8);
  }

  bool offer(const std::optional<Indices>& columns) {
    if (!columns) return false;
    Indices pruned = prune(bits_, classes_, *columns, context_);
    if (length(pruned) >= size()) return false;
    best_.columns = std::move(pruned);
    return true;
  }

  void swap_landmarks(double quota) {
    while (searches_.size() < lanes) {
      searches_.emplace_back(bits_, classes_, Random(random_.next()), context_);
    }
    std::array<std::optional<Indices>, lanes> found;
    context_.parallel_for(lanes, quota / 8, [&](std::size_t lane, int) {
      found[lane] = searches_[lane].run(best_.columns, best_.lower_bound, quota);
    });
    for (const auto& columns : found) {
      if (offer(columns)) beam_leads_ = false;
    }
    spent_ += lanes * quota;
  }

  /// 0 when it is the local search's turn. On large tables, whichever of the two improved the set
  /// last gets most of the work.
  [[nodiscard]] Index next_beam_width() const {
    const double rows = bits_.row_count();
    const double columns = bits_.column_count();
    if (rows * columns < 4e6) return 0;
    const double searched = spent_ - spent_on_proof_;
    if (beam_leads_ ? spent_on_beams_ > 0.85 * searched : spent_on_beams_ >= 0.15 * searched)
      return 0;
    if (beam_width_ == 0) return beam_leads_ || searched > 1e9 ? 2 : 0;
    const double fits = std::min(context_.memory_budget(), 2e8) / (16 * (rows + columns));
    const double affords = (effort_.work - spent_) / work_per_beam_;
    return static_cast<Index>(std::min({4.0 * beam_width_, fits, affords}));
  }

  /// Starts afresh with a beam. Class costs near s^1.3 give the smallest sets on random graphs,
  /// and varying the exponent makes each beam a new try.
  void rebuild(Index width) {
    const ClassCosts costs =
        ClassCosts::power(bits_.row_count(), 1.3 + random_.below(100) / 1000.0);
    const BeamResult beam =
        beam_search(bits_, costs, classes_, width, size() + size() / 20, context_);
    if (offer(beam.columns)) beam_leads_ = true;
    beam_width_ = width;
    work_per_beam_ = (beam.work + 1) / width;
    spent_ += beam.work + 1;
    spent_on_beams_ += beam.work + 1;
  }

  void start_provers() {
    // Where all pairs are too many, take those that a part of the best set leaves together:
    // pairs with few separators are the likeliest among them.
    Classes sample = classes_;
    for (Index i = 0; setup_cost(sample) > 5e8; ++i) bits_.refine(sample, best_.columns[i]);
    PairSets pairs =
        smallest_pair_sets(bits_, sample, std::min(1000 + 10 * size(), 20000), context_);
    if (bits_.max_values() == 2) {
      // One more landmark would separate a row of zeros too, so this bound is at most 1 too high.
      Prover dominating(bits_, classes_, with_zero_row(pairs, classes_, context_), context_);
      best_.lower_bound = std::max(best_.lower_bound, dominating.root_bound(size() + 1) - 1);
    }
    provers_.emplace_back(bits_, classes_, std::move(pairs), context_);
    best_.lower_bound = std::max(best_.lower_bound, provers_[0].root_bound(size()));
    provers_.push_back(provers_[0]);
    spend_on_proof(setup_cost(sample));
  }

  /// Asks whether `lower_bound` columns are enough. Each "no" raises the bound by one.
  void prove(double quota) {
    if (provers_.empty()) return start_provers();
    if (open_.empty()) open_.push_back(provers_[0].whole_problem());
    std::array<std::vector<Subproblem>, lanes> shares;
    for (std::size_t i = 0; i < open_.size(); ++i) shares[i % lanes].push_back(std::move(open_[i]));
    // The root alone keeps one lane idle, so it gets just enough work to branch.
    if (open_.size() < lanes) quota = std::min(quota, 1e6);
    open_.clear();
    std::array<std::optional<Indices>, lanes> found;
    context_.parallel_for(lanes, quota / 8, [&](std::size_t lane, int) {
      found[lane] = provers_[lane].run(shares[lane], best_.lower_bound, quota);
    });
    for (const auto& columns : found) offer(columns);
    for (auto& share : shares) std::move(share.begin(), share.end(), std::back_inserter(open_));
    if (open_.empty() && best_.lower_bound < size()) ++best_.lower_bound;
    spend_on_proof(lanes * quota);
  }

  void spend_on_proof(double work) {
    spent_ += work;
    spent_on_proof_ += work;
  }

  const BitTable& bits_;
  const Classes& classes_;
  Bracket best_;
  const Effort& effort_;
  Random& random_;
  Context& context_;
  double spent_ = 0;
  double spent_on_proof_ = 0;
  double spent_on_beams_ = 0;

  std::vector<LocalSearch> searches_;
  std::vector<Prover> provers_;
  std::vector<Subproblem> open_;
  bool beam_leads_;
  Index beam_width_ = 0;
  double work_per_beam_ = 0;
};

}  // namespace

Bracket improve(const BitTable& bits, const Classes& classes, Bracket start, const Effort& effort,
                Random& random, Context& context) {
  return Improver(bits, classes, std::move(start), effort, random, context).run();
}

}  // namespace metricdim
