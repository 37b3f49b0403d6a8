"""The filters on meshes of an interval and on their tensor products."""

from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _bases
from ._arrays import Bounds, integers, reals
from ._filter_base import ADAPTIVE, LINEAR, FilterBase, constraints
from ._grids import Grid
from ._library import code_of, int32, int64
from ._results import FilteredFunction, Plan

# In the order of psiac_family.
Family = Literal["np0", "np0_short", "rlkv", "srv", "rs"]


class _GridFilter(FilterBase[Grid]):
    def __init__(self, method: int, basis: _bases.Basis, **settings: object) -> None:
        if not isinstance(basis, _bases.Basis):
            raise TypeError(f"basis must be one such as psiac.gauss(3), but is {basis!r}")
        self.basis = basis
        if basis.nodes is not None:
            settings["nodes"] = reals("nodes", basis.nodes, (basis.degree + 1,))
        name = code_of("the basis", basis.name, _bases.NAMES)
        super().__init__(
            method, basis.degree, basis=name, total_degree=basis.is_total_degree, **settings
        )

    def __call__(self, mesh: Grid, u: ArrayLike, *, threads: int = 1) -> FilteredFunction:
        """The filtered function, which keeps a copy of `u`.

        Parameters
        ----------
        mesh : Grid
        u : array_like, shape (cells, nodes) or (cells, nodes, components)
            In the filter's basis, with x running fastest among the cells and within each.
        threads : int, optional
            For evaluating the function.
        """
        return self._function(mesh, u, threads)

    def plan(
        self,
        mesh: Grid,
        places: ArrayLike,
        *,
        derivative: ArrayLike | None = None,
        components: int | None = None,
        threads: int = 1,
    ) -> Plan:
        """A plan for the same places in every cell, which is the fastest way to filter.

        Parameters
        ----------
        mesh : Grid
        places : array_like, shape (n,)
            In [0, 1]. With several axes, each cell gets their tensor product.
        derivative : int or sequence of int, optional
            The order of a derivative to give in place of the values, along each axis.
        components : int, optional
            For a system. The input and the output then have a third axis of this length.
        threads : int, optional
            The result has the same bits for any number.

        Returns
        -------
        Plan
            Its output has the shape (cells, n**ndim), or (cells, n**ndim, components).
        """
        self._field_shape(mesh)
        given = [0] * mesh.ndim if derivative is None else np.atleast_1d(derivative)
        orders = tuple(integers("derivative", given, (mesh.ndim,), dtype=np.intc).tolist())
        return self._plan_at(mesh, places, components, threads, derivative=orders)

    def gradient_plan(
        self, mesh: Grid, places: ArrayLike, *, components: int | None = None, threads: int = 1
    ) -> Plan:
        """As `plan`, for the gradient. The output has one more axis, for the direction."""
        self._field_shape(mesh)
        return self._plan_at(mesh, places, components, threads, gradient=True)

    def _plan_at(
        self, mesh: Grid, places: ArrayLike, components: int | None, threads: int, **kind: object
    ) -> Plan:
        within = reals("places", places, ("n",))
        where, output = (int64(len(within)), within, None), (mesh.cells, len(within) ** mesh.ndim)
        return self._plan(mesh, where, output, components, threads, **kind)

    def _field_shape(self, mesh: Grid) -> tuple[int, int]:
        if not isinstance(mesh, Grid):
            raise TypeError(f"mesh must be a Grid, but is a {type(mesh).__name__}")
        return mesh.cells, self.basis.size(mesh.ndim)


class Filter(_GridFilter):
    """The SIAC filter of Nguyen and Peters, for smooth data on a line or a tensor grid.

    It is linear, and lifts the order of a DG solution of degree d from d + 1 to 2d + 1, up to the
    boundary. A mesh that is not periodic needs 3d + 1 cells along each axis.

    Parameters
    ----------
    basis : Basis
        What each cell holds.
    left, right : {"np0", "np0_short", "rlkv", "srv", "rs"}, optional
        The family of the boundary filter at each end.
    for_derivative : int, optional
        Widens the kernel, so that this derivative keeps the order 2d + 1 in the interior.

    Examples
    --------
    Filtering recovers a parabola from straight pieces.

    >>> mesh = psiac.uniform_mesh(0, 1, 10)
    >>> u = mesh.points(psiac.gauss_nodes(2)) ** 2
    >>> psiac.Filter(psiac.gauss(1))(mesh, u)([0.3, 1.0])
    array([0.09, 1.  ])
    """

    def __init__(
        self,
        basis: _bases.Basis,
        *,
        left: Family = "np0",
        right: Family = "np0",
        for_derivative: int = 0,
    ) -> None:
        super().__init__(
            LINEAR,
            basis,
            left_family=code_of("left", left, get_args(Family)),
            right_family=code_of("right", right, get_args(Family)),
            for_derivative=int32(for_derivative),
        )

    def suspect_cells(self, mesh: Grid, u: ArrayLike) -> NDArray[np.intp]:
        """The cells where filtering moves some component further than its error explains.

        There the mesh is too coarse or the solution is not smooth, and `AdaptiveFilter` is safer.
        """
        return self._suspect_cells(mesh, u, threads=1)


class AdaptiveFilter(_GridFilter):
    """A filter for data on a line or a tensor grid that may be coarse, or have shocks or kinks.

    Where filtering cannot help, it keeps the solver's polynomial. It is not linear.

    Parameters
    ----------
    basis : Basis
        What each cell holds.
    conserve : bool, optional
        Whether each component keeps its integral.
    bounds : (lower, upper) or a sequence of such pairs, optional
        The range of the result, for all components or for each. None stands for no bound.

    Examples
    --------
    A step stays sharp.

    >>> mesh = psiac.uniform_mesh(0, 1, 20)
    >>> u = np.where(mesh.points(psiac.gauss_nodes(3)) < 0.5, 1.0, 2.0)
    >>> psiac.AdaptiveFilter(psiac.gauss(2))(mesh, u)([0.49, 0.51])
    array([1., 2.])
    """

    def __init__(
        self, basis: _bases.Basis, *, conserve: bool = False, bounds: Bounds | None = None
    ) -> None:
        super().__init__(ADAPTIVE, basis, **constraints(conserve, bounds))
