#include "problem/embedding.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {

void check_embedding(const Call& call, const Indices& landmarks) {
  call.input.check_columns(landmarks, "landmarks");
  const double column_bytes =
      static_cast<double>(sizeof(double)) * call.input.rows() * (call.input.is_two_way() ? 2 : 1);
  const double budget = call.context.memory_budget();
  if (column_bytes * length(landmarks) <= budget) return;
  fail("The embedding of ", call.input.rows(), " rows by ", landmarks.size(), " landmarks needs ",
       format_bytes(column_bytes * length(landmarks)), " of memory, but the budget is ",
       format_bytes(budget), ".\nEmbed at most ", std::floor(budget / column_bytes),
       " landmarks at a time, or raise the memory budget.");
}

void embed_landmarks(Call& call, const Indices& landmarks, double* embedding) {
  Tables tables(call, Lengths::as_given);
  const std::size_t rows = tables.rows();
  const double unreachable = tables.options().unreachable;
  const bool shifts_later = !tables.has_table();
  const auto write = [&](Index position, const double* values) {
    std::replace_copy(values, values + rows, embedding + rows * position, infinity,
                      shifts_later ? infinity : unreachable);
  };
  tables.table_for(shifts_later ? Indices{} : landmarks)
      ->for_each_column(call.input.readings_of(landmarks), all_indices(tables.rows()), write);
  if (!shifts_later) return;
  // Each row has its first finite entry taken off.
  std::vector<double> first(rows, infinity);
  for (std::size_t at = 0; at < rows * landmarks.size(); ++at) {
    double& shift = first[at % rows];
    if (shift == infinity && !std::isnan(embedding[at])) shift = embedding[at];
    embedding[at] = embedding[at] == infinity ? unreachable : embedding[at] - shift;
  }
}

Matrix embed_landmarks(Call& call, const Indices& landmarks) {
  check_embedding(call, landmarks);
  const Index rows = call.input.rows();
  const Indices readings = call.input.readings_of(landmarks);
  Matrix embedding{rows, length(readings), std::vector<double>(readings.size() * rows)};
  embed_landmarks(call, landmarks, embedding.values.data());
  return embedding;
}

}  // namespace metricdim
