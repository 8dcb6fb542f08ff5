#include "igraph/convert.hpp"
#include "metricdim/graph.hpp"
#include "metricdim/matrix.hpp"
#include "metricdim/spread.hpp"
#include "spread/assess.hpp"
#include "spread/locate.hpp"

namespace metricdim {

std::vector<Match> locate_vertex(const igraph_t& graph, const Indices& landmarks,
                                 const Matrix& observed, const Options& options) {
  Source source(edges_of(graph), options);
  return locate_vertex(source, landmarks, observed);
}

std::vector<Match> locate_vertex(const MatrixView& matrix, const Indices& landmarks,
                                 const Matrix& observed, const Options& options) {
  Source source(matrix, options);
  return locate_vertex(source, landmarks, observed);
}

Assessment assess_landmarks(const igraph_t& graph, const Indices& landmarks,
                            const Options& options) {
  Source source(edges_of(graph), options);
  return assess_landmarks(source, landmarks);
}

Assessment assess_landmarks(const MatrixView& matrix, const Indices& landmarks,
                            const Options& options) {
  Source source(matrix, options);
  return assess_landmarks(source, landmarks);
}

}  // namespace metricdim
