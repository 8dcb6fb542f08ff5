#include "r_call.h"
#include "sequences/queries.hpp"

namespace {

using namespace metricdim;
using namespace metricdim::r;

Words to_words(SEXP texts) {
  Words words;
  for (R_xlen_t i = 0; i < Rf_xlength(texts); ++i) words.emplace_back(CHAR(STRING_ELT(texts, i)));
  return words;
}

SequenceSpace to_space(SEXP space) {
  SequenceSpace found{{}, static_cast<Index>(number(space, "length"))};
  for (const std::string& letter : to_words(field(space, "letters"))) found.letters += letter;
  return found;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP core_alphabet(SEXP alphabet, int length) {
  if (TYPEOF(alphabet) != STRSXP)
    return Rcpp::wrap(sequence_space(Rf_asInteger(alphabet), length).letters);
  const Words given = to_words(alphabet);
  if (given.size() == 1) return Rcpp::wrap(sequence_space(given[0], length).letters);
  std::vector<char> letters;
  for (const std::string& letter : given) letters.push_back(letter[0]);
  return Rcpp::wrap(sequence_space(letters, length).letters);
}

// [[Rcpp::export(rng = false)]]
SEXP core_find_words(SEXP space, SEXP settings, bool prove) {
  const Options options = to_options(settings);
  const ResolvingSet found =
      prove ? metric_dimension(to_space(space), options) : resolving_set(to_space(space), options);
  return Record()
      .set("words", Rcpp::wrap(found.words))
      .set("size", found.size)
      .set("resolves", found.resolves)
      .set("lower_bound", found.lower_bound)
      .set("optimal", found.optimal)
      .set("identified", found.identified)
      .set("timed_out", found.timed_out)
      .set("route", Rcpp::wrap(found.route))
      .list();
}

// [[Rcpp::export(rng = false)]]
SEXP core_unresolved_words(SEXP space, SEXP settings, SEXP landmarks) {
  try {
    return Rcpp::wrap(unresolved(to_space(space), to_words(landmarks), to_options(settings)));
  } catch (const Undecided&) {
    return R_NilValue;
  }
}

// [[Rcpp::export(rng = false)]]
SEXP core_embed_words(SEXP space, SEXP settings, SEXP landmarks, SEXP words) {
  const Options options = to_options(settings);
  Context context(options);
  const sequences::Alphabet alphabet(to_space(space));
  const sequences::Sequences columns = alphabet.read(to_words(landmarks), "landmarks");
  const Index count = Rf_length(words);
  sequences::check_embedding(count, length(columns), context);
  // Threads must not call R.
  std::vector<const char*> texts(count);
  const SEXP* const strings = STRING_PTR_RO(words);
  for (Index i = 0; i < count; ++i) {
    __builtin_prefetch(strings[std::min(i + prefetched_rows, count - 1)]);
    texts[i] = CHAR(strings[i]);
  }
  const Rcpp::RObject embedding = allocate_matrix(count, length(columns));
  sequences::embed(
      alphabet, columns, count, [&](Index i) -> std::string_view { return texts[i]; },
      REAL(embedding), context);
  return embedding;
}

// [[Rcpp::export(rng = false)]]
SEXP core_locate_words(SEXP space, SEXP settings, SEXP landmarks, SEXP observed) {
  const Matrix readings{Rf_nrows(observed), Rf_ncols(observed), to_doubles(observed)};
  return Rcpp::wrap(
      locate_vertex(to_space(space), to_words(landmarks), readings, to_options(settings)));
}
