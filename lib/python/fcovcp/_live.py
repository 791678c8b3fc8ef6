"""Alarms while a recording runs."""

import math
import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _options
from ._errors import InputError
from ._events import Event, bursts_of, events_of
from ._interrupt import interruptible
from ._library import Handle, c, number, texts, word

# The stream is read after each epoch's worth of frames, so it has only a few to hold.
_CAPACITY = 8

Finding = TypeVar("Finding")


class _Live(ABC, Generic[Finding]):
    """A stream that is read as it is pushed. Calls from several threads take turns."""

    def __init__(self, job: str, channels: int | Sequence[str], rate: float,
                 given: dict[str, Any]) -> None:
        self._options = _options.Options(job, given, type(self).__name__)
        if isinstance(channels, str):
            raise TypeError("channels must be their number, or a list of their labels")
        names = range(channels) if isinstance(channels, (int, np.integer)) else channels
        self.labels = [str(name) for name in names]
        self._stream = Handle("stream", c.stream_create, self._options.handle, len(self.labels),
                              texts(self.labels), rate, _CAPACITY, number("retention", "window"))
        self._epoch_frames = math.ceil(rate * self._options.number("epoch_length"))
        self._found: list[Finding] = []
        self._lock = threading.RLock()

    @abstractmethod
    def _update(self) -> None:
        """Reads the finished epochs, and adds to `_found`."""

    def push(self, samples: ArrayLike) -> list[Finding]:
        """Takes any number of frames, as frames x channels, and returns what they brought to light.

        If it raises, the frames that it has not taken count as lost, and the next call returns
        what this one found.
        """
        block = _arrays.frames(samples)
        if block.shape[1] != len(self.labels):
            raise InputError(f"the samples must be frames x {len(self.labels)} channels, and "
                             f"their shape is {block.shape}")
        with self._lock:
            taken = 0
            try:
                while taken < len(block):
                    part, epochs = block[taken:taken + self._epoch_frames], self.epochs
                    c.stream_push(self._stream, part.ctypes, _arrays.sample_type(part), len(part),
                                  *_arrays.strides(part))
                    taken += len(part)
                    if self.epochs > epochs:
                        with interruptible():
                            self._update()
            finally:
                c.stream_mark_lost(self._stream, len(block) - taken)
            found, self._found = self._found, []
            return found

    def mark_gap(self, time: float) -> None:
        """Says that the next frame was sampled at `time` seconds, so that no epoch spans a gap."""
        with self._lock:
            try:
                c.stream_mark_gap(self._stream, time)
            except InputError:
                raise InputError(f"the time after a gap, {time}, must be finite and not before "
                                 "the last whole epoch") from None

    def mark_lost(self, frames: int) -> None:
        """Says that some frames are missing before the next one."""
        with self._lock:
            c.stream_mark_lost(self._stream, frames)

    @property
    def epochs(self) -> int:
        """The number of whole epochs so far."""
        return int(c.stream_epoch_count(self._stream))

    @property
    def skipped(self) -> dict[str, int]:
        """For each channel, the epochs in which it was constant or not finite."""
        return {label: c.stream_skipped_count(self._stream, i)
                for i, label in enumerate(self.labels)}


class Alarm(NamedTuple):
    """An alarm of a Monitor: when it was raised, and when the change is thought to have begun."""

    channel: str
    band: str
    alarm: float
    time: float
    alarm_epoch: int
    change_epoch: int


class Watch(NamedTuple):
    """One channel and band of a Monitor. A `level` above 1 raises its alarm."""

    channel: str
    band: str
    level: float
    error: str | None


class Monitor(_Live[Alarm]):
    """Learns from some epochs, and then tests each channel and band for a set time.

    If nothing changes, the chance of any alarm over that horizon is about `alpha`.
    """

    @_options.takes(_options.read_by("monitor"))
    def __init__(self, channels: int | Sequence[str], rate: float, *, training: int = 100,
                 horizon: int | None = None, renew: bool = False, **options: Any) -> None:
        """`channels` is their number or their labels. `training` and `horizon` count epochs; the
        horizon is three trainings by default. With `renew`, one horizon follows another."""
        super().__init__("monitor", channels, rate, options)
        horizon = 3 * training if horizon is None else horizon
        self._handle = Handle("monitor", c.monitor_create, self._options.handle, self._stream,
                              training, horizon, needed=self._stream)
        c.monitor_set_renewal(self._handle, renew)

    def _update(self) -> None:
        c.monitor_update(self._handle)
        while watch := c.monitor_take_alarm(self._handle):
            self._found.append(Alarm(c.watch_channel(watch), c.watch_band(watch),
                                     c.watch_alarm_time(watch), c.watch_change_time(watch),
                                     c.watch_alarm_epoch(watch), c.watch_change_epoch(watch)))

    def retrain(self) -> None:
        """Forgets the training and the alarms, and starts again with the next epoch."""
        with self._lock:
            c.monitor_retrain(self._handle, self.epochs)

    @property
    def phase(self) -> str:
        """What becomes of the next epoch: "training", "watching" or "finished"."""
        with self._lock:
            return word("phase", c.monitor_phase(self._handle))

    @property
    def watches(self) -> list[Watch]:
        with self._lock:
            watches = [c.monitor_watch_at(self._handle, i)
                       for i in range(c.monitor_watch_count(self._handle))]
            return [Watch(c.watch_channel(watch), c.watch_band(watch), c.watch_level(watch),
                          c.watch_error(watch)) for watch in watches]

    def __repr__(self) -> str:
        return f"<fcovcp.Monitor, {self.phase} after {self.epochs} epochs>"


class Watcher(_Live[Event]):
    """The live form of scan(). It needs no horizon, allows for wander, and goes on after an alarm.

    push() returns alarms (of kind "step"), bursts, and leads that fell off or came back.
    """

    @_options.takes(_options.read_by("watcher"))
    def __init__(self, channels: int | Sequence[str], rate: float, **options: Any) -> None:
        """`channels` is their number or their labels."""
        super().__init__("watcher", channels, rate, options)
        self._handle = Handle("watcher", c.watcher_create, self._options.handle, self._stream,
                              needed=self._stream)

    def _update(self) -> None:
        c.watcher_update(self._handle)
        events = c.watcher_events(self._handle)
        self._found += bursts_of(events) + events_of(events)

    @property
    def level(self) -> float:
        """The evidence of a change at the newest epoch; 1 raises an alarm."""
        with self._lock:
            return float(c.watcher_level(self._handle))

    @property
    def is_watching(self) -> bool:
        """False while it learns at the start, and while it settles after an alarm."""
        with self._lock:
            return bool(c.watcher_is_watching(self._handle))

    def __repr__(self) -> str:
        state = "watching" if self.is_watching else "learning"
        return f"<fcovcp.Watcher, {state} after {self.epochs} epochs>"
