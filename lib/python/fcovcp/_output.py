"""What the results of scan() and detect() share: text, JSON, files, a page and MNE annotations."""

import ctypes
import html
import json
import os
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._errors import InputError
from ._interrupt import interruptible
from ._library import Handle, c, number, texts
from ._mne import Mark, Origin
from ._options import with_keywords
from ._reader import Path

_WRITE_FN = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_size_t)


def written(write: Callable[..., Any], *arguments: Any) -> str:
    """The text that a function gives to the fcovcp_write_fn after its `arguments`."""
    parts: list[bytes] = []

    def receive(context: int | None, text: int, size: int) -> int:
        try:
            parts.append(ctypes.string_at(text, size))
        except MemoryError:
            return number("status", "memory")
        return 0

    with interruptible():
        write(*arguments, _WRITE_FN(receive), None)
    return b"".join(parts).decode(errors="replace")


@dataclass(frozen=True)
class Run:
    """A finished job: its fcovcp_events or fcovcp_results, and what is known about the input."""

    found: Handle
    report: Handle
    inputs: list[str]
    notes: list[str]
    origin: Origin


class Output(ABC):
    def __init__(self, run: Run) -> None:
        self._run = run
        self.notes = run.notes
        """What the file reader assumed or left out."""

    @abstractmethod
    def _call(self, verb: str, *arguments: Any) -> None:
        """Calls the library's "write" or "save" for these results."""

    @abstractmethod
    def _marks(self) -> list[Mark]:
        pass

    def _text(self, format: str) -> str:
        return written(self._call, "write", number("format", format))

    def table(self) -> str:
        """Everything that was found, as the command's --all prints it."""
        return self._text("table")

    def to_dict(self) -> dict[str, Any]:
        """What the command's --json prints."""
        return dict(json.loads(self._text("json")))

    def to_html(self) -> str:
        """The report, as one page that needs no other file."""
        return self._text("html")

    def to_annotations(self) -> Any:
        """The findings as mne.Annotations, for set_annotations() of the Raw."""
        return self._run.origin.annotations(self._marks())

    def save(self, path: Path, format: str | None = None) -> None:
        """Writes "html", "json", "csv" or "table"; by default, what the path ends in."""
        name = os.fsdecode(path)
        ending = os.path.splitext(name)[1].lower()
        format = format or {".html": "html", ".json": "json", ".csv": "csv",
                            ".txt": "table"}.get(ending)
        if not format:
            raise InputError(f"{name} must end in .html, .json, .csv or .txt, or give `format`")
        c.check_output_path(name, texts(self._run.inputs), len(self._run.inputs))
        with interruptible():
            self._call("save", number("format", format), name)

    def __repr__(self) -> str:
        return with_keywords(self._text("brief")).rstrip()

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script away from the notebook's.
        return (f'<iframe srcdoc="{html.escape(self.to_html())}" title="fcovcp report" '
                'sandbox="allow-scripts allow-downloads" '
                'style="width: 100%; height: 800px; border: 0"></iframe>')


def data_frame(rows: list[list[Any]], columns: str) -> Any:
    import pandas

    return pandas.DataFrame(rows, columns=columns.split())
