// Built with flags that let the compiler reassociate: wide arithmetic must keep its second word.
#include <cmath>
#include <cstdio>
#include <psiac/compile_time.hpp>
#include <vector>

// At ξ = 1 the monomials of P_16 reach 6e4 and cancel to 1, so plain double would lose four digits.
int main() {
  const volatile double end = 1;
  const std::vector<double> values = psiac::basis_values(psiac::orthonormal_legendre(16), +end);
  int wrong = 0;
  for (int n = 0; n <= 16; ++n) {
    const double error = std::abs(values[n] / std::sqrt(n + 0.5) - 1);
    if (error <= 3e-16) continue;
    std::printf("P_%d(1) has the relative error %g\n", n, error);
    ++wrong;
  }
  return wrong;
}
