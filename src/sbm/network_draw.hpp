#pragma once

#include "graph/adjacency.hpp"
#include "sbm/model.hpp"
#include "support/random.hpp"
#include "table/classes.hpp"

namespace metricdim {

/// Draws a plan on a network again and again, and finds who looks alike by adjacency. A draw reads
/// its landmarks' neighbours and no other vertex. Each thread needs its own.
///
/// Vertices are compared by sums of random keys. That never hides a pair, and invents a given one
/// with a chance near 2^-63.
class NetworkDraw {
 public:
  /// Both must outlive it. `blocks` lists the vertices of each block.
  NetworkDraw(const Adjacency& forward, const std::vector<Indices>& blocks);

  void draw(const Counts& counts, Random& random);

  [[nodiscard]] const Indices& landmarks() const { return landmarks_; }
  /// The groups that look alike among the vertices that some landmark sees.
  [[nodiscard]] const Classes& alike() const { return alike_; }
  /// The other vertices that are no landmarks. They all look alike.
  [[nodiscard]] Index unseen_count() const { return unseen_count_; }
  /// Lists them, which takes a pass over all vertices.
  [[nodiscard]] Indices unseen() const;
  [[nodiscard]] double colliding_pairs() const;

 private:
  void choose_landmarks(const Counts& counts, Random& random);

  const Adjacency& forward_;
  const std::vector<Indices>& blocks_;
  /// 0 for a vertex that is unseen, and odd for any other.
  std::vector<Word> keys_;
  Indices landmarks_;
  /// The first `seen_count_` are the vertices that are seen and no landmarks.
  Indices seen_;
  Index seen_count_ = 0;
  Index unseen_count_ = 0;
  Classes alike_;
};

/// Rough operations for one draw.
double draw_work(const Adjacency& forward, const std::vector<Indices>& blocks,
                 const Counts& counts);

}  // namespace metricdim
