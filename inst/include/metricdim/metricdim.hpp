#pragma once

#include "metricdim/census.hpp"
#include "metricdim/embedding.hpp"
#include "metricdim/family.hpp"
#include "metricdim/graph.hpp"
#include "metricdim/matrix.hpp"
#include "metricdim/options.hpp"
#include "metricdim/sbm.hpp"
#include "metricdim/sequences.hpp"
#include "metricdim/spread.hpp"
#include "metricdim/tell_apart.hpp"
#include "metricdim/types.hpp"
