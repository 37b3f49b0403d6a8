#include "support/library.hpp"

static_assert(psiac::real_scalar<float> && psiac::real_scalar<double> &&
              psiac::real_scalar<long double> && psiac::real_scalar<psiac::quad> &&
              psiac::real_scalar<psiac::rational>);
static_assert(!psiac::real_scalar<int> && !psiac::real_scalar<std::complex<double>>);
static_assert(std::numeric_limits<psiac::quad>::digits == 113);

TEST_CASE("Eigen's expressions work on rationals") {
  Eigen::MatrixX<rational> hilbert(2, 2);
  hilbert << 1, fraction(1, 2), fraction(1, 2), fraction(1, 3);
  Eigen::MatrixX<rational> inverse(2, 2);
  inverse << 4, -6, -6, 12;
  const Eigen::MatrixX<rational> product = rational(3) * hilbert * inverse.transpose();
  CHECK(rows_of(product) == std::vector<rationals>{{3, 0}, {0, 3}});
}
