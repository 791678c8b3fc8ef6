"""A recording as libfcovcp-io reads it, and the comparison with what a peer has read."""

import ctypes
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional

import numpy as np

Marker = tuple[float, str]


@dataclass
class Recording:
    """Channels x samples, in microvolts. What is None is not compared."""

    samples: Any
    rate: Optional[float] = None
    labels: Optional[list[str]] = None
    markers: Optional[list[Marker]] = None
    # The sample after each gap, and its time.
    gaps: list[tuple[int, float]] = field(default_factory=list)


class Library:
    def __init__(self, build: Path) -> None:
        self.core = ctypes.CDLL(str(build / "lib/libfcovcp.so"))
        self.io = ctypes.CDLL(str(build / "lib/io/libfcovcp-io.so"))
        self.core.fcovcp_last_error.restype = ctypes.c_char_p

    def call(self, name: str, result: Any, *arguments: Any) -> Any:
        function = getattr(self.io, "fcovcp_reader_" + name)
        function.restype = result
        return function(*(ctypes.c_size_t(a) if isinstance(a, int) else a for a in arguments))

    def do(self, name: str, *arguments: Any) -> None:
        if self.call(name, ctypes.c_int, *arguments) != 0:
            raise OSError(self.core.fcovcp_last_error().decode())

    def read(self, path: Path, stream: Optional[str] = None, ignore_times: bool = False,
             channels: tuple[str, ...] = ()) -> Recording:
        options, reader = ctypes.c_void_p(), ctypes.c_void_p()
        try:
            self.do("options_create", ctypes.byref(options))
            self.do("options_set_stream", options, stream and stream.encode())
            self.do("options_set_ignore_times", options, ctypes.c_int(ignore_times))
            for channel in channels:
                self.do("options_add_channel", options, channel.encode())
            paths = (ctypes.c_char_p * 1)(bytes(path))
            self.do("create", options, paths, 1, ctypes.byref(reader))
            return self.read_to_end(reader)
        finally:
            self.call("destroy", None, reader)
            self.call("options_destroy", None, options)

    def read_to_end(self, reader: Any) -> Recording:
        real, text, size = ctypes.c_double, ctypes.c_char_p, ctypes.c_size_t
        channels = self.call("channel_count", size, reader)
        blocks: list[Any] = []
        gaps = []
        self.do("next", reader)
        while not self.call("at_end", ctypes.c_int, reader):
            if self.call("after_gap", ctypes.c_int, reader):
                gaps.append((sum(b.shape[1] for b in blocks), self.call("time", real, reader)))
            count = size()
            start = self.call("samples", ctypes.POINTER(real), reader, 0, ctypes.byref(count))
            blocks.append(np.ctypeslib.as_array(start, (channels, count.value)).copy())
            self.do("next", reader)
        markers = [(self.call("annotation_onset", real, reader, i),
                    self.call("annotation_text", text, reader, i).decode())
                   for i in range(self.call("annotation_count", size, reader))]
        labels = [self.call("label", text, reader, i).decode() for i in range(channels)]
        rate = self.call("rate", real, reader, 0)
        return Recording(np.hstack(blocks), rate, labels, markers, gaps)


def differences(ours: Recording, theirs: Recording, seconds: float = 1e-4) -> list[str]:
    """Samples must agree to single precision, and times to `seconds`."""
    found = []
    if ours.samples.shape != theirs.samples.shape:
        found.append(f"shape {ours.samples.shape}, not {theirs.samples.shape}")
    elif not np.allclose(ours.samples, theirs.samples, rtol=1e-6, atol=1e-9, equal_nan=True):
        found.append(f"samples differ by {np.abs(ours.samples - theirs.samples).max():g}")
    if theirs.rate and not np.isclose(ours.rate or 0, theirs.rate, rtol=1e-7):
        found.append(f"rate {ours.rate}, not {theirs.rate}")
    if theirs.labels is not None and ours.labels != theirs.labels:
        found.append(f"labels {ours.labels}, not {theirs.labels}")
    if theirs.markers is not None:
        own, other = sorted(ours.markers or []), sorted(theirs.markers)
        if len(own) != len(other) or any(abs(a[0] - b[0]) > seconds or a[1] != b[1]
                                         for a, b in zip(own, other)):
            found.append(f"{len(own)} markers {own[:4]}, not {len(other)} {other[:4]}")
    if len(ours.gaps) != len(theirs.gaps) or any(a[0] != b[0] or abs(a[1] - b[1]) > seconds
                                                 for a, b in zip(ours.gaps, theirs.gaps)):
        found.append(f"gaps {ours.gaps[:4]}, not {theirs.gaps[:4]}")
    return found
