"""What the three filters share. Each kind of mesh says only what shape its data have."""

import ctypes
import math
from abc import ABC, abstractmethod
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Bounds, Reals, Shape, limits, reals
from ._grids import Grid
from ._library import FilterOptions, Handle, call, int32, int64, interruptibly
from ._results import FilteredFunction, Plan
from ._sampled_meshes import SampledMesh

Mesh = TypeVar("Mesh", bound=Grid | SampledMesh)

# psiac_method
LINEAR, ADAPTIVE, PATCH = range(3)


def constraints(conserve: bool, bounds: Bounds | None) -> dict[str, object]:
    """As filter options."""
    if bounds is None:
        return {"conserve": bool(conserve)}
    pairs = limits(bounds)
    return {"conserve": bool(conserve), "bound_count": len(pairs), "bounds": pairs}


def _call_options(system: Shape, threads: int) -> dict[str, object]:
    """C takes 0 for its default, which here would hide a mistake."""
    options = {"components": int32(math.prod(system)), "threads": int32(threads)}
    for name, count in options.items():
        if count < 1:
            raise ValueError(f"there are {count} {name}, but at least 1 is needed")
    return dict(options)


class FilterBase(ABC, Generic[Mesh]):
    def __init__(self, method: int, degree: int, **settings: object) -> None:
        self.degree = int32(degree)

        def make() -> Handle:
            members = {
                name: value.ctypes.data if isinstance(value, np.ndarray) else value
                for name, value in settings.items()
            }
            options = FilterOptions(size=ctypes.sizeof(FilterOptions), **members)
            return Handle("filter", "make_filter", method, self.degree, options)

        self._handle = interruptibly(lambda _: make())

    @abstractmethod
    def _field_shape(self, mesh: Mesh) -> tuple[int, int]:
        """Of one component. It refuses a mesh of the wrong kind."""

    def error_estimate(self, mesh: Mesh, u: ArrayLike, *, threads: int = 1) -> Reals:
        """An estimate of the L2 error of `u` in each cell, as (cells,) or (cells, components)."""
        data = self._data(mesh, u)
        estimate = np.empty((mesh.cells, *data.shape[2:]))
        self._run("analyze", mesh, data, threads, None, None, estimate, None)
        return estimate

    def _suspect_cells(self, mesh: Mesh, u: ArrayLike, threads: int) -> NDArray[np.intp]:
        data = self._data(mesh, u)
        is_suspect = np.empty(mesh.cells, np.intc)
        self._run("suspect_cells", mesh, data, threads, is_suspect)
        return np.flatnonzero(is_suspect)

    def _data(self, mesh: Mesh, u: ArrayLike) -> Reals:
        shape = self._field_shape(mesh)
        return reals("u", u, shape, (*shape, "components"))

    def _run(self, name: str, mesh: Mesh, data: Reals, threads: int, *results: object) -> None:
        rest = (int64(data.size), data, *results)
        interruptibly(
            lambda options: call(name, self._handle, mesh._handle, options, *rest),
            **_call_options(data.shape[2:], threads),
        )

    def _make(self, kind: str, mesh: Mesh, *rest: object, **settings: object) -> Handle:
        return interruptibly(
            lambda options: Handle(
                kind, f"make_{kind}", self._handle, mesh._handle, options, *rest
            ),
            **settings,
        )

    def _function(self, mesh: Mesh, u: ArrayLike, threads: int) -> FilteredFunction:
        data = self._data(mesh, u)
        settings = _call_options(data.shape[2:], threads)
        handle = self._make("function", mesh, int64(data.size), data, **settings)
        return FilteredFunction(handle, mesh.ndim, data.shape[2:])

    def _plan(
        self,
        mesh: Mesh,
        where: tuple[object, ...],
        output: Shape,
        components: int | None,
        threads: int,
        **settings: object,
    ) -> Plan:
        """`where` is psiac_make_plan's points, and `output` the shape of one component there."""
        system = () if components is None else (int32(components),)
        handle = self._make("plan", mesh, *where, **_call_options(system, threads), **settings)
        input_shape = self._field_shape(mesh) + system
        return Plan(handle, input_shape, output + system, mesh.ndim, bool(settings.get("gradient")))
