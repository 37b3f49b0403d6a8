"""The filter for meshes of any kind."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Bounds, Reals, owners, positions
from ._filter_base import PATCH, FilterBase, constraints
from ._library import code_of, int64
from ._results import Analysis, FilteredFunction, Plan, empty_analysis
from ._sampled_meshes import SampledMesh

# In the order of psiac_patch_size.
_SIZES = (None, "compact", "medium", "wide")


class PatchFilter(FilterBase[SampledMesh]):
    """A filter for any mesh, which blends polynomials that it fits on patches of cells.

    Data are the values at a `SampledMesh`'s samples, with the shape (n, q) or (n, q, components).
    Each call takes `threads`, and its result has the same bits for any number.

    Parameters
    ----------
    degree : int
        The degree of the solver's polynomials, or the highest if it varies.
    size : {"compact", "medium", "wide"}, optional
        One size of patch everywhere, which makes the filter linear but smears fronts. By default
        the data decide, and the filter keeps the solver's polynomial where it cannot help.
    conserve : bool, optional
        Whether each component keeps its integral over each region.
    bounds : (lower, upper) or a sequence of such pairs, optional
        The range of the result, for all components or for each. None stands for no bound.

    Examples
    --------
    Filtering recovers a parabola from its cell averages.

    >>> chain = np.arange(30)[:, np.newaxis] + [0, 1]
    >>> cells = psiac.SampledMesh.from_nodes("interval", np.linspace(0, 1, 31), chain, 4)
    >>> exact = cells.points**2
    >>> averages = np.average(exact, weights=cells.weights, axis=1, keepdims=True)
    >>> filtered = psiac.PatchFilter(0, "medium")(cells, np.broadcast_to(averages, cells.shape))
    >>> np.allclose(filtered, exact)
    True
    """

    def __init__(
        self,
        degree: int,
        size: Literal["compact", "medium", "wide"] | None = None,
        *,
        conserve: bool = False,
        bounds: Bounds | None = None,
    ) -> None:
        fixed_size = code_of("size", size, _SIZES)
        super().__init__(PATCH, degree, patch_size=fixed_size, **constraints(conserve, bounds))

    def __call__(self, mesh: SampledMesh, u: ArrayLike, *, threads: int = 1) -> Reals:
        """The filtered values at the samples, in the shape of `u`."""
        data = self._data(mesh, u)
        values = np.empty(data.shape)
        self._run("analyze", mesh, data, threads, values, None, None, None)
        return values

    def gradient(self, mesh: SampledMesh, u: ArrayLike, *, threads: int = 1) -> Reals:
        """The filtered gradients at the samples. The last axis is the direction."""
        data = self._data(mesh, u)
        gradients = np.empty((*data.shape, mesh.ndim))
        self._run("analyze", mesh, data, threads, None, gradients, None, None)
        return gradients

    def analyze(self, mesh: SampledMesh, u: ArrayLike, *, threads: int = 1) -> Analysis:
        """Values, gradients, the error estimate and the sizes, for the price of one call."""
        data = self._data(mesh, u)
        result = empty_analysis(data.shape, mesh.ndim, (mesh.cells, *data.shape[2:]))
        self._run("analyze", mesh, data, threads, *result)
        return result

    def function(self, mesh: SampledMesh, u: ArrayLike, *, threads: int = 1) -> FilteredFunction:
        """The filtered function, to evaluate at probes, at particles or on another mesh."""
        return self._function(mesh, u, threads)

    def suspect_cells(
        self, mesh: SampledMesh, u: ArrayLike, *, threads: int = 1
    ) -> NDArray[np.intp]:
        """The cells where a fixed size moves some component further than its error explains."""
        return self._suspect_cells(mesh, u, threads)

    def plan(
        self,
        mesh: SampledMesh,
        points: ArrayLike | None = None,
        *,
        cells: ArrayLike | None = None,
        components: int | None = None,
        threads: int = 1,
    ) -> Plan:
        """A plan, which filters many fields on one mesh faster than direct calls do.

        Parameters
        ----------
        mesh : SampledMesh
        points : array_like, shape (..., ndim), or any shape in 1D, optional
            Where the result is wanted, if not at the samples.
        cells : array_like of int, optional
            The cell of each of these points, if you know it.
        components : int, optional
            For a system. The input and the output then have a last axis of this length.
        threads : int, optional
        """
        return self._plan_at(mesh, points, cells, components, threads, gradient=False)

    def gradient_plan(
        self,
        mesh: SampledMesh,
        points: ArrayLike | None = None,
        *,
        cells: ArrayLike | None = None,
        components: int | None = None,
        threads: int = 1,
    ) -> Plan:
        """As `plan`, for the gradient. The output has one more axis, for the direction."""
        return self._plan_at(mesh, points, cells, components, threads, gradient=True)

    def _plan_at(
        self,
        mesh: SampledMesh,
        points: ArrayLike | None,
        cells: ArrayLike | None,
        components: int | None,
        threads: int,
        gradient: bool,
    ) -> Plan:
        samples = self._field_shape(mesh)
        if points is None:
            if cells is not None:
                raise ValueError("cells names the cells of points, but no points are given")
            where: tuple[object, ...] = (int64(0), None, None)
            return self._plan(mesh, where, samples, components, threads, gradient=gradient)
        x, shape = positions("points", points, mesh.ndim)
        where = (int64(len(x)), x, owners(cells, shape))
        return self._plan(mesh, where, shape, components, threads, gradient=gradient)

    def _field_shape(self, mesh: SampledMesh) -> tuple[int, int]:
        if not isinstance(mesh, SampledMesh):
            raise TypeError(f"mesh must be a SampledMesh, but is a {type(mesh).__name__}")
        return mesh.shape
