#pragma once

#include "separation/joins/join.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Partners for each row where any few will do.
inline constexpr Index few_partners = 2;
/// A row with more partners than this is taken to have too many to list.
inline constexpr Index partners_per_row = 48;

/// Which pairs a set of landmarks leaves short of a goal, by asking a `Join` about each row. They
/// may be nearly all pairs, so no question lists them.
class Audit {
 public:
  struct Scan {
    /// Each once.
    std::vector<ShortPair> pairs;
    /// The rows that are in some pair.
    Indices confused;
    /// The rows that may have more partners.
    Indices crowded;
    /// It ran out of work, and lists nothing.
    bool is_cut = false;
  };

  struct Sample {
    /// An undetected row is paired with `none`.
    std::vector<ShortPair> pairs;
    /// The rows that fall short, and those that were not looked at. More landmarks add none.
    Indices suspects;
    /// Whether these are all short pairs.
    bool is_all = true;
  };

  /// The landmarks must be distinct.
  Audit(Readings& readings, Span landmarks);

  /// Up to `partners` pairs for each of the rows. `goal` may not have more failures than that of
  /// the readings. With `labels`, only pairs whose labels differ. It is cut once
  /// `Readings::work` would pass `work_limit`.
  Scan scan(const Goal& goal, Span rows, Index partners, Word seed = 0,
            const Indices* labels = nullptr, double work_limit = infinity) const;

  /// At most `limit` of the short pairs, with up to `partners` for each of the `rows`. It stops
  /// reading them once it has enough, so they should come in random order.
  Sample sample(Span rows, Index partners, Random& random,
                Index limit = std::numeric_limits<Index>::max()) const;

  /// Whether nothing falls short.
  [[nodiscard]] bool passes(const Goal& goal) const {
    return undetected(goal).empty() && scan(goal, all_indices(readings_.rows()), 1).pairs.empty();
  }

  /// The rows that too few landmarks see, if the goal asks to `detect`.
  [[nodiscard]] Indices undetected(const Goal& goal) const;

  /// The connected groups of the short pairs, and alone each other row that is not detected as the
  /// goal asks. Each is ascending, and they are ordered by their first rows. It ends the audit.
  std::vector<Indices> groups() &&;

  /// The tolerance from which the set fails its goal, or NaN where the entries are not held.
  [[nodiscard]] double margin() const;
  /// The least radius at which no pair falls short. Infinite when there is none. Where that takes
  /// too long to find, one that is enough, or NaN.
  [[nodiscard]] double workable_radius() const;
  /// The most failures that the set survives, or `none`. Where that takes too long to find, 0.
  [[nodiscard]] Index workable_failures() const;

 private:
  /// `Join::partners`, among those that the rules list if they do.
  double partners_of(const Goal& goal, Index row, Word seed, int worker, const Join::Skip& skip,
                     const Join::Visit& visit) const;
  [[nodiscard]] Scan few_pairs(const Goal& goal, Span rows, Word seed,
                               double work_limit = infinity) const;
  [[nodiscard]] double advice_limit() const;
  [[nodiscard]] std::optional<double> least_radius(Goal goal) const;
  [[nodiscard]] double ample_radius() const;

  Readings& readings_;
  const Indices landmarks_;
  const std::unique_ptr<Join> join_;
};

}  // namespace metricdim
