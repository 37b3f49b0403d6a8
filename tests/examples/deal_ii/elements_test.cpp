// The names that docs/solvers.md gives for deal.II's elements.
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_dgp.h>
#include <deal.II/fe/fe_dgq.h>

#include <psiac/dg/basis.hpp>

#include "support/catch.hpp"

namespace {

/// The element's shape functions must be the basis's products, with x running fastest.
void check_same_functions(const dealii::FiniteElement<2>& element, const psiac::basis& basis) {
  CAPTURE(element.get_name());
  const dealii::Point<2> point(0.3, 0.85);
  const auto along_x = psiac::basis_values<double>(basis, point[0]);
  const auto along_y = psiac::basis_values<double>(basis, point[1]);
  unsigned shape = 0;
  for (int j = 0; j <= basis.degree; ++j) {
    for (int i = 0; i <= basis.degree - (basis.is_total_degree ? j : 0); ++i) {
      CHECK_THAT(element.shape_value(shape++, point), WithinAbs(along_x[i] * along_y[j], 1e-12));
    }
  }
  CHECK(shape == element.n_dofs_per_cell());
}

}  // namespace

TEST_CASE("deal.II's DG elements are bases of ours") {
  for (const int d : {1, 2, 3, 4}) {
    check_same_functions(dealii::FE_DGQ<2>(d), psiac::gauss_lobatto(d));
    check_same_functions(dealii::FE_DGQArbitraryNodes<2>(dealii::QGauss<1>(d + 1)),
                         psiac::gauss(d));
    check_same_functions(dealii::FE_DGQLegendre<2>(d), psiac::unit_orthonormal_legendre(d));
    check_same_functions(dealii::FE_DGP<2>(d),
                         psiac::total_degree(psiac::unit_orthonormal_legendre(d)));
  }
}
