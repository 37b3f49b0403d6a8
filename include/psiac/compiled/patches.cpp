#include "psiac/patches/detail/core.hpp"

template struct psiac::detail::patches::patch_core<double>;
