#include "separation/refinement/resolution_curve.hpp"

namespace metricdim {

ResolutionCurve::ResolutionCurve(Table& table)
    : table_(table), refiner_(table), classes_(table.shape().rows) {
  record(Indices{});
}

bool ResolutionCurve::affords_detail() const { return detail_work_ < 2 * work::moment; }

Index ResolutionCurve::step() const {
  if (!affords_detail()) return std::max(length(landmarks_), word_bits);
  return columns_per_read(table_.shape());
}

void ResolutionCurve::record(Span landmarks) {
  append(landmarks_, landmarks);
  curve_.push_back({length(landmarks_), table_.shape().rows - classes_.row_count()});
}

void ResolutionCurve::add_until(Span landmarks, Index surplus) {
  Index done = 0;
  while (done < landmarks.size() && classes_.surplus() > surplus) {
    table_.context().report("checking the set", 1.0 * done / landmarks.size());
    if (!affords_detail() || classes_.all_resolved()) {
      return add_in_bulk(landmarks.from(done), surplus);
    }
    done += add_singly(landmarks.from(done), surplus);
  }
}

Index ResolutionCurve::add_singly(Span landmarks, Index surplus) {
  const Span columns = landmarks.slice(
      0, std::min(step(), BitTable::columns_that_fit(table_, classes_.row_count())));
  const BitTable bits = BitTable::read(table_, classes_.members(), columns);
  classes_ = classes_.by_position();
  for (Index i = 0; i < columns.size() && classes_.surplus() > surplus; ++i) {
    table_.context().checkpoint();
    detail_work_ += table_.shape().column_cost + classes_.row_count();
    bits.refine(classes_, i);
    record(columns.slice(i, 1));
  }
  classes_.rename(bits.row_ids());
  return columns.size();
}

void ResolutionCurve::add_in_bulk(Span landmarks, Index surplus) {
  Classes reached = classes_;
  refiner_.refine(reached, landmarks);
  Index enough = landmarks.size();
  // Bisection: `classes_` holds the first `too_few` landmarks, and `reached` the first `enough`.
  for (Index too_few = 0; reached.surplus() <= surplus && enough - too_few > 1;) {
    const Index middle = too_few + (enough - too_few) / 2;
    Classes trial = classes_;
    refiner_.refine(trial, landmarks.slice(too_few, middle - too_few));
    const bool suffices = trial.surplus() <= surplus;
    (suffices ? enough : too_few) = middle;
    (suffices ? reached : classes_) = std::move(trial);
  }
  classes_ = std::move(reached);
  record(landmarks.slice(0, enough));
}

}  // namespace metricdim
