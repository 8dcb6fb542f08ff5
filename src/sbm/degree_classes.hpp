#pragma once

#include "graph/network.hpp"
#include "sbm/model.hpp"

namespace metricdim {

/// The maximum-likelihood model whose blocks split each community by degree, a discrete form
/// of the degree-corrected block model. Past a limit, classes merge by the criterion of Ward
/// (1963). The `near_twins` get blocks of their own. `edges` is left empty.
SbmModel fit_degree_classes(Network& network, const Indices& communities, Span near_twins);

}  // namespace metricdim
