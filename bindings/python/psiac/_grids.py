"""Meshes of an interval, and their tensor products."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Reals, reals
from ._library import Handle, call, int64


@dataclass(frozen=True, eq=False)
class _Axis:
    cells: int
    breaks: Reals  # or only the two ends, if the cells are equal
    is_periodic: bool
    jumps: Reals
    keeps_short_pieces: bool

    def add_to(self, mesh: Handle, number: int) -> None:
        cells, periodic = int64(self.cells), bool(self.is_periodic)
        if len(self.breaks) == 2:
            call("add_uniform_axis", mesh, cells, *self.breaks.tolist(), periodic)
        else:
            call("add_axis", mesh, cells, self.breaks, periodic)
        keep = bool(self.keeps_short_pieces)
        call("add_jumps", mesh, number, int64(self.jumps.size), self.jumps, keep)

    def points(self, places: Reals) -> Reals:
        breaks = self.breaks
        if len(breaks) == 2:
            breaks = np.linspace(breaks[0], breaks[1], self.cells + 1)
        return np.outer(breaks[:-1], 1 - places) + np.outer(breaks[1:], places)


class Grid:
    """A mesh of an interval, or a tensor product of two or three.

    It is made by `uniform_mesh`, `nonuniform_mesh` or `grid`. x runs fastest, among the cells and
    within each.

    Attributes
    ----------
    shape : tuple of int
        The cells along each axis, x first.
    cells : int
        The cells in all.
    ndim : int
        The number of axes.
    """

    def __init__(self, axes: Sequence[_Axis]) -> None:
        self._axes = tuple(axes)
        self._handle = Handle("mesh", "make_grid")
        for number, axis in enumerate(axes):
            axis.add_to(self._handle, number)
        self.shape = tuple(int(axis.cells) for axis in axes)
        self.cells = math.prod(self.shape)
        self.ndim = len(axes)

    def __repr__(self) -> str:
        return f"<psiac.Grid of {' x '.join(map(str, self.shape))} cells>"

    def points(self, places: ArrayLike) -> Reals:
        """The positions of the same places in every cell.

        Parameters
        ----------
        places : array_like, shape (n,)
            In [0, 1]. With several axes, each cell gets their tensor product.

        Returns
        -------
        ndarray, shape (cells, n) in 1D and (cells, n**ndim, ndim) otherwise

        Examples
        --------
        >>> psiac.uniform_mesh(0, 4, 2).points([0, 0.25])
        array([[0. , 0.5],
               [2. , 2.5]])
        """
        within = reals("places", places, ("n",))
        if self.ndim == 1:
            return self._axes[0].points(within)
        cells = np.indices(self.shape[::-1]).reshape(self.ndim, -1, 1)[::-1]
        nodes = np.indices((len(within),) * self.ndim).reshape(self.ndim, 1, -1)[::-1]
        along = [axis.points(within)[cells[a], nodes[a]] for a, axis in enumerate(self._axes)]
        return np.stack(along, axis=-1)


def uniform_mesh(
    left: float,
    right: float,
    cells: int,
    *,
    periodic: bool = False,
    jumps: ArrayLike = (),
    keep_short_pieces: bool = False,
) -> Grid:
    """Equal cells on an interval.

    Parameters
    ----------
    left, right : float
        The interval's ends.
    cells : int
        The number of cells.
    periodic : bool, optional
        Whether the two ends are joined.
    jumps : array_like, optional
        Breaks at which the solution is discontinuous. Each piece between them is filtered apart.
    keep_short_pieces : bool, optional
        Whether `Filter` leaves a piece with too few cells unfiltered. By default it refuses one.

    Examples
    --------
    >>> psiac.uniform_mesh(0, 1, 40, jumps=[0.5])
    <psiac.Grid of 40 cells>
    """
    ends = reals("the pair of ends", (left, right), (2,))
    return Grid([_Axis(cells, ends, periodic, reals("jumps", jumps).flatten(), keep_short_pieces)])


def nonuniform_mesh(
    breaks: ArrayLike,
    *,
    periodic: bool = False,
    jumps: ArrayLike = (),
    keep_short_pieces: bool = False,
) -> Grid:
    """The cells between increasing break points. The options are those of `uniform_mesh`.

    Examples
    --------
    >>> psiac.nonuniform_mesh([0, 0.1, 0.3, 1]).cells
    3
    """
    points = reals("breaks", breaks, ("cells + 1",)).copy()
    cuts = reals("jumps", jumps).flatten()
    return Grid([_Axis(max(len(points) - 1, 0), points, periodic, cuts, keep_short_pieces)])


def grid(x: Grid, y: Grid, z: Grid | None = None) -> Grid:
    """The tensor product of two or three meshes.

    Examples
    --------
    >>> psiac.grid(psiac.uniform_mesh(0, 6, 30, periodic=True), psiac.uniform_mesh(-1, 1, 10))
    <psiac.Grid of 30 x 10 cells>
    """
    return Grid(x._axes + y._axes + (z._axes if z else ()))
