"""Filter and AdaptiveFilter, against mathematics."""

import math

import numpy as np
import pytest
from fields import advect_wave, gauss_rule, legendre_values, project
from numpy.testing import assert_allclose, assert_array_equal

import psiac

grid_filters = pytest.mark.parametrize("kind", [psiac.Filter, psiac.AdaptiveFilter])


@grid_filters
@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize("degree", [1, 2])
def test_a_dg_solution_gets_the_order_2d_plus_1(kind, periodic, degree):
    x, errors = np.linspace(0, 2 * np.pi, 1001), []
    for cells in (40, 80):
        mesh = psiac.uniform_mesh(0, 2 * np.pi, cells, periodic=periodic)
        smooth = kind(psiac.legendre(degree))(mesh, advect_wave(cells, degree, time=10))
        errors.append(abs(smooth(x) - np.sin(x - 10)).max())
    assert np.log2(errors[0] / errors[1]) > 2 * degree + 0.85


def test_the_interior_kernel_is_the_known_one():
    # Hats with the weights -1/12, 7/6, -1/12 have 1/8, 3/4, 1/8 of their area in the middle cell.
    u = np.zeros((15, 2))
    u[7] = 1
    smooth = psiac.Filter(psiac.gauss(1))(psiac.uniform_mesh(0, 15, 15), u)
    assert smooth(7.5) == pytest.approx(7 / 6 * 3 / 4 - 2 / 12 / 8, abs=1e-15)


def lagrange_values(nodes):
    return lambda xi: np.vander(xi, 3) @ np.linalg.inv(np.vander(nodes))


@pytest.mark.parametrize(
    ("basis", "functions"),
    [
        (psiac.gauss(2), lagrange_values(gauss_rule(3)[0])),
        (psiac.gauss_lobatto(2), lagrange_values([0, 0.5, 1])),
        (psiac.equispaced(2), lagrange_values([0, 0.5, 1])),
        (psiac.lagrange([1, 0.1, 0.4]), lagrange_values([1, 0.1, 0.4])),
        (psiac.legendre(2), lambda xi: legendre_values(xi, 2)),
        (
            psiac.orthonormal_legendre(2),
            lambda xi: legendre_values(xi, 2) * np.sqrt([0.5, 1.5, 2.5]),
        ),
        (
            psiac.unit_orthonormal_legendre(2),
            lambda xi: legendre_values(xi, 2) * np.sqrt([1, 3, 5]),
        ),
        (psiac.monic_legendre(2), lambda xi: legendre_values(xi, 2) / [1, 2, 6]),
        (psiac.bernstein(2), lambda xi: np.c_[(1 - xi) ** 2, 2 * xi * (1 - xi), xi**2]),
        (psiac.monomial(2), lambda xi: np.vander(xi, increasing=True)),
        (psiac.centered_monomial(2), lambda xi: np.vander(xi - 0.5, increasing=True)),
    ],
)
def test_each_basis_recovers_degree_2d_on_a_graded_mesh(basis, functions):
    quartic = np.polynomial.Polynomial([1, -2, 3, 1, -4])
    breaks, xi = np.linspace(1, 2, 21) ** 2 / 4, np.array([0.2, 0.5, 0.9])
    u = np.linalg.solve(functions(xi), legendre_values(xi, 2) @ project(quartic, breaks, 2).T).T
    smooth = psiac.Filter(basis)(psiac.nonuniform_mesh(breaks), u)
    x = np.linspace(0.25, 1, 50)
    assert_allclose(smooth(x), quartic(x), atol=1e-12)
    assert_allclose(smooth.derivative(x), quartic.deriv()(x), atol=1e-10)
    assert_allclose(smooth.derivative(x, 2), quartic.deriv(2)(x), atol=1e-8)


@pytest.mark.parametrize(
    ("family", "reproduced"), [("np0", 6), ("np0_short", 4), ("rlkv", 5), ("srv", 8), ("rs", 4)]
)
def test_each_family_has_its_degree_at_its_end(family, reproduced):
    # The end's value is a polynomial of that degree, so its next derivative is zero.
    u = np.random.default_rng(0).normal(size=(30, 3))
    mesh = psiac.uniform_mesh(0, 30, 30)
    for end, x in (("left", 0), ("right", 30)):
        smooth = psiac.Filter(psiac.legendre(2), **{end: family})(mesh, u)
        assert smooth.derivative(x, reproduced) != 0
        assert smooth.derivative(x, reproduced + 1) == 0


@grid_filters
@pytest.mark.parametrize("ndim", [1, 2, 3])
def test_a_system_and_its_gradient(kind, ndim):
    axes = [psiac.uniform_mesh(0, 1 + a, 7 + a) for a in range(ndim)]
    mesh = psiac.grid(*axes) if ndim > 1 else axes[0]
    slopes = np.array([[1.0, 2, 3], [-4, 5, 7]])[:, :ndim]

    def field(x):
        return (x if ndim > 1 else x[..., None]) @ slopes.T

    def gradient(x):
        return 2 * field(x)[..., None] * slopes

    u, x = field(mesh.points(psiac.gauss_nodes(3))) ** 2, mesh.points([0, 0.7])
    method = kind(psiac.gauss(2))
    smooth = method(mesh, u, threads=2)
    close = {"atol": 1e-7, "rtol": 1e-9, "strict": True}
    assert_allclose(smooth(x), field(x) ** 2, **close)
    assert_allclose(smooth.gradient(x), gradient(x), **close)
    assert_allclose(method.plan(mesh, [0, 0.7], components=2)(u), field(x) ** 2, **close)
    assert_allclose(method.gradient_plan(mesh, [0, 0.7], components=2)(u), gradient(x), **close)
    last_axis = np.eye(ndim, dtype=int)[-1]
    along = method.plan(mesh, [0, 0.7], derivative=last_axis)
    assert_allclose(along(u[..., 1]), gradient(x)[..., 1, -1], **close)
    assert_allclose(smooth.derivative(x, last_axis), gradient(x)[..., -1], **close)


