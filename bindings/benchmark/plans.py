"""Times plans on a million cells from Python and in native C++, in turns and on the same arrays.

Usage: python plans.py LIBRARY, where the library is built from native.cpp.
"""

import ctypes
import sys
import time

import numpy as np

import psiac

ROUNDS = 7
native = ctypes.CDLL(sys.argv[1])
native.seconds_to_apply.restype = ctypes.c_double


def compare(name: str, plan: psiac.Plan, u: np.ndarray) -> None:
    """Prints the least CPU time of each side. `native` must hold the same plan."""
    out = np.zeros(plan.output_shape)
    native.seconds_to_apply(u.ctypes, out.ctypes)
    np.testing.assert_allclose(plan(u), out, atol=1e-6)
    in_cpp = in_python = np.inf
    for _ in range(ROUNDS):
        in_cpp = min(in_cpp, native.seconds_to_apply(u.ctypes, out.ctypes))
        start = time.process_time()
        plan(u, out)
        in_python = min(in_python, time.process_time() - start)
    print(f"{name:28} {1e3 * in_cpp:8.1f} {1e3 * in_python:11.1f} {in_python / in_cpp:6.2f}")


def wave(points: np.ndarray) -> np.ndarray:
    return np.sin(20 * (points.sum(axis=2) if points.ndim == 3 else points))


def compare_on_grid(kind: type, axes: int, degree: int) -> None:
    side = round(1e6 ** (1 / axes))
    x, places = psiac.uniform_mesh(0, 1, side), psiac.gauss_nodes(degree + 1)
    mesh = psiac.grid(*[x] * axes) if axes > 1 else x
    native.plan_grid(kind is psiac.AdaptiveFilter, axes, side, degree)
    plan = kind(psiac.gauss(degree)).plan(mesh, places)
    compare(f"{kind.__name__}, {axes}D, d = {degree}", plan, wave(mesh.points(places)))


def compare_on_triangles(degree: int, side: int = 708) -> None:
    lattice = np.indices((side + 1, side + 1)).reshape(2, -1).T
    nodes = (np.random.default_rng(0).uniform(-0.2, 0.2, lattice.shape) + lattice).copy() / side
    corners = np.flatnonzero((lattice < side).all(axis=1)).reshape(-1, 1, 1)
    triangles = (corners + [[0, 1, side + 2], [0, side + 2, side + 1]]).reshape(-1, 3)
    native.plan_triangles(len(nodes), nodes.ctypes, len(triangles), triangles.ctypes, degree)
    cells = psiac.SampledMesh.from_nodes("triangle", nodes, triangles, 2 * degree + 2)
    plan = psiac.PatchFilter(degree).plan(cells)
    compare(f"PatchFilter, 2D, d = {degree}", plan, wave(cells.points))


print(f"{'With ' + psiac.instruction_set():28} {'C++, ms':>8} {'Python, ms':>11} {'ratio':>6}")
for axes, degree in ((1, 3), (2, 3), (3, 2)):
    compare_on_grid(psiac.Filter, axes, degree)
compare_on_grid(psiac.AdaptiveFilter, axes=2, degree=3)
compare_on_triangles(degree=1)
