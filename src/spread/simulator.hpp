#pragma once

#include <functional>

#include "spread/model.hpp"
#include "spread/sampling.hpp"

namespace metricdim::spread {

/// One example of a spread.
struct Event {
  Index source = 0;
  /// Its row in the scenarios, or the number of its realisation.
  Index id = 0;
  /// Events of one run are left out together.
  Index run = 0;
  double weight = 1;
};

/// Spreads as shortest paths in a *live-edge realisation* (Kempe, Kleinberg and Tardos, 2003),
/// which fixes for each arc whether it passes the spread on, and after what time. A hash of the arc
/// decides both, so nothing is stored, and a search from a sensor agrees with one from a source.
/// Each spread costs at most one search by Dijkstra's algorithm. Times are before any noise.
class Simulator {
 public:
  Simulator(const Model& model, Context& context);

  /// When a new random spread reaches each of the sites. For a matrix, that is its row.
  std::vector<double> draw(Index source, Span sites, Random& random, int worker) const;

  // The numbered realisations serve the estimators, and no seed changes them. They look their
  // delays up among quantiles, which makes a spread on a grid twice as fast as drawing them.

  /// When an event reaches each of the sites. That of a scenario is read from its table.
  [[nodiscard]] std::vector<double> replay(const Event& event, Span sites) const;
  /// When the spread from each vertex reaches each site, vertex by vertex. Bellman-Ford sweeps
  /// carry the times of all sites at once, and Dijkstra's algorithm corrects what they leave.
  /// The `order` of the vertices changes only the speed.
  [[nodiscard]] std::vector<double> times_to(Span sites, Index realisation, Span order) const;
  /// By distance from the best connected vertex: most quick paths first near it and then leave it.
  [[nodiscard]] Indices sweep_order() const;

 private:
  template <class Delay>
  auto arc_times(bool from_source, Word key, double transmission, Delay delay_of) const;
  [[nodiscard]] auto arc_times(bool from_source, Index realisation) const;
  template <class TimeOf>
  std::vector<double> times_from(Index source, Span sites, TimeOf time_of) const;

  const Model& model_;
  Context& context_;
  const Adjacency* from_source_ = nullptr;
  const Adjacency* from_site_ = nullptr;
  /// Equally likely delays, for each of some variations.
  std::vector<std::vector<double>> quantiles_;
};

/// Operations for all the spreads that one call simulates as examples.
inline constexpr double simulation_work = 3e9;
/// They resolve a chance of one in a thousand, and so do as many quantiles of a delay.
inline constexpr Index most_realisations = 1024;

/// Operations to simulate one spread. Scenarios take none.
double spread_work(const Model& model);

/// Room for the times of so many events at so many sites, column by column.
using TimesAllocator = std::function<double*(Index events, Index sites)>;

/// With `allocate`, the times go there and not into the result, which spares a door their copy.
Scenarios simulate_spread(Call& call, Index reps, const Indices& sources,
                          const TimesAllocator& allocate = {});

}  // namespace metricdim::spread
