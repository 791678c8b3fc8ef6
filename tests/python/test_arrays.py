"""Arrays in every layout give one answer, and those that the library can read are not copied."""
# mypy: allow-untyped-defs

import tracemalloc

import neo
import numpy as np
import pandas
import pytest
import quantities

import fcovcp

IN_PLACE = {
    "float64": lambda x: x,
    "float32": lambda x: x.astype(np.float32),
    "int16": lambda x: x.astype(np.int16),
    "int32": lambda x: x.astype(np.int32),
    "transposed": lambda x: np.ascontiguousarray(x.T).T,
    "strided": lambda x: np.repeat(np.repeat(x, 2, 0), 3, 1)[::2, ::3],
}
CONVERTED = {
    "int64": lambda x: x.astype(np.int64),
    "swapped": lambda x: x.astype(x.dtype.newbyteorder()),
    "reversed": lambda x: x[::-1].copy()[::-1],
    "unaligned": lambda x: np.frombuffer(b"." + x.tobytes(), offset=1).reshape(x.shape),
    "list": lambda x: x.tolist(),
}


def statistics(results):
    return pytest.approx([result.statistic for result in results], rel=1e-9)


@pytest.mark.parametrize("labels", [None, list("abcd")])
@pytest.mark.parametrize("layout", [*IN_PLACE, *CONVERTED])
def test_layouts_agree(samples, layout, labels):
    laid_out = {**IN_PLACE, **CONVERTED}[layout](samples)
    results = fcovcp.detect(laid_out, rate=100, band="theta", labels=labels)
    assert [result.statistic for result in results] == statistics(
        fcovcp.detect(samples, rate=100, band="theta"))


@pytest.mark.parametrize("labels", [None, list("abcd")])
@pytest.mark.parametrize("layout", [*IN_PLACE, "swapped"])
def test_no_copy(samples, layout, labels):
    """NumPy tells tracemalloc of its arrays. The swapped one shows that a copy would be seen."""
    laid_out = {**IN_PLACE, **CONVERTED}[layout](np.tile(samples[:15000], (8, 1)))
    tracemalloc.start()
    fcovcp.scan(laid_out, rate=100, band="theta", labels=labels)
    fcovcp.detect(laid_out, rate=100, band="theta", labels=labels)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (peak < laid_out.nbytes / 8) == (layout in IN_PLACE)


def test_a_long_labelled_array_is_taken_in_blocks(samples):
    long = np.tile(samples, (12, 1))
    for options in ({}, {"cube_root": True}):
        assert [result.statistic for result in fcovcp.detect(
            long, rate=100, band="theta", labels=list("abcd"), **options)] == statistics(
                fcovcp.detect(long, rate=100, band="theta", **options))
    times = [[event.time for event in fcovcp.scan(long, rate=100, labels=labels).events]
             for labels in (None, list("abcd"))]
    assert times[0] == times[1] and len(times[0]) == 23


def test_a_data_frame_gives_its_labels(samples):
    frame = pandas.DataFrame(samples, columns=["Fz", "Cz", "Pz", "Oz"])
    assert fcovcp.scan(frame, rate=100, channels=["Oz", "Cz"]).events[0].channels == ("Cz",)


def test_a_signal_of_neo_gives_its_rate(samples):
    signal = neo.AnalogSignal(samples, "uV", sampling_rate=0.1 * quantities.kHz)
    assert fcovcp.scan(signal).events[0].time == 150
    assert fcovcp.scan(samples, signal.sampling_rate).events[0].time == 150


def test_trials_and_curves(samples):
    expected = statistics(fcovcp.detect(samples, rate=100, epoch=2, band=(4, 8)))
    trials = samples.reshape(120, 200, 4).transpose(0, 2, 1)
    as_trials = fcovcp.detect(trials, rate=100, band=(4, 8))
    as_curves = fcovcp.detect(trials, curves=True, band=(8, 16))
    assert [result.statistic for result in as_trials] == expected
    assert [result.statistic for result in as_curves] == expected
    assert (as_trials[1].time, as_curves[1].time) == (150, 75)
    basis = fcovcp.Basis.fourier(200, 8, 16)
    assert fcovcp.detect(trials[:, 1], curves=True, basis=basis)[0].statistic == pytest.approx(
        as_curves[1].statistic)


def test_masked_samples_are_missing(samples):
    masked = np.ma.masked_array(samples[:, 1], np.arange(len(samples)) // 100 == 7)
    assert fcovcp.detect(masked, rate=100, band="theta", missing="drop")[0].dropped == (7,)


@pytest.mark.parametrize("spoil, words", [
    (lambda x: x.T, r"samples\.T"),
    (lambda x: x + 0j, "real numbers"),
    (lambda x: x[:0], "frames x channels"),
    (lambda x: x[None, None], "axis"),
    (lambda x: None, "real numbers"),
])
def test_bad_arrays_are_refused(samples, spoil, words):
    with pytest.raises(ValueError, match=words):
        fcovcp.scan(spoil(samples), rate=100)


@pytest.mark.parametrize("rate", [None, 0, -1, np.nan, np.inf])
def test_a_rate_is_needed(samples, rate):
    with pytest.raises(ValueError, match="rate"):
        fcovcp.detect(samples, rate)
