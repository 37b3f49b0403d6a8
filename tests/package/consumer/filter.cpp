#include <psiac/psiac.hpp>
#include <vector>

/// Filters u(x) = x on [0, 4], given by its values at the ends of four cells.
double filtered_identity(double x) {
  const std::vector<double> u{0, 1, 1, 2, 2, 3, 3, 4};
  const psiac::filter<double> filter(psiac::gauss_lobatto(1));
  return filter(psiac::uniform_mesh(0.0, 4.0, 4), u)(x);
}
