"""MNE's Raw and Epochs as input, and its Annotations as output. MNE is imported only if used."""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from . import _arrays
from ._errors import InputError
from ._reader import Annotation
from ._recording import Piece, Recording, choose, of_trials, spans


class Mark(NamedTuple):
    """An annotation to be, in the results' own seconds."""

    start: float
    end: float
    description: str
    channels: Sequence[str]


@dataclass(frozen=True)
class Origin:
    """How the times and channels of results relate to an MNE object."""

    names: frozenset[str] = frozenset()
    date: datetime | None = None
    to_seconds: Callable[[float], float] = float

    def annotations(self, marks: list[Mark]) -> Any:
        import mne

        onsets = [self.to_seconds(mark.start) for mark in marks]
        ends = [self.to_seconds(mark.end) for mark in marks]
        return mne.Annotations(
            onsets, [max(end - onset, 0) for onset, end in zip(onsets, ends)],
            [mark.description for mark in marks], self.date,
            [[name for name in mark.channels if name in self.names] for mark in marks])


def is_mne(data: object) -> bool:
    if "mne" not in sys.modules:
        return False
    import mne

    return isinstance(data, (mne.io.BaseRaw, mne.BaseEpochs))


def _picks(info: Any, channels: Any) -> list[int]:
    """By default the good channels of brain signals or, failing those, all but the triggers."""
    import mne

    if channels is not None:
        return choose(info["ch_names"], channels)
    picks = mne.pick_types(info, meg=True, eeg=True, seeg=True, ecog=True, dbs=True, csd=True,
                           fnirs=True, ref_meg=False, exclude="bads").tolist()
    picks = picks or [i for i, name in enumerate(info["ch_names"])
                      if name not in info["bads"] and mne.channel_type(info, i) != "stim"]
    if not picks:
        raise InputError("every channel is bad or a trigger; choose some with `channels`")
    return list(picks)


def _good_stretches(annotations: list[Annotation], rate: float,
                    frames: int) -> Iterator[tuple[int, int]]:
    """The frames between the annotations that MNE takes for bad data or for a join."""
    first = 0
    for onset, duration, text in sorted(annotations):
        if text.lower().startswith(("bad", "edge")):
            end = min(round(onset * rate), frames)
            if end > first:
                yield first, end
            first = max(first, round((onset + duration) * rate))
    if frames > first:
        yield first, frames


def _of_raw(raw: Any, picks: list[int], skips_bad: bool) -> tuple[Recording, Origin]:
    rate, frames, shift = raw.info["sfreq"], int(raw.n_times), raw.first_time
    annotations = [Annotation(item["onset"] - shift, item["duration"], str(item["description"]))
                   for item in raw.annotations]
    stretches = list(_good_stretches(annotations if skips_bad else [], rate, frames))
    if not stretches:
        raise InputError("all of the recording is annotated as bad; see `reject_by_annotation`")

    def pieces() -> Iterator[Piece]:
        for start, stop in stretches:
            for first, end in spans(start, stop, len(picks)):
                block = _arrays.samples(raw.get_data(picks, first, end, verbose="error"))
                yield Piece(first / rate if first == start > 0 else None, list(block))

    # Without a date, MNE counts the onsets that it is given from the first sample.
    date = raw.info["meas_date"]
    labels = [raw.ch_names[i] for i in picks]
    return (Recording(labels, rate, sum(stop - start for start, stop in stretches), pieces,
                      annotations=annotations),
            Origin(frozenset(labels), date, lambda time: float(time + (shift if date else 0))))


def _of_epochs(epochs: Any, picks: list[int]) -> tuple[Recording, Origin]:
    import mne

    rate, labels = epochs.info["sfreq"], [epochs.ch_names[i] for i in picks]
    with mne.use_log_level("warning"):
        trials = _arrays.samples(epochs.get_data(picks))
    recording = of_trials(trials, rate, labels, list(range(len(picks))))
    # Events count the samples of the Raw, whose rate the Epochs no longer have once decimated.
    starts = epochs.events[:, 0] / getattr(epochs, "_raw_sfreq", rate) + epochs.tmin
    length = trials.shape[2] / rate

    def to_seconds(time: float) -> float:
        trial = min(int(time / length + 1e-6), len(starts) - 1)
        return float(starts[trial] + time - trial * length)

    return recording, Origin(frozenset(labels), epochs.info["meas_date"], to_seconds)


def of_mne(data: Any, channels: Any, skips_bad: bool) -> tuple[Recording, Origin]:
    picks = _picks(data.info, channels)
    return _of_epochs(data, picks) if hasattr(data, "events") else _of_raw(data, picks, skips_bad)
