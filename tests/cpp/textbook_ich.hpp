#pragma once

#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>
#include <vector>

// ICH as a textbook would have it: scalar code on a byte table, rescoring every column at every
// step. It is the oracle of the tests and the baseline of the benchmark.
namespace textbook {

/// `table[landmark][row]`.
using ByteTable = std::vector<std::vector<std::uint8_t>>;
using Classes = std::vector<std::vector<int>>;

/// Keeps only the parts with two rows or more.
inline Classes split(const Classes& classes, const std::vector<std::uint8_t>& column) {
  Classes parts;
  for (const std::vector<int>& rows : classes) {
    std::map<std::uint8_t, std::vector<int>> by_value;
    for (const int row : rows) by_value[column[row]].push_back(row);
    for (const auto& [value, part] : by_value) {
      if (part.size() > 1) parts.push_back(part);
    }
  }
  return parts;
}

inline Classes one_class(const ByteTable& table) {
  std::vector<int> rows(table.empty() ? 0 : table[0].size());
  std::iota(rows.begin(), rows.end(), 0);
  return rows.size() > 1 ? Classes{rows} : Classes{};
}

inline std::vector<int> ich(const ByteTable& table) {
  std::vector<double> logs(table.empty() ? 1 : table[0].size() + 1, 0);
  for (std::size_t i = 1; i < logs.size(); ++i) logs[i] = std::log(static_cast<double>(i));
  std::vector<int> chosen;
  int counts[256] = {};
  for (Classes classes = one_class(table); !classes.empty();) {
    // The i-th row with a value adds ln i, so each part adds the log of its factorial.
    const auto cost = [&](const std::vector<std::uint8_t>& column) {
      double sum = 0;
      for (const std::vector<int>& rows : classes) {
        for (const int row : rows) sum += logs[++counts[column[row]]];
        for (const int row : rows) counts[column[row]] = 0;
      }
      return sum;
    };
    double lowest = cost(std::vector<std::uint8_t>(logs.size(), 0));
    int best = -1;
    for (std::size_t column = 0; column < table.size(); ++column) {
      const double sum = cost(table[column]);
      if (sum > lowest - 1e-7) continue;
      lowest = sum;
      best = static_cast<int>(column);
    }
    if (best < 0) break;
    chosen.push_back(best);
    classes = split(classes, table[best]);
  }
  return chosen;
}

inline bool resolves(const ByteTable& table, const std::vector<int>& columns) {
  Classes classes = one_class(table);
  for (const int column : columns) classes = split(classes, table[column]);
  return classes.empty();
}

}  // namespace textbook
