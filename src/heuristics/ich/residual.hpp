#pragma once

#include <limits>

#include "graph/twins.hpp"
#include "separation/constraints/twin_constraints.hpp"
#include "separation/refinement/refiner.hpp"

namespace metricdim {

/// What is left to choose once the fixed landmarks are in place.
struct Residual {
  Residual(std::shared_ptr<Table> own_table, Indices fixed_landmarks, Span allowed, Index max_size)
      : owner(std::move(own_table)),
        table(*owner),
        fixed(std::move(fixed_landmarks)),
        classes(classes_under(table, fixed)),
        budget(max_size - length(fixed)) {
    const std::vector<char> is_fixed = flags(fixed, table.shape().columns);
    candidates = filtered(allowed, [&](Index id) { return is_fixed[id] == 0; });
  }

  /// The problem that remains after `landmarks`, which leave `remaining` together.
  [[nodiscard]] Residual after(Span landmarks, Classes remaining) const {
    Residual rest = *this;
    append(rest.fixed, landmarks);
    rest.classes = std::move(remaining);
    rest.budget -= landmarks.size();
    const std::vector<char> is_taken = flags(landmarks, table.shape().columns);
    rest.candidates = filtered(candidates, [&](Index id) { return is_taken[id] == 0; });
    return rest;
  }

  /// None where all cost the same.
  [[nodiscard]] std::vector<double> prices_of(Span columns) const {
    return prices == nullptr ? std::vector<double>() : pick(*prices, columns);
  }

  /// The candidates that some cheapest set holds, because nothing else tells them from a twin.
  [[nodiscard]] Indices forced_twins() const {
    Network* const network = table.vertex_network();
    if (network == nullptr) return {};
    return metricdim::forced_twins(interchangeable_twins(*network), fixed,
                                   flags(candidates, network->vertex_count()),
                                   prices == nullptr ? std::vector<double>() : *prices);
  }

  [[nodiscard]] Context& context() const { return table.context(); }

  std::shared_ptr<Table> owner;
  Table& table;
  Indices fixed;
  /// The rows that `fixed` leaves together.
  Classes classes;
  /// Ascending, and without `fixed`.
  Indices candidates;
  /// How many may be added.
  Index budget;
  /// One for each column, if they differ. They must outlive it.
  const std::vector<double>* prices = nullptr;
};

/// Landmarks to add to the fixed ones.
struct Selection {
  Indices landmarks;
  /// Resolving takes at least this many more than the fixed ones, whatever the budget.
  double lower_bound = 0;
  /// For the route of a result.
  bool is_from_table = false;
  const char* bound_by = "counting";
};

/// Leaves one row of each group that nothing can split, so that the rest can be resolved.
inline void keep_one_of_each(const Classes& inseparable, Classes& classes, Index row_count) {
  std::vector<char> is_extra(row_count, 0);
  for (Index i = 0; i < inseparable.size(); ++i) {
    for (const Index row : inseparable[i].from(1)) is_extra[row] = 1;
  }
  classes.drop(is_extra);
}

}  // namespace metricdim
