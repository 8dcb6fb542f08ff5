#pragma once

#include "problem/problem.hpp"
#include "separation/readings.hpp"

namespace metricdim {

/// A problem, with the caches that the work on it fills. Only the calling thread may use it.
class Run {
 public:
  explicit Run(Tables& own_tables) : Run(own_tables, Problem(own_tables)) {}

  /// A run on a related problem. It shares the tables, and the readings if those serve its goal.
  [[nodiscard]] Run on(Problem other) {
    Run run(tables, std::move(other));
    if (run.problem.goal.excuses_pairs() == problem.goal.excuses_pairs()) run.readings_ = readings_;
    return run;
  }

  /// Made on first use.
  Readings& readings() {
    if (!readings_) readings_ = std::make_shared<Readings>(tables, problem.goal);
    return *readings_;
  }

  const Problem problem;
  Tables& tables;
  Context& context;

 private:
  Run(Tables& own_tables, Problem own)
      : problem(std::move(own)), tables(own_tables), context(tables.context()) {}

  std::shared_ptr<Readings> readings_;
};

}  // namespace metricdim
