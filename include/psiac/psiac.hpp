// All of psiac but patches.hpp and MPI. Start reading at filtering/filter.hpp.
#pragma once

#include "psiac/adaptive/adaptive_filter.hpp"
#include "psiac/compile_time.hpp"
#include "psiac/dg/grid.hpp"
#include "psiac/dg/mesh.hpp"
#include "psiac/families/family.hpp"
#include "psiac/filtering/filter.hpp"
#include "psiac/numbers/matrix.hpp"
#include "psiac/numbers/quad.hpp"
#include "psiac/numbers/rational.hpp"
#include "psiac/symbolic/builders.hpp"
#include "psiac/symbolic/symmetric.hpp"
