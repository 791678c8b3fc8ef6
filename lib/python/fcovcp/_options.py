"""Keyword options. Their names, types and help are those of the library's two tables."""

import ctypes
import difflib
import inspect
import numbers
import os
import re
import textwrap
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from . import _arrays
from ._basis import Basis
from ._interrupt import ON_PROGRESS, ON_SIGNAL
from ._library import ENUMS, Handle, c, word

Setting = tuple[str, str | None]
"""A flag of the command and its value, for a report."""


@dataclass(frozen=True)
class Option:
    name: str
    flag: str | None
    kind: str
    repeats: bool
    jobs: frozenset[str]
    help: str

    @property
    def keywords(self) -> set[str]:
        return {self.name, (self.flag or self.name).replace("-", "_")}


def _option(row: int, is_readers: bool) -> Option:
    name, kind = c.option_name(row), word("value_type", c.option_type(row))
    default = c.option_default_words(row)
    if not default and not is_readers and c.option_is_reported(row):
        text = ctypes.create_string_buffer(256)
        c.options_to_text(None, name, len(text), text)
        default = text.value.decode()
    jobs = [job for job, value in ENUMS["job"].items() if c.option_is_read_by(row, value)]
    return Option(name, c.option_flag(row), kind, bool(c.option_repeats(row)), frozenset(jobs),
                  c.option_help(row) + (f" ({default})" if default else ""))


OPTIONS = [_option(c.option_at(i), False) for i in range(c.option_count())]
READER_OPTIONS = [_option(c.reader_option_at(i), True) for i in range(c.reader_option_count())]


def read_by(job: str) -> list[Option]:
    return [option for option in OPTIONS if job in option.jobs]


def _match(given: Mapping[str, Any], table: list[Option], owner: str) -> dict[Option, Any]:
    """The options that are given, with the preset first so that the others override it."""
    known = {keyword: option for option in table for keyword in option.keywords}
    found: dict[Option, Any] = {}
    for keyword, value in sorted(given.items(), key=lambda item: item[0] != "preset"):
        if keyword not in known:
            near = difflib.get_close_matches(keyword, known, 1, 0.75)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise TypeError(f"{owner} has no option {keyword!r}{hint}")
        if known[keyword] in found:
            raise TypeError(f"{' and '.join(sorted(known[keyword].keywords))} are one option")
        if value is not None:
            found[known[keyword]] = value
    return found


def _is_range(value: Any) -> bool:
    return isinstance(value, (tuple, list, np.ndarray)) and len(value) == 2 and all(
        end is None or isinstance(end, numbers.Real) for end in value)


def _text(value: Any) -> str:
    """A value as it would follow its flag: True is "on", and (4, 8) is "4:8"."""
    if isinstance(value, (bool, np.bool_)):
        return "on" if value else "off"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, (tuple, list, np.ndarray)):
        return ":".join("" if part is None else _text(part) for part in value)
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def listed(value: Any) -> list[Any]:
    """The items of a collection, or the one value."""
    return list(value) if isinstance(value, (list, tuple, range, np.ndarray)) else [value]


def _texts(option: Option, value: Any) -> Iterator[str]:
    if option.kind == "switch" and value in (0, 1):
        yield _text(bool(value))
    elif option.name == "channels":
        yield ",".join(_text(name).replace(",", "\\,") for name in listed(value))
    elif isinstance(value, Mapping):
        yield from (f"{name}={_text(edges)}" for name, edges in value.items())
    elif option.repeats and not (option.name == "band" and _is_range(value)):
        yield from map(_text, listed(value))
    else:
        yield _text(value)


class Options:
    """The fcovcp_options of a job. `settings` names the files that they were read from."""

    def __init__(self, job: str, given: Mapping[str, Any], owner: str = "") -> None:
        self.handle = Handle("options", c.options_create)
        self.settings: list[Setting] = []
        c.options_set_progress(self.handle, *ON_PROGRESS)
        for option, value in _match(given, read_by(job), owner or job).items():
            self._set(option, value)

    def _set(self, option: Option, value: Any) -> None:
        if option.name == "basis" and all(isinstance(item, Basis) for item in listed(value)):
            for number, basis in enumerate(listed(value)):
                name = f"custom {number + 1}" if number else None
                c.options_add_basis(self.handle, name, basis._handle)
        elif option.name == "grid" and not isinstance(value, (str, os.PathLike)):
            times = _arrays.reals("grid", value, 1)
            c.options_set_grid(self.handle, times.ctypes, None, len(times))
        else:
            for text in _texts(option, value):
                c.options_set_from_text(self.handle, option.name, text)
                if option.kind == "path":
                    self.settings.append((option.name, text))

    def number(self, name: str) -> float:
        value = ctypes.c_double()
        c.options_number(self.handle, name, ctypes.byref(value))
        return value.value


def reader_options(given: Mapping[str, Any]) -> tuple[Handle, list[Setting]]:
    handle = Handle("reader_options", c.reader_options_create)
    c.reader_options_set_interrupt(handle, *ON_SIGNAL)
    settings: list[Setting] = []
    for option, value in _match(given, READER_OPTIONS, "Reader").items():
        for text in _texts(option, value):
            c.reader_options_set_from_text(handle, option.name, text)
            if option.kind != "switch" or text == "on":
                settings.append((option.flag or "", None if option.kind == "switch" else text))
    return handle, settings


def with_keywords(text: str) -> str:
    """Rewrites the flags in the command's sentences: "--no-refine" becomes "refine=False"."""
    known = {option.flag: option for option in OPTIONS + READER_OPTIONS}

    def keyword(found: re.Match[str]) -> str:
        option, rest = known.get(found["flag"]), found["rest"] or ""
        if option is None:
            return "table()" + rest if found["flag"] == "all" else found[0]
        if option.kind == "switch":
            return f"{option.name}={not found['no']}{rest}"
        row, value = c.option_find(option.name), rest.strip()
        if value in [c.option_choice(row, i) for i in range(c.option_choice_count(row))]:
            return f'{option.name}="{value}"'
        return f"`{option.name}`{rest}"

    return re.sub(r"(?<![\w-])--(?P<no>no-)?(?P<flag>[a-z-]+)(?P<rest> [a-z-]+)?", keyword, text)


Function = TypeVar("Function", bound=Callable[..., Any])


def takes(table: list[Option]) -> Callable[[Function], Function]:
    """Shows the keywords that `**options` stands for in help(), and to a notebook's completion."""
    def document(function: Function) -> Function:
        signature = inspect.signature(function)
        own = [item for item in signature.parameters.values() if item.kind != item.VAR_KEYWORD]
        rest = [option for option in table if option.name not in signature.parameters]
        added = [inspect.Parameter(option.name, inspect.Parameter.KEYWORD_ONLY, default=None)
                 for option in rest]
        setattr(function, "__signature__", signature.replace(parameters=own + added))
        lines = [textwrap.fill(f"{option.name}: {option.help}", 96, subsequent_indent="    ")
                 for option in rest]
        function.__doc__ = "\n".join([inspect.cleandoc(function.__doc__ or ""), "",
                                      "Options, with their defaults:", *lines])
        return function

    return document
