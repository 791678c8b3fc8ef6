"""What detect() found."""

import ctypes
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Reals
from ._library import Handle, c, number, pair
from ._mne import Mark
from ._output import Output, Run, data_frame


@dataclass(frozen=True)
class Change:
    """One change. `epoch` is the first after it, and begins at `time` seconds."""

    time: float
    epoch: int
    p_value: float
    interval: tuple[int, int] | None
    interval_time: tuple[float, float] | None
    power_share: float = field(repr=False)
    """How much of the change lies in the power at each frequency, from 0 to 1."""
    frequencies: Reals = field(repr=False, compare=False)
    power_before: Reals = field(repr=False, compare=False)
    power_after: Reals = field(repr=False, compare=False)


def _change(result: int, change: int, has_interval: bool) -> Change:
    ends = pair(c.change_interval, change, kind=ctypes.c_size_t) if has_interval else None
    return Change(
        c.change_time(change), c.change_epoch(change), c.change_p_value(change), ends,
        (c.result_epoch_time(result, ends[0]), c.result_epoch_time(result, ends[1]))
        if ends else None,
        c.change_power_share(change), _arrays.copied(c.change_frequencies, change),
        _arrays.copied(c.change_power_before, change), _arrays.copied(c.change_power_after, change))


class Result:
    """The test of one channel in one band. The names are those of the command's JSON.

    If it has an `error`, it is not significant, its p-values are 1 and it has no change. Otherwise
    `time` and `change` give the best estimate, which means nothing unless it is `significant`.
    `changes` lists those whose p-value is at most alpha: one at most, unless `multiple` is on.
    """

    def __init__(self, results: Handle, index: int, has_interval: bool) -> None:
        self._results = results
        self._address = result = c.results_at(results, index)
        self.channel: str = c.result_channel(result)
        self.band: str = c.result_band(result)
        self.error: str | None = c.result_error(result)
        self.significant = bool(c.result_significant(result))
        self.p_value: float = c.result_p_value(result)
        self.p_error: float = c.result_p_error(result)
        self.p_adjusted: float = c.result_p_adjusted(result)
        self.statistic: float = c.result_statistic(result)
        self.critical_value: float = c.result_critical_value(result)
        self.exponent: int = c.result_exponent(result)
        self.peak: int = c.result_peak_epoch(result)
        self.window: tuple[int, int] = c.result_window_first(result), c.result_window_end(result)
        self.first_epoch: int = c.result_first_epoch(result)
        self.epochs: int = c.result_epoch_count(result)
        self.epoch_length: float = c.result_epoch_length(result)
        self.basis_size: int = c.result_basis_size(result)
        self.bandwidth: float = c.result_bandwidth(result)
        self.dropped = _arrays.indices(c.result_dropped, result)
        self.warnings: list[str] = [c.result_warning_text(result, i)
                                    for i in range(c.result_warning_count(result))]
        self.changes = [_change(result, c.result_change_at(result, i), has_interval)
                        for i in range(c.result_change_count(result))]
        best = None if self.error else _change(result, c.result_change(result), has_interval)
        self.best: Change | None = best
        self.time = best.time if best else None
        self.change = best.epoch if best else None
        self.interval = best.interval if best else None
        self.interval_time = best.interval_time if best else None

    @property
    def path(self) -> Reals:
        """The CUSUM for a change at each epoch, from `first_epoch` on."""
        return _arrays.copied(c.result_path, self._address)

    @property
    def amplitudes(self) -> Reals:
        """Each epoch's root mean square in the band."""
        return _arrays.copied(c.result_amplitudes, self._address)

    @property
    def eigenvalues(self) -> Reals:
        """Those of the long-run covariance. For a wide test the first use can take long."""
        return _arrays.copied(c.result_eigenvalues, self._address)

    @property
    def leading_p_values(self) -> Reals:
        """With target="eigenvalues", a test of each leading eigenvalue alone."""
        return _arrays.copied(c.result_leading_p_values, self._address)

    @property
    def leading_changes(self) -> tuple[int, ...]:
        """The epoch at which the CUSUM of each of those peaks."""
        return _arrays.indices(c.result_leading_changes, self._address)

    def surface(self, which: str, times: ArrayLike, index: int = 0) -> Reals:
        """The covariance "before" or "after" the change, their "difference", or "eigenfunction"
        `index`, at all pairs of `times` in [0, 1]. It needs keep_surfaces or eigenfunctions."""
        places = _arrays.reals("times", times, 1)
        values = np.empty((len(places) * c.result_channel_count(self._address),) * 2)
        c.result_surface(self._address, number("surface", which), index, places.ctypes,
                         len(places), values.ctypes)
        return values

    def __repr__(self) -> str:
        verdict = f"a change at {self.time:g} s" if self.significant else "no change found"
        said = self.error or f"{verdict}, adjusted p = {self.p_adjusted:.2g}"
        return f"<fcovcp.Result of {self.channel} in {self.band}: {said}>"


class Results(Output):
    """What detect() found: a Result for each channel, and within a channel for each band.

    Iterate over it, or index it by number or by channel and band: `results["T3", "theta"]`.
    """

    def __init__(self, run: Run, has_interval: bool) -> None:
        super().__init__(run)
        self.results = [Result(run.found, i, has_interval)
                        for i in range(c.results_count(run.found))]

    def __len__(self) -> int:
        return len(self.results)

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    def __getitem__(self, key: int | tuple[str, str]) -> Result:
        if isinstance(key, tuple):
            return {(result.channel, result.band): result for result in self}[str(key[0]), key[1]]
        return self.results[key]

    @property
    def significant(self) -> list[Result]:
        """The results that found a change."""
        return [result for result in self if result.significant]

    def to_frame(self) -> Any:
        """A pandas.DataFrame with a row for each result, or for each of its several changes."""
        rows = []
        for result in self:
            changes: Sequence[Change | None] = result.changes
            for change in changes or [result.best]:
                answer = [change.time, *(change.interval_time or [np.nan] * 2), change.epoch,
                          change.p_value, result.p_adjusted, result.statistic,
                          result.critical_value] if change else [np.nan] * 8
                rows.append([result.channel, result.band, result.significant, *answer,
                             tuple(result.warnings), result.error])
        return data_frame(rows, "channel band significant time time_low time_high change p_value "
                                "p_adjusted statistic critical_value warnings error")

    def _call(self, verb: str, *arguments: Any) -> None:
        getattr(c, "report_" + verb)(self._run.report, self._run.found, *arguments)

    def _marks(self) -> list[Mark]:
        channels: dict[tuple[float, str], list[str]] = {}
        for result in self.significant:
            for change in result.changes:
                channels.setdefault((change.time, result.band), []).append(result.channel)
        return [Mark(time, time, f"change/{band}", names)
                for (time, band), names in channels.items()]
