#pragma once

#include <vector>

#include "sbm/model.hpp"

namespace metricdim {

/// Operations that one exponential costs, for the counts of work.
inline constexpr double exponential_work = 25;

/// The union bound f of Tillquist and Lladser (2019) on the chance that two vertices *collide*:
/// that no landmark separates them by adjacency. It has a *term* for each pair of blocks: its pairs
/// of vertices, times a *ratio* r for each landmark, the chance that it does not separate such a
/// pair.
///
/// It works in logarithms. With b blocks it holds b^3 numbers, and a value near the last costs b^2.
class CollisionBound {
 public:
  struct Term {
    Index first;
    Index second;
  };

  CollisionBound(const SbmModel& model, Pairs pairs, Mode mode);

  [[nodiscard]] Index block_count() const { return length(sizes_); }
  [[nodiscard]] const Counts& sizes() const { return sizes_; }
  [[nodiscard]] Pairs pairs() const { return pairs_; }
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  /// log r, with a row for each term and a column for each block. It holds 0 where r is 0.
  [[nodiscard]] const std::vector<double>& log_ratios() const { return log_ratios_; }
  /// The terms that one landmark in `block` removes, because r is 0.
  [[nodiscard]] const Indices& ended_by(Index block) const { return ended_by_[block]; }

  /// The log of a term's pairs when `left` vertices of each block count: the sum of
  /// `log_between` of its two blocks, or `log_within` of its one.
  static double log_between(double left);
  static double log_within(double left);

  /// The log of each term, with the pairs of `counts` and the landmarks of `landmarks`.
  const std::vector<double>& log_terms(const Counts& counts, const Counts& landmarks);
  /// Quick when `counts` is near the last ones, at the price of a few rounding errors.
  double log_value(const Counts& counts);
  /// The same, free of what was evaluated before.
  double exact_log_value(const Counts& counts);
  bool meets(const Counts& counts, double log_limit);

  /// The block below its limit where one more landmark lowers f most; when none does, the one
  /// with the most room. `none` when all are at their limits.
  Index best_addition(const Counts& counts, const Counts& limits);

  /// Rough operations so far.
  [[nodiscard]] double work() const { return work_; }

 private:
  [[nodiscard]] int max_updates() const;
  void move_to(const Counts& landmarks);
  /// Turns `log_terms` into multiples of the largest term, and returns its log.
  double scale_terms(const Counts& counts);

  Counts sizes_;
  Pairs pairs_;
  std::vector<Term> terms_;
  std::vector<double> log_ratios_;
  /// 1 - r, laid out as `log_ratios_`.
  std::vector<double> separations_;
  std::vector<Indices> ended_by_;

  Counts position_;
  std::vector<double> log_products_;
  int updates_ = 0;
  std::vector<double> values_;
  std::vector<double> by_block_;
  double work_ = 0;
};

/// Scales logarithms to multiples of the largest, in place, and returns that largest.
double exponentiate(std::vector<double>& logs);

}  // namespace metricdim
