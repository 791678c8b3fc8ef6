"""What a scan or a watcher found."""

import ctypes
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import _arrays
from ._arrays import Reals
from ._library import ENUMS, c, number, pair, word
from ._mne import Mark
from ._output import Output, Run, data_frame, written


class Coupling(NamedTuple):
    """The two channels whose coupling changed most clearly, and their coherence."""

    channels: tuple[str, str]
    band: str
    before: float
    after: float


@dataclass(frozen=True)
class Event:
    """A change, a burst, or a lead that fell off or came back. Times are in seconds."""

    time: float
    kind: str
    """"step", "gradual" or "burst"; from a watcher also "lead-off" or "lead-on"."""
    what: tuple[str, ...]
    """Some of "power", "shape" and "coupling"."""
    ratio: float
    """Power after over power before."""
    p_value: float
    channels: tuple[str, ...]
    bands: tuple[str, ...]
    interval_time: tuple[float, float]
    """The 95% interval of a step's time, and otherwise the span."""
    span: tuple[float, float]
    ratio_interval: tuple[float, float]
    alarm: float | None
    """When a watcher raised it."""
    coupling: Coupling | None
    text: str
    ratios: Reals = field(compare=False)
    """The ratio of every channel (row) in every band, moved or not."""
    spectra: Reals = field(compare=False)
    """Before and after, as two rows at Timeline.frequencies."""
    course: Reals = field(compare=False)
    """Rows of a time and of what changed, scaled to go from 0 to 1."""

    def __repr__(self) -> str:
        return f"<fcovcp.Event {self.text}>"

    def __str__(self) -> str:
        return self.text


def _coupling(events: Any, event: int) -> Coupling | None:
    first, second, band = ctypes.c_size_t(), ctypes.c_size_t(), ctypes.c_size_t()
    before, after = ctypes.c_double(), ctypes.c_double()
    outputs: list[Any] = [first, second, band, before, after]
    if not c.event_coupling(event, *map(ctypes.byref, outputs)):
        return None
    return Coupling((c.events_channel_label(events, first.value),
                     c.events_channel_label(events, second.value)),
                    c.events_band_name(events, band.value), before.value, after.value)


def _event(events: Any, event: int) -> Event:
    return Event(
        time=c.event_time(event),
        kind=word("event_kind", c.event_kind_of(event)),
        what=tuple(name for name, bit in ENUMS["what"].items() if c.event_what(event) & bit),
        ratio=c.event_ratio(event),
        p_value=c.event_p_value(event),
        channels=tuple(c.events_channel_label(events, i)
                       for i in _arrays.indices(c.event_channels, event)),
        bands=tuple(c.events_band_name(events, i) for i in _arrays.indices(c.event_bands, event)),
        interval_time=pair(c.event_time_interval, event),
        span=pair(c.event_span, event),
        ratio_interval=pair(c.event_ratio_interval, event),
        alarm=c.event_alarm_time(event) or None,
        coupling=_coupling(events, event),
        text=written(c.event_write, event, events, number("format", "table")).strip(),
        ratios=_arrays.copied(c.event_ratios, event, counts=2),
        spectra=_arrays.copied(c.event_spectra, event, shape=lambda count: (2, count)),
        course=_arrays.copied(c.event_course, event, shape=lambda count: (count, 2)))


def events_of(events: Any) -> list[Event]:
    return [_event(events, c.events_at(events, i)) for i in range(c.events_count(events))]


def bursts_of(events: Any) -> list[Event]:
    return [_event(events, c.events_burst_at(events, i))
            for i in range(c.events_burst_count(events))]


class Timeline(Output):
    """What scan() found: `events` and `bursts`, each in order of time, and `warnings`.

    `channels`, `bands` and `frequencies` name the rows and columns of the events' arrays.
    """

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        found = run.found
        self.events = events_of(found)
        self.bursts = bursts_of(found)
        self.warnings: list[str] = [c.events_warning_text(found, i)
                                    for i in range(c.events_warning_count(found))]
        self.channels: list[str] = [c.events_channel_label(found, i)
                                    for i in range(c.events_channel_count(found))]
        self.bands: list[str] = [c.events_band_name(found, i)
                                 for i in range(c.events_band_count(found))]
        self.frequencies: Reals = _arrays.copied(c.events_frequencies, found)

    def to_frame(self, *, bursts: bool = False) -> Any:
        """A pandas.DataFrame with a row for each event, and with `bursts` for each burst too."""
        listed = sorted(self.events + self.bursts * bursts, key=lambda event: event.time)
        return data_frame(
            [[event.time, *event.interval_time, event.kind, event.what, event.ratio,
              *event.ratio_interval, event.p_value, event.channels, event.bands]
             for event in listed],
            "time time_low time_high kind what ratio ratio_low ratio_high p_value channels bands")

    def _call(self, verb: str, *arguments: Any) -> None:
        getattr(c, f"report_{verb}_events")(self._run.report, self._run.found, *arguments)

    def _marks(self) -> list[Mark]:
        return [Mark(*event.span, "/".join([event.kind, *event.what]), event.channels)
                for event in self.events] + [
                    Mark(*burst.span, burst.kind, burst.channels) for burst in self.bursts]
