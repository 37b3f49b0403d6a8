// Steady advection by deal.II's DG elements with the upwind flux, on any of its meshes.
#pragma once

#include <deal.II/base/function.h>
#include <deal.II/base/tensor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_interface_values.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/sparse_direct.h>
#include <deal.II/lac/sparse_matrix_ez.h>
#include <deal.II/lac/vector.h>

#include <algorithm>
#include <vector>

#include "deal_ii/wave.hpp"

namespace deal_ii_example {

template <int dim>
struct exact_solution : dealii::Function<dim> {
  double value(const dealii::Point<dim>& p, unsigned /*component*/ = 0) const override {
    if constexpr (dim == 2) {
      return wave(p[0], p[1]);
    } else {
      return wave(p[0], p[1], p[2]);
    }
  }
};

/// A reference cell knows its dimension from deal.II 9.8 on.
template <int dim>
dealii::Quadrature<dim> gauss_rule(const auto& reference_cell, unsigned points_per_axis) {
#if DEAL_II_VERSION_GTE(9, 8, 0)
  return reference_cell.get_gauss_type_quadrature(points_per_axis);
#else
  return reference_cell.template get_gauss_type_quadrature<dim>(points_per_axis);
#endif
}

/// The Gauss rule for the element's cells, of degree 2d + 2 or more.
template <int dim>
dealii::Quadrature<dim> cell_rule(const dealii::FiniteElement<dim>& element) {
  return gauss_rule<dim>(element.reference_cell(), element.degree + 2);
}

template <int dim>
dealii::Quadrature<dim - 1> face_rule(const dealii::FiniteElement<dim>& element) {
  return gauss_rule<dim - 1>(element.reference_cell().face_reference_cell(0), element.degree + 2);
}

template <int dim>
class advection_system {
  using cell_iterator = typename dealii::DoFHandler<dim>::active_cell_iterator;

 public:
  /// Where the wind enters, `inflow_rule` integrates the exact solution.
  advection_system(const dealii::Mapping<dim>& mapping, const dealii::DoFHandler<dim>& dofs,
                   const dealii::Quadrature<dim - 1>& inflow_rule)
      : inside_(mapping, dofs.get_fe(), cell_rule(dofs.get_fe()),
                dealii::update_values | dealii::update_gradients | dealii::update_JxW_values),
        face_(mapping, dofs.get_fe(), face_rule(dofs.get_fe()), on_faces()),
        inlet_(mapping, dofs.get_fe(), inflow_rule, on_faces() | dealii::update_quadrature_points),
        matrix_(dofs.n_dofs(), dofs.n_dofs(), (dim + 1) * dofs.get_fe().n_dofs_per_cell()),
        inflow_(dofs.n_dofs()),
        own_(dofs.get_fe().n_dofs_per_cell()) {
    for (int axis = 0; axis < dim; ++axis) wind_[axis] = wind[axis];
    for (const auto& cell : dofs.active_cell_iterators()) {
      cell->get_dof_indices(own_);
      add_cell(cell);
      for (const unsigned face : cell->face_indices()) add_face(cell, face);
    }
  }

  [[nodiscard]] dealii::Vector<double> solve() const {
    dealii::Vector<double> u = inflow_;
    dealii::SparseDirectUMFPACK().solve(matrix_, u);
    return u;
  }

 private:
  static dealii::UpdateFlags on_faces() {
    return dealii::update_values | dealii::update_normal_vectors | dealii::update_JxW_values;
  }

  void add_cell(const cell_iterator& cell) {
    inside_.reinit(cell);
    for (const unsigned i : inside_.dof_indices()) {
      for (const unsigned j : inside_.dof_indices()) {
        double sum = 0;
        for (const unsigned q : inside_.quadrature_point_indices()) {
          sum += wind_ * inside_.shape_grad(i, q) * inside_.shape_value(j, q) * inside_.JxW(q);
        }
        matrix_.add(own_[i], own_[j], -sum);
      }
    }
  }

  /// An inner face is added once: from its finer side, or else from its first cell.
  void add_face(const cell_iterator& cell, unsigned face) {
    constexpr unsigned whole = dealii::numbers::invalid_unsigned_int;
    if (cell->at_boundary(face)) {
      add_inflow(cell, face);
      face_.reinit(cell, face);
    } else if (cell->neighbor_is_coarser(face)) {
      const auto [their_face, part] = cell->neighbor_of_coarser_neighbor(face);
      face_.reinit(cell, face, whole, cell->neighbor(face), their_face, part);
    } else if (cell->neighbor(face)->is_active() && cell->index() < cell->neighbor_index(face)) {
      face_.reinit(cell, face, whole, cell->neighbor(face), cell->neighbor_of_neighbor(face),
                   whole);
    } else {
      return;
    }
    add_flux();
  }

  /// A curved face can be upwind at some points and downwind at others.
  void add_flux() {
    const auto indices = face_.get_interface_dof_indices();
    dealii::FullMatrix<double> flux(indices.size());
    for (unsigned q = 0; q < face_.n_quadrature_points; ++q) {
      const double outflow = wind_ * face_.get_normal_vectors()[q] * face_.JxW(q);
      if (outflow < 0 && face_.at_boundary()) continue;
      for (unsigned j = 0; j < indices.size(); ++j) {
        const double upwind = outflow * face_.shape_value(outflow >= 0, j, q);
        if (upwind == 0) continue;
        for (unsigned i = 0; i < indices.size(); ++i) {
          flux(i, j) += upwind * face_.jump_in_shape_values(i, q);
        }
      }
    }
    matrix_.add(indices, flux);
  }

  void add_inflow(const cell_iterator& cell, unsigned face) {
    inlet_.reinit(cell, face);
    for (const unsigned q : inlet_.quadrature_point_indices()) {
      const double flow = std::max(-wind_ * inlet_.normal_vector(q), 0.0) * inlet_.JxW(q);
      const double flux = flow * exact_solution<dim>().value(inlet_.quadrature_point(q));
      for (const unsigned i : inlet_.dof_indices())
        inflow_[own_[i]] += flux * inlet_.shape_value(i, q);
    }
  }

  dealii::Tensor<1, dim> wind_;
  dealii::FEValues<dim> inside_;
  dealii::FEInterfaceValues<dim> face_;
  dealii::FEFaceValues<dim> inlet_;
  dealii::SparseMatrixEZ<double> matrix_;
  dealii::Vector<double> inflow_;
  std::vector<dealii::types::global_dof_index> own_;
};

}  // namespace deal_ii_example
