"""Samples that Python holds, and their way into a dataset."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._errors import InputError
from ._interrupt import Progress
from ._library import c
from ._options import Options, listed
from ._reader import Annotation

# A block of all channels then stays in the cache, and Ctrl-C is seen between two.
_BLOCK_SAMPLES = 1 << 20


class Piece(NamedTuple):
    """Consecutive samples of each channel. `time` is None if they follow the last piece."""

    time: float | None
    channels: Sequence[NDArray[Any]]


@dataclass
class Recording:
    labels: list[str]
    rate: float
    frames: int
    pieces: Callable[[], Iterator[Piece]]
    whole: NDArray[Any] | None = None
    """Frames x channels, if the library can take it in one call."""
    epoch_length: float | None = None
    curve_points: int | None = None
    annotations: list[Annotation] = field(default_factory=list)

    def fill(self, dataset: Any, options: Options, progress: Progress) -> None:
        """Adds the channels and their samples. `progress` is told after each piece."""
        for label in self.labels:
            if self.curve_points:
                c.dataset_add_curve_channel(dataset, label, self.curve_points)
            else:
                c.dataset_add_channel(dataset, label, self.rate)
        passes = [c.dataset_survey] * int(options.number("cube_root")) + [c.dataset_append]
        done = 0
        for take in passes:
            for time, channels in self.pieces():
                if time is not None and take is c.dataset_append:
                    c.dataset_mark_gap(dataset, time)
                for number, values in enumerate(channels):
                    take(dataset, number, values.ctypes, _arrays.sample_type(values), len(values),
                         *_arrays.strides(values))
                done += len(channels[0])
                progress(done / max(self.frames * len(passes), 1))


def spans(first: int, end: int, channels: int) -> Iterator[tuple[int, int]]:
    """Cuts the frames from `first` to before `end` into blocks."""
    step = max(_BLOCK_SAMPLES // channels, 4096)
    return ((start, min(start + step, end)) for start in range(first, end, step))


def choose(labels: Sequence[str], channels: Any) -> list[int]:
    """The numbers of the channels that are named by label or by number; all for None."""
    chosen = []
    for channel in range(len(labels)) if channels is None else listed(channels):
        if isinstance(channel, str) and channel in labels:
            chosen.append(labels.index(channel))
        elif not isinstance(channel, bool) and channel in range(len(labels)):
            chosen.append(int(channel))
        else:
            raise InputError(f"channels: there is no channel {channel!r}")
    if not chosen or len(set(chosen)) < len(chosen):
        raise InputError("channels: at least one is needed, and none may be named twice")
    return chosen


def _names(labels: Sequence[str] | None, count: int) -> list[str]:
    names = [str(label) for label in (range(count) if labels is None else labels)]
    if len(names) != count or len(set(names)) != count:
        raise InputError(f"labels: {count} different ones are needed, one for each channel")
    return names


def of_trials(trials: NDArray[Any], rate: float | None, labels: list[str],
              chosen: list[int]) -> Recording:
    """Trials x channels x points, laid end to end. Without a rate they are curves."""
    count, _, points = trials.shape
    if count == 0 or points == 0:
        raise InputError(f"the data are empty: their shape is {trials.shape}")
    return Recording([labels[i] for i in chosen], rate or points, count * points,
                     lambda: (Piece(None, [trial[i] for i in chosen]) for trial in trials),
                     epoch_length=points / rate if rate else None,
                     curve_points=None if rate else points)


def _hertz(values: ArrayLike, rate: Any) -> float | None:
    """A signal of Neo has its own rate, in a unit that may be kHz."""
    rate = getattr(values, "sampling_rate", None) if rate is None else rate
    return None if rate is None else float(rate.rescale("Hz") if hasattr(rate, "rescale") else rate)


def of_array(values: ArrayLike, rate: float | None, labels: Sequence[str] | None, channels: Any,
             curves: bool) -> Recording:
    array, rate = _arrays.samples(values), _hertz(values, rate)
    if curves and (rate is not None or array.ndim not in (2, 3)):
        raise InputError("with `curves` each row is one curve, and there is no `rate`")
    if not curves and not (rate is not None and rate > 0):
        raise InputError("an array needs a positive `rate` in Hz, or `curves=True` if each row is "
                         "a curve")
    if curves or array.ndim == 3:
        trials = array if array.ndim == 3 else array[:, None, :]
        names = _names(labels, trials.shape[1])
        return of_trials(trials, rate, names, choose(names, channels))

    table = _arrays.frames(array)
    if not 0 < table.shape[1] <= len(table):
        raise InputError(f"the samples must be frames x channels, and their shape is "
                         f"{table.shape}; if each row is a channel, pass `samples.T`")
    names = _names(getattr(values, "columns", None) if labels is None else labels, table.shape[1])
    chosen = choose(names, channels)
    is_plain = channels is None and names == _names(None, len(names))
    return Recording([names[i] for i in chosen], rate or 0, len(table),
                     lambda: (Piece(None, [table[first:end, i] for i in chosen])
                              for first, end in spans(0, len(table), len(chosen))),
                     whole=table if is_plain else None)
