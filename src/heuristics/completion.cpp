#include "heuristics/completion.hpp"

#include "separation/audit.hpp"
#include "separation/witness.hpp"

namespace metricdim {
namespace {

/// Each round indexes the set anew, so it serves this many pairs, or as many as there are
/// landmarks.
constexpr Index least_served_pairs = 256;

class Completer {
 public:
  Completer(Run& run, Indices& landmarks, Random& random)
      : run_(run),
        readings_(run.readings()),
        landmarks_(landmarks),
        random_(random),
        allowed_(run.problem.allowed()),
        is_open_(allowed_),
        pending_(all_indices(readings_.rows())) {
    for (const Index id : landmarks) is_open_[id] = 0;
  }

  Completion run() {
    for (;;) {
      readings_.context().report("completing the set",
                                 1 - 1.0 * length(pending_) / std::max(readings_.rows(), 1));
      const std::vector<ShortPair> pairs = short_pairs();
      if (pairs.empty()) return {true};
      const Index before = length(landmarks_);
      const auto read = static_cast<Index>(
          std::min<double>(1 + work::moment / readings_.line_work(), length(pairs)));
      std::vector<ShortPair> hopeless;
      for (Index i = 0; i < read; ++i) {
        if (is_witness(readings_, allowed_, pairs[i]) || !add_helper(pairs[i], before))
          hopeless.push_back(pairs[i]);
      }
      // The goal cannot be met, and most of what is left to do cannot be done either.
      if (2 * length(hopeless) > read) return {false, witness_among(run_, hopeless)};
      for (Index i = read; i < length(pairs); ++i) {
        add_nearest(pairs[i].first);
        if (pairs[i].second != none) add_nearest(pairs[i].second);
      }
    }
  }

 private:
  /// Scans the pending rows until it has enough pairs. Those that pass are no longer pending.
  std::vector<ShortPair> short_pairs() {
    random_.shuffle(pending_);
    Audit::Sample left =
        Audit(readings_, landmarks_)
            .sample(pending_, 1, random_, std::max(least_served_pairs, length(landmarks_)));
    pending_ = std::move(left.suspects);
    random_.shuffle(left.pairs);
    return std::move(left.pairs);
  }

  void add(Index id) {
    is_open_[id] = 0;
    landmarks_.push_back(id);
  }

  void add_nearest(Index row) {
    if (run_.tables.is_matrix()) return;
    // A landmark at the row itself, or next to it, is the likeliest to tell it from any other.
    const Index vertex = readings_.places().vertex(row);
    const Input& input = run_.problem.input;
    if (is_open_[input.column_at(vertex)] != 0) return add(input.column_at(vertex));
    Indices around = run_.tables.network().backward().neighbours(vertex).copy();
    for (Index& id : around) id = input.column_at(id);
    const Indices open = filtered(around, [&](Index id) { return is_open_[id] != 0; });
    if (!open.empty()) add(random_.choose(open));
  }

  /// Adds a landmark that helps the pair, unless one after the first `known` does. Returns false if
  /// there is none.
  bool add_helper(const ShortPair& pair, Index known) {
    const Readings::Lines rows = readings_.rows(rows_of(pair));
    const Line unseen;
    const Line& first = *rows[0];
    const Line& second = pair.second == none ? unseen : *rows[1];
    const std::vector<char> is_new = flags(Span(landmarks_).from(known), length(is_open_));
    bool is_helped = false;
    Indices helping;
    Indices seeing;
    for_each_entry(first, second, [&](Index id, double left, double right) {
      const bool helps = readings_.helps(pair, left, right);
      is_helped = is_helped || (helps && is_new[id] != 0);
      if (is_open_[id] != 0) (helps ? helping : seeing).push_back(id);
    });
    if (is_helped) return true;
    // Differences can take two landmarks of which neither helps alone.
    if (helping.empty() && readings_.goal().shifts) helping = std::move(seeing);
    if (!helping.empty()) add(random_.choose(helping));
    return length(landmarks_) > known;
  }

  Run& run_;
  Readings& readings_;
  Indices& landmarks_;
  Random& random_;
  const std::vector<char> allowed_;
  /// The allowed landmarks that the set lacks.
  std::vector<char> is_open_;
  Indices pending_;
};

}  // namespace

Completion complete_quickly(Run& run, Indices& landmarks, Random& random) {
  return Completer(run, landmarks, random).run();
}

}  // namespace metricdim
