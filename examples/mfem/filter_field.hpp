// All the code between MFEM and the patch filter, for a DG field on one rank.
#pragma once

#include <algorithm>
#include <cstddef>
#include <mfem.hpp>
#include <psiac/patches.hpp>
#include <vector>

/// The filtered `field` at the points of `space`, whose rule has degree 2d + 2 or more. The field
/// may be a vector. No patch crosses from one element attribute to another.
template <std::size_t D>
mfem::QuadratureFunction filter_field(const mfem::GridFunction& field,
                                      mfem::QuadratureSpace& space) {
  mfem::Mesh& mesh = *space.GetMesh();
  psiac::sampled_mesh<double, D> cells;
  for (int cell = 0; cell < mesh.GetNE(); ++cell) {
    mfem::ElementTransformation& map = *mesh.GetElementTransformation(cell);
    std::vector<mfem::Vector> points;
    std::vector<double> weights;
    for (const mfem::IntegrationPoint& xi : space.GetIntRule(cell)) {
      map.SetIntPoint(&xi);
      map.Transform(xi, points.emplace_back());
      weights.push_back(xi.weight * map.Weight());
    }
    mfem::Array<int> vertices;
    mesh.GetElementVertices(cell, vertices);
    cells.add_cell(vertices, points, weights, mesh.GetAttribute(cell));
  }

  mfem::QuadratureFunction values(space, field.VectorDim());
  mfem::VectorGridFunctionCoefficient(&field).mfem::VectorCoefficient::Project(values);
  const psiac::patch_filter<double> filter(field.FESpace()->GetMaxElementOrder());
  const std::vector<double> u(values.begin(), values.end());
  std::ranges::copy(filter(cells, u, {.components = {field.VectorDim()}}), values.begin());
  return values;
}
