"""The exceptions and the warning."""


class Error(Exception):
    """A call failed. `status` is the C status as a word, such as "flat" or "too-few-epochs"."""

    status = "argument"


class InputError(Error, ValueError):
    """The data, a file's contents or an option cannot be used."""


class FileError(Error, OSError):
    """A file could not be opened, read or written."""


class RecordingWarning(UserWarning):
    """Something was assumed or left out, or an answer should be read with care."""


def failure(status: str, message: str) -> Exception:
    """The exception for a status of the library."""
    if status == "memory":
        return MemoryError(message)
    others = {"file": FileError, "thread": Error, "state": Error, "cancelled": Error}
    error = others.get(status, InputError)(message)
    error.status = status
    return error
