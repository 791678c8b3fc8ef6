"""scan() and detect(): from any kind of input to the library's call for it."""

import os
import warnings
from collections.abc import Sequence
from typing import Any

from . import _arrays, _mne, _options
from ._errors import InputError, RecordingWarning
from ._events import Timeline
from ._interrupt import Progress, interruptible
from ._library import Handle, c
from ._options import Options, Setting
from ._output import Output, Run
from ._reader import Reader
from ._recording import Recording, of_array
from ._results import Results

_FOUND = {"scan": "events", "detect": "results"}


def _report(options: Options, inputs: list[str], settings: list[Setting]) -> Handle:
    report = Handle("report", c.report_create, options.handle)
    for path in inputs:
        c.report_add_input(report, path)
    for flag, text in settings + options.settings:
        c.report_add_setting(report, flag, text)
    return report


def _run_on_reader(job: str, reader: Reader, options: Options, progress: Progress | None) -> Run:
    if not reader.rates[0]:
        raise InputError(f"{reader.paths[0]} does not tell its sampling rate: give `rate` in Hz, "
                         "or `curves=True` if each row is a curve")
    report = _report(options, reader.paths, reader._settings)
    with reader._in_use() as handle:
        with interruptible(progress):
            found = Handle(_FOUND[job], c.reader_scan if job == "scan" else c.reader_analyse,
                           handle, options.handle)
        c.report_add_reader(report, handle)
    inputs = [os.path.abspath(path) for path in reader.paths]
    return Run(found, report, inputs, reader.notes, _mne.Origin())


def _analyse(job: str, recording: Recording, options: Options, progress: Progress | None) -> Handle:
    if (whole := recording.whole) is not None:
        with interruptible(progress):
            return Handle(_FOUND[job], getattr(c, job), options.handle, whole.ctypes,
                          _arrays.sample_type(whole), *whole.shape, *_arrays.strides(whole),
                          recording.rate)

    kind = "scanner" if job == "scan" else "dataset"
    holder = Handle(kind, getattr(c, kind + "_create"), options.handle)
    tell = progress or (lambda fraction: None)

    def after_piece(fraction: float) -> None:
        if job == "scan":
            with interruptible():
                c.scanner_compact(holder)
        tell(fraction / 2)

    recording.fill(c.scanner_dataset(holder) if job == "scan" else holder, options, after_piece)
    with interruptible(lambda fraction: tell(0.5 + fraction / 2)):
        if job == "scan":
            return Handle("events", c.scanner_run, holder)
        return Handle("results", c.detect_dataset, options.handle, holder)


def _refuse(source: str, given: dict[str, Any]) -> None:
    for name, value in given.items():
        if value is not None:
            raise TypeError(f"`{name}` does not apply to {source}")


def _run(job: str, data: Any, labels: Sequence[str] | None, reject_by_annotation: bool,
         progress: Progress | None, given: dict[str, Any]) -> tuple[Run, Options]:
    reading = {option.name: given.pop(option.name, None) for option in _options.READER_OPTIONS}
    given["threads"] = given.get("threads") or 0
    options = Options(job, given)
    first = data[0] if isinstance(data, (list, tuple)) and data else data
    if isinstance(data, Reader):
        _refuse("a Reader that is open already", {"labels": labels, **reading})
        return _run_on_reader(job, data, options, progress), options
    if isinstance(first, (str, os.PathLike)):
        _refuse("a file", {"labels": labels})
        with Reader(data, **reading) as reader:
            return _run_on_reader(job, reader, options, progress), options

    channels = reading.pop("channels")
    if _mne.is_mne(data):
        _refuse("an MNE object", {"labels": labels, **reading})
        recording, origin = _mne.of_mne(data, channels, reject_by_annotation)
    else:
        rate, curves = reading.pop("rate"), bool(reading.pop("curves"))
        _refuse("an array", reading)
        recording, origin = of_array(data, rate, labels, channels, curves), _mne.Origin()
    if recording.epoch_length:
        _refuse("trials, each of which is one epoch",
                {name: given.get(name) for name in ("epoch", "epoch_length")})
        c.options_set_epoch_length(options.handle, recording.epoch_length)

    rate_text = str(recording.rate).removesuffix(".0")
    report = _report(options, [], [("curves", None) if recording.curve_points
                                   else ("rate", rate_text)])
    for annotation in recording.annotations:
        c.report_add_annotation(report, *annotation)
    return Run(_analyse(job, recording, options, progress), report, [], [], origin), options


def _warn(output: Output) -> None:
    for line in output._text("warnings").splitlines():
        warnings.warn(_options.with_keywords(line.removeprefix("warning: ")), RecordingWarning,
                      stacklevel=3)


@_options.takes(_options.READER_OPTIONS + _options.read_by("scan"))
def scan(data: Any, rate: float | None = None, *, labels: Sequence[str] | None = None,
         reject_by_annotation: bool = True, progress: Progress | None = None,
         threads: int = 0, **options: Any) -> Timeline:
    """Lists the events of a recording: when it changed, where, in what and by how much.

    data: an array of frames x channels, or of trials x channels x points; a path, several paths or
        a Reader; MNE's Raw or Epochs; or Neo's AnalogSignal.
    rate: samples a second, for an array or for a file that does not say.
    labels: a name for each channel of an array.
    reject_by_annotation: leave out the stretches of a Raw that are annotated as bad.
    progress: is called with the fraction done, and may raise to cancel.
    threads: how many to use, or 0 for all cores. The answer is the same for any number.
    """
    run, _ = _run("scan", data, labels, reject_by_annotation, progress,
                  {**options, "rate": rate, "threads": threads})
    timeline = Timeline(run)
    _warn(timeline)
    return timeline


@_options.takes(_options.READER_OPTIONS + _options.read_by("detect"))
def detect(data: Any, rate: float | None = None, *, labels: Sequence[str] | None = None,
           reject_by_annotation: bool = True, progress: Progress | None = None,
           threads: int = 0, **options: Any) -> Results:
    """Tests each channel and band for a change in covariance, and says when it happened.

    The named arguments are those of scan().
    """
    run, used = _run("detect", data, labels, reject_by_annotation, progress,
                     {**options, "rate": rate, "threads": threads})
    results = Results(run, bool(used.number("interval")))
    _warn(results)
    return results
