"""psiac.dolfinx, on one rank or several."""

import doctest

import basix.ufl
import dolfinx
import numpy as np
import pytest
import ufl
from dolfinx import fem
from dolfinx.mesh import CellType
from mpi4py import MPI

import psiac
import psiac.dolfinx

WORLD = MPI.COMM_WORLD
serial = pytest.mark.skipif(WORLD.size > 1, reason="one rank is enough")
QUICK = {"cffi_extra_compile_args": ["-O0"]}


def unit_mesh(cell, n, comm=WORLD, dtype=np.float64):
    if cell == "interval":
        return dolfinx.mesh.create_unit_interval(comm, n)
    if cell in ("triangle", "quadrilateral"):
        return dolfinx.mesh.create_unit_square(comm, n, n, CellType[cell], dtype=dtype)
    if cell != "pyramid":
        return dolfinx.mesh.create_unit_cube(comm, n, n, n, CellType[cell])
    # Three pyramids to a cube, with their apex at its far corner.
    nodes = np.indices((n + 1,) * 3).reshape(3, -1).T
    steps = [[[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [1, 1, 1]]] * 3
    offsets = [np.roll(each, turn, axis=1) for turn, each in enumerate(steps)]
    corners = nodes[(nodes < n).all(axis=1), None, None] + np.array(offsets)
    cells = (corners @ [(n + 1) ** 2, n + 1, 1]).reshape(-1, 5)
    element = basix.ufl.element("Lagrange", cell, 1, shape=(3,))
    return dolfinx.mesh.create_mesh(comm, cells, element, nodes / n)


class Samples:
    """A fine quadrature on the cells that this rank owns."""

    def __init__(self, mesh):
        self.mesh = mesh
        self.places, rule = basix.make_quadrature(mesh.basix_cell(), 8)
        self.cells = np.arange(mesh.topology.index_map(mesh.topology.dim).size_local)
        self.x = self.evaluate(ufl.SpatialCoordinate(mesh))
        self.weights = abs(self.evaluate(ufl.JacobianDeterminant(mesh))) * rule

    def evaluate(self, expression):
        dtype = self.mesh.geometry.x.dtype
        compiled = fem.Expression(
            expression, self.places.astype(dtype), jit_options=QUICK, dtype=dtype
        )
        return compiled.eval(self.mesh, self.cells)

    def basis(self, space):
        return space.element.basix_element.tabulate(0, self.places)[0, :, :, 0]

    def values(self, u_h):
        dofmap = u_h.function_space.dofmap
        nodal = u_h.x.array.reshape(-1, dofmap.bs)[dofmap.list[self.cells]]
        return self.basis(u_h.function_space) @ nodal

    def project(self, exact, degree):
        """The L2 projection of values (cells, samples, components)."""
        shape = (exact.shape[2],) if exact.shape[2] > 1 else ()
        dtype = np.result_type(exact, self.mesh.geometry.x)
        u_h = fem.Function(fem.functionspace(self.mesh, ("DG", degree, shape)), dtype=dtype)
        basis = self.basis(u_h.function_space)
        weighted = basis.T * self.weights[:, None]
        nodal = np.linalg.solve(weighted @ basis, weighted @ exact)
        u_h.x.array.reshape(-1, exact.shape[2])[u_h.function_space.dofmap.list[self.cells]] = nodal
        u_h.x.scatter_forward()
        return u_h

    def integral(self, values):
        return self.mesh.comm.allreduce(np.einsum("cq,cqk->k", self.weights, values))

    def error(self, u_h, exact):
        return np.sqrt(self.integral(abs(self.values(u_h) - exact) ** 2).sum())

    def gain(self, filtered, u_h, exact):
        return self.error(u_h, exact) / self.error(filtered, exact)


def waves(x, components=1):
    return np.sin(x @ np.array([2.0, 1.3, 0.7])[: x.shape[-1], None] + np.arange(components))


@serial
@pytest.mark.parametrize(
    ("cell", "n", "components", "least_gain"),
    [
        ("interval", 30, 1, 10_000),
        ("triangle", 12, 2, 1500),
        ("quadrilateral", 12, 1, 180),
        ("tetrahedron", 5, 3, 60),
        ("hexahedron", 7, 1, 25),
        ("prism", 6, 1, 160),
        ("pyramid", 6, 1, 90),
    ],
)
def test_every_cell_type_gains(cell, n, components, least_gain):
    samples = Samples(unit_mesh(cell, n))
    exact = waves(samples.x, components)
    u_h = samples.project(exact, 1)
    filtered = psiac.dolfinx.filter(u_h)
    assert filtered.ufl_shape == u_h.ufl_shape
    assert filtered.ufl_element().degree == 3
    assert samples.gain(filtered, u_h, exact) > least_gain


@serial
def test_curved_cells_complex_values_and_single_precision():
    mesh = unit_mesh("triangle", 10, dtype=np.float32)
    samples = Samples(mesh)
    exact = waves(samples.x, 2).view(np.complex128).astype(np.complex64)
    u_h = samples.project(exact, 1)
    assert samples.gain(psiac.dolfinx.filter(u_h), u_h, exact) > 300

    flat = unit_mesh("triangle", 10)
    space = fem.functionspace(flat, ("Lagrange", 2))
    radius, angle = space.tabulate_dof_coordinates()[:, :2].T + [[1], [0]]
    nodes = np.c_[radius * np.cos(angle), radius * np.sin(angle)]
    element = basix.ufl.element("Lagrange", "triangle", 2, shape=(2,))
    samples = Samples(
        dolfinx.mesh.create_mesh(WORLD, space.dofmap.list.astype(np.int64), element, nodes)
    )
    exact = waves(samples.x)
    u_h = samples.project(exact, 2)
    assert samples.gain(psiac.dolfinx.filter(u_h), u_h, exact) > 300


def test_the_result_does_not_depend_on_the_ranks():
    errors = []
    for comm in (WORLD, MPI.COMM_SELF):
        mesh = unit_mesh("triangle", 12, comm)
        mesh.geometry.x[:, :2] += 0.02 * np.sin(40 * mesh.geometry.x[:, 1::-1] + 1)
        samples = Samples(mesh)
        exact = waves(samples.x, 2)
        filtered = psiac.dolfinx.filter(samples.project(exact, 1))
        errors.append(samples.error(filtered, exact))
        owned_and_ghosts = filtered.x.array.copy()
        filtered.x.scatter_forward()
        assert np.array_equal(filtered.x.array, owned_and_ghosts)
    assert errors[0] == pytest.approx(errors[1], rel=1e-6)


def test_the_estimate_is_each_cells_error():
    samples = Samples(unit_mesh("triangle", 12))
    exact = waves(samples.x, 2)
    u_h = samples.project(exact, 1)
    true = np.sqrt(np.einsum("cq,cqk->c", samples.weights, (samples.values(u_h) - exact) ** 2))
    estimate = samples.values(psiac.dolfinx.error_estimate(u_h))[:, 0, 0]
    assert estimate == pytest.approx(true, rel=0.05)


def test_regions_keep_a_faint_jump():
    mesh = unit_mesh("triangle", 12)
    samples = Samples(mesh)
    exact = waves(samples.x, 2) + 1e-3 * (samples.x[..., :1] > 0.5)
    right = dolfinx.mesh.locate_entities(mesh, 2, lambda x: x[0] > 0.499)
    regions = dolfinx.mesh.meshtags(mesh, 2, right, 0)
    u_h = samples.project(exact, 1)
    assert samples.gain(psiac.dolfinx.filter(u_h, regions=regions), u_h, exact) > 1000


def test_conservation_and_bounds_reach_the_nodal_values():
    mesh = unit_mesh("quadrilateral", 10)
    mesh.geometry.x[:, 0] *= 1 + mesh.geometry.x[:, 1]
    samples = Samples(mesh)
    u_h = samples.project(0.01 + waves(samples.x) ** 2 * (samples.x[..., :1] > 0.6), 1)
    assert WORLD.allreduce(u_h.x.array.min(), MPI.MIN) < 0
    filtered = psiac.dolfinx.filter(u_h, conserve=True, bounds=(1e-6, None))
    assert WORLD.allreduce(filtered.x.array.min(), MPI.MIN) >= 1e-6
    before, after = (samples.integral(samples.values(each)) for each in (u_h, filtered))
    assert after == pytest.approx(before, rel=1e-13)


def test_every_rank_hears_of_a_mistake():
    mesh = unit_mesh("triangle", 4)
    u_h = fem.Function(fem.functionspace(mesh, ("DG", 1, (2,))))
    with pytest.raises(ValueError, match=r"\(periods, 2\)"):
        psiac.dolfinx.filter(u_h, periods=[[1, 0, 0]])
    with pytest.raises(ValueError, match="at least that of u_h"):
        psiac.dolfinx.filter(u_h, degree=0)
    with pytest.raises(ValueError, match="discontinuous space"):
        psiac.dolfinx.filter(fem.Function(fem.functionspace(mesh, ("Lagrange", 1))))
    mixed = basix.ufl.mixed_element([u_h.ufl_element()] * 2)
    with pytest.raises(ValueError, match="collapse"):
        psiac.dolfinx.error_estimate(fem.Function(fem.functionspace(mesh, mixed)))


def test_a_rank_may_have_no_cells():
    whole = unit_mesh("interval", 30)
    first_cells = dolfinx.mesh.locate_entities(whole, 1, lambda x: x[0] < 0.15)
    part = dolfinx.mesh.create_submesh(whole, 1, first_cells)[0]
    u_h = fem.Function(fem.functionspace(part, ("DG", 1)))
    u_h.x.array[:] = 3
    assert psiac.dolfinx.filter(u_h).x.array == pytest.approx(3)


@serial
def test_docstrings():
    result = doctest.testmod(psiac.dolfinx, globs={"np": np, "psiac": psiac})
    assert result.failed == 0 < result.attempted
