"""NumPy arrays on their way into the library and out of it."""

import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._library import ENUMS

Reals = NDArray[np.float64]

_SAMPLE_TYPES: dict[Any, int] = {
    np.dtype(dtype): ENUMS["sample_type"][name] for dtype, name in
    (("float64", "double"), ("float32", "float"), ("int16", "int16"), ("int32", "int32"))}


def _numbers(values: ArrayLike) -> NDArray[Any]:
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise InputError(f"the data must be real numbers, not {array.dtype}")
    if isinstance(values, np.ma.MaskedArray) and values.mask.any():
        return np.where(values.mask, np.nan, array)
    return array


def samples(values: ArrayLike) -> NDArray[Any]:
    """The same memory if the library can read it as it lies, and otherwise a copy as doubles."""
    array = _numbers(values)
    is_readable = array.dtype in _SAMPLE_TYPES and array.flags.aligned and all(
        size <= 1 or (stride > 0 and stride % array.itemsize == 0)
        for size, stride in zip(array.shape, array.strides))
    return array if is_readable else np.array(array, np.float64, order="C")


def frames(values: ArrayLike) -> NDArray[Any]:
    """samples() with a row for each frame. One axis is one channel."""
    array = samples(values)
    if array.ndim not in (1, 2):
        raise InputError(f"the samples need one axis or two, and their shape is {array.shape}")
    return array[:, np.newaxis] if array.ndim == 1 else array


def sample_type(array: NDArray[Any]) -> int:
    return _SAMPLE_TYPES[array.dtype]


def strides(array: NDArray[Any]) -> list[int]:
    """In samples. NumPy gives an axis of one item any stride."""
    return [stride // array.itemsize if size > 1 else 1
            for size, stride in zip(array.shape, array.strides)]


def reals(name: str, values: ArrayLike, axes: int) -> Reals:
    """Doubles in row-major order."""
    array: Reals = np.require(_numbers(values), np.float64, ["C", "A"])
    if array.ndim != axes:
        raise InputError(f"{name} must have {axes} {'axis' if axes == 1 else 'axes'}, and its "
                         f"shape is {array.shape}")
    return array


def weights_for(times: Reals, weights: ArrayLike | None) -> Any:
    """A pointer to a quadrature weight for each time, or None."""
    if weights is None:
        return None
    array = reals("weights", weights, 1)
    if len(array) != len(times):
        raise InputError(f"there are {len(array)} weights for {len(times)} times")
    return array.ctypes


def copied(getter: Callable[..., int | None], *arguments: Any, kind: Any = ctypes.c_double,
           counts: int = 1, shape: Callable[..., tuple[int, ...]] | None = None) -> NDArray[Any]:
    """A copy of what a getter points to, or an empty array for NULL.

    The getter writes `counts` sizes. They are the array's shape, unless `shape` maps them to it.
    """
    written = [ctypes.c_size_t() for _ in range(counts)]
    address = getter(*arguments, *map(ctypes.byref, written))
    sizes = tuple(size.value if address else 0 for size in written)
    array = np.empty(shape(*sizes) if shape else sizes, kind)
    if address:
        ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array


def indices(getter: Callable[..., int | None], *arguments: Any) -> tuple[int, ...]:
    return tuple(copied(getter, *arguments, kind=ctypes.c_size_t).tolist())
