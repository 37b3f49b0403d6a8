// Quick to compile, yet it needs Eigen, Boost and whatever library psiac::quad calls.
#include <psiac/psiac.hpp>

int main() {
  // The second orthonormal Legendre polynomial on [0, 1] is sqrt(3) (2x - 1).
  const auto values =
      psiac::basis_values<psiac::quad>(psiac::unit_orthonormal_legendre(1), psiac::quad(1));
  return abs(values[1] - sqrt(psiac::quad(3))) < 1e-30 ? 0 : 1;
}
