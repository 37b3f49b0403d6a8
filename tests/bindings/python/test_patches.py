"""PatchFilter, against mathematics."""

import itertools
import math

import numpy as np
import pytest
from fields import norm, project_samples, sampled_triangles, triangles, wave
from numpy.testing import assert_allclose, assert_array_equal

import psiac


@pytest.fixture(scope="module")
def square():
    return psiac.SampledMesh(*sampled_triangles(16, degree=2))


def projected(values, cells, degree=2):
    return project_samples(values, cells.points, cells.weights, degree)


def gain(filtered, u, exact, cells):
    return norm(u - exact, cells.weights) / norm(filtered - exact, cells.weights)


def quintic(points):
    return (points[..., 0] - 2 * points[..., 1]) ** 5


def quintic_gradient(points):
    return 5 * (points[..., :1] - 2 * points[..., 1:]) ** 4 * [1, -2]


def test_a_wave_on_triangles_gains(square):
    exact = wave(square.points)
    u = projected(exact, square)
    values, gradients, estimate, sizes = psiac.PatchFilter(2).analyze(square, u)
    assert gain(values, u, exact, square) > 10
    assert np.linalg.norm(estimate) == pytest.approx(norm(u - exact, square.weights), rel=0.05)
    assert gradients.shape == (512, 16, 2)
    assert estimate.shape == sizes.shape == (512,)
    assert np.median(sizes) >= psiac.PatchSize.COMPACT
    assert_allclose(psiac.PatchFilter(2)(square, u, threads=2), values, atol=1e-12)
    assert_array_equal(psiac.PatchFilter(2).error_estimate(square, u), estimate)


def test_a_fixed_size_recovers_a_system_of_polynomials(square):
    scales = np.array([1, -3])
    exact = quintic(square.points)[..., None] * scales
    slopes = quintic_gradient(square.points)[:, :, None] * scales[:, None]
    u = projected(quintic(square.points), square)[..., None] * scales
    medium = psiac.PatchFilter(2, "medium")
    assert_allclose(medium(square, u), exact, atol=1e-10, strict=True)
    assert_allclose(medium.gradient(square, u), slopes, atol=1e-8, strict=True)
    assert_allclose(medium.plan(square, components=2)(u), exact, atol=1e-10, strict=True)
    assert_allclose(medium.gradient_plan(square, components=2)(u), slopes, atol=1e-8, strict=True)


def test_regions_keep_a_jump(square):
    is_left = square.points[:, 0, 0] < 0.5
    cells = psiac.SampledMesh(*sampled_triangles(16, degree=2), regions=is_left)
    exact = quintic(cells.points) + is_left[:, None]
    assert_allclose(
        psiac.PatchFilter(2, "medium")(cells, projected(exact, cells)), exact, atol=1e-9
    )


def test_cells_with_fewer_vertices_and_samples_are_padded(square):
    vertices, points, weights = sampled_triangles(16, degree=2)
    pad = [0, 0, 0]
    cells = psiac.SampledMesh(
        np.c_[vertices, vertices[:, 0]],
        np.concatenate([points, points[:, pad]], axis=1),
        np.c_[weights, 0 * weights[:, pad]],
    )
    u = projected(quintic(points), square)
    filtered = psiac.PatchFilter(2, "medium")(cells, np.c_[u, u[:, pad]])
    assert_allclose(filtered, quintic(cells.points), atol=1e-10)


def test_hexahedra_from_their_nodes():
    numbers = np.arange(7**3).reshape(7, 7, 7)
    nodes = np.indices(numbers.shape).reshape(3, -1).T / 6
    around = [(0, 0), (1, 0), (1, 1), (0, 1)]
    corners = [numbers[i : i + 6, j : j + 6, k : k + 6] for k in (0, 1) for i, j in around]
    cells = psiac.SampledMesh.from_nodes("hexahedron", nodes, np.reshape(corners, (8, -1)).T, 4)
    exact = (cells.points @ [1, 2, -1]) ** 3
    filtered = psiac.PatchFilter(1, "medium")(cells, projected(exact, cells, degree=1))
    assert_allclose(filtered, exact, atol=1e-10)


def test_a_curved_triangle_has_its_area():
    # The parabola through the middle node adds 2/3 of its base times its height.
    nodes = [[0, 0], [1, 0], [0, 1], [0.5, -0.3], [0.5, 0.5], [0, 0.5]]
    cell = psiac.SampledMesh.from_nodes("triangle", nodes, [range(6)], 4)
    assert cell.weights.sum() == pytest.approx(0.5 + 0.2)


@pytest.mark.parametrize(("shape", "ndim"), [("interval", 1), ("triangle", 2), ("tetrahedron", 3)])
def test_rules_on_simplices_are_exact(shape, ndim):
    points, weights = psiac.quadrature(shape, 5)
    for powers in itertools.product(range(6), repeat=ndim):
        if sum(powers) <= 5:
            integral = math.prod(map(math.factorial, powers)) / math.factorial(sum(powers) + ndim)
            assert weights @ np.prod(points**powers, axis=1) == pytest.approx(integral)


def test_a_refused_cell_is_named():
    nodes, connectivity = triangles(2)
    connectivity[5, 1] = 99
    with pytest.raises(ValueError, match="cell 5 has the node number 99"):
        psiac.SampledMesh.from_nodes("triangle", nodes, connectivity, 4)
