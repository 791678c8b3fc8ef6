"""The C library: `c.scan(...)` calls fcovcp_scan(), without the GIL, and raises if it fails.

The signatures and enums come from declarations.json, which the build makes from the headers.
"""

import ctypes
import json
import operator
import sys
import weakref
from collections.abc import Callable
from importlib.resources import files
from typing import Any, NoReturn

from ._errors import InputError, failure

_ENDING = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
_PATH = str(files(__package__) / f"libfcovcp-python.{_ENDING}")
LIBRARY = ctypes.CDLL(_PATH)
_HOLDING_GIL = ctypes.PyDLL(_PATH)
_DECLARED = json.loads((files(__package__) / "declarations.json").read_text())

ENUMS: dict[str, dict[str, int]] = _DECLARED["enums"]
"""Each enum's values by their words: ENUMS["format"]["html"] is FCOVCP_FORMAT_HTML."""


def word(enum: str, value: int) -> str:
    return next(name for name, number in ENUMS[enum].items() if number == value)


def number(enum: str, name: str) -> int:
    if name not in ENUMS[enum]:
        raise InputError(f"{enum}: {name!r} is none of {', '.join(ENUMS[enum])}")
    return ENUMS[enum][name]


def encode(text: str | None) -> bytes | None:
    if text is not None and "\0" in text:
        raise InputError(f"{text!r} holds a NUL character")
    return None if text is None else text.encode(errors="surrogateescape")


def _unsigned(value: int) -> int:
    """ctypes would silently wrap a number that does not fit."""
    if not 0 <= operator.index(value) < 2**64:
        raise InputError(f"a count must be from 0 to 2**64 - 1, not {value}")
    return operator.index(value)


_TYPES: dict[str, Any] = {
    "void": None, "int": ctypes.c_int, "unsigned": ctypes.c_uint, "size_t": ctypes.c_size_t,
    "uint64_t": ctypes.c_uint64, "double": ctypes.c_double, "fcovcp_status": ctypes.c_int,
    "text": ctypes.c_char_p, "pointer": ctypes.c_void_p,
}
_CONVERSIONS: dict[str, Callable[[Any], Any]] = {
    "text": encode, "size_t": _unsigned, "uint64_t": _unsigned, "double": float, "int": int,
}


def _bind(name: str) -> Callable[..., Any]:
    result, *parameters = _DECLARED["functions"][name]
    parameters = [kind for kind in parameters if kind != "void"]
    # A getter returns at once, and to get the GIL back from a busy thread would take 5 ms.
    is_getter = result not in ("fcovcp_status", "void") and name != "result_eigenvalues"
    function = (_HOLDING_GIL if is_getter else LIBRARY)["fcovcp_" + name]
    function.restype = _TYPES[result]
    function.argtypes = [_TYPES[kind] for kind in parameters]
    conversions = [_CONVERSIONS.get(kind) for kind in parameters]
    sets_message = not name.startswith(("stream_push", "stream_mark"))

    def call(*arguments: Any) -> Any:
        value = function(*[convert(argument) if convert else argument
                           for convert, argument in zip(conversions, arguments, strict=True)])
        if result == "fcovcp_status" and value != 0:
            message = c.last_error() if sets_message else c.strerror(value)
            raise failure(word("status", value), message)
        return value.decode(errors="replace") if isinstance(value, bytes) else value

    return call


class _Functions:
    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in _DECLARED["functions"]:
            raise AttributeError(name)
        function = self.__dict__[name] = _bind(name)
        return function


c = _Functions()


def _destroy(destroy: Callable[[int], None], address: int, needed: object) -> None:
    destroy(address)


class Handle:
    """Owns the fcovcp_KIND that `create` writes to its last argument, and can be passed for it.

    Whatever is `needed` lives until the handle has been destroyed.
    """

    def __init__(self, kind: str, create: Callable[..., Any], *arguments: Any,
                 needed: object = None) -> None:
        pointer = ctypes.c_void_p()
        create(*arguments, ctypes.byref(pointer))
        self._as_parameter_ = pointer
        finalizer = weakref.finalize(self, _destroy, getattr(c, kind + "_destroy"),
                                     pointer.value or 0, needed)
        # At exit a daemon thread may still be inside a call.
        finalizer.atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError("this object lives in the C library and cannot be copied or pickled; "
                        "its arrays, events and to_dict() can")


def texts(items: list[str]) -> Any:
    """A `const char *const *`."""
    return (ctypes.c_char_p * len(items))(*map(encode, items))


def pair(getter: Callable[..., Any], *arguments: Any,
         kind: Any = ctypes.c_double) -> tuple[Any, Any]:
    """The two numbers that a getter writes to its last arguments."""
    first, second = kind(), kind()
    getter(*arguments, ctypes.byref(first), ctypes.byref(second))
    return first.value, second.value
