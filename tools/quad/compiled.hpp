// Link psiac_quad and include this, and filters on a line in quad need not be compiled again.
#pragma once

#include <psiac/psiac.hpp>

namespace psiac::detail {

extern template struct filter_core<quad>;
extern template struct sweep_core<quad, 1>;
extern template struct change_core<quad, 1>;
extern template struct fit_core<quad>;
extern template struct adaptive_core<quad, 1>;

}  // namespace psiac::detail
