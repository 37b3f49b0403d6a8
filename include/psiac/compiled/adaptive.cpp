// `adaptive_filter` for double.
#include "psiac/adaptive/detail/adaptive_core.hpp"

namespace psiac::detail {

template struct fit_core<double>;
template struct adaptive_core<double, 1>;
template struct adaptive_core<double, 2>;
template struct adaptive_core<double, 3>;

}  // namespace psiac::detail
