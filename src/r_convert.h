#pragma once

#include <Rcpp/Lightest>

#include "graph/edge_list.hpp"
#include "metricdim/options.hpp"
#include "support/indices.hpp"

// Conversions for the Rcpp door. The R code has checked all types, and ids in R start at 1.
namespace metricdim::r {

/// The value of an enumeration from the position that R has matched, which starts at 1.
template <class Enum>
Enum to_enum(SEXP position) {
  return static_cast<Enum>(Rf_asInteger(position) - 1);
}

SEXP field(SEXP list, const char* name);
double number(SEXP list, const char* name);
Indices to_indices(SEXP ids);
std::vector<bool> to_flags(SEXP flags);
Counts to_counts(SEXP numbers);
std::vector<double> to_doubles(SEXP numbers);
std::uint64_t to_seed(SEXP seed);
SbmModel to_model(SEXP model);
/// Reads the edge matrix in place, so `graph` must outlive the result.
EdgeList to_edges(SEXP graph);
/// Also lets R interrupt the call.
void read_control(SEXP settings, Control& control);

/// Of doubles that are not set.
SEXP allocate_matrix(Index rows, Index columns);
Rcpp::IntegerVector from_indices(Span ids);
Rcpp::NumericVector from_doubles(const std::vector<double>& numbers);
Rcpp::NumericVector from_counts(const Counts& counts);
Rcpp::List from_model(const SbmModel& model);

/// One field of each of `items`.
template <class Item, class Value>
std::vector<Value> column_of(const std::vector<Item>& items, Value Item::*member) {
  std::vector<Value> values;
  values.reserve(items.size());
  for (const Item& item : items) values.push_back(item.*member);
  return values;
}

/// A named list, built one field at a time.
class Record {
 public:
  Record& set(const char* name, SEXP value);
  Record& set(const char* name, double value) { return set(name, Rf_ScalarReal(value)); }
  Record& set(const char* name, Count value) { return set(name, static_cast<double>(value)); }
  Record& set(const char* name, Index value) { return set(name, Rf_ScalarInteger(value)); }
  Record& set(const char* name, bool value) { return set(name, Rf_ScalarLogical(value ? 1 : 0)); }
  [[nodiscard]] Rcpp::List list() const { return list_; }

 private:
  Rcpp::List list_;
};

}  // namespace metricdim::r
