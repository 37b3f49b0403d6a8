// deal.II's DG solution on the meshes that the paper's filter cannot take.
#pragma once

#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/mapping_fe.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/grid_tools.h>
#include <deal.II/grid/tria.h>

#include <memory>

#include "deal_ii/advection.hpp"

namespace deal_ii_example {

template <int dim>
struct solution {
  dealii::Triangulation<dim> mesh;
  std::unique_ptr<dealii::Mapping<dim>> mapping;
  dealii::DoFHandler<dim> dofs{mesh};
  dealii::Vector<double> values;

 protected:
  void solve(const dealii::FiniteElement<dim>& element) {
    dofs.distribute_dofs(element);
    values = advection_system<dim>(*mapping, dofs, face_rule(element)).solve();
  }
};

/// Curved quadrilaterals. Those near one point of the rim are split once more, which leaves hanging
/// nodes on straight and on curved faces.
struct on_annulus : solution<2> {
  on_annulus(unsigned degree, unsigned refinements) {
    constexpr double inner_radius = 0.2, outer_radius = 0.5, refined_radius = 0.35;
    constexpr unsigned coarse_cells = 8, mapping_degree = 4;
    const dealii::Point<2> refined_centre(0.3, 0.4);
    dealii::GridGenerator::hyper_shell(mesh, {}, inner_radius, outer_radius, coarse_cells);
    mesh.refine_global(refinements);
    for (const auto& cell : mesh.active_cell_iterators()) {
      if (cell->center().distance(refined_centre) < refined_radius) cell->set_refine_flag();
    }
    mesh.execute_coarsening_and_refinement();
    mapping = std::make_unique<dealii::MappingQ<2>>(mapping_degree);
    solve(dealii::FE_DGQ<2>(degree));
  }
};

/// Triangles or tetrahedra in the unit cube, with the inner vertices moved at random.
template <int dim>
struct on_simplices : solution<dim> {
  on_simplices(unsigned degree, unsigned refinements) {
    constexpr unsigned coarse_divisions = 3;
    constexpr double share_of_shortest_edge = 0.2;
    dealii::GridGenerator::subdivided_hyper_cube_with_simplices(this->mesh,
                                                                coarse_divisions << refinements);
    dealii::GridTools::distort_random(share_of_shortest_edge, this->mesh);
    this->mapping = std::make_unique<dealii::MappingFE<dim>>(dealii::FE_SimplexP<dim>(1));
    this->solve(dealii::FE_SimplexDGP<dim>(degree));
  }
};

}  // namespace deal_ii_example
