"""The patch filter for the DG functions of FEniCSx, which must be installed for this module.

Under MPI every rank must make the call. The cells are gathered on rank 0 and filtered there as one
mesh, so the result does not depend on the partition, and rank 0 needs memory for all of them.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Bounds, Reals, limits
from ._patch_filter import PatchFilter
from ._sampled_meshes import SampledMesh

try:
    import basix.ufl
    import ufl
    from dolfinx import fem
    from dolfinx.mesh import Mesh, MeshTags
except ImportError as error:
    raise ImportError(f"psiac.dolfinx needs FEniCSx (fenics-dolfinx): {error}") from error

__all__ = ["error_estimate", "filter"]


def filter(
    u_h: fem.Function,
    degree: int | None = None,
    *,
    regions: MeshTags | None = None,
    periods: ArrayLike | None = None,
    conserve: bool = False,
    bounds: Bounds | None = None,
    threads: int = 1,
) -> fem.Function:
    """The filtered solution, as a DG function of higher degree on the same mesh.

    Parameters
    ----------
    u_h : dolfinx.fem.Function
        A scalar, vector or tensor field in a discontinuous space, on cells of any type.
    degree : int, optional
        The result's degree, by default that of `u_h` plus 2.
    regions : dolfinx.mesh.MeshTags, optional
        Tags of cells, such as materials. Nothing is filtered across a region's border.
    periods : array_like, shape (p, ndim), optional
        Translations under which the solution repeats.
    conserve : bool, optional
        Whether each component keeps its integral over each region.
    bounds : (lower, upper) or a sequence of such pairs, optional
        The range of the result's nodal values, for all components or for each. None stands for
        no bound.
    threads : int, optional

    Examples
    --------
    >>> import dolfinx
    >>> from mpi4py import MPI
    >>> mesh = dolfinx.mesh.create_unit_square(MPI.COMM_WORLD, 8, 8)
    >>> u_h = dolfinx.fem.Function(dolfinx.fem.functionspace(mesh, ("DG", 1)))
    >>> u_h.interpolate(lambda x: np.sin(x[0] + x[1]))
    >>> psiac.dolfinx.filter(u_h).ufl_element().degree
    3
    """
    given_degree = _checked_degree(u_h)
    degree = given_degree + 2 if degree is None else degree
    if degree < given_degree:
        raise ValueError(f"degree is {degree}, but must be at least that of u_h, {given_degree}")
    if bounds is not None and u_h.x.array.dtype.kind == "c":
        raise ValueError("u_h is complex, and so cannot have bounds")
    patch_filter = PatchFilter(given_degree, conserve=conserve, bounds=bounds)

    mesh = u_h.function_space.mesh
    places, weights = _rule(mesh, 2 * max(degree, given_degree + 1))
    part = _sample(u_h, places, weights, regions)
    values = _on_whole_mesh(
        mesh, part, periods, lambda cells, u: patch_filter(cells, u, threads=threads)
    )

    result = _dg_function(mesh, degree, u_h.ufl_shape, u_h.x.array.dtype)
    element = result.function_space.element.basix_element
    basis = element.tabulate(0, places.astype(element.dtype))[0, :, :, 0]
    nodal = _project(values, basis, weights, part.weights, limits(bounds))
    _assign(result, nodal.view(np.complex128) if u_h.x.array.dtype.kind == "c" else nodal)
    result.name = f"{u_h.name}_filtered"
    return result


def error_estimate(
    u_h: fem.Function,
    *,
    regions: MeshTags | None = None,
    periods: ArrayLike | None = None,
    threads: int = 1,
) -> fem.Function:
    """An estimate of the L2 error of `u_h` in each cell, to drive refinement.

    The parameters are those of `filter`.

    Returns
    -------
    dolfinx.fem.Function
        A scalar in the DG space of degree 0. The components of `u_h` add up in squares.

    Examples
    --------
    >>> import dolfinx
    >>> from mpi4py import MPI
    >>> mesh = dolfinx.mesh.create_unit_square(MPI.COMM_WORLD, 8, 8)
    >>> u_h = dolfinx.fem.Function(dolfinx.fem.functionspace(mesh, ("DG", 1)))
    >>> u_h.interpolate(lambda x: np.sin(x[0] + x[1]))
    >>> psiac.dolfinx.error_estimate(u_h).x.array.shape
    (128,)
    """
    patch_filter = PatchFilter(_checked_degree(u_h))
    mesh = u_h.function_space.mesh
    part = _sample(u_h, *_rule(mesh, 2 * patch_filter.degree + 2), regions)
    errors = _on_whole_mesh(
        mesh, part, periods, lambda cells, u: patch_filter.error_estimate(cells, u, threads=threads)
    )
    result = _dg_function(mesh, 0, (), mesh.geometry.x.dtype)
    _assign(result, np.linalg.norm(errors, axis=1).reshape(-1, 1, 1))
    result.name = f"{u_h.name}_error"
    return result


class _Part(NamedTuple):
    """The cells that one rank owns."""

    vertices: NDArray[np.int64]
    points: Reals
    weights: Reals
    regions: NDArray[np.int64]
    values: Reals  # (cells, samples, components), with a complex one counted as two


def _checked_degree(u_h: fem.Function) -> int:
    if not isinstance(u_h, fem.Function):
        raise TypeError(f"u_h must be a dolfinx.fem.Function, but is a {type(u_h).__name__}")
    mesh, element = u_h.function_space.mesh, u_h.ufl_element()
    if element.is_mixed:
        raise ValueError("u_h is in a mixed space: filter each u_h.sub(i).collapse()")
    if element.is_quadrature or not element.discontinuous:
        raise ValueError(f"u_h must be in a discontinuous space, but has the element {element}")
    if mesh.geometry.dim != mesh.topology.dim:
        raise ValueError(
            f"the mesh has cells of dimension {mesh.topology.dim} in {mesh.geometry.dim}D, "
            "but curves and surfaces cannot be filtered"
        )
    return int(element.degree)


def _rule(mesh: Mesh, degree: int) -> tuple[Reals, Reals]:
    """Its weights are positive, and its degree leaves room for a curved cell's Jacobian."""
    curvature = mesh.ufl_domain().ufl_coordinate_element().degree - 1
    points, weights = basix.make_quadrature(mesh.basix_cell(), degree + 2 * curvature)
    if np.any(weights <= 0):
        return _rule(mesh, degree + 1)
    return np.asarray(points), np.asarray(weights)


