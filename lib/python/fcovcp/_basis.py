"""Stage 1: from curves to their coordinates in an orthonormal basis."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Reals
from ._errors import InputError
from ._library import Handle, c


class Basis:
    """`size` orthonormal functions on a grid of `points`. Make one with a class method."""

    def __init__(self, create: Callable[..., Any], *arguments: Any) -> None:
        self._handle = Handle("basis", create, *arguments)

    @classmethod
    def fourier(cls, points: int, low: float, high: float, *, duration: float = 1) -> Basis:
        """The harmonics from `low` to `high` Hz, for curves that last `duration` seconds."""
        return cls(c.basis_create_fourier, points, duration, low, high)

    @classmethod
    def grid(cls, points: int) -> Basis:
        """A coordinate for each point, so that nothing is lost."""
        return cls(c.basis_create_grid, points)

    @classmethod
    def bspline(cls, points: int, size: int) -> Basis:
        """The span of `size` cubic B-splines."""
        return cls(c.basis_create_bspline, points, size)

    @classmethod
    def custom(cls, functions: ArrayLike) -> Basis:
        """The span of your own functions, one a row."""
        rows = _arrays.reals("functions", functions, 2)
        return cls(c.basis_create_custom, rows.shape[1], len(rows), rows.ctypes)

    @classmethod
    def principal(cls, curves: ArrayLike, size: int) -> Basis:
        """The `size` leading principal components of some curves, one a row."""
        rows = _arrays.reals("curves", curves, 2)
        return cls(c.basis_create_principal, rows.shape[1], size, rows.ctypes, len(rows))

    def uneven(self, times: ArrayLike, weights: ArrayLike | None = None) -> Basis:
        """These functions for curves that are sampled at increasing `times` in [0, 1]."""
        grid = _arrays.reals("times", times, 1)
        self._check_points(len(grid))
        return Basis(c.basis_create_uneven, self._handle, grid.ctypes,
                     _arrays.weights_for(grid, weights))

    @property
    def points(self) -> int:
        return int(c.basis_points(self._handle))

    @property
    def size(self) -> int:
        return int(c.basis_size(self._handle))

    def project(self, curves: ArrayLike) -> Reals:
        """A row of `size` coefficients for each row of `curves`."""
        rows = _arrays.samples(curves)
        if rows.ndim != 2:
            raise InputError(f"curves must have 2 axes, and its shape is {rows.shape}")
        self._check_points(rows.shape[1])
        coefficients = np.empty((len(rows), self.size))
        c.basis_project(self._handle, rows.ctypes, _arrays.sample_type(rows), len(rows),
                        *_arrays.strides(rows), coefficients.ctypes)
        return coefficients

    def fit(self, curve: ArrayLike) -> Reals:
        """The coefficients of one curve in which NaN marks missing points."""
        values = _arrays.reals("curve", curve, 1)
        self._check_points(len(values))
        coefficients = np.empty(self.size)
        c.basis_fit(self._handle, values.ctypes, coefficients.ctypes)
        return coefficients

    def evaluate(self, times: ArrayLike) -> Reals:
        """Each function, as a row, at any `times` in [0, 1]."""
        places = _arrays.reals("times", times, 1)
        values = np.empty((self.size, len(places)))
        c.basis_evaluate(self._handle, places.ctypes, len(places), values.ctypes)
        return values

    def _check_points(self, points: int) -> None:
        if points != self.points:
            raise InputError(f"the basis has {self.points} points, not {points}")

    def __repr__(self) -> str:
        return f"<fcovcp.Basis of {self.size} functions on {self.points} points>"
