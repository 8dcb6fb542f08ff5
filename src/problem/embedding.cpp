#include "problem/embedding.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {

void check_embedding(Source& source, const Indices& landmarks) {
  source.check_columns(landmarks, "landmarks");
  const double column_bytes = static_cast<double>(sizeof(double)) * source.rows();
  const double budget = source.context().memory_budget();
  if (column_bytes * length(landmarks) <= budget) return;
  fail("The embedding of ", source.rows(), " rows by ", landmarks.size(), " landmarks needs ",
       format_bytes(column_bytes * length(landmarks)), " of memory, but the budget is ",
       format_bytes(budget), ".\nEmbed at most ", std::floor(budget / column_bytes),
       " landmarks at a time, or raise the memory budget.");
}

void embed_landmarks(Source& source, const Indices& landmarks, double* embedding) {
  const std::size_t rows = source.rows();
  const double unreachable = source.options().unreachable;
  const bool shifts_later = !source.has_table();
  const auto write = [&](Index position, const double* values) {
    std::replace_copy(values, values + rows, embedding + rows * position, infinity,
                      shifts_later ? infinity : unreachable);
  };
  Table& table = shifts_later ? source.plain_table() : source.table_for(landmarks);
  table.for_each_column(landmarks, all_indices(source.rows()), write);
  if (!shifts_later) return;
  // Each row has its first finite entry taken off.
  std::vector<double> first(rows, infinity);
  for (std::size_t at = 0; at < rows * landmarks.size(); ++at) {
    double& shift = first[at % rows];
    if (shift == infinity && !std::isnan(embedding[at])) shift = embedding[at];
    embedding[at] = embedding[at] == infinity ? unreachable : embedding[at] - shift;
  }
}

Matrix embed_landmarks(Source& source, const Indices& landmarks) {
  check_embedding(source, landmarks);
  Matrix embedding{source.rows(), length(landmarks),
                   std::vector<double>(landmarks.size() * source.rows())};
  embed_landmarks(source, landmarks, embedding.values.data());
  return embedding;
}

}  // namespace metricdim
