#include <deal.II/base/function.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/tria.h>
#include <deal.II/numerics/vector_tools_interpolate.h>

#include <vector>

#include "deal_ii/sample_field.hpp"
#include "support/catch.hpp"

namespace {

/// Three components that the element holds exactly.
struct quadratics : dealii::Function<2> {
  quadratics() : dealii::Function<2>(3) {}

  double value(const dealii::Point<2>& p, unsigned component) const override {
    return component == 0 ? p[0] * p[1] : component == 1 ? 1 - p[1] * p[1] : 5 + p[0];
  }
};

}  // namespace

TEST_CASE("sample_field gives a system in the filter's default layout") {
  dealii::Triangulation<2> square;
  dealii::GridGenerator::subdivided_hyper_cube(square, 6);
  dealii::DoFHandler<2> dofs(square);
  dofs.distribute_dofs(dealii::FESystem<2>(dealii::FE_DGQ<2>(2), 2, dealii::FE_DGQ<2>(1), 1));
  const dealii::MappingQ<2> mapping(1);
  const dealii::QGauss<2> rule(4);
  dealii::Vector<double> field(dofs.n_dofs());
  dealii::VectorTools::interpolate(mapping, dofs, quadratics(), field);

  const auto [cells, u] = sample_field(mapping, dofs, rule, field);
  REQUIRE(u.size() == 3 * cells.samples());
  const std::vector<double> filtered =
      psiac::patch_filter<double>(2)(cells, u, {.components = {3}});

  std::size_t i = 0;
  for (const auto& cell : square.active_cell_iterators()) {
    for (const auto& point : rule.get_points()) {
      for (unsigned component = 0; component < 3; ++component, ++i) {
        const double exact =
            quadratics().value(mapping.transform_unit_to_real_cell(cell, point), component);
        CHECK_THAT(u[i], WithinAbs(exact, 1e-13));
        CHECK_THAT(filtered[i], WithinAbs(exact, 1e-11));
      }
    }
  }
}
