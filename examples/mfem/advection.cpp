// Solves steady advection with MFEM's upwind DG on distorted meshes, and prints the L2 errors
// before and after the patch filter.
#include <cmath>
#include <cstdio>
#include <mfem.hpp>
#include <numbers>
#include <random>

#include "filter_field.hpp"

namespace {

constexpr int degree = 2;
constexpr double slope = 0.4;  // The wind is (1, slope).

double exact(const mfem::Vector& x) {
  return std::sin(2 * std::numbers::pi * (x[1] - slope * x[0]));
}

/// The unit square, with each inner vertex moved by up to a fifth of a cell along each axis.
mfem::Mesh distorted_square(int side, mfem::Element::Type shape) {
  mfem::Mesh mesh = mfem::Mesh::MakeCartesian2D(side, side, shape);
  std::minstd_rand random;
  for (int vertex = 0; vertex < mesh.GetNV(); ++vertex) {
    for (int a = 0; a < 2; ++a) {
      double& x = mesh.GetVertex(vertex)[a];
      if (x > 0 && x < 1) x += (0.4 * static_cast<double>(random()) / random.max() - 0.2) / side;
    }
  }
  return mesh;
}

void solve(mfem::GridFunction& u) {
  mfem::VectorConstantCoefficient wind(mfem::Vector({1.0, slope}));
  mfem::FunctionCoefficient inflow(exact);

  mfem::BilinearForm upwind(u.FESpace());  // It owns its integrators.
  upwind.AddDomainIntegrator(new mfem::ConservativeConvectionIntegrator(wind));
  upwind.AddInteriorFaceIntegrator(new mfem::DGTraceIntegrator(wind, 1, 0.5));
  upwind.AddBdrFaceIntegrator(new mfem::DGTraceIntegrator(wind, 1, 0.5));
  upwind.Assemble(/*skip_zeros=*/0);
  upwind.Finalize(/*skip_zeros=*/0);

  mfem::LinearForm load(u.FESpace());
  load.AddBdrFaceIntegrator(new mfem::BoundaryFlowIntegrator(inflow, wind, -1, -0.5));
  load.Assemble();

  mfem::BlockILU preconditioner(upwind.SpMat(), u.FESpace()->GetFE(0)->GetDof());
  u = 0.0;
  mfem::GMRES(upwind.SpMat(), preconditioner, load, u, -1, 500, 100, 1e-28, 0);
}

double l2_error(const mfem::QuadratureFunction& values, mfem::QuadratureSpace& space) {
  mfem::QuadratureFunction squares(space);
  mfem::FunctionCoefficient(exact).Project(squares);
  squares -= values;
  squares *= squares;
  return std::sqrt(squares.Integrate());
}

void print_errors(const char* name, mfem::Element::Type shape, int side) {
  mfem::Mesh mesh = distorted_square(side, shape);
  const mfem::DG_FECollection elements(degree, 2);
  mfem::FiniteElementSpace dofs(&mesh, &elements);
  mfem::GridFunction u(&dofs);
  solve(u);

  mfem::QuadratureSpace samples(&mesh, 2 * degree + 2);
  mfem::QuadratureFunction unfiltered(samples);
  unfiltered.ProjectGridFunction(u);
  const double before = l2_error(unfiltered, samples);
  const double after = l2_error(filter_field<2>(u, samples), samples);
  std::printf("%-14s %5d  %.1e  %.1e  %5.1f\n", name, mesh.GetNE(), before, after, before / after);
}

}  // namespace

int main() {
  std::printf("%-14s %5s  %-7s  %-7s  %s\n", "shape", "cells", "DG", "after", " gain");
  for (const int side : {32, 64}) {
    print_errors("triangles", mfem::Element::TRIANGLE, side);
    print_errors("quadrilaterals", mfem::Element::QUADRILATERAL, side);
  }
}
