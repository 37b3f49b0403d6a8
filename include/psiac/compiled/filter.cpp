// `filter` for double. Its parts share much code, so one file is the quickest to compile.
#include "psiac/filtering/detail/filter_core.hpp"

namespace psiac::detail {

template spline_set<rational> exact_splines(const spline_set<int>&);
template struct filter_core<double>;
template struct sweep_core<double, 1>;
template struct sweep_core<double, 2>;
template struct sweep_core<double, 3>;
template struct change_core<double, 1>;
template struct change_core<double, 2>;
template struct change_core<double, 3>;

}  // namespace psiac::detail
