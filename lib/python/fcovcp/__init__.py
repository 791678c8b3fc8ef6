"""Finds when the covariance of a recording, or of any sequence of curves, changed.

scan() lists the events of a whole recording, and detect() is the test of Jiao, Frostig and Ombao.
Both take a NumPy array, the path of a file, or MNE's Raw or Epochs. Watcher and Monitor raise
alarms while a recording runs.
"""

from ._analysis import detect, scan
from ._basis import Basis
from ._errors import Error, FileError, InputError, RecordingWarning
from ._events import Coupling, Event, Timeline
from ._library import c as _c
from ._live import Alarm, Monitor, Watch, Watcher
from ._reader import Annotation, Block, Reader
from ._results import Change, Result, Results
from ._stages import Cusum, Eigen, Estimate, LongRunCovariance, NullLaw

__version__: str = _c.version()

__all__ = [
    "Alarm", "Annotation", "Basis", "Block", "Change", "Coupling", "Cusum", "Eigen", "Error",
    "Estimate", "Event", "FileError", "InputError", "LongRunCovariance", "Monitor", "NullLaw",
    "Reader", "RecordingWarning", "Result", "Results", "Timeline", "Watch", "Watcher", "detect",
    "scan",
]

# Tracebacks, help() and pickles then give the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
