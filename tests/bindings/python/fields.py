"""Meshes and DG data for the tests, made with NumPy alone."""

import numpy as np
from numpy.polynomial import legendre


def gauss_rule(count):
    nodes, weights = legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def legendre_values(places, degree):
    return legendre.legvander(2 * np.asarray(places) - 1, degree)


def project(function, breaks, degree):
    """The L2 projection, as Legendre coefficients (cells, degree + 1)."""
    places, weights = gauss_rule(degree + 8)
    values = function(breaks[:-1, None] + np.diff(breaks)[:, None] * places)
    return (values * weights) @ legendre_values(places, degree) * (2 * np.arange(degree + 1) + 1)


def advect_wave(cells, degree, time):
    """Upwind DG for u_t + u_x = 0 on the periodic [0, 2π] from sin x, exactly in time."""
    breaks, n = np.linspace(0, 2 * np.pi, cells + 1), np.arange(degree + 1)
    h = breaks[1]
    stiffness = 2.0 * ((n[:, None] > n) & ((n[:, None] + n) % 2 == 1))
    inflow = (-1.0) ** n[:, None] * np.exp(-1j * h)
    rates, modes = np.linalg.eig((2 * n[:, None] + 1) / h * (stiffness - 1 + inflow))
    step = (modes * np.exp(rates * time)) @ np.linalg.inv(modes)
    return (project(lambda x: np.exp(1j * x), breaks, degree) @ step.T).imag


def triangles(n, jitter=0.2):
    """The nodes and cells of an irregular mesh of the unit square, with 2n² triangles."""
    y, x = np.mgrid[: n + 1, : n + 1]
    nodes = np.stack([x, y], axis=-1).astype(float)
    nodes[1:-1, 1:-1] += np.random.default_rng(n).uniform(-jitter, jitter, (n - 1, n - 1, 2))
    corner = (x + (n + 1) * y)[:-1, :-1].reshape(-1, 1, 1)
    cells = corner + np.array([[0, 1, n + 2], [0, n + 2, n + 1]])
    return nodes.reshape(-1, 2) / n, cells.reshape(-1, 3)


def sampled_triangles(n, degree):
    """Vertices, points and weights, from a Gauss rule on the collapsed square."""
    nodes, cells = triangles(n)
    places, weights = gauss_rule(degree + 2)
    s, t = (each.ravel() for each in np.meshgrid(places, places))
    reference = np.stack([s * (1 - t), t], axis=-1)
    edges = nodes[cells[:, 1:]] - nodes[cells[:, :1]]
    shares = np.outer(weights, weights).ravel() * (1 - t)
    return cells, nodes[cells[:, :1]] + reference @ edges, np.outer(np.linalg.det(edges), shares)


def project_samples(values, points, weights, degree):
    """The L2 projection onto each cell's polynomials of a total degree, at its samples."""
    x = points.reshape(*weights.shape, -1)
    x = x - x.mean(axis=1, keepdims=True)
    powers = [p for p in np.ndindex(*[degree + 1] * x.shape[2]) if sum(p) <= degree]
    root = np.sqrt(weights)[..., None]
    basis = np.linalg.qr(root * np.prod(x[:, :, None] ** np.array(powers), axis=-1))[0]
    return (basis @ (basis.swapaxes(1, 2) @ (root * values[..., None])) / root)[..., 0]


def norm(values, weights):
    return np.sqrt(np.sum(weights * values**2))


def wave(points):
    """It has the period 1 along both axes."""
    return np.sin(2 * np.pi * points[..., 0] + 1) * np.cos(2 * np.pi * points[..., 1])
