"""What the package does with the caller's arrays, good and bad."""

import copy
import re
import tracemalloc

import numpy as np
import pytest
from fields import sampled_triangles
from numpy.testing import assert_allclose, assert_array_equal

import psiac

MESH = psiac.uniform_mesh(0, 20, 20)
LINEAR = psiac.Filter(psiac.gauss_lobatto(1))
PLAN = LINEAR.plan(MESH, [0, 0.5])
X = MESH.points([0, 1])
SMOOTH = LINEAR(MESH, X)
VERTICES, POINTS, WEIGHTS = sampled_triangles(4, degree=1)
CELLS = psiac.SampledMesh(VERTICES, POINTS, WEIGHTS)
SQUARE = psiac.grid(MESH, MESH)


def unaligned(array):
    moved = np.empty(array.nbytes + 1, np.uint8)[1:].view(np.float64).reshape(array.shape)
    moved[...] = array
    return moved


@pytest.mark.parametrize(
    "u",
    [
        X.tolist(),
        X.astype(np.float32),
        X.astype(np.int16),
        X.astype(">f8"),
        np.asfortranarray(X),
        np.repeat(X, 2, axis=1)[:, ::2],
        X[::-1].copy()[::-1],
        unaligned(X),
    ],
)
def test_other_types_and_strides(u):
    assert_allclose(PLAN(u), MESH.points([0, 0.5]), atol=1e-13)
    assert_allclose(SMOOTH(u), X, atol=1e-13)


def test_a_masked_value_is_not_data():
    assert np.isnan(PLAN(np.ma.masked_equal(X, 10))[10]).all()


@pytest.mark.parametrize("shape", [(), (0,), (3,), (2, 0), (2, 3, 4), (40_000,)])
def test_points_of_any_shape(shape):
    x = np.random.default_rng(0).uniform(0, 20, shape)
    assert_allclose(SMOOTH(x), x, atol=1e-13, strict=True)
    assert_allclose(SMOOTH.derivative(x), np.ones(shape), atol=1e-13, strict=True)


def test_contiguous_data_are_not_copied():
    mesh = psiac.uniform_mesh(0, 1, 100_000)
    plan, u, out = LINEAR.plan(mesh, [0.5]), np.ones((100_000, 2)), np.zeros((100_000, 1))
    u.flags.writeable = False
    tracemalloc.start()
    assert plan(u, out) is out
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < out.nbytes / 100
    assert_allclose(out, 1)


def test_out_may_be_strided_or_the_input():
    strided, u = np.zeros((20, 4))[:, ::2], X.copy()
    assert_array_equal(PLAN(X, out=strided), PLAN(X))
    assert_array_equal(PLAN(u, out=u), PLAN(X))


def test_objects_own_their_data():
    breaks, u = np.arange(21.0), X.copy()
    mesh = psiac.nonuniform_mesh(breaks)
    smooth = copy.deepcopy(psiac.Filter(psiac.gauss_lobatto(1))(mesh, u))
    breaks[:] = u[:] = 0
    assert_array_equal(mesh.points([0, 1]), X)
    del mesh
    assert smooth(7.0) == pytest.approx(7)


@pytest.mark.parametrize(
    ("mistake", "expected", "given"),
    [
        (lambda: LINEAR(MESH, X.T), "(20, 2) or (20, 2, components)", "(2, 20)"),
        (lambda: LINEAR(SQUARE, X), "(400, 4) or (400, 4, components)", "(20, 2)"),
        (lambda: PLAN(X.ravel()), "(20, 2)", "(40,)"),
        (lambda: PLAN(X, np.zeros((20, 3))), "(20, 2)", "(20, 3)"),
        (lambda: LINEAR.plan(MESH, [0], components=3)(X), "(20, 2, 3)", "(20, 2)"),
        (lambda: LINEAR.plan(SQUARE, [0], derivative=1), "(2,)", "(1,)"),
        (lambda: LINEAR(SQUARE, np.ones((400, 4)))([1, 2, 3]), "(..., 2)", "(3,)"),
        (lambda: psiac.PatchFilter(1)(CELLS, X), "(32, 9) or (32, 9, components)", "(20, 2)"),
        (lambda: psiac.SampledMesh(VERTICES, POINTS, WEIGHTS[1:]), "(32, samples)", "(31, 9)"),
        (lambda: psiac.SampledMesh(VERTICES, POINTS, WEIGHTS, regions=[1]), "(32,)", "(1,)"),
        (lambda: psiac.PatchFilter(1, bounds=(0, 1, 2)), "(2,) or (components, 2)", "(3,)"),
    ],
)
def test_a_wrong_shape_is_named_beside_the_right_one(mistake, expected, given):
    with pytest.raises(ValueError, match=re.escape(f"the shape {expected}, but has {given}")):
        mistake()


@pytest.mark.parametrize(
    ("mistake", "error", "cause"),
    [
        (lambda: SMOOTH([1, 21]), ValueError, "21"),
        (lambda: SMOOTH(np.nan), ValueError, "nan"),
        (lambda: SMOOTH(1, cells=0), ValueError, "sampled mesh"),
        (lambda: PLAN(X + 1j), TypeError, "complex"),
        (lambda: PLAN(X.astype(str)), TypeError, "real numbers"),
        (lambda: PLAN(X, X.astype(np.float32)), TypeError, "float64"),
        (lambda: PLAN(X, np.broadcast_to(0.0, X.shape)), ValueError, "read-only"),
        (lambda: LINEAR(CELLS, WEIGHTS), TypeError, "must be a Grid"),
        (lambda: LINEAR(MESH, np.ones((20, 2, 0))), ValueError, "0 components"),
        (lambda: LINEAR.plan(MESH, [1.5]), ValueError, "1.5"),
        (lambda: LINEAR.plan(MESH, [0], threads=0), ValueError, "0 threads"),
        (lambda: psiac.Filter(3), TypeError, "psiac.gauss"),
        (lambda: psiac.Filter(psiac.gauss(17)), ValueError, "17"),
        (lambda: psiac.Filter(psiac.gauss(2**32 + 1)), ValueError, "does not fit"),
        (lambda: psiac.Filter(psiac.gauss(1), left="np9"), ValueError, "'np0'"),
        (lambda: psiac.AdaptiveFilter(psiac.gauss(1), bounds=(2, 1)), ValueError, "2 and 1"),
        (lambda: psiac.PatchFilter(1)(MESH, X), TypeError, "must be a SampledMesh"),
        (lambda: psiac.PatchFilter(1.5), TypeError, "integer"),
        (lambda: psiac.SampledMesh(VERTICES / 2, POINTS, WEIGHTS), TypeError, "integers"),
        (lambda: psiac.uniform_mesh(1, 0, 5), ValueError, "a < b"),
        (lambda: psiac.uniform_mesh(0, 1, 0), ValueError, "0 cells"),
        (lambda: psiac.nonuniform_mesh([]), ValueError, "0 cells"),
        (lambda: psiac.grid(SQUARE, SQUARE), ValueError, "at most 3"),
    ],
)
def test_other_mistakes_name_their_cause(mistake, error, cause):
    with pytest.raises(error, match=cause):
        mistake()
