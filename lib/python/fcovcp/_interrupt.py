"""Ctrl-C and progress during a long call.

Python runs a signal's handler at its next instruction, which is inside the progress callback. An
exception cannot pass through C from there, so it is kept, the call is cancelled, and it is raised
afterwards.
"""

import ctypes
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from ._library import LIBRARY

Progress = Callable[[float], object]

_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGALRM", "SIGBREAK")
            if hasattr(signal, name)]


class _Call:
    def __init__(self, progress: Progress | None) -> None:
        self.progress = progress
        self.raised: BaseException | None = None

    def attempt(self, function: Callable[..., object], *arguments: Any) -> None:
        try:
            function(*arguments)
        except BaseException as raised:
            self.raised = self.raised or raised


# The library reports progress on the thread that called it.
_current = threading.local()


def _on_progress(context: int | None, fraction: float) -> bool:
    call: _Call | None = getattr(_current, "call", None)
    if call and call.progress and not call.raised:
        call.attempt(call.progress, fraction)
    return bool(call and call.raised)


def _on_signal(context: int | None, fraction: float) -> bool:
    call: _Call | None = getattr(_current, "call", None)
    return bool(call and call.raised)


_PROGRESS_FN = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_double)

# Each is a fcovcp_progress_fn and its context.
ON_PROGRESS = LIBRARY.fcovcp_python_pace, ctypes.pointer(_PROGRESS_FN(_on_progress))
ON_SIGNAL = _PROGRESS_FN(_on_signal), None


@contextmanager
def interruptible(progress: Progress | None = None) -> Iterator[None]:
    """Goes around one call of the library that was given ON_PROGRESS or ON_SIGNAL."""
    call, outer = _Call(progress), getattr(_current, "call", None)
    is_main = threading.current_thread() is threading.main_thread()
    handlers = {number: handler for number in _SIGNALS
                if is_main and callable(handler := signal.getsignal(number))}
    try:
        _current.call = call
        for number, handler in handlers.items():
            signal.signal(number, partial(call.attempt, handler))
        yield
    finally:
        _current.call = outer
        # SIGINT is last, so that it cannot break into this loop.
        for number, handler in reversed(handlers.items()):
            signal.signal(number, handler)
        if call.raised:
            raise call.raised from None
