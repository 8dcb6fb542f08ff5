#include "census/census.hpp"

#include <exception>

#include "census/small_solver.hpp"
#include "solve/entry.hpp"

namespace metricdim {
namespace {

/// The threads share the graphs in so many tasks each.
constexpr Index census_tasks_per_thread = 16;
/// The effort of a short try, which closes most small graphs.
constexpr double short_try_effort = 0.1;

}  // namespace

Census::Census(const Options& options, Targets targets, AutomorphismFinder automorphisms)
    : options_(options),
      targets_(std::move(targets)),
      automorphisms_(std::move(automorphisms)),
      context_(options),
      // The small solver knows neighbours, but no other rule for pairs.
      is_small_(SmallSolver::serves(options, targets_) &&
                !PairRules::apply_to(Input(EdgeList(), options, context_))) {
  // The small solver does not check the options, so the stages do, on an empty graph.
  if (is_small_) by_stages({}, false);
}

CensusRow Census::by_stages(const PlainGraph& graph, bool is_short) {
  Options options = options_;
  options.progress = [&](std::string_view, double) { context_.checkpoint(); };
  if (is_short) {
    options.threads = 1;
    options.memory_budget /= options_.threads;
    options.method = Method::automatic;
    options.effort = short_try_effort;
  }
  Call call(graph.edges(), options, default_proof_seconds, targets_,
            is_short ? AutomorphismFinder() : automorphisms_);
  const ResolvingSet found = is_short ? find_set(call) : metric_dimension(call);
  return {graph.vertex_count, found.size, found.lower_bound, found.optimal};
}

void Census::add_each(Index count, const Read& read, std::vector<CensusRow>& rows) {
  const auto step = 1 + count / (census_tasks_per_thread * context_.threads());
  struct Found {
    std::optional<CensusRow> row;
    bool is_final = false;
  };
  std::vector<Found> found(count);
  std::vector<std::exception_ptr> failures(ceil_div(count, step));
  context_.parallel_for(failures.size(), infinity, [&](std::size_t task, int) {
    const auto solver = std::make_unique<SmallSolver>(options_, targets_.what);
    PlainGraph graph;
    const auto first = static_cast<Index>(task) * step;
    for (Index i = first; i < count && i - first < step; ++i) {
      if (i % word_bits == 0) context_.report("counting graphs", 1.0 * i / count);
      try {
        if (!read(i, graph)) continue;
      } catch (const Error&) {
        failures[task] = std::current_exception();
        return;
      }
      Found& own = found[i];
      if (is_small_) own.row = solver->solve(graph);
      own.is_final = own.row.has_value();
      if (own.is_final) continue;
      own.row = by_stages(graph, true);
      own.is_final = own.row->optimal;
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
  PlainGraph graph;
  for (Index i = 0; i < count; ++i) {
    if (!found[i].row) continue;
    if (!found[i].is_final && read(i, graph)) {
      context_.report("proving hard graphs", 1.0 * i / count);
      found[i].row = by_stages(graph, false);
    }
    rows.push_back(*found[i].row);
  }
}

void Census::add(const std::vector<EdgeList>& graphs, std::vector<CensusRow>& rows) {
  const auto read = [&](Index position, PlainGraph& graph) {
    const EdgeList& edges = graphs[position];
    graph = {edges.vertex_count, Indices(edges.edge_count), Indices(edges.edge_count)};
    if (edges.edge_count > 0) edges.read(0, edges.edge_count, graph.from.data(), graph.to.data());
    return true;
  };
  add_each(length(graphs), read, rows);
}

void Census::add(const std::vector<std::string_view>& lines, Count first_line,
                 std::vector<CensusRow>& rows) {
  const auto read = [&](Index position, PlainGraph& graph) {
    const std::string_view text = graph6_text(lines[position]);
    if (!text.empty()) read_graph6(text, first_line + position, graph);
    return !text.empty();
  };
  add_each(length(lines), read, rows);
}

}  // namespace metricdim
