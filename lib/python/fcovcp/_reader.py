"""The file reader."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from . import _arrays, _options
from ._arrays import Reals
from ._errors import InputError, failure
from ._interrupt import interruptible
from ._library import Handle, c, texts

Path = str | os.PathLike[str]


class Annotation(NamedTuple):
    """An event, a marker or a comment, with its times in seconds."""

    onset: float
    duration: float
    text: str


class Block(NamedTuple):
    """A stretch without a gap that begins at `time`, as an array for each channel."""

    time: float
    after_gap: bool
    channels: list[Reals]

    @property
    def samples(self) -> Reals:
        """Frames x channels. The channels must have one rate."""
        if len({len(channel) for channel in self.channels}) > 1:
            raise InputError("the channels have different rates; choose some with `channels`")
        return np.stack(self.channels).T


class Reader:
    """An open recording, in any format that the library reads. Iterating gives its blocks.

    `labels`, `units` and `rates` have an item for each channel; a rate that is not known is 0.
    Samples are in physical units, and a missing one is NaN.
    """

    @_options.takes(_options.READER_OPTIONS)
    def __init__(self, paths: Path | Sequence[Path], **options: Any) -> None:
        """Opens a file, or several that are joined in order."""
        self.paths = [os.fsdecode(path) for path in _options.listed(paths)]
        how, self._settings = _options.reader_options(options)
        with interruptible():
            handle = Handle("reader", c.reader_create, how, texts(self.paths), len(self.paths))
        self._handle: Handle | None = handle
        self._lock = threading.Lock()
        channels = range(c.reader_channel_count(handle))
        self.labels: list[str] = [c.reader_label(handle, i) for i in channels]
        self.units: list[str] = [c.reader_unit(handle, i) for i in channels]
        self.rates: list[float] = [c.reader_rate(handle, i) for i in channels]
        self.epoch_length: float | None = c.reader_epoch_length(handle) or None
        """The seconds in each trial, if the file holds trials."""
        self.curve_points: int | None = c.reader_curve_points(handle) or None
        """The points of each curve, if it holds curves. They come end to end."""

    @contextmanager
    def _in_use(self) -> Iterator[Handle]:
        """Calls run without the GIL, and the library allows a reader only one at a time."""
        if self._lock.locked():
            raise failure("state", "the reader is in use by another call")
        with self._lock:
            if self._handle is None:
                raise failure("state", "the reader is closed")
            yield self._handle

    def _next(self) -> Block | None:
        with self._in_use() as handle:
            with interruptible():
                c.reader_next(handle)
            if c.reader_at_end(handle):
                return None
            return Block(c.reader_time(handle), bool(c.reader_after_gap(handle)),
                         [_arrays.copied(c.reader_samples, handle, i)
                          for i in range(len(self.labels))])

    def __iter__(self) -> Iterator[Block]:
        """From the start of the recording."""
        with self._in_use() as handle:
            c.reader_rewind(handle)
        return iter(self._next, None)

    def read(self, *, join_gaps: bool = False) -> Reals:
        """The whole recording as frames x channels. A gap is an error unless `join_gaps`."""
        parts: list[Reals] = []
        for block in self:
            if parts and block.after_gap and not join_gaps:
                raise InputError(f"there is a gap or a join before {block.time:g} s; iterate over "
                                 "the blocks, or give `join_gaps=True`")
            parts.append(block.samples)
        return np.concatenate(parts) if parts else np.empty((0, len(self.labels)))

    @property
    def annotations(self) -> list[Annotation]:
        """Those that have been read so far."""
        with self._in_use() as handle:
            return [Annotation(c.reader_annotation_onset(handle, i),
                               c.reader_annotation_duration(handle, i),
                               c.reader_annotation_text(handle, i))
                    for i in range(c.reader_annotation_count(handle))]

    @property
    def notes(self) -> list[str]:
        """What the reader has assumed or left out so far."""
        with self._in_use() as handle:
            return [c.reader_note(handle, i) for i in range(c.reader_note_count(handle))]

    def close(self) -> None:
        """Closes the files, once any call that is under way has ended."""
        self._handle = None

    def __enter__(self) -> Reader:
        return self

    def __exit__(self, *raised: object) -> None:
        self.close()

    def __repr__(self) -> str:
        rates = ", ".join(f"{rate:g}" for rate in sorted(set(self.rates)))
        return f"<fcovcp.Reader of {', '.join(self.paths)}: {len(self.labels)} x {rates} Hz>"
