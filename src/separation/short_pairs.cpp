#include "separation/short_pairs.hpp"

#include "separation/audit.hpp"
#include "separation/refinement/refiner.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move sizes by 0.2% at most.

/// Partners for each row at first. Their number doubles when none gave a constraint.
constexpr Index first_partners = 3;
/// A scan holds each pair in its task's list, in the merged one, and while sorting.
constexpr double bytes_per_pair = 4.0 * sizeof(ShortPair);
/// The fixed landmarks are read once and for all if they are this share of the rows.
constexpr double least_fixed_share = 0.02;
/// Rows. A random sample of landmarks breaks up the larger classes. It would only hide the
/// constraints of a smaller one.
constexpr Index max_unsampled_rows = 256;
/// A class of up to this many rows gives all its pairs.
constexpr Index max_fully_paired_rows = 8;

/// From the classes of a table that follows paths.
class EqualRows final : public ShortPairs {
 public:
  EqualRows(Readings& readings, Indices fixed) : readings_(readings), fixed_(std::move(fixed)) {}

  std::vector<ShortPair> first(Span landmarks, bool is_sample, Random& random) override {
    Tables& tables = readings_.tables();
    table_ = tables.table_for(fixed_.empty() ? landmarks : Span(fixed_));
    Table& table = *table_;
    origins_ = table.origins();
    // Few fixed landmarks leave so much together that starting from them saves nothing.
    const bool starts_fixed = length(fixed_) >= least_fixed_share * tables.rows();
    if (!under_fixed_) under_fixed_ = classes_under(table, starts_fixed ? fixed_ : Indices{});
    const std::vector<char> is_fixed = flags(fixed_, tables.columns());
    const bool reads_fixed = !starts_fixed && !is_sample;
    // Neighbouring ids are often neighbours, which split less than landmarks far apart.
    const Indices others =
        sorted_by(filtered(landmarks, [&](Index id) { return reads_fixed || is_fixed[id] == 0; }),
                  [](Index id) { return scramble(id); });
    classes_.clear();
    Classes small;
    for (Index i = 0; i < under_fixed_->size(); ++i) {
      const Span rows = (*under_fixed_)[i];
      (is_sample && starts_fixed && rows.size() <= max_unsampled_rows ? small : classes_).add(rows);
    }
    Refiner(table).refine(classes_, others);
    for (Index i = 0; i < small.size(); ++i) classes_.add(small[i]);
    readings_.work += table.shape().column_cost * std::min<double>(word_bits, length(others));
    return from_classes(random);
  }

  /// Equality is transitive: if no pair of a chain through a class can be split, none can.
  std::vector<ShortPair> more(Random& /*random*/) override { return {}; }

 private:
  std::vector<ShortPair> from_classes(Random& random) {
    std::vector<ShortPair> pairs;
    const bool is_placed = !readings_.goal().shifts || origins_;
    Indices order = all_indices(classes_.size());
    random.shuffle(order);
    for (const Index i : order) {
      Indices rows = classes_[i].copy();
      random.shuffle(rows);
      const bool is_large = length(rows) > max_fully_paired_rows;
      for (Index last = 1; last < length(rows); ++last) {
        for (Index other = is_large ? std::max(0, last - first_partners) : 0; other < last;
             ++other) {
          const double difference = origins_[rows[other]] - origins_[rows[last]];
          pairs.push_back(
              {rows[other], rows[last], {difference, difference, is_placed}, is_large ? i : none});
        }
      }
    }
    return pairs;
  }

  Readings& readings_;
  const Indices fixed_;
  /// What the fixed landmarks leave together, and what the set does.
  std::optional<Classes> under_fixed_;
  Classes classes_;
  std::shared_ptr<Table> table_;
  Origins origins_;
};

/// From an audit, with more partners for each row every time.
class AuditedPairs final : public ShortPairs {
 public:
  AuditedPairs(Readings& readings, Indices allowed)
      : readings_(readings), allowed_(std::move(allowed)) {}

  std::vector<ShortPair> first(Span landmarks, bool /*is_sample*/, Random& random) override {
    audit_.emplace(readings_, landmarks);
    crowded_ = all_indices(readings_.rows());
    waiting_.clear();
    partners_ = 0;
    return more(random);
  }

  std::vector<ShortPair> more(Random& random) override {
    std::vector<ShortPair> pairs;
    Goal goal = readings_.goal();
    // No landmark tells apart two points that are within twice the tolerance of each other.
    if (readings_.follows_paths() && readings_.tables().network().symmetric() &&
        readings_.places().are_points()) {
      goal.radius = std::max(goal.radius, goal.width() / 2);
    }
    while (pairs.empty() && !(crowded_.empty() && waiting_.empty())) {
      // Pairs that gave no constraint are hopeless, and may be nearly all.
      if (partners_ > 0 && readings_.context().out_of_time()) break;
      const bool expects_hopeless = partners_ > 0 || !allowed_entries_.empty();
      if (waiting_.empty()) {
        std::swap(waiting_, crowded_);
        partners_ =
            partners_ == 0 ? first_partners : 2 * std::min(partners_, readings_.rows() / 2 + 1);
      }
      Index count = length(waiting_);
      while (count > 1 && !readings_.context().has_room_for(bytes_per_pair * partners_ * count))
        count /= 2;
      Audit::Scan scan =
          audit_->scan(goal, Span(waiting_).slice(0, count), partners_, random.next());
      waiting_.erase(waiting_.begin(), waiting_.begin() + count);
      append(crowded_, scan.crowded);
      pairs = std::move(scan.pairs);
      if (expects_hopeless) drop_hopeless(pairs);
    }
    random.shuffle(pairs);
    return pairs;
  }

 private:
  /// Drops the pairs that all allowed landmarks together confuse, where that is quick to see.
  void drop_hopeless(std::vector<ShortPair>& pairs) {
    const std::size_t width = allowed_.size();
    const double room = readings_.cache_room() / sizeof(double);
    // The lesser of two ways does not show that a pair is hopeless.
    if (1.0 * length(allowed_) * readings_.rows() > room || readings_.tables().input().is_two_way())
      return;
    if (allowed_entries_.empty()) allowed_entries_ = readings_.by_rows(allowed_);
    Goal whole = readings_.goal();
    whole.failures = 0;
    std::vector<char> is_hopeless(pairs.size());
    readings_.context().parallel_ranges(length(pairs), length(allowed_), [&](Index i, int) {
      const double* const second = allowed_entries_.data() + width * pairs[i].second;
      is_hopeless[i] = static_cast<char>(may_confuse(
          whole, allowed_entries_.data() + width * pairs[i].first, second, length(allowed_)));
    });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (is_hopeless[i] == 0) pairs[kept++] = pairs[i];
    }
    pairs.resize(kept);
  }

  Readings& readings_;
  const Indices allowed_;
  std::optional<Audit> audit_;
  /// The rows that are to be scanned for more partners, and those still waiting for this many.
  Indices crowded_;
  Indices waiting_;
  Index partners_ = 0;
  /// The entries of all allowed landmarks, row by row, once they are wanted.
  std::vector<double> allowed_entries_;
};

}  // namespace

std::unique_ptr<ShortPairs> pairs_by_refinement(Readings& readings, Indices fixed) {
  return std::make_unique<EqualRows>(readings, std::move(fixed));
}

std::unique_ptr<ShortPairs> pairs_by_audit(Readings& readings, Indices allowed) {
  return std::make_unique<AuditedPairs>(readings, std::move(allowed));
}

}  // namespace metricdim