def _owned_cells(mesh: Mesh) -> NDArray[np.int32]:
    return np.arange(mesh.topology.index_map(mesh.topology.dim).size_local, dtype=np.int32)


def _sample(u_h: fem.Function, places: Reals, weights: Reals, tags: MeshTags | None) -> _Part:
    mesh = u_h.function_space.mesh
    topology, cells = mesh.topology, _owned_cells(mesh)
    components = [u_h[index] if index else u_h for index in np.ndindex(u_h.ufl_shape)]
    wanted = [abs(ufl.JacobianDeterminant(mesh)), *ufl.SpatialCoordinate(mesh), *components]
    expression = fem.Expression(
        ufl.as_vector(wanted),
        places.astype(mesh.geometry.x.dtype),
        comm=mesh.comm,
        dtype=u_h.x.array.dtype,
    )
    sampled = expression.eval(mesh, cells).reshape(len(cells), len(places), len(wanted))
    volume, points, values = np.split(sampled, [1, 1 + topology.dim], axis=2)
    values = np.ascontiguousarray(values, np.result_type(values, np.float64)).view(np.float64)

    topology.create_connectivity(topology.dim, 0)
    corners = topology.connectivity(topology.dim, 0).array
    vertices = topology.index_map(0).local_to_global(corners)
    vertices = vertices.reshape(-1, len(basix.geometry(mesh.basix_cell())))

    regions = np.full(len(vertices), np.iinfo(np.int64).min)  # Cells without a tag form a region.
    if tags is not None:
        if tags.dim != topology.dim:
            raise ValueError(f"regions must tag cells, but tags entities of dimension {tags.dim}")
        regions[tags.indices] = tags.values
    shares = volume[..., 0].real * weights
    return _Part(vertices[cells], points.real, shares, regions[cells], values)


def _on_whole_mesh(
    mesh: Mesh, part: _Part, periods: ArrayLike | None, work: Callable[[SampledMesh, Reals], Reals]
) -> Reals:
    """This rank's rows of what `work` gives for all cells. If that fails, every rank raises."""
    comm = mesh.comm
    parts = [part] if comm.size == 1 else comm.gather(part)
    answers: list[Any] = []
    if comm.rank == 0:
        try:
            joined = _Part(*map(np.concatenate, zip(*parts, strict=True)))
            order = np.lexsort(joined.points.mean(axis=1).T)  # The same for every partition.
            whole = _Part._make(array[order] for array in joined)
            cells = SampledMesh(*whole[:3], regions=whole.regions, periods=periods)
            ends = np.cumsum([len(each.vertices) for each in parts])
            answers = np.split(work(cells, whole.values)[np.argsort(order)], ends[:-1])
        except Exception as error:
            answers = [error] * comm.size
    answer = answers[0] if comm.size == 1 else comm.scatter(answers)
    if isinstance(answer, Exception):
        raise answer
    return np.asarray(answer)


def _project(values: Reals, basis: Reals, rule: Reals, weights: Reals, bounds: Reals) -> Reals:
    """Nodal values with the same cell means as the samples, and within the bounds.

    The projection is the reference cell's, so one matrix serves all cells. Then each polynomial
    shrinks towards its mean as far as the bounds demand, as in Zhang and Shu's limiter.
    """
    weighted = basis.T * rule
    nodal = np.linalg.solve(weighted @ basis, weighted) @ values
    shares = (weights / weights.sum(axis=1, keepdims=True))[:, np.newaxis]
    mean = shares @ values
    variation = nodal - shares @ basis @ nodal
    room = np.where(variation < 0, mean - bounds[:, 0], bounds[:, 1] - mean).clip(min=0)
    is_over = abs(variation) > room
    factors = np.divide(room, abs(variation), out=np.ones_like(room), where=is_over)
    return np.asarray(mean + factors.min(axis=1, keepdims=True) * variation).clip(*bounds.T)


def _dg_function(mesh: Mesh, degree: int, shape: tuple[int, ...], dtype: object) -> fem.Function:
    cell, variants = mesh.basix_cell(), basix.LagrangeVariant
    # Basix's default nodes do not exist on pyramids.
    nodes = variants.equispaced if cell == basix.CellType.pyramid else variants.unset
    element = basix.ufl.element(
        "DG", cell, degree, nodes, shape=shape or None, dtype=mesh.geometry.x.dtype
    )
    return fem.Function(fem.functionspace(mesh, element), dtype=dtype)


def _assign(function: fem.Function, nodal: NDArray[Any]) -> None:
    """`nodal` is (owned cells, nodes, components)."""
    dofmap = function.function_space.dofmap
    function.x.array.reshape(-1, dofmap.bs)[dofmap.list[: len(nodal)]] = nodal
    function.x.scatter_forward()
