"""SIAC filters, which make the output of a discontinuous Galerkin solver smooth and more accurate.

`Filter` is for smooth data on a line or a tensor grid, `AdaptiveFilter` for any data there, and
`PatchFilter` for any mesh. `psiac.dolfinx` filters the functions of FEniCSx.

Examples
--------
>>> import numpy as np
>>> import psiac
>>> mesh = psiac.uniform_mesh(0, 6, 40)
>>> u = np.sin(mesh.points(psiac.gauss_nodes(4)))  # cubics, by their values at the Gauss nodes
>>> smooth = psiac.Filter(psiac.gauss(3))(mesh, u)
>>> print(f"{smooth(6.0):.7f} {np.sin(6.0):.7f}")
-0.2794155 -0.2794155
"""

import importlib
from types import ModuleType

from ._bases import (
    Basis,
    bernstein,
    centered_monomial,
    equispaced,
    gauss,
    gauss_lobatto,
    gauss_lobatto_nodes,
    gauss_nodes,
    lagrange,
    legendre,
    monic_legendre,
    monomial,
    orthonormal_legendre,
    total_degree,
    unit_orthonormal_legendre,
)
from ._grid_filters import AdaptiveFilter, Filter
from ._grids import Grid, grid, nonuniform_mesh, uniform_mesh
from ._library import instruction_set, version
from ._patch_filter import PatchFilter
from ._results import Analysis, FilteredFunction, PatchSize, Plan
from ._sampled_meshes import SampledMesh, quadrature

__version__ = version()


def __getattr__(name: str) -> ModuleType:
    """Imports `psiac.dolfinx` at its first use, since FEniCSx is optional."""
    if name == "dolfinx":
        return importlib.import_module("psiac.dolfinx")
    raise AttributeError(f"module 'psiac' has no attribute {name!r}")


__all__ = [
    "AdaptiveFilter",
    "Analysis",
    "Basis",
    "Filter",
    "FilteredFunction",
    "Grid",
    "PatchFilter",
    "PatchSize",
    "Plan",
    "SampledMesh",
    "bernstein",
    "centered_monomial",
    "equispaced",
    "gauss",
    "gauss_lobatto",
    "gauss_lobatto_nodes",
    "gauss_nodes",
    "grid",
    "instruction_set",
    "lagrange",
    "legendre",
    "monic_legendre",
    "monomial",
    "nonuniform_mesh",
    "orthonormal_legendre",
    "quadrature",
    "total_degree",
    "uniform_mesh",
    "unit_orthonormal_legendre",
]
