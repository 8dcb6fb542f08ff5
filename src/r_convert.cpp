#include "r_convert.h"

#include <cstring>

namespace metricdim::r {
namespace {

template <class Number>
auto edge_reader(const Number* ends, std::size_t edge_count) {
  return [ends, edge_count](std::size_t first, std::size_t count, Index* from, Index* to) {
    for (std::size_t i = 0; i < count; ++i) {
      from[i] = static_cast<Index>(ends[first + i]) - 1;
      to[i] = static_cast<Index>(ends[edge_count + first + i]) - 1;
    }
  };
}

}  // namespace

SEXP field(SEXP list, const char* name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); ++i) {
    if (std::strcmp(CHAR(STRING_ELT(names, i)), name) == 0) return VECTOR_ELT(list, i);
  }
  return R_NilValue;
}

double number(SEXP list, const char* name) { return Rf_asReal(field(list, name)); }

Indices to_indices(SEXP ids) {
  Indices indices(Rf_xlength(ids));
  for (Index i = 0; i < length(indices); ++i) indices[i] = INTEGER_ELT(ids, i) - 1;
  return indices;
}

std::vector<double> to_doubles(SEXP numbers) {
  if (Rf_xlength(numbers) == 0) return {};
  return {REAL(numbers), REAL(numbers) + Rf_xlength(numbers)};
}

std::vector<bool> to_flags(SEXP flags) {
  std::vector<bool> values(Rf_xlength(flags));
  for (Index i = 0; i < length(values); ++i) values[i] = LOGICAL_ELT(flags, i) != 0;
  return values;
}

Counts to_counts(SEXP numbers) {
  const std::vector<double> values = to_doubles(numbers);
  return {values.begin(), values.end()};
}

std::uint64_t to_seed(SEXP seed) { return static_cast<std::uint64_t>(Rf_asReal(seed)); }

SbmModel to_model(SEXP model) {
  SbmModel result{to_doubles(field(model, "pref.matrix")), to_counts(field(model, "block.sizes")),
                  number(model, "directed") != 0};
  if (SEXP observed = field(model, "observed"); observed != R_NilValue) {
    result.observed_edges = to_doubles(field(observed, "edges"));
    result.observed_pairs = to_doubles(field(observed, "pairs"));
  }
  result.type = to_flags(field(model, "type"));
  SEXP classes = field(model, "classes");
  if (classes == R_NilValue) return result;
  result.membership = to_indices(field(model, "membership"));
  for (const Index community : to_indices(field(classes, "community"))) {
    result.classes.push_back({community});
  }
  SEXP ends = field(model, "edges");
  const R_xlen_t edge_count = Rf_xlength(ends) / 2;
  result.edges.reserve(2 * edge_count);
  for (R_xlen_t edge = 0; edge < edge_count; ++edge) {
    result.edges.push_back(INTEGER(ends)[edge] - 1);
    result.edges.push_back(INTEGER(ends)[edge_count + edge] - 1);
  }
  return result;
}

EdgeList to_edges(SEXP graph) {
  SEXP ends = field(graph, "edges");
  EdgeList edges;
  edges.vertex_count = static_cast<Index>(number(graph, "rows"));
  edges.edge_count = Rf_xlength(ends) / 2;
  edges.directed = number(graph, "directed") != 0;
  if (edges.edge_count == 0) return edges;
  if (TYPEOF(ends) == INTSXP) {
    edges.read = edge_reader(INTEGER(ends), edges.edge_count);
  } else {
    edges.read = edge_reader(REAL(ends), edges.edge_count);
  }
  return edges;
}

void read_control(SEXP settings, Control& control) {
  SEXP source = field(settings, "control");
  control.threads = static_cast<int>(number(source, "threads"));
  control.memory_budget = number(source, "memory");
  control.kernel = to_enum<Kernel>(field(source, "kernel"));
  control.progress = [show = field(source, "progress")](std::string_view stage, double share) {
    // Unlike `checkUserInterrupt()`, this lets the error of `setTimeLimit()` through unchanged.
    Rcpp::unwindProtect(
        [](void*) {
          R_CheckUserInterrupt();
          return R_NilValue;
        },
        nullptr);
    if (Rf_isFunction(show) != FALSE) Rcpp::Function{show}(std::string(stage), share);
  };
}

SEXP allocate_matrix(Index rows, Index columns) {
  // R reports a failed allocation by a long jump, which must not skip the destructors.
  int shape[] = {rows, columns};
  return Rcpp::unwindProtect(
      [](void* data) {
        return Rf_allocMatrix(REALSXP, static_cast<int*>(data)[0], static_cast<int*>(data)[1]);
      },
      shape);
}

Rcpp::IntegerVector from_indices(Span ids) {
  Rcpp::IntegerVector vector(ids.size());
  std::transform(ids.begin(), ids.end(), vector.begin(), [](Index id) { return id + 1; });
  return vector;
}

Rcpp::NumericVector from_doubles(const std::vector<double>& numbers) {
  return {numbers.begin(), numbers.end()};
}

Rcpp::NumericVector from_counts(const Counts& counts) {
  return from_doubles({counts.begin(), counts.end()});
}

Rcpp::List from_model(const SbmModel& model) {
  Record fields;
  fields.set("pref.matrix", from_doubles(model.pref_matrix))
      .set("block.sizes", from_counts(model.block_sizes))
      .set("directed", model.directed)
      .set("observed_edges", from_doubles(model.observed_edges))
      .set("observed_pairs", from_doubles(model.observed_pairs));
  if (!model.by_degree()) return fields.list();
  Indices communities;
  Counts lowest;
  Counts highest;
  Counts near_twins;
  for (const DegreeClass& found : model.classes) {
    communities.push_back(found.community);
    lowest.push_back(found.min_degree);
    highest.push_back(found.max_degree);
    near_twins.push_back(found.near_twins ? 1 : 0);
  }
  return fields.set("membership", from_indices(model.membership))
      .set("community", from_indices(communities))
      .set("min_degree", from_counts(lowest))
      .set("max_degree", from_counts(highest))
      .set("near_twins", from_counts(near_twins))
      .list();
}

Record& Record::set(const char* name, SEXP value) {
  const Rcpp::RObject guarded(value);
  list_.push_back(guarded, name);
  return *this;
}

}  // namespace metricdim::r