def test_modes_of_a_total_degree():
    mesh = psiac.grid(psiac.uniform_mesh(0, 5, 5), psiac.uniform_mesh(0, 6, 6))
    x, y = mesh.points([0.5])[:, 0].T
    u = np.c_[x + 3 * y, np.full(30, 1 / 2), np.full(30, 3 / 2)]
    smooth = psiac.Filter(psiac.total_degree(psiac.legendre(1)))(mesh, u)
    assert smooth([1.2, 4.1]) == pytest.approx(1.2 + 3 * 4.1)


def test_a_step_is_smeared_unless_named_or_found():
    breaks = np.linspace(0, 1, 41)
    u, x = project(lambda x: np.sin(x) + (x > 0.5), breaks, 2), np.array([0.499, 0.501])
    linear, mesh = psiac.Filter(psiac.legendre(2)), psiac.uniform_mesh(0, 1, 40)
    assert {19, 20} <= set(linear.suspect_cells(mesh, u)) <= set(range(16, 24))
    named = linear(psiac.uniform_mesh(0, 1, 40, jumps=[0.5]), u)
    assert_allclose(named(x), np.sin(x) + [0, 1], atol=1e-11)
    assert_allclose(psiac.AdaptiveFilter(linear.basis)(mesh, u)(x), np.sin(x) + [0, 1], atol=1e-7)


def test_short_pieces_are_refused_or_kept():
    linear, u = psiac.Filter(psiac.legendre(1)), np.arange(40.0).reshape(20, 2)
    with pytest.raises(ValueError, match="cells"):
        linear(psiac.uniform_mesh(0, 20, 20, jumps=[1]), u)
    assert linear(psiac.uniform_mesh(0, 20, 20, jumps=[1], keep_short_pieces=True), u)(0) == -1


@grid_filters
def test_the_error_estimate_is_the_true_error(kind):
    u, mesh = advect_wave(40, 2, time=1), psiac.uniform_mesh(0, 2 * np.pi, 40, periodic=True)
    places, weights = gauss_rule(8)
    error = u @ legendre_values(places, 2).T - np.sin(mesh.points(places) - 1)
    true = np.sqrt(error**2 @ weights * math.tau / 40)
    estimate = kind(psiac.legendre(2)).error_estimate(mesh, np.stack([u, 3 * u], axis=-1))
    assert_allclose(estimate, np.c_[true, 3 * true], atol=0.05 * true.max())


@grid_filters
def test_threads_give_the_same_bits(kind):
    mesh = psiac.grid(*[psiac.uniform_mesh(0, 1, 30)] * 2)
    u = np.sin(mesh.points(psiac.gauss_nodes(3)).sum(axis=-1))
    method = kind(psiac.gauss(2))
    assert_array_equal(method.plan(mesh, [0.3], threads=3)(u), method.plan(mesh, [0.3])(u))


@grid_filters
def test_a_plan_analyzes(kind):
    u, mesh = advect_wave(40, 2, time=1), psiac.uniform_mesh(0, 2 * np.pi, 40, periodic=True)
    method, x = kind(psiac.legendre(2)), mesh.points([0, 0.4])
    plan = method.gradient_plan(mesh, [0, 0.4])
    values, gradients, estimate, sizes = plan.analyze(u)
    assert_allclose(values, np.sin(x - 1), atol=3e-7, strict=True)
    assert_allclose(gradients, np.cos(x - 1)[..., None], atol=1e-5, strict=True)
    assert_allclose(estimate, method.error_estimate(mesh, u))
    assert_allclose(estimate, plan.error_estimate(u))
    assert (sizes > psiac.PatchSize.NONE).all() == (kind is psiac.AdaptiveFilter)
    assert plan.nbytes > 0


def test_conservation_and_bounds():
    breaks, (places, weights) = np.linspace(0, 1, 31) ** 1.2, gauss_rule(8)
    mesh = psiac.nonuniform_mesh(breaks)
    u = project(lambda x: 0.01 + np.sin(5 * x) ** 2 * (x > 0.4), breaks, 2)
    assert (u @ legendre_values(places, 2).T).min() < 0
    bounds = [(1e-6, None), (None, 0)]
    keeping = psiac.AdaptiveFilter(psiac.legendre(2), conserve=True, bounds=bounds)
    kept = keeping.plan(mesh, places, components=2)(np.stack([u, -u], axis=-1))
    assert kept[..., 0].min() >= 1e-6
    assert kept[..., 1].max() <= 0
    total = np.diff(breaks) @ u[:, 0]
    assert_allclose(np.einsum("c,q,cqk", np.diff(breaks), weights, kept), [total, -total], 1e-13)
