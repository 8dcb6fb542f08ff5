#pragma once

#include "graph/adjacency.hpp"
#include "sbm/model.hpp"
#include "separation/refinement/classes.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Draws a plan on a network again and again, and finds the vertices that collide, by partition
/// refinement (Paige and Tarjan, 1987). Unlike `Classes`, a draw reads
/// its landmarks' neighbours and no other vertex. Each thread needs its own.
class NetworkDraw {
 public:
  /// Both must outlive it. `blocks` lists the vertices of each block.
  NetworkDraw(const Adjacency& forward, const std::vector<Indices>& blocks);

  void draw(const Counts& counts, Random& random);

  [[nodiscard]] const Indices& landmarks() const { return landmarks_; }
  /// The vertices that are no landmarks and have none as a neighbour. They all look alike.
  [[nodiscard]] Index unseen_count() const { return parts_[unseen_part].size; }
  [[nodiscard]] double colliding_pairs() const;
  /// The groups that look alike. Unlike the counts, they take a pass over all vertices.
  [[nodiscard]] Classes alike() const;

 private:
  /// The vertices that the landmarks so far cannot tell apart.
  struct Part {
    Index size;
    /// The last landmark that saw any of them, and the part that those moved to.
    Index seen_by = none;
    Index moved_to = none;
  };
  static constexpr Index unseen_part = 0;

  void choose_landmarks(const Counts& counts, Random& random);
  void split_by(Index landmark);

  const Adjacency& forward_;
  const std::vector<Indices>& blocks_;
  std::vector<Part> parts_;
  /// The part of each vertex, or `none` once it is known to stand alone.
  Indices part_of_;
  Indices landmarks_;
  /// The other vertices that have left the unseen part, which the next draw puts back.
  Indices seen_;
};

/// Rough operations for one draw.
double draw_work(const Adjacency& forward, const std::vector<Indices>& blocks,
                 const Counts& counts);

}  // namespace metricdim
