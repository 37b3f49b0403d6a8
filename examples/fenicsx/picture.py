"""The picture of advection.py: the L2 error in each triangle, with Matplotlib."""

import numpy as np
import ufl
from dolfinx import fem
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure


def draw_errors(
    path: str,
    exact: ufl.core.expr.Expr,
    u_h: fem.Function,
    filtered: fem.Function,
    estimate: fem.Function,
) -> None:
    space = estimate.function_space
    if space.mesh.comm.size > 1:
        raise SystemExit("The picture needs a run on one rank.")

    def cell_errors(function: fem.Function) -> np.ndarray:
        squares = (function - exact) ** 2 * ufl.TestFunction(space) * ufl.dx(degree=10)
        return np.sqrt(fem.assemble_vector(fem.form(squares)).array)

    panels = {
        "Error of DG": cell_errors(u_h),
        "psiac's estimate of it": estimate.x.array,
        "Error after filtering": cell_errors(filtered),
    }
    largest = estimate.x.array.max()
    scale = LogNorm(largest / 1000, largest)
    x, y, _ = space.mesh.geometry.x.T
    figure = Figure(figsize=(10, 3.3), layout="constrained")
    for axes, (title, errors) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        by_cell = errors[space.dofmap.list[:, 0]]
        colours = axes.tripcolor(x, y, space.mesh.geometry.dofmaps[0], by_cell, norm=scale)
        axes.set(title=title, aspect="equal", xlim=(0, 1), ylim=(0, 1), xticks=[], yticks=[])
    figure.colorbar(colours, ax=figure.axes, label="L2 error in the cell")
    figure.savefig(path, dpi=90)
