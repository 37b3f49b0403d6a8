#include "psiac/patches/detail/patch_core.hpp"

template struct psiac::detail::patches::patch_core<double>;
