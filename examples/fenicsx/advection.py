"""Solves steady advection with FEniCSx, filters the solution and draws the errors.

docs/fenicsx.md tells the story. Usage: python advection.py [PICTURE]
"""

import sys

import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI

import psiac.dolfinx

square = mesh.create_unit_square(MPI.COMM_WORLD, 40, 40, ghost_mode=mesh.GhostMode.shared_facet)
vertices = square.geometry.x[:, :2]
is_inside = (vertices > 1e-9) & (vertices < 1 - 1e-9)
vertices += 0.005 * is_inside * np.sin(1e4 * vertices.prod(axis=1, keepdims=True) + [0, 2])

x = ufl.SpatialCoordinate(square)
wind = ufl.as_vector([1.0, 0.4])
exact = ufl.sin(2 * ufl.pi * (x[1] - 0.4 * x[0]))

space = fem.functionspace(square, ("DG", 2))
u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
flow = ufl.dot(wind, ufl.FacetNormal(square))
outflow, inflow = (flow + abs(flow)) / 2, (flow - abs(flow)) / 2
upwind = (
    -u * ufl.dot(wind, ufl.grad(v)) * ufl.dx
    + ufl.jump(outflow * u) * ufl.jump(v) * ufl.dS
    + outflow * u * v * ufl.ds
)
u_h = LinearProblem(
    upwind,
    -inflow * exact * v * ufl.ds,
    petsc_options_prefix="advection_",
    petsc_options={"ksp_type": "preonly", "pc_type": "lu"},
).solve()

filtered = psiac.dolfinx.filter(u_h)
estimate = psiac.dolfinx.error_estimate(u_h)


def norm(function: ufl.core.expr.Expr) -> float:
    form = fem.form(ufl.inner(function, function) * ufl.dx(degree=10))
    return np.sqrt(square.comm.allreduce(fem.assemble_scalar(form)))


errors = {
    "DG": norm(u_h - exact),
    "filtered": norm(filtered - exact),
    "estimate for DG": norm(estimate / ufl.sqrt(abs(ufl.JacobianDeterminant(square)) / 2)),
    "DG's gradient": norm(ufl.grad(u_h - exact)),
    "filtered gradient": norm(ufl.grad(filtered - exact)),
}
if square.comm.rank == 0:
    for name, error in errors.items():
        print(f"{name:18} {error:.1e}")

if len(sys.argv) > 1:
    from picture import draw_errors

    draw_errors(sys.argv[1], exact, u_h, filtered, estimate)
