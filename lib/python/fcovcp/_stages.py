"""Stages 2 to 5 of the paper's test. Each is computed when it is made, and then never changes."""

import ctypes
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Reals
from ._errors import InputError
from ._interrupt import ON_PROGRESS, Progress, interruptible
from ._library import Handle, c, number, pair, word
from ._options import Options

_KERNEL_FN = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p, ctypes.c_double)


class Cusum:
    """Stage 2: the CUSUM of the outer products of `coefficients`, which has a row for each epoch.

    `path[k]` is for a change after k epochs. `statistic` is its maximum, which lies at `change`,
    and `integral` is its mean.
    """

    def __init__(self, coefficients: ArrayLike, *, weight: float = 0, trim: float = 0) -> None:
        rows = _arrays.reals("coefficients", coefficients, 2)
        handle = Handle("cusum", c.cusum_create)
        c.cusum_set_weight(handle, weight)
        c.cusum_set_trim(handle, trim)
        c.cusum_compute(handle, rows.ctypes, *rows.shape)
        self.path: Reals = _arrays.copied(c.cusum_path, handle)
        self.statistic: float = c.cusum_statistic(handle, number("statistic", "max"))
        self.integral: float = c.cusum_statistic(handle, number("statistic", "integral"))
        self.change: int = c.cusum_change(handle)

    def __repr__(self) -> str:
        return f"<fcovcp.Cusum with its maximum {self.statistic:.4g} at epoch {self.change}>"


class LongRunCovariance:
    """Stage 3: the long-run covariance of the outer products, each centred on its side of `change`.

    `kernel`, `bandwidth` and `route` take what detect() takes. `kernel` may also be a function of
    the lag over the bandwidth.
    """

    def __init__(self, coefficients: ArrayLike, change: int = 0, *,
                 kernel: str | Callable[[float], float] = "auto", bandwidth: float | str = "auto",
                 route: str = "auto") -> None:
        rows = _arrays.reals("coefficients", coefficients, 2)
        options = Options("detect", {"kernel": None if callable(kernel) else kernel,
                                     "bandwidth": bandwidth, "route": route})
        self._handle = handle = Handle("lrcov", c.lrcov_create)
        self._raised: list[Exception] = []
        if callable(kernel):
            self._window = _lag_window(kernel, self._raised)
            c.lrcov_set_kernel_function(handle, self._window, None)
        else:
            c.lrcov_set_kernel(handle, options.number("kernel"))
        value = ctypes.c_double()
        rule = c.options_bandwidth(options.handle, ctypes.byref(value))
        c.lrcov_set_bandwidth(handle, rule, value.value)
        c.lrcov_set_route(handle, options.number("route"))
        with self._using_window():
            c.lrcov_compute(handle, rows.ctypes, *rows.shape, change)
        self.bandwidth: float = c.lrcov_bandwidth(handle)
        self.route = word("route", c.lrcov_route(handle))

    @contextmanager
    def _using_window(self, progress: Progress | None = None) -> Iterator[None]:
        """Raises what the lag window raised, in place of the library's complaint about a NaN."""
        with interruptible(progress):
            try:
                yield
            finally:
                if self._raised:
                    raised = self._raised[0]
                    self._raised.clear()
                    raise raised from None

    @property
    def matrix(self) -> Reals:
        return _arrays.copied(c.lrcov_matrix, self._handle, shape=lambda order: (order, order))

    def __repr__(self) -> str:
        return f"<fcovcp.LongRunCovariance with a bandwidth of {self.bandwidth:g} epochs>"


def _lag_window(kernel: Callable[[float], float], raised: list[Exception]) -> Any:
    def weigh(context: int | None, u: float) -> float:
        try:
            return float(kernel(u))
        except Exception as error:
            raised.append(error)
            return math.nan

    return _KERNEL_FN(weigh)


class Eigen:
    """Stage 4: the eigenvalues of a symmetric matrix, descending, and on request a unit vector for
    each, one a row."""

    def __init__(self, matrix: ArrayLike, *, vectors: bool = False) -> None:
        square = _arrays.reals("matrix", matrix, 2)
        if square.shape[0] != square.shape[1]:
            raise InputError(f"the matrix must be square, and its shape is {square.shape}")
        handle = Handle("eigen", c.eigen_create)
        c.eigen_set_vectors(handle, vectors)
        c.eigen_compute(handle, square.ctypes, len(square))
        self.values: Reals = _arrays.copied(c.eigen_values, handle)
        self.vectors: Reals = _arrays.copied(c.eigen_vectors, handle,
                                             shape=lambda order: (order, order))

    def __repr__(self) -> str:
        return f"<fcovcp.Eigen from {self.values[0]:.4g} down to {self.values[-1]:.4g}>"


class Estimate(NamedTuple):
    """A number from random draws, and its standard error."""

    value: float
    error: float


class NullLaw:
    """Stage 5: the statistic's law when nothing changes.

    Given eigenvalues it is the paper's plug-in law. Given a LongRunCovariance it is corrected for
    the error in them, as detect()'s is. It is taken over all of [0, 1] unless there are `points`;
    detect() has one for each epoch. With `grid` each point is drawn, as in the paper. `statistic`,
    `weight` and `trim` must be those of the CUSUM.
    """

    def __init__(self, source: ArrayLike | LongRunCovariance, *, points: int | None = None,
                 grid: bool = False, statistic: str = "max", weight: float = 0, trim: float = 0,
                 replicates: int | None = None, seed: int | None = None, threads: int = 0,
                 progress: Progress | None = None) -> None:
        self._handle = handle = Handle("null", c.null_create)
        if grid or points is not None:
            c.null_set_law(handle, number("law", "grid" if grid else "points"), points or 0)
        c.null_set_statistic(handle, number("statistic", statistic))
        for name, value in (("weight", weight), ("trim", trim), ("replicates", replicates),
                            ("seed", seed), ("threads", threads)):
            if value is not None:
                getattr(c, "null_set_" + name)(handle, value)
        c.null_set_progress(handle, *ON_PROGRESS)
        if isinstance(source, LongRunCovariance):
            with source._using_window(progress):
                c.null_calibrate(handle, source._handle)
        else:
            eigenvalues = _arrays.reals("eigenvalues", source, 1)
            with interruptible(progress):
                c.null_compute(handle, eigenvalues.ctypes, len(eigenvalues))

    def quantile(self, level: float) -> Estimate:
        """The critical value of a test at 1 - `level`."""
        return Estimate(*pair(c.null_quantile, self._handle, level))

    def p_value(self, statistic: float) -> Estimate:
        """The chance of that much or more. It is never 0."""
        return Estimate(*pair(c.null_p_value, self._handle, statistic))
