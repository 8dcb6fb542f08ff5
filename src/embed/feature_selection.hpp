#pragma once

#include "embed/fit.hpp"

namespace metricdim::embed {

/// Greedy column subset selection (Farahat, Ghodsi and Kamel, 2011): forward least squares among
/// candidates that are drawn by the root of their degree, on a sample of the vertices. Without
/// labels, the columns are to predict the candidates' principal components, all strong ones alike.
/// With labels, they are to predict what ridge regression on all candidates makes of those, which
/// overfits less than the few labels themselves.
///
/// For c candidates it costs their features, c^2 for each sampled vertex, and c^3.
Indices select_features(Choice& choice, const KnownLabels& labels);

}  // namespace metricdim::embed
