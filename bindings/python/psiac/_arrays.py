"""The caller's arrays, checked and made fit for C. One that already fits is not copied."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Reals = NDArray[np.float64]
Bounds = Sequence[float | None] | Sequence[Sequence[float | None]] | Reals
Shape = tuple[int, ...]
Pattern = tuple[int | str, ...]
"""A shape in which a name stands for any length."""


def _written(shape: Pattern) -> str:
    return str(shape).replace("'", "")


def _matches(shape: Shape, pattern: Pattern) -> bool:
    return len(shape) == len(pattern) and all(
        isinstance(wanted, str) or wanted == length
        for length, wanted in zip(shape, pattern, strict=True)
    )


def check_shape(name: str, shape: Shape, *patterns: Pattern) -> None:
    if patterns and not any(_matches(shape, pattern) for pattern in patterns):
        expected = " or ".join(map(_written, patterns))
        raise ValueError(f"{name} must have the shape {expected}, but has {shape}")


def reals(name: str, given: ArrayLike, *patterns: Pattern) -> Reals:
    """Contiguous float64, in one of these shapes if any is named."""
    if np.ma.isMaskedArray(given):
        given = np.ma.filled(np.ma.asarray(given) * 1.0, np.nan)
    array = np.asarray(given)
    if array.dtype.kind == "c":
        raise TypeError(f"{name} is complex: give its real and imaginary parts as two components")
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, but has the type {array.dtype}")
    check_shape(name, array.shape, *patterns)
    return np.require(array, np.float64, ["C", "A"])


def integers(
    name: str, given: ArrayLike, *patterns: Pattern, dtype: DTypeLike = np.int64
) -> NDArray[Any]:
    array = np.asarray(given)
    if array.size > 0 and array.dtype.kind not in "biu":
        raise TypeError(f"{name} must hold integers, but has the type {array.dtype}")
    check_shape(name, array.shape, *patterns)
    converted = np.require(array, dtype, ["C", "A"])
    if converted is not array and not np.array_equal(converted, array):
        raise ValueError(f"{name} holds a number that does not fit in {converted.dtype}")
    return converted


def positions(name: str, given: ArrayLike, axes: int) -> tuple[Reals, Shape]:
    """Points as (count, axes), and the shape of the array of points. In 1D a point is a number."""
    array = reals(name, given)
    if axes > 1 and array.shape[-1:] != (axes,):
        raise ValueError(f"{name} must have the shape (..., {axes}), but has {array.shape}")
    return array.reshape(-1, axes), array.shape[:-1] if axes > 1 else array.shape


def owners(given: ArrayLike | None, shape: Shape) -> NDArray[np.int64] | None:
    """The cell of each point in an array of this shape, as a flat list."""
    if given is None:
        return None
    cells = integers("cells", given)
    try:
        return np.broadcast_to(cells, shape).ravel()
    except ValueError:
        raise ValueError(f"cells must have the shape {shape}, but has {cells.shape}") from None


def limits(bounds: Bounds | None) -> Reals:
    """As (pairs, 2). None stands for no bound, as in `scipy.optimize`."""
    pairs = np.array((None, None) if bounds is None else bounds, dtype=object)
    is_missing = np.equal(pairs, np.array(None))
    given = reals("bounds", np.where(is_missing, 0, pairs).tolist(), (2,), ("components", 2))
    return np.ascontiguousarray(np.where(is_missing, (-np.inf, np.inf), given).reshape(-1, 2))


def check_output(out: object, shape: Shape) -> None:
    if not isinstance(out, np.ndarray) or out.dtype != np.float64:
        raise TypeError("out must be an array of float64")
    check_shape("out", out.shape, shape)
    if not out.flags.writeable:
        raise ValueError("out is read-only")
