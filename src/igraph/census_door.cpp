#include <istream>

#include "census/census.hpp"
#include "igraph/convert.hpp"
#include "metricdim/census.hpp"
#include "solve/bases.hpp"
#include "solve/entry.hpp"

namespace metricdim {
namespace {

/// A stream is read until its lines take so many bytes.
constexpr std::size_t bytes_at_a_time = 1 << 22;

}  // namespace

Bases metric_bases(const Question& question, const Options& options, Index max_count) {
  Call call = call_of(question, options, default_proof_seconds);
  return metric_bases(call, max_count);
}

Bases metric_bases(const igraph_t& graph, const Options& options, Index max_count) {
  return metric_bases(tell_apart(graph), options, max_count);
}

Bases metric_bases(const MatrixView& matrix, const Options& options, Index max_count) {
  return metric_bases(tell_apart(matrix), options, max_count);
}

std::vector<CensusRow> metric_census(const std::vector<const igraph_t*>& graphs,
                                     const Options& options, What what) {
  if (std::count(graphs.begin(), graphs.end(), nullptr) > 0) fail("`graphs` holds a null pointer.");
  std::vector<CensusRow> rows;
  if (options.mode != Mode::all) {
    for (const igraph_t* graph : graphs) {
      const ResolvingSet found = metric_dimension(tell_apart(*graph, what), options);
      rows.push_back({edges_of(*graph).vertex_count, found.size, found.lower_bound, found.optimal});
    }
    return rows;
  }
  std::vector<EdgeList> lists;
  lists.reserve(graphs.size());
  for (const igraph_t* graph : graphs) lists.push_back(edges_of(*graph));
  Census(options, {what, 0, {}}, find_automorphisms).add(lists, rows);
  return rows;
}

std::vector<CensusRow> metric_census(const std::vector<std::string>& lines, const Options& options,
                                     What what) {
  std::vector<CensusRow> rows;
  Census(options, {what, 0, {}}, find_automorphisms).add({lines.begin(), lines.end()}, 1, rows);
  return rows;
}

std::vector<CensusRow> metric_census(std::istream& lines, const Options& options, What what) {
  if (!lines) fail("The stream of `graphs` cannot be read.");
  Census census(options, {what, 0, {}}, find_automorphisms);
  std::vector<CensusRow> rows;
  for (Count first = 1; lines;) {
    std::vector<std::string> some;
    std::size_t bytes = 0;
    for (std::string line; bytes < bytes_at_a_time && std::getline(lines, line);)
      bytes += sizeof(std::string) + some.emplace_back(std::move(line)).size();
    if (lines.bad()) fail("Reading `graphs` failed after line ", first + length(some) - 1, ".");
    census.add({some.begin(), some.end()}, first, rows);
    first += length(some);
  }
  return rows;
}

}  // namespace metricdim
