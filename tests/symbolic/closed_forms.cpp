// The builders choose between these by themselves, so the comparison has to reach into `detail`.
#include "support/library.hpp"

TEST_CASE("the closed forms of M and G equal the general ones for piecewise constant kernels") {
  namespace detail = psiac::detail;
  for (int d = 0; d <= 4; ++d) {
    const rationals uneven = sampler(64).breaks(3 * d + 1);
    for (const auto& kernel : {psiac::left_prototype<rational>(psiac::np0, d),
                               psiac::right_prototype<rational>(psiac::np0_short, d),
                               psiac::right_prototype<rational>(psiac::np0, d, uneven)}) {
      CAPTURE(d, kernel.breaks);
      CHECK(detail::constant_reproduction(kernel.splines).entries ==
            detail::general_reproduction(kernel.splines).entries);
      CHECK(detail::constant_inner_products<rational>(kernel.splines.size(), d + 1).entries ==
            detail::general_inner_products(kernel, d + 1).entries);
    }
  }
}
