#include "graph/race.hpp"

namespace metricdim {

Race::Race(const Adjacency& graph, double rounding, Context& context)
    : graph_(graph),
      runner_pace_(1 + rounding),
      context_(context),
      times_(graph.vertex_count(), infinity),
      is_runners_(graph.vertex_count(), 0) {}

void Race::start(Index runner, Index rival, double lead) {
  for (const Index vertex : touched_) {
    times_[vertex] = infinity;
    is_runners_[vertex] = 0;
  }
  touched_.clear();
  frontier_.clear();
  runner_ahead_ = 0;
  offer(runner, std::max(lead, lead * runner_pace_), true);
  offer(rival, 0, false);
}

void Race::offer(Index vertex, double time, bool is_runner) {
  const bool takes_tie = time == times_[vertex] && !is_runner && is_runners_[vertex] != 0;
  if (time >= times_[vertex] && !takes_tie) return;
  if (times_[vertex] == infinity) touched_.push_back(vertex);
  runner_ahead_ += (is_runner ? 1 : 0) - is_runners_[vertex];
  times_[vertex] = time;
  is_runners_[vertex] = is_runner ? 1 : 0;
  frontier_.push(time, is_runner ? vertex : ~vertex);
}

Index Race::settle_next() {
  const Frontier::Item top = frontier_.pop();
  const bool is_runner = top.second >= 0;
  const Index vertex = is_runner ? top.second : ~top.second;
  if (top.first > times_[vertex] || is_runner != (is_runners_[vertex] != 0)) return none;
  context_.checkpoint_every(turns_);
  runner_ahead_ -= is_runner ? 1 : 0;
  arcs += graph_.degree(vertex) + 1;
  const double pace = is_runner ? runner_pace_ : 1;
  graph_.for_each_arc(vertex, [&](Index neighbour, double weight) {
    offer(neighbour, top.first + pace * weight, is_runner);
  });
  return is_runner ? vertex : none;
}

}  // namespace metricdim
