// Short ways to drive the library, and each family beside its definition in the reference.
#pragma once

#include <cstddef>
#include <functional>
#include <psiac/psiac.hpp>
#include <vector>

#include "catch.hpp"
#include "samples.hpp"

struct family_case {
  psiac::family family;
  std::function<reference::bsplines(int)> splines;

  [[nodiscard]] int reproduction_degree(int d) const {
    return static_cast<int>(splines(d).size()) - 1;
  }
  [[nodiscard]] std::size_t cells_read(int d) const {
    return static_cast<std::size_t>(splines(d).back().back().convert_to<int>());
  }
};

inline std::vector<family_case> every_family() {
  return {{psiac::np0, reference::np0},
          {psiac::np0_short, reference::np0_short},
          {psiac::np(1), [](int d) { return reference::np(1, d); }},
          {psiac::rlkv, reference::rlkv},
          {psiac::srv, reference::srv},
          {psiac::rs, reference::rs}};
}

/// Enough for any family and two full transitions, with an interior between them.
inline std::size_t roomy_cells(int d) {
  return static_cast<std::size_t>(std::max(3 * d + 7, 5 * d + 1));
}

/// No piece of a filtered function has a higher degree: 3d + 1, and two blends of degree 2d + 1.
inline int piece_degree(int d) { return 7 * d + 3; }

/// Cells of width 1 from 0.
template <class Real = rational>
psiac::mesh<Real> unit_cells(std::size_t cells) {
  return psiac::uniform_mesh(Real(0), Real(cells), cells);
}

inline psiac::mesh<rational> mesh_of(const reference::dg_space& space) {
  const auto mesh = psiac::nonuniform_mesh(space.breaks);
  return space.periodic ? psiac::periodic(mesh) : mesh;
}

template <class Plan, class Value>
std::vector<Value> applied(const Plan& plan, const std::vector<Value>& u) {
  std::vector<Value> out(plan.output_size());
  plan.apply(u, out);
  return out;
}

/// The values of f in the order that a plan for these points gives them.
template <class Real, class Function>
auto sampled(const Function& f, const psiac::mesh<Real>& mesh, const std::vector<Real>& points) {
  std::vector<decltype(f(mesh.left()))> values;
  for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
    for (const Real& xi : points) values.push_back(f(mesh.position(cell, xi)));
  }
  return values;
}

/// The same for a derivative of a filtered function.
template <class Real, class Smooth>
auto sampled_derivative(const Smooth& smooth, int order, const psiac::mesh<Real>& mesh,
                        const std::vector<Real>& points) {
  return sampled([&](const Real& x) { return smooth.derivative(x, order); }, mesh, points);
}

template <class T>
std::vector<std::vector<T>> rows_of(const Eigen::MatrixX<T>& matrix) {
  std::vector<std::vector<T>> rows(matrix.rows());
  for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
    for (Eigen::Index j = 0; j < matrix.cols(); ++j) rows[i].push_back(matrix(i, j));
  }
  return rows;
}

template <class T>
std::vector<T> entries_of(const Eigen::VectorX<T>& vector) {
  return {vector.data(), vector.data() + vector.size()};
}

/// The knots of each chosen B-spline.
inline reference::bsplines bsplines_of(const psiac::spline_set<rational>& splines) {
  reference::bsplines result;
  for (const auto index : splines.indices()) {
    const auto first = splines.knots().begin() + index;
    result.emplace_back(first, first + splines.degree() + 2);
  }
  return result;
}

/// V at the left end for DG degree d: the weights that make the end value.
template <class Basis>
rationals end_weights(const psiac::family& family, const Basis& basis, int d) {
  return entries_of(
      psiac::filter_vector(psiac::left_prototype<rational>(family, d), basis, rational(0)));
}
