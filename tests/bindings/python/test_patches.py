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


def test_results_at_points_of_ones_own(square):
    u, medium = projected(quintic(square.points), square), psiac.PatchFilter(2, "medium")
    system, x = np.stack([u, -u], axis=-1), np.random.default_rng(0).uniform(0, 1, (5, 7, 2))
    exact = quintic(x)[..., None] * [1, -1]
    slopes = quintic_gradient(x)[:, :, None] * [[1], [-1]]
    smooth, close = medium.function(square, system, threads=2), {"atol": 1e-7, "strict": True}
    assert_allclose(smooth(x), exact, **close)
    assert_allclose(smooth.gradient(x), slopes, **close)
    assert_allclose(smooth.derivative(x, (0, 1)), slopes[..., 1], **close)
    assert_allclose(medium.plan(square, x, components=2)(system), exact, **close)
    analysis = medium.gradient_plan(square, x, components=2).analyze(system)
    assert_allclose(analysis.values, exact, **close)
    assert_allclose(analysis.gradients, slopes, **close)
    with pytest.raises(ValueError, match="first derivatives"):
        smooth.derivative(x, (1, 1))
    with pytest.raises(ValueError, match="1.5"):
        smooth([1.5, 0.5])


def test_a_points_cell_settles_the_side_of_a_jump():
    chain, is_right = np.arange(20)[:, None] + [0, 1], np.arange(20) >= 10
    cells = psiac.SampledMesh.from_nodes("interval", range(21), chain, 4, regions=is_right)
    u, linears = cells.points + 5 * is_right[:, None], psiac.PatchFilter(1)
    assert_allclose(linears.function(cells, u)([10, 10], cells=[9, 10]), [10, 15])
    assert_allclose(linears.plan(cells, [10, 10], cells=[9, 10])(u), [10, 15])
    with pytest.raises(IndexError, match="20"):
        linears.function(cells, u)(10, cells=20)


def test_periods_let_patches_cross_the_seams(square):
    ring = psiac.SampledMesh(*sampled_triangles(16, degree=2), periods=np.eye(2))
    exact = wave(square.points)
    u, medium = projected(exact, square), psiac.PatchFilter(2, "medium")
    assert gain(medium(ring, u), u, exact, ring) > 15
    x = square.points.mean(axis=1)[:, :1] + 0 * u
    assert abs(medium(ring, x < 0.1)[x > 0.9]).max() > 0.1
    assert abs(medium(square, x < 0.1)[x > 0.9]).max() < 1e-12


def test_a_degree_for_each_cell(square):
    degrees, exact = 1 + np.arange(512) % 2, wave(square.points)
    u = np.where(degrees[:, None] == 1, projected(exact, square, 1), projected(exact, square))
    mixed = psiac.SampledMesh(*sampled_triangles(16, degree=2), degrees=degrees)
    assert gain(psiac.PatchFilter(2)(mixed, u), u, exact, square) > 20


@pytest.mark.parametrize("size", [None, "medium"])
def test_conservation_and_bounds(square, size):
    u = projected(0.01 + (square.points.sum(axis=2) > 0.9), square)
    assert u.min() < 0
    kept = psiac.PatchFilter(2, size, conserve=True, bounds=(1e-6, None))(square, u)
    assert kept.min() >= 1e-6
    assert np.sum(square.weights * kept) == pytest.approx(np.sum(square.weights * u), rel=1e-13)


def test_a_fixed_size_is_suspect_at_a_step(square):
    is_right = square.points.mean(axis=1)[:, 0] > 0.5
    u = projected(wave(square.points), square) + is_right[:, None]
    suspects = psiac.PatchFilter(2, "medium").suspect_cells(square, u)
    assert len(suspects) >= 32
    assert abs(square.points[suspects, :, 0].mean(axis=1) - 0.5).max() < 0.35
