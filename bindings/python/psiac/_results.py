"""What a filter makes: plans, functions and analyses."""

import ctypes
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Reals, Shape, check_output, integers, owners, positions, reals
from ._library import Handle, call, int64, interruptibly

# Ctrl-C is seen between calls of so many points, which take up to a second.
_POINTS_AT_ONCE = 2**14
# From so many numbers on, a plan may take long enough to repay a thread that Ctrl-C can abandon.
_LONG_INPUT = 2**20


class PatchSize(IntEnum):
    """How wide a fit a cell took. `NONE` means that it kept the solver's polynomial."""

    NONE = 0
    COMPACT = 1
    MEDIUM = 2
    WIDE = 3


class Analysis(NamedTuple):
    """All that a filter can tell of some data.

    Attributes
    ----------
    values : ndarray
    gradients : ndarray
        It has the shape of `values`, and one more axis for the direction.
    error_estimate : ndarray, shape (cells,) or (cells, components)
        An estimate of the input's L2 error in each cell.
    sizes : ndarray of int, shape (cells,) or (cells, components)
        The `PatchSize` of each cell. `Filter` has no sizes, and gives 0.
    """

    values: Reals
    gradients: Reals
    error_estimate: Reals
    sizes: NDArray[np.intc]


def empty_analysis(values: Shape, ndim: int, verdicts: Shape) -> Analysis:
    gradients = np.empty((*values, ndim))
    return Analysis(np.empty(values), gradients, np.empty(verdicts), np.empty(verdicts, np.intc))


class Plan:
    """A filter that is set up for one mesh, to be applied at every time step.

    It is made by a filter's ``plan`` or ``gradient_plan``. Threads can share it.

    Attributes
    ----------
    input_shape, output_shape : tuple of int

    Examples
    --------
    >>> mesh = psiac.uniform_mesh(0, 1, 10)
    >>> plan = psiac.Filter(psiac.gauss(1)).plan(mesh, [0, 0.5, 1])
    >>> plan.input_shape, plan.output_shape
    ((10, 2), (10, 3))
    >>> plan(mesh.points(psiac.gauss_nodes(2)) ** 2)[-1]
    array([0.81  , 0.9025, 1.    ])
    """

    def __init__(
        self, handle: Handle, input_shape: Shape, value_shape: Shape, ndim: int, is_gradient: bool
    ) -> None:
        self._handle, self._value_shape, self._ndim = handle, value_shape, ndim
        self.input_shape = input_shape
        self.output_shape = (*value_shape, ndim) if is_gradient else value_shape

    def __repr__(self) -> str:
        return f"<psiac.Plan from {self.input_shape} to {self.output_shape}>"

    def __call__(self, u: ArrayLike, out: Reals | None = None) -> Reals:
        """Filters `u`.

        Parameters
        ----------
        u : array_like, shape `input_shape`
            Contiguous float64 is read in place.
        out : ndarray of float64, shape `output_shape`, optional
            Receives the result. If it is contiguous and apart from `u`, nothing is allocated.
            Ctrl-C then waits for the end, so that nothing writes to `out` afterwards.
        """
        data = reals("u", u, self.input_shape)
        if out is not None:
            check_output(out, self.output_shape)
            if out.flags.carray and not np.may_share_memory(data, out):
                return self._apply(data, out)
            out[...] = self(data)
            return out
        result = np.empty(self.output_shape)
        if data.size < _LONG_INPUT:
            return self._apply(data, result)
        return interruptibly(lambda _: self._apply(data, result))

    def analyze(self, u: ArrayLike) -> Analysis:
        """The values and the gradients at the plan's points, the error estimate and the sizes."""
        data = reals("u", u, self.input_shape)
        result = empty_analysis(self._value_shape, self._ndim, self._verdict_shape())
        self._analyze(data, *result)
        return result

    def error_estimate(self, u: ArrayLike) -> Reals:
        """An estimate of the L2 error of `u` in each cell, as (cells,) or (cells, components)."""
        estimate = np.empty(self._verdict_shape())
        self._analyze(reals("u", u, self.input_shape), None, None, estimate, None)
        return estimate

    @property
    def nbytes(self) -> int:
        """The memory that the plan holds."""
        count = ctypes.c_int64()
        call("plan_size", self._handle, None, None, ctypes.byref(count))
        return count.value

    def _verdict_shape(self) -> Shape:
        return self.input_shape[:1] + self.input_shape[2:]

    def _apply(self, data: Reals, out: Reals) -> Reals:
        call("apply", self._handle, int64(data.size), data, int64(out.size), out)
        return out

    def _analyze(self, data: Reals, *results: object) -> None:
        size = int64(data.size)
        interruptibly(lambda _: call("analyze_plan", self._handle, size, data, *results))


class FilteredFunction:
    """The filtered solution, which can be evaluated anywhere in the mesh.

    Points are an array of any shape in 1D, and of the shape (..., ndim) otherwise. A result has
    one entry for each point, and for a system one more axis for the components. A point outside
    the mesh raises `ValueError`. On a `SampledMesh`, `cells` may name the cell of each point, which
    saves the search and settles the side of a jump.

    Examples
    --------
    >>> mesh = psiac.uniform_mesh(0, 1, 10)
    >>> smooth = psiac.Filter(psiac.gauss(1))(mesh, mesh.points(psiac.gauss_nodes(2)) ** 2)
    >>> smooth([0.5, 1.0])
    array([0.25, 1.  ])
    >>> smooth.derivative([0.5, 1.0])
    array([1., 2.])
    """

    def __init__(self, handle: Handle, ndim: int, system: Shape) -> None:
        self._handle, self._ndim, self._system = handle, ndim, system

    def __call__(self, x: ArrayLike, *, cells: ArrayLike | None = None) -> Reals:
        """The values at the points `x`."""
        return self._evaluate(x, cells, is_gradient=False)

    def gradient(self, x: ArrayLike, *, cells: ArrayLike | None = None) -> Reals:
        """The gradients at the points `x`. The last axis is the direction, in 1D too."""
        return self._evaluate(x, cells, is_gradient=True)

    def derivative(self, x: ArrayLike, order: ArrayLike = 1) -> Reals:
        """A derivative at the points `x`.

        Parameters
        ----------
        order : int or sequence of int
            With several axes, the order along each: (1, 1) is ∂²/∂x∂y. `PatchFilter` has first
            derivatives only.
        """
        orders = integers("order", np.atleast_1d(order), (self._ndim,), dtype=np.intc)
        points, shape = positions("x", x, self._ndim)
        out = np.empty((len(points), *self._system))
        for count, part in _batches(len(points)):
            call("differentiate", self._handle, count, points[part], orders, out[part])
        return out.reshape(shape + self._system)[()]

    def _evaluate(self, x: ArrayLike, cells: ArrayLike | None, is_gradient: bool) -> Reals:
        points, shape = positions("x", x, self._ndim)
        known = owners(cells, shape)
        entry = (*self._system, self._ndim) if is_gradient else self._system
        out = np.empty((len(points), *entry))
        for count, part in _batches(len(points)):
            where = (points[part], None if known is None else known[part])
            results = (None, out[part]) if is_gradient else (out[part], None)
            call("evaluate", self._handle, count, *where, *results)
        return out.reshape(shape + entry)[()]


def _batches(count: int) -> Iterator[tuple[ctypes.c_int64, slice]]:
    for first in range(0, count, _POINTS_AT_ONCE):
        last = min(first + _POINTS_AT_ONCE, count)
        yield int64(last - first), slice(first, last)
