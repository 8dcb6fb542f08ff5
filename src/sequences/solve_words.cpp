// The stages for a space of words: a first set, and then a search and a proof in turns.
#include "sequences/queries.hpp"
#include "sequences/word_bounds.hpp"
#include "sequences/word_search.hpp"
#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace sequences {
namespace {

/// What "search" spends without a time limit: seconds, and so many times what the first set took.
constexpr double least_search_work = 3e9;
constexpr double search_work_per_start = 8;
/// What a proof gets beside the search, unless it is asked for.
constexpr double proof_share = 0.25;

/// Operations after the first set.
double allowance(const Options& options, bool wants_proof, double first_work) {
  if (options.effort == 0) return 0;
  if (options.method != Method::search && !wants_proof)
    return options.effort * std::max(work::spell, first_work) - first_work;
  if (wants_proof || options.time_limit.value_or(infinity) < infinity) return infinity;
  return options.effort * (least_search_work + search_work_per_start * first_work);
}

ResolvingSet solve_words(const SequenceSpace& given, const Options& options, bool wants_proof) {
  check_options(options);
  const Alphabet alphabet(given);
  const Space& space = alphabet.space();
  Context context(options,
                  options.time_limit.value_or(wants_proof ? default_proof_seconds : infinity));
  Random random(options.seed);
  Index bound = std::max(entropy_bound(space), short_words_bound(space));
  const char* bound_by = bound > short_words_bound(space) ? "entropy" : "a theorem on short words";
  WordSearch search(space, random, context);
  Sequences smallest;
  context.within_time([&] {
    if (length(search.best()) > bound) search.start(bound);
    double left = allowance(options, wants_proof, search.work);
    for (double quota = work::moment; left > 0 && length(search.best()) > bound; quota *= 2) {
      const double before = search.work;
      search.improve(std::min(quota, left), bound);
      left -= search.work - before;
      for (bool is_refuted = left > 0; is_refuted && length(search.best()) > bound;) {
        Listing tried = try_all_sets(
            space, bound, std::min(wants_proof ? quota : proof_share * quota, left), context);
        left -= tried.work;
        smallest = std::move(tried.found);
        if (!smallest.empty()) return;
        is_refuted = tried.is_all;
        bound += is_refuted ? 1 : 0;
        bound_by = is_refuted ? "trying all sets" : bound_by;
      }
    }
  });
  const Sequences& best = smallest.empty() ? search.best() : smallest;
  if (length(best) < bound) fail_internally(best.size(), " words are below their lower bound");
  ResolvingSet found;
  found.words = alphabet.write(best);
  std::sort(found.words.begin(), found.words.end());
  found.cost = found.size = length(best);
  found.cost_bound = found.lower_bound = bound;
  found.resolves = true;
  found.status = Status::feasible;
  found.identified = 1;
  found.optimal = found.size == bound;
  found.timed_out = context.timed_out() && !found.optimal;
  found.method = wants_proof ? Method::search : options.method;
  found.route = std::string("even words, large neighbourhood search; ") +
                (found.optimal ? "proved by " : "bounded by ") + bound_by;
  return found;
}

}  // namespace
}  // namespace sequences

ResolvingSet resolving_set(const SequenceSpace& space, const Options& options) {
  return sequences::solve_words(space, options, false);
}

ResolvingSet metric_dimension(const SequenceSpace& space, const Options& options) {
  return sequences::solve_words(space, options, true);
}

}  // namespace metricdim
