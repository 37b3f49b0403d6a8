"""The C library, as psiac.h declares it. ctypes releases the GIL during each call."""

import ctypes
import operator
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from ctypes import c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from importlib.resources import files
from typing import Any, SupportsIndex, TypeVar

import numpy as np

_Result = TypeVar("_Result")
_Progress = ctypes.CFUNCTYPE(c_int, c_double, c_void_p)


class FilterOptions(ctypes.Structure):
    _fields_ = (
        ("size", c_size_t),
        ("basis", c_int),
        ("total_degree", c_int),
        ("nodes", c_void_p),
        ("left_family", c_int),
        ("right_family", c_int),
        ("for_derivative", c_int),
        ("patch_size", c_int),
        ("conserve", c_int),
        ("bound_count", c_int),
        ("bounds", c_void_p),
    )


class Options(ctypes.Structure):
    _fields_ = (
        ("size", c_size_t),
        ("components", c_int),
        ("layout", c_int),
        ("threads", c_int),
        ("gradient", c_int),
        ("derivative", c_int * 3),
        ("reserved", c_int),
        ("progress", _Progress),
        ("context", c_void_p),
    )


def _load() -> ctypes.CDLL:
    for name in ("libpsiac.so", "libpsiac.dylib", "psiac.dll"):
        if (path := files("psiac") / name).is_file():
            return ctypes.CDLL(str(path))
    raise ImportError("psiac's C library is missing: install the package with 'pip install .'")


_library = _load()
for _text in ("psiac_last_message", "psiac_version", "psiac_instruction_set"):
    getattr(_library, _text).restype = c_char_p

# By psiac_status.
_ERRORS = {1: ValueError, 2: ValueError, 3: IndexError, 4: MemoryError}


def int32(value: SupportsIndex) -> int:
    """ctypes would drop the high bits in silence."""
    return _fitting(value, 32)


def int64(value: SupportsIndex) -> c_int64:
    return c_int64(_fitting(value, 64))


def _fitting(value: SupportsIndex, bits: int) -> int:
    number = operator.index(value)
    if number.bit_length() >= bits:
        raise ValueError(f"{number} does not fit in {bits} bits")
    return number


def code_of(what: str, name: object, names: Sequence[object]) -> int:
    """The value in one of psiac.h's enums, which `names` lists in order."""
    if name not in names:
        raise ValueError(f"{what} is {name!r}, but must be one of {', '.join(map(repr, names))}")
    return names.index(name)


def _as_argument(value: object) -> object:
    if isinstance(value, np.ndarray):
        return c_void_p(value.ctypes.data)
    if isinstance(value, ctypes.Structure):
        return ctypes.byref(value)
    if isinstance(value, float):
        return c_double(value)
    return value


def call(name: str, *arguments: object) -> None:
    """Calls psiac_`name`, and raises its error. An int goes as C's int, and None as NULL."""
    status = getattr(_library, f"psiac_{name}")(*map(_as_argument, arguments))
    if status != 0:
        raise _ERRORS.get(status, RuntimeError)(_library.psiac_last_message().decode())


class Handle:
    """Owns what psiac_`maker` makes of the arguments, which is a `kind` of object."""

    def __init__(self, kind: str, maker: str, *arguments: object) -> None:
        self._as_parameter_ = c_void_p()
        self._destroy = getattr(_library, f"psiac_destroy_{kind}")
        call(maker, *arguments, ctypes.byref(self._as_parameter_))

    def __del__(self) -> None:
        self._destroy(self._as_parameter_)

    def __deepcopy__(self, memo: dict[int, Any]) -> "Handle":
        return self  # Nothing changes it after its owner is made.


def interruptibly(work: Callable[[Options], _Result], **settings: object) -> _Result:
    """Runs `work` with these options, so that Ctrl-C ends it.

    Python handles signals only on its main thread, and only while that is outside C. So another
    thread works, and is told through `progress` when nobody waits for it any more.
    """
    options = Options(size=ctypes.sizeof(Options), **settings)
    if threading.current_thread() is not threading.main_thread():
        return work(options)
    abandoned = threading.Event()
    options.progress = _Progress(lambda share, context: abandoned.is_set())
    worker = ThreadPoolExecutor(1, "psiac")
    try:
        job = worker.submit(work, options)
        while wait([job], timeout=0.1).not_done:  # An endless wait can sleep through a signal.
            pass
        return job.result()
    finally:
        abandoned.set()
        worker.shutdown(wait=False)


def version() -> str:
    return str(_library.psiac_version().decode())


def instruction_set() -> str:
    """The vector instructions in use: the widest that the processor has.

    The environment variable ``PSIAC_INSTRUCTION_SET`` can name a narrower set.

    Examples
    --------
    >>> psiac.instruction_set() in ("baseline", "avx2", "avx512")
    True
    """
    if name := _library.psiac_instruction_set():
        return str(name.decode())
    raise ValueError(_library.psiac_last_message().decode())
