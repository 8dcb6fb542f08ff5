#include "select/improve.hpp"

#include <array>

#include "select/beam.hpp"
#include "select/local_search.hpp"
#include "select/prover.hpp"
#include "select/prune.hpp"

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
        context_(context) {}

  Bracket run() {
    const bool large = 1.0 * bits_.row_count() * bits_.column_count() > 4e6;
    for (double quota = 2e4; !finished(); quota = std::min(2 * quota, 1e8)) {
      context_.report("searching", spent_ / effort_.work);
      quota = std::min(quota, (effort_.work - spent_) / lanes + 1);
      const double proof_share = spent_on_proof_ / (spent_ + 1);
      if (proof_share < wanted_proof_share() && affords_proof()) {
        prove(quota);
      } else if (large && spent_on_beams_ < 0.85 * (spent_ - spent_on_proof_) + 1) {
        rebuild();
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

  void offer(const std::optional<Indices>& columns) {
    if (columns && length(*columns) < size())
      best_.columns = prune(bits_, classes_, *columns, context_);
  }

  void swap_landmarks(double quota) {
    while (searches_.size() < lanes) {
      searches_.emplace_back(bits_, classes_, Random(random_.next()), context_);
    }
    std::array<std::optional<Indices>, lanes> found;
    context_.parallel_for(lanes, quota / 8, [&](std::size_t lane, int) {
      found[lane] = searches_[lane].run(best_.columns, best_.lower_bound, quota);
    });
    for (const auto& columns : found) offer(columns);
    spent_ += lanes * quota;
  }

  /// Keeps a first part of the best set, and finds the rest again with a beam.
  void rebuild() {
    if (costs_.empty()) {
      costs_.push_back(ClassCosts::power(bits_.row_count(), tune("EXPO", 1.3)));
      costs_.push_back(ClassCosts::power(bits_.row_count(), tune("EXPO2", 2)));
    }
    const Index kept = static_cast<Index>(size() * tune("KEEP", 0));
    Indices columns(best_.columns.begin(), best_.columns.begin() + kept);
    Classes rest = classes_;
    bits_.refine(rest, columns);
    const BeamResult beam = beam_search(bits_, costs_[beams_++ % costs_.size()], rest, beam_width_,
                                        size() - kept + 3, context_);
    if (beam.columns) {
      append(columns, *beam.columns);
      offer(prune(bits_, classes_, columns, context_));
    }
    if (tune("LOG", 0))
      fprintf(stderr, "beam w=%d got %d best %d work %.3g t=%.2f\n", beam_width_, length(columns),
              size(), beam.work, context_.elapsed());
    if (beams_ % 2 == 0) beam_width_ *= 4;
    spent_ += beam.work + 1;
    spent_on_beams_ += beam.work + 1;
  }

  void start_provers() {
    // Where all pairs are too many, take those that a part of the best set leaves together:
    // pairs with few separators are the likeliest among them.
    Classes sample = classes_;
    for (Index i = 0; setup_cost(sample) > 5e8; ++i) bits_.refine(sample, best_.columns[i]);
    const Index limit = static_cast<Index>(tune("LIMIT", 1000)) + 10 * size();
    provers_.emplace_back(bits_, classes_, smallest_pair_sets(bits_, sample, limit, context_),
                          context_);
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
    if (open_.empty() && tune("LOG", 0))
      fprintf(stderr, "lb %d ub %d spent %.3g t=%.2f\n", best_.lower_bound, size(), spent_,
              context_.elapsed());
    spend_on_proof(lanes * quota);
  }

  static double tune(const char* name, double value) {
    const char* text = std::getenv(name);
    return text ? std::atof(text) : value;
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
  std::vector<ClassCosts> costs_;
  Index beam_width_ = 2;
  std::size_t beams_ = 0;
};

}  // namespace

Bracket improve(const BitTable& bits, const Classes& classes, Bracket start, const Effort& effort,
                Random& random, Context& context) {
  return Improver(bits, classes, std::move(start), effort, random, context).run();
}

}  // namespace metricdim
