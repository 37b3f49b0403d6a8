#include "quad/compiled.hpp"

namespace psiac::detail {

template struct filter_core<quad>;
template struct sweep_core<quad, 1>;
template struct change_core<quad, 1>;
template struct fit_core<quad>;
template struct adaptive_core<quad, 1>;

}  // namespace psiac::detail
