"""A small DG solver that saves its results as many large ones do.

It carries a bump once across a periodic square, and writes run.pvd with three steps.
With the argument `error` and a .vtu file of the last step, it prints that file's error.
"""

import sys
from pathlib import Path

import meshio
import numpy as np
from numpy.polynomial.legendre import leggauss, legvander
from numpy.typing import NDArray

Array = NDArray[np.float64]
CELLS, DEGREE, TIME_STEPS = 24, 2, 1200
MODES = np.arange(DEGREE + 1)


def bump(x: Array, y: Array) -> Array:
    """The solution at the times 0 and 1."""
    return np.asarray((np.sin(np.pi * x) * np.sin(np.pi * y)) ** 4)


def positions(nodes: Array) -> Array:
    """Along one axis, of these nodes of [-1, 1] in every cell."""
    return np.add.outer(np.arange(CELLS), (nodes + 1) / 2).ravel() / CELLS


def project() -> Array:
    """The bump's Legendre coefficients, as [cell and mode along x, the same along y]."""
    nodes, weights = leggauss(DEGREE + 3)
    moments = np.kron(np.eye(CELLS), legvander(nodes, DEGREE).T * np.outer(MODES + 0.5, weights))
    x = positions(nodes)
    return np.asarray(moments @ bump(x[:, None], x) @ moments.T)


def advance(u: Array, duration: float) -> Array:
    """Solves u_t + u_x + u_y = 0 with the upwind flux, and a Taylor method of order 4."""
    row, column = MODES[:, None], MODES
    within = 2 * ((row > column) & ((row + column) % 2 == 1)) - 1
    inflow = (-1.0) ** row * np.ones(DEGREE + 1)
    scale = CELLS * (2 * row + 1)
    cells = np.eye(CELLS)
    slope = np.kron(cells, scale * within) + np.kron(np.roll(cells, 1, axis=0), scale * inflow)
    for _ in range(round(duration * TIME_STEPS)):
        change = u
        for order in range(1, 5):
            change = (slope @ change + change @ slope.T) / (order * TIME_STEPS)
            u = u + change
    return u


def save(u: Array, path: str) -> None:
    """Gives each element 3 x 3 points of its own, and four linear cells between them."""
    nodes = np.linspace(-1, 1, DEGREE + 1)
    values = np.kron(np.eye(CELLS), legvander(nodes, DEGREE))
    x, y = np.meshgrid(positions(nodes), positions(nodes), indexing="ij")
    first = np.flatnonzero(np.arange(len(x)) % len(nodes) < DEGREE)
    around = np.array([0, len(x), len(x) + 1, 1])
    corners = np.add.outer(first * len(x), first).reshape(-1, 1) + around
    points = np.column_stack([x.ravel(), y.ravel(), np.zeros(x.size)])
    field = {"u": (values @ u @ values.T).ravel()}
    meshio.write(path, meshio.Mesh(points, {"quad": corners}, point_data=field))


def solve() -> None:
    u, entries = project(), ""
    for step in range(3):
        u = advance(u, 0.5 if step > 0 else 0)
        save(u, f"run_{step}.vtu")
        entries += f'<DataSet timestep="{step / 2}" file="run_{step}.vtu"/>'
    series = f'<VTKFile type="Collection"><Collection>{entries}</Collection></VTKFile>'
    Path("run.pvd").write_text(series)


def print_error(path: str) -> None:
    mesh = meshio.read(path)
    errors = mesh.point_data["u"] - bump(mesh.points[:, 0], mesh.points[:, 1])
    print(f"error {np.sqrt(np.mean(errors**2)):.1e}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["error"]:
        print_error(sys.argv[2])
    else:
        solve()
