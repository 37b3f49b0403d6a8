#include <cmath>
#include <psiac/compile_time.hpp>

#include "support/catch.hpp"

// At ξ = 1 the monomials of P_16 reach 6e4 and cancel to 1, so plain double would lose four digits.
TEST_CASE("-ffast-math keeps the second word of wide arithmetic") {
  const volatile double end = 1;
  const std::vector<double> values = psiac::basis_values(psiac::orthonormal_legendre(16), +end);
  for (int n = 0; n <= 16; ++n) CHECK_THAT(values[n], WithinRel(std::sqrt(n + 0.5), 3e-16));
}
