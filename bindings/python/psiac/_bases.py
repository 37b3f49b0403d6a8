"""What a cell of a grid holds along each axis. The reference cell is [0, 1], with coordinate ξ."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Reals, reals
from ._library import call, int32

# In the order of psiac_basis.
NAMES = (
    "gauss",
    "gauss_lobatto",
    "equispaced",
    "lagrange",
    "legendre",
    "orthonormal_legendre",
    "unit_orthonormal_legendre",
    "monic_legendre",
    "bernstein",
    "monomial",
    "centered_monomial",
)


@dataclass(frozen=True)
class Basis:
    """The basis of a cell's polynomial, made by `gauss`, `legendre` and the like."""

    name: str
    degree: int
    nodes: tuple[float, ...] | None = None
    is_total_degree: bool = False

    def size(self, axes: int = 1) -> int:
        """The numbers that one component has in one cell of a grid with so many axes.

        Examples
        --------
        >>> psiac.gauss(2).size(axes=2)
        9
        """
        if self.is_total_degree:
            return math.comb(self.degree + axes, axes)
        return int((self.degree + 1) ** axes)


def gauss(degree: int) -> Basis:
    """Values at the ``degree + 1`` Gauss nodes, from left to right."""
    return Basis("gauss", degree)


def gauss_lobatto(degree: int) -> Basis:
    """Values at the ``degree + 1`` Gauss-Lobatto nodes, from left to right."""
    return Basis("gauss_lobatto", degree)


def equispaced(degree: int) -> Basis:
    """Values at 0, 1/degree, ..., 1."""
    return Basis("equispaced", degree)


def lagrange(nodes: ArrayLike) -> Basis:
    """Values at distinct nodes in [0, 1], in the order given.

    Examples
    --------
    >>> psiac.lagrange([0, 1, 0.5]).degree
    2
    """
    places = reals("nodes", nodes, ("nodes",))
    return Basis("lagrange", len(places) - 1, tuple(places.tolist()))


def legendre(degree: int) -> Basis:
    """Coefficients of the Legendre polynomials P_n, which are 1 at the cell's right end."""
    return Basis("legendre", degree)


def orthonormal_legendre(degree: int) -> Basis:
    """Coefficients of √(n + ½)·P_n, which are orthonormal on [-1, 1]."""
    return Basis("orthonormal_legendre", degree)


def unit_orthonormal_legendre(degree: int) -> Basis:
    """Coefficients of √(2n + 1)·P_n, which are orthonormal on [0, 1]."""
    return Basis("unit_orthonormal_legendre", degree)


def monic_legendre(degree: int) -> Basis:
    """Coefficients of 1, s, s² - 1/12, ..., where s = ξ - ½."""
    return Basis("monic_legendre", degree)


def bernstein(degree: int) -> Basis:
    """Coefficients of the Bernstein polynomials."""
    return Basis("bernstein", degree)


def monomial(degree: int) -> Basis:
    """Coefficients of 1, ξ, ξ², ..."""
    return Basis("monomial", degree)


def centered_monomial(degree: int) -> Basis:
    """Coefficients of 1, s, s², ..., where s = ξ - ½."""
    return Basis("centered_monomial", degree)


def total_degree(basis: Basis) -> Basis:
    """On a grid, only the products of modes whose degrees sum to at most the basis's degree.

    Examples
    --------
    >>> psiac.total_degree(psiac.legendre(2)).size(axes=2)
    6
    """
    return replace(basis, is_total_degree=True)


def _nodes(name: str, count: int) -> Reals:
    nodes = np.empty(max(int32(count), 0))
    call("nodes", NAMES.index(name), int32(count), nodes)
    return nodes


def gauss_nodes(count: int) -> Reals:
    """So many Gauss nodes in [0, 1]. Degree d has d + 1.

    Examples
    --------
    >>> psiac.gauss_nodes(2)
    array([0.21132487, 0.78867513])
    """
    return _nodes("gauss", count)


def gauss_lobatto_nodes(count: int) -> Reals:
    """So many Gauss-Lobatto nodes in [0, 1]. Degree d has d + 1.

    Examples
    --------
    >>> psiac.gauss_lobatto_nodes(3)
    array([0. , 0.5, 1. ])
    """
    return _nodes("gauss_lobatto", count)
