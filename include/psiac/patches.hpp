// The patch filter, for meshes of any kind.
#pragma once

#include "psiac/dg/components.hpp"
#include "psiac/dg/nodes.hpp"
#include "psiac/dg/patch_size.hpp"
#include "psiac/patches/cell_options.hpp"
#include "psiac/patches/cell_shape.hpp"
#include "psiac/patches/patch_filter.hpp"
#include "psiac/patches/patch_options.hpp"
#include "psiac/patches/patch_plan.hpp"
#include "psiac/patches/quadrature.hpp"
#include "psiac/patches/sampled_mesh.hpp"
