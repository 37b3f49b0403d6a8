"""Meshes of any cells, each known by its vertex numbers and a quadrature rule."""

import ctypes
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Reals, integers, reals
from ._library import Handle, call, code_of, int32, int64, interruptibly

# In the order of psiac_shape.
CellShape = Literal[
    "interval", "triangle", "quadrilateral", "tetrahedron", "hexahedron", "prism", "pyramid"
]
_AXES = (1, 2, 2, 3, 3, 3, 3)


def quadrature(shape: CellShape, degree: int) -> tuple[Reals, Reals]:
    """A rule on the unit reference cell that is exact for polynomials of this degree.

    Returns
    -------
    points : ndarray, shape (q, ndim)
    weights : ndarray, shape (q,)

    Examples
    --------
    >>> points, weights = psiac.quadrature("triangle", 2)
    >>> print(f"{weights @ points[:, 0] ** 2:.6f}")  # 1/12
    0.083333
    """
    code, count = code_of("shape", shape, get_args(CellShape)), ctypes.c_int()
    call("quadrature", code, int32(degree), ctypes.byref(count), None, None)
    points, weights = np.empty((count.value, _AXES[code])), np.empty(count.value)
    call("quadrature", code, int32(degree), None, points, weights)
    return points, weights


class SampledMesh:
    """Cells in 1D, 2D or 3D, whose data are the values at their quadrature points, the samples.

    For cells of several shapes, fill the shorter rows by repeating a vertex and a point, and give
    such a point the weight zero. See `from_nodes` if you have no quadrature of your own.

    Parameters
    ----------
    vertices : array_like of int, shape (n, v)
        Cells are neighbours if they share a vertex number.
    points : array_like, shape (n, q, ndim), or (n, q) in 1D
        The samples' positions.
    weights : array_like, shape (n, q)
        These sum to the cell's volume. For data of degree d the rule should be exact to degree
        2d + 2. A point of weight zero is only a place where the result is wanted.
    regions : array_like of int, shape (n,), optional
        Labels, such as materials. Nothing is filtered across a region's border.
    degrees : array_like of int, shape (n,), optional
        The degree in each cell, where it is not always the filter's.
    periods : array_like, shape (p, ndim), optional
        Up to ndim translations under which the mesh repeats.

    Attributes
    ----------
    shape : tuple of int
        (n, q), which is the shape of a scalar field.
    cells : int
    ndim : int

    Examples
    --------
    >>> left = np.arange(10)[:, np.newaxis]
    >>> places, weights = psiac.quadrature("interval", 6)
    >>> psiac.SampledMesh(left + [0, 1], left + places.T, np.tile(weights, (10, 1)))
    <psiac.SampledMesh of 10 cells in 1D, with 4 samples each>
    """

    def __init__(
        self,
        vertices: ArrayLike,
        points: ArrayLike,
        weights: ArrayLike,
        *,
        regions: ArrayLike | None = None,
        degrees: ArrayLike | None = None,
        periods: ArrayLike | None = None,
    ) -> None:
        corners = integers("vertices", vertices, ("cells", "vertices"))
        n, v = corners.shape
        shares = reals("weights", weights, (n, "samples"))
        q = shares.shape[1]
        x = reals("points", points, (n, q, "ndim"), (n, q))
        labels = None if regions is None else integers("regions", regions, (n,))
        cells = (int64(n), int32(v), corners, int32(q), x, shares, labels)
        self._build((n, q), x.shape[2] if x.ndim == 3 else 1, "add_sampled_cells", *cells)
        self._describe(degrees, periods)

    @classmethod
    def from_nodes(
        cls,
        shape: CellShape,
        nodes: ArrayLike,
        connectivity: ArrayLike,
        rule_degree: int,
        *,
        regions: ArrayLike | None = None,
        degrees: ArrayLike | None = None,
        periods: ArrayLike | None = None,
    ) -> "SampledMesh":
        """Straight or curved Lagrange cells of one shape.

        Parameters
        ----------
        shape : str
            "interval", "triangle", "quadrilateral", "tetrahedron", "hexahedron", "prism" or
            "pyramid".
        nodes : array_like, shape (m, ndim), or (m,) in 1D
        connectivity : array_like of int, shape (n, k)
            Each cell's nodes in Gmsh's order, which goes around a quadrilateral. Curved cells
            have more nodes than corners.
        rule_degree : int
            The samples are the image of ``quadrature(shape, rule_degree)``. Data of degree d
            need 2d + 2.
        regions, degrees, periods : optional
            As for `SampledMesh`.

        Examples
        --------
        >>> square = [[0, 0], [1, 0], [1, 1], [0, 1]]
        >>> cells = psiac.SampledMesh.from_nodes("triangle", square, [[0, 1, 2], [0, 2, 3]], 4)
        >>> cells.points.shape
        (2, 9, 2)
        """
        q, ndim = quadrature(shape, rule_degree)[0].shape
        x = reals("nodes", nodes, ("nodes", ndim), *([("nodes",)] if ndim == 1 else []))
        numbers = integers("connectivity", connectivity, ("cells", "nodes"))
        n, k = numbers.shape
        labels = None if regions is None else integers("regions", regions, (n,))
        kind = (get_args(CellShape).index(shape), int32(rule_degree))
        cells = (int64(len(x)), x, int64(n), int32(k), numbers, labels)
        mesh = cls.__new__(cls)
        mesh._build((n, q), ndim, "add_cells", *kind, *cells)
        mesh._describe(degrees, periods)
        return mesh

    def _build(self, shape: tuple[int, int], ndim: int, adder: str, *arguments: object) -> None:
        self.shape, self.cells, self.ndim = shape, shape[0], ndim
        self._handle = Handle("mesh", "make_sampled_mesh", int32(ndim))
        interruptibly(lambda _: call(adder, self._handle, *arguments))

    def _describe(self, degrees: ArrayLike | None, periods: ArrayLike | None) -> None:
        if degrees is not None:
            each = integers("degrees", degrees, (self.cells,), dtype=np.intc)
            call("set_degrees", self._handle, int64(self.cells), each)
        if periods is not None and np.size(periods) > 0:
            for period in reals("periods", np.atleast_2d(periods), ("periods", self.ndim)):
                call("add_period", self._handle, period)

    def __repr__(self) -> str:
        n, q = self.shape
        return f"<psiac.SampledMesh of {n} cells in {self.ndim}D, with {q} samples each>"

    @cached_property
    def points(self) -> Reals:
        """The samples' positions, with the shape (n, q, ndim), or (n, q) in 1D."""
        points = np.empty((*self.shape, self.ndim) if self.ndim > 1 else self.shape)
        call("mesh_samples", self._handle, points, None)
        points.flags.writeable = False
        return points

    @cached_property
    def weights(self) -> Reals:
        """The samples' weights, with the shape (n, q). ``(weights * u).sum()`` is u's integral."""
        weights = np.empty(self.shape)
        call("mesh_samples", self._handle, None, weights)
        weights.flags.writeable = False
        return weights
